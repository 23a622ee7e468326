"""The arrays that the kernels work on.

A class is a row of Plan.classes. It takes one of its options, which is a meeting pattern, and one of its
rooms. The room after the last stands for "no room". A broken hard rule costs a weight that the search adapts.
Where a row says where its first item is, its items run up to the next row's first.
"""

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Records = NDArray[Any]

MOVING = 1 << 32
"""What a repair pays for each class that leaves its place. All soft costs are below it."""
BROKEN = 1 << 44
"""The weight of a hard rule once all is placed."""
FORBIDDEN = 1 << 56
NONE = -1


class Tie(IntEnum):
    """What two classes are asked."""

    COMMON_ROOM = 0
    DIFFERENT_ROOMS = 1
    ATTEND_BOTH = 2
    MINUTES_BETWEEN = 3
    WORK_DAY = 4
    SAME_START = 5
    SAME_TIME = 6
    DIFFERENT_TIME = 7
    SAME_DAYS = 8
    DIFFERENT_DAYS = 9
    SAME_WEEKS = 10
    DIFFERENT_WEEKS = 11
    OVERLAP = 12
    FIRST = 13
    SECOND = 14


class Load(IntEnum):
    """What several classes are asked together."""

    DAYS = 0
    DAY_LOAD = 1
    BREAKS = 2
    BLOCK = 3


def _record(small: str = "", large: str = "") -> np.dtype[Any]:
    fields = [(name, np.int64) for name in large.split()]
    return np.dtype([*fields, *((name, np.int32) for name in small.split())], align=True)


OPTION = _record("start end days opening period", "weeks cost")
"""Days and weeks are bits. Its opening orders the first days of the first weeks."""
SPOT = _record("start end days opening option room", "weeks")
"""Where a class is. One that is not placed has no days."""
ROOM = _record("room", "cost")
TIE = _record("other twin minutes kind is_hard", "cost")
CLASS = _record(
    "first_option first_room first_tie first_time_tie first_load "
    "mates home_option home_room is_fixed is_queued",
    "weight",
)
"""Its weight is its half of the cost of sharing a room. It is fixed if it is not to be pushed out."""
MATE = _record("other students")
LOAD = _record("kind limit pause penalty is_hard first_member first_week", "weight cost")
WEEK = _record("times", "bit")
"""One of so many weeks that are all alike to a load."""
NEIGHBOUR = _record("other tie room gap", "cost")
STEP = _record("moved option room")
REQUEST = _record("student course way home", "unmet_cost")
COURSE = _record("first_way first_request")

STATUS = np.dtype(
    [(name, np.int64) for name in ("is_exclusive", "longest_travel", "weeks", "slot_minutes")]
    + [(name, np.int64) for name in ("conflict_cost", "forbids_conflicts", "leaving_cost", "pushing_cost")]
    + [(name, np.int64) for name in ("near", "steps", "queued", "option", "room", "change")]
    + [("random", np.uint64)]
)
"""Its change adds up what all moves took themselves to cost, for tests to hold against a recount."""


class Plan(NamedTuple):
    """The classes, what is asked of them, and where they are."""

    status: Any  # a STATUS
    classes: Records  # of CLASS
    spots: Records  # [class] of SPOT
    options: Records  # of OPTION
    rooms: Records  # of ROOM
    closure: NDArray[np.int64]  # [period, room]
    travel: NDArray[np.int32]  # [room, room]
    ties: Records  # of TIE, listed from both ends: for each class, those on rooms and then those on times
    tenants: NDArray[np.int32]  # [room]: how many classes it has, and then those
    mates: Records  # [class] of MATE: the classes that it shares students with
    loads: Records  # of LOAD
    listed: NDArray[np.int32]  # the loads of each class, and then the members of each load
    weeks: Records  # of WEEK
    near: Records  # of NEIGHBOUR: working space
    day: NDArray[np.int64]  # working space for the meetings of one day
    steps: Records  # of STEP: what the move under way has changed, or the classes that wait to be mended


class Roll(NamedTuple):
    """The students' requests, and the way that each is met by. Way 0 has no classes."""

    requests: Records  # of REQUEST, student by student
    first_request: NDArray[np.int32]  # [student]
    courses: Records  # of COURSE
    by_course: NDArray[np.int32]  # the requests, course by course
    first_class: NDArray[np.int32]  # [way]
    way_classes: NDArray[np.int32]
    space: NDArray[np.int32]  # [class]: how many more students it takes
    mate_slot: NDArray[np.int16]  # [class, class]: where the second is among the mates of the first, plus 1
    open_requests: NDArray[np.int32]  # those that have a choice
    diary: NDArray[np.int32]  # working space for one student's classes
