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
Switch = bool | None
"""Whether a term for weekly teaching is in use. All are None if none is, and Numba then compiles it out."""
Masks = NDArray[np.uint32]
"""By [day, track]: where the day's table starts in Patterns.costs, plus a bit for each busy period."""

HARD_BITS = 44
HARD = 1 << HARD_BITS
SOFT_MASK = HARD - 1
PURSUED_BITS = 34
"""A hard constraint that the search may break on its way costs 1 shifted by this."""
PURSUED_MASK = -(1 << PURSUED_BITS)
NOBODY = -1
NO_ROOM = -1
GIVEN_ROOMS = -2

LINK = np.dtype([("unit", np.int32), ("table", np.int32), ("weight", np.int64)], align=True)
BOOKING = np.dtype([("room", np.int64), ("seats", np.int64)], align=True)
COUNTER = np.dtype([(name, np.int64) for name in ("limit", "cost", "slack", "first_cell")], align=True)
ENTRY = np.dtype([(name, np.uint32) for name in ("track", "run", "people")], align=True)
STATUS = np.dtype(
    [(name, np.int64) for name in ("cost", "unplaced", "best_cost", "best_unplaced", "step", "load_cost")]
    + [("ceiling", np.int64), ("shifted", np.int64), ("reseated", np.int64), ("random", np.uint64)]
)


class Timing(NamedTuple):
    """What periods cost. A link costs its weight times tables[table, own period, other unit's period]."""

    period_count: int
    activity_count: Integers  # [unit]
    likeness: Integers  # [unit]: the same for lessons of one series that may as well stand in for each other
    period_cost: Integers  # [unit, period]
    first_link: Integers  # [unit]: its links run up to the next unit's first
    links: NDArray[Any]  # of LINK; each is listed from both ends
    tables: Integers  # [table, period, period]
    mirror: Integers  # [table]: the same table as the other unit sees it
    first_rival: Integers  # [unit]
    rivals: NDArray[np.int32]  # the units that can never share its period
    spread: Integers  # [period, period]: the soft part of the commonest table, for estimates


class Ties(NamedTuple):
    """What the first rooms of sittings in different periods cost together."""

    in_use: Switch
    length: Integers  # [sitting]: in periods
    day: Integers  # [period]
    first_series: Integers  # [sitting]
    series: Integers
    first_member: Integers  # [series]
    members: Integers  # its sittings
    stability_cost: Integers  # [series]: for each room after the first
    lone_cost: Integers  # [series]: for each of several on a day that is next to none in its room
    campus: Integers  # [room]
    first_journey: Integers  # [sitting]
    journeys: NDArray[Any]  # of LINK, to another sitting; each is listed from both ends
    rushed: Integers  # [table, last period, following period]: 0 or 1
    travel_cost: Integers  # [table, campus, campus]
    relief: Integers  # [sitting]: the most that its journeys and lone neighbours can cost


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
    sharing_cost: Integers  # [company, offset, company]: the middle offset is for starting together
    length: Integers  # [sitting, mixing rule]: a number for its duration under that rule, or NOBODY
    mixing_cost: Integers  # [mixing rule]
    closure_cost: Integers  # [period, room, company]
    splitter: Integers  # [sitting]: sittings of one splitter cost the same to split
    split_cost: Integers  # [splitter, turn]: for taking one more room; the last turn is forbidden
    apart_cost: Integers  # [splitter, room, room]
    first_group: Integers  # [sitting]
    groups: Integers  # the groups that it should keep to one room with
    group_cost: Integers  # [group]: for each room after the first
    group_size: Integers  # [group]
    staggered: Switch  # whether sittings of several periods may overlap without starting together
    private: Switch  # whether every sitting has one room, to itself
    first_choice: Integers  # [sitting]
    choices: Integers  # if so, the rooms open to it, the best first
    ties: Ties


class Loads(NamedTuple):
    """Counters with limits. Each has cells, such as periods or runs of days, which its units add to.

    The cell before its first holds the excess of all of them, which is free up to its slack.
    """

    cell_count: int
    counters: NDArray[Any]  # of COUNTER
    cells: Integers  # [cell map, period]: the first cell that the period falls in, and the one after the last
    first_share: Integers  # [unit]
    shares: Integers  # rows of (counter, amount, cell map)
    first_member: Integers  # [counter]
    members: Integers  # rows of (unit, cell map)
    relief: Integers  # [unit]: the most that the counters can gain by its leaving


class Patterns(NamedTuple):
    """What people's days cost. A track is the units that some people have in one kind of week."""

    in_use: Switch
    costs: Integers  # a table after another, each with a cost for each mask
    empty: Masks  # with nothing placed
    day: Integers  # [period]
    slot: Integers  # [period]: its place in its day
    first_entry: Integers  # [unit]
    entries: NDArray[Any]  # of ENTRY: a track of the unit's, and a bit for each period that it takes
    may_overlap: bool  # whether two units of a track can take one period
    first_member: Integers  # [track]
    members: Integers  # rows of (unit, run)


class Periods(NamedTuple):
    """Where the units are, and what each would cost anywhere else."""

    period: Integers  # [unit]
    cost_at: Integers  # [unit, period]: its period cost and all its links, were it alone to move there
    slot: Integers  # [unit]: its place among the occupants of its period
    occupant: Integers  # [period, slot]
    slots: Integers  # [period]: how many slots are in use, gaps included
    rival_slots: Integers  # [word, unit, period]: a bit for each slot there that holds one of its rivals


class TiedRooms(NamedTuple):
    period: Integers  # [sitting]: NOBODY while it has no room
    room: Integers  # [sitting]
    of_series: Integers  # [series, room]: how many sittings
    series_rooms: Integers  # [series]: how many rooms
    campus_price: Integers  # [campus]: scratch


class Rooms(NamedTuple):
    """Where the sittings sit, and what each room holds."""

    bookings: Bookings
    seated: Integers  # [period, room]
    joining_cost: Integers  # [period, room, company]
    of_length: Integers  # [period, room, length]: how many sittings
    under_rule: Integers  # [period, room, mixing rule]: how many sittings
    of_group: Integers  # [period, group, room]: how many bookings
    group_rooms: Integers  # [period, group]: how many rooms
    own_cost: Integers  # [unit]: what it pays for its rooms and splits, whoever else is there
    cost_in: Integers  # [period]: all else that its rooms cost, apart from ties
    prices: Integers  # [2, room]: scratch for splitting
    split: Integers  # [turn]: the rooms of the split last planned
    holder: Integers  # [period, room]: of private rooms, a sitting that starts there
    came_from: Integers  # [room]: the way last looked for
    queue: Integers  # [room]: scratch
    tied: TiedRooms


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
    patterns: Patterns
    periods: Periods
    rooms: Rooms
    load: Integers  # [cell]
    masks: Masks
    move: Move
    status: Any  # one STATUS record
    best_period: Integers
    best_bookings: Bookings
