"""What the members of a load cost together, where they are now."""

from typing import Any

from horarium.solvers.engine.compiling import inline, kernel
from horarium.solvers.engine.intrinsics import lowest_bit
from horarium.solvers.meetings.kernels.arrays import Load, Records

_END_BITS = 16
_END_MASK = (1 << _END_BITS) - 1


@kernel
def load_cost(
    status: Any,
    loads: Records,
    listed: Records,
    spots: Records,
    weeks: Records,
    day: Records,
    number: int,
) -> int:
    """It takes only the arrays that it needs, which is much quicker to call."""
    load, members = loads[number], listed[loads[number].first_member : loads[number + 1].first_member]
    if load.kind == Load.DAYS:
        return int(load.weight * max(0, _bit_count(_days(spots, members, -1)) - load.limit))
    excess = 0
    for week in weeks[load.first_week : loads[number + 1].first_week]:
        days = _days(spots, members, week.bit)
        while days:
            meetings = _list_day(spots, members, week.bit, 1 << lowest_bit(days), day)
            excess += week.times * _excess(load, day[:meetings], status.slot_minutes)
            days &= days - 1
    if load.is_hard:
        # A little more for a larger excess, to show the way down.
        return load.weight + load.weight * excess // (4 * status.weeks) if excess else 0
    return int(load.weight * (load.penalty * excess // status.weeks))


@inline
def _days(spots: Records, members: Records, weeks: int) -> int:
    days = 0
    for member in members:
        days |= spots[member].days if spots[member].weeks & weeks else 0
    return days


@inline
def _bit_count(bits: int) -> int:
    count = 0
    while bits:
        bits, count = bits & (bits - 1), count + 1
    return count


@inline
def _list_day(spots: Records, members: Records, week: int, weekday: int, day: Records) -> int:
    """In order, each meeting's start and end as one number."""
    count = 0
    for member in members:
        spot = spots[member]
        if spot.days & weekday and spot.weeks & week:
            meeting, place = spot.start << _END_BITS | spot.end, count
            while place and day[place - 1] > meeting:
                day[place], place = day[place - 1], place - 1
            day[place], count = meeting, count + 1
    return count


@inline
def _excess(load: Any, day: Records, slot_minutes: int) -> int:
    if load.kind == Load.DAY_LOAD:
        minutes = 0
        for meeting in day:
            minutes += (meeting & _END_MASK) - (meeting >> _END_BITS)
        return (max(0, minutes - int(load.limit)) + slot_minutes - 1) // slot_minutes
    blocks, long_blocks = _blocks(load, day)
    return max(0, blocks - 1 - load.limit) if load.kind == Load.BREAKS else long_blocks


@inline
def _blocks(load: Any, day: Records) -> tuple[int, int]:
    """How many there are, and how many are too long."""
    blocks, long_blocks, opener, end, is_long = 0, 0, 0, 0, False
    for meeting in day:
        if not blocks or meeting >> _END_BITS > end + load.pause:
            blocks, opener, end, is_long = blocks + 1, meeting, 0, False
        end = max(end, meeting & _END_MASK)
        if not is_long and meeting != opener and end - (opener >> _END_BITS) > load.limit:
            long_blocks, is_long = long_blocks + 1, True
    return blocks, long_blocks
