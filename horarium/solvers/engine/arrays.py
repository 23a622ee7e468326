"""The arrays that kernels work on.

A unit is a set of activities that must share a period. A sitting is the students of an activity who are
seated alike. Units get periods, and sittings get rooms.
The period after the last stands for "unplaced" and costs nothing. Costs are integers, and a broken hard
constraint adds a multiple of HARD, so one comparison tells whether a move is allowed and worth making.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Bookings = NDArray[Any]
"""Of BOOKING, by [turn, sitting]. A sitting's bookings end at the first with NO_ROOM."""

HARD_BITS = 44
HARD = 1 << HARD_BITS
SOFT_MASK = HARD - 1
NOBODY = -1
NO_ROOM = -1
GIVEN_ROOMS = -2

LINK = np.dtype([("unit", np.int32), ("table", np.int32), ("weight", np.int64)], align=True)
BOOKING = np.dtype([("room", np.int64), ("seats", np.int64)], align=True)
COUNTER = np.dtype([(name, np.int64) for name in ("limit", "cost", "cell_map", "first_cell")], align=True)
STATUS = np.dtype(
    [(name, np.int64) for name in ("cost", "unplaced", "best_cost", "best_unplaced", "step", "load_cost")]
    + [("shifted", np.int64), ("reseated", np.int64), ("random", np.uint64)]
)


class Timing(NamedTuple):
    """What periods cost. A link costs its weight times tables[table, own period, other unit's period]."""

    period_count: int
    activity_count: Integers  # [unit]
    period_cost: Integers  # [unit, period]
    first_link: Integers  # [unit]: its links run up to the next unit's first
    links: NDArray[Any]  # of LINK; each is listed from both ends
    tables: Integers  # [table, period, period]
    mirror: Integers  # [table]: the same table as the other unit sees it
    first_rival: Integers  # [unit]
    rivals: NDArray[np.int32]  # the units that can never share its period
    spread: Integers  # [period, period]: the soft part of the commonest table, for estimates


class Seating(NamedTuple):
    """What rooms cost."""

    first_sitting: Integers  # [unit]: its sittings run up to the next unit's first
    unit_of: Integers  # [sitting]
    size: Integers  # [sitting]
    urgency: Integers  # [sitting]: of those that are seated in one move, the highest chooses first
    capacity: Integers  # [room]
    room_cost: Integers  # [sitting, room]
    overflow_cost: int  # for each student without a seat
    company: Integers  # [sitting]: sittings of one company cost the same to share a room with
    sharing_cost: Integers  # [company, company]
    length: Integers  # [sitting, mixing rule]: a number for its duration under that rule, or NOBODY
    mixing_cost: Integers  # [mixing rule]
    closure_cost: Integers  # [period, room]
    splitter: Integers  # [sitting]: sittings of one splitter cost the same to split
    split_cost: Integers  # [splitter, turn]: for taking one more room; the last turn is forbidden
    apart_cost: Integers  # [splitter, room, room]
    first_group: Integers  # [sitting]
    groups: Integers  # the groups that it should keep to one room with
    group_cost: Integers  # [group]: for each room after the first
    group_size: Integers  # [group]


class Loads(NamedTuple):
    """Counters with limits. Each has cells, such as periods or runs of days, which its units add to."""

    cell_count: int
    counters: NDArray[Any]  # of COUNTER
    cells: Integers  # [cell map, period]: the first cell that the period falls in, and the one after the last
    first_share: Integers  # [unit]
    shares: Integers  # rows of (counter, amount)
    first_member: Integers  # [counter]
    members: Integers  # its units
    relief: Integers  # [unit]: the most that the counters can gain by its leaving


class Periods(NamedTuple):
    """Where the units are, and what each would cost anywhere else."""

    period: Integers  # [unit]
    cost_at: Integers  # [unit, period]: its period cost and all its links, were it alone to move there
    slot: Integers  # [unit]: its place among the occupants of its period
    occupant: Integers  # [period, slot]
    slots: Integers  # [period]: how many slots are in use, gaps included
    rival_slots: Integers  # [word, unit, period]: a bit for each slot there that holds one of its rivals


class Rooms(NamedTuple):
    """Where the sittings sit, and what each room holds."""

    bookings: Bookings
    seated: Integers  # [period, room]
    joining_cost: Integers  # [period, room, company]
    of_length: Integers  # [period, room, length]: how many sittings
    under_rule: Integers  # [period, room, mixing rule]: how many sittings
    of_group: Integers  # [period, group, room]: how many bookings
    group_rooms: Integers  # [period, group]: how many rooms
    cost_in: Integers  # [period]: all that its rooms cost
    prices: Integers  # [2, room]: scratch for splitting
    split: Integers  # [turn]: the rooms of the split last planned


class Move(NamedTuple):
    """A change that is being put together: status.shifted units and status.reseated sittings."""

    units: Integers
    target: Integers  # [unit]: its period after the move
    sittings: Integers
    wish: Integers  # [place in sittings]: the room to start with, NO_ROOM for the best, or GIVEN_ROOMS
    listed: NDArray[np.bool_]  # [sitting]: whether it is among them
    given: Bookings
    former: Bookings  # to go back to
    in_chain: Integers  # [side, word]: the slots that a Kempe chain has reached


class Search(NamedTuple):
    """A timetable that breaks no hard constraint but may be partial, and the best one so far."""

    timing: Timing
    seating: Seating
    loads: Loads
    periods: Periods
    rooms: Rooms
    load: Integers  # [cell]
    move: Move
    status: Any  # one STATUS record
    best_period: Integers
    best_bookings: Bookings
