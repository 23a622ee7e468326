"""The arrays that kernels work on.

A unit is a set of activities that must share a period. Units get periods, and activities get rooms.
The period after the last stands for "unplaced" and costs nothing. Costs are integers, and a broken hard
constraint adds a multiple of HARD, so one comparison tells whether a move is allowed and worth making.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

HARD_BITS = 44
HARD = 1 << HARD_BITS
SOFT_MASK = HARD - 1
NOBODY = -1
NO_ROOM = -1

LINK = np.dtype([("unit", np.int32), ("table", np.int32), ("weight", np.int64)], align=True)
STATUS = np.dtype(
    [(name, np.int64) for name in ("cost", "unplaced", "best_cost", "best_unplaced", "step", "accepted")]
    + [("shifted", np.int64), ("reseated", np.int64), ("random", np.uint64)]
)


class Timing(NamedTuple):
    """What periods cost. A link costs its weight times tables[table, own period, other unit's period]."""

    period_count: int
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

    first_activity: Integers  # [unit]: its activities run up to the next unit's first
    unit_of: Integers  # [activity]
    size: Integers  # [activity]
    capacity: Integers  # [room]
    room_cost: Integers  # [activity, room]
    overflow_cost: int  # for each student without a seat
    company: Integers  # [activity]: activities of one company cost the same to share a room with
    sharing_cost: Integers  # [company, company]
    length: Integers  # [activity, mixing rule]: a number for its duration under that rule, or NOBODY
    mixing_cost: Integers  # [mixing rule]


class Periods(NamedTuple):
    """Where the units are, and what each would cost anywhere else."""

    period: Integers  # [unit]
    cost_at: Integers  # [unit, period]: its period cost and all its links, were it alone to move there
    slot: Integers  # [unit]: its place among the occupants of its period
    occupant: Integers  # [period, slot]
    slots: Integers  # [period]: how many slots are in use, gaps included
    rival_slots: Integers  # [word, unit, period]: a bit for each slot there that holds one of its rivals


class Rooms(NamedTuple):
    """Where the activities sit, and what each room holds."""

    room: Integers  # [activity]
    seated: Integers  # [period, room]
    joining_cost: Integers  # [period, room, company]
    of_length: Integers  # [period, room, length]: how many activities
    under_rule: Integers  # [period, room, mixing rule]: how many activities
    cost_in: Integers  # [period]: all that its rooms cost


class Move(NamedTuple):
    """A change that is being put together: status.shifted units and status.reseated activities."""

    units: Integers
    target: Integers  # [unit]: its period after the move
    activities: Integers
    wish: Integers  # [place in activities]: the room to take, or NO_ROOM for the best one
    listed: NDArray[np.bool_]  # [activity]: whether it is among them
    former_room: Integers  # [activity]
    in_chain: Integers  # [side, word]: the slots that a Kempe chain has reached


class Search(NamedTuple):
    """A timetable that breaks no hard constraint but may be partial, and the best one so far."""

    timing: Timing
    seating: Seating
    periods: Periods
    rooms: Rooms
    move: Move
    status: Any  # one STATUS record
    best_period: Integers
    best_room: Integers
