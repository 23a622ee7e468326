"""Whether two placed classes do what a tie asks."""

from typing import Any

from horarium.solvers.engine.compiling import inline
from horarium.solvers.meetings.kernels.arrays import Plan, Tie


@inline
def gap(one: Any, other: Any) -> int:
    return int(max(one.start - other.end, other.start - one.end))


@inline
def share_day(one: Any, other: Any) -> bool:
    return bool((one.days & other.days != 0) & (one.weeks & other.weeks != 0))


@inline
def is_within(minutes: int, one: Any, other: Any) -> bool:
    return share_day(one, other) & (gap(one, other) < minutes)


@inline
def in_conflict(plan: Plan, one: Any, room: int, other: Any) -> bool:
    """Whether nobody can attend both."""
    return is_within(plan.status.longest_travel, one, other) and bool(
        gap(one, other) < plan.travel[room, other.room]
    )


@inline
def breaks_times(tie: Any, one: Any, other: Any) -> bool:
    """For a tie that looks at no room."""
    kind = tie.kind
    if kind == Tie.MINUTES_BETWEEN:
        return is_within(tie.minutes, one, other)
    if not other.days:
        return False
    if kind == Tie.WORK_DAY:
        span: int = max(one.end, other.end) - min(one.start, other.start)
        return share_day(one, other) and span > int(tie.minutes)
    if kind <= Tie.DIFFERENT_TIME:
        return _breaks_clock(kind, one, other)
    if kind <= Tie.DIFFERENT_DAYS:
        return _breaks_sets(kind == Tie.SAME_DAYS, one.days, other.days)
    if kind <= Tie.DIFFERENT_WEEKS:
        return _breaks_sets(kind == Tie.SAME_WEEKS, one.weeks, other.weeks)
    if kind == Tie.OVERLAP:
        return not is_within(0, one, other)
    return _is_late(one, other) if kind == Tie.FIRST else _is_late(other, one)


@inline
def breaks_rooms(tie: Any, room: int, other: Any) -> bool:
    return bool(other.days != 0 and (room == other.room) != (tie.kind == Tie.COMMON_ROOM))


@inline
def breaks(plan: Plan, tie: Any, one: Any, room: int) -> bool:
    other = plan.spots[tie.other]
    if tie.kind < Tie.ATTEND_BOTH:
        return breaks_rooms(tie, room, other)
    return (
        in_conflict(plan, one, room, other) if tie.kind == Tie.ATTEND_BOTH else breaks_times(tie, one, other)
    )


@inline
def _breaks_clock(kind: int, one: Any, other: Any) -> bool:
    if kind == Tie.SAME_START:
        return bool(one.start != other.start)
    if kind == Tie.SAME_TIME:
        return bool((one.start - other.start) * (one.end - other.end) > 0)
    return gap(one, other) < 0


@inline
def _breaks_sets(are_to_nest: bool, one: int, other: int) -> bool:
    common = one & other
    return common != one and common != other if are_to_nest else common != 0


@inline
def _is_late(first: Any, second: Any) -> bool:
    return bool(
        first.opening > second.opening or (first.opening == second.opening and first.end > second.start)
    )
