"""The pattern terms: what the busy periods of someone's day cost, looked up by their bit mask."""

from horarium.solvers.engine.arrays import Integers, Masks, Patterns
from horarium.solvers.engine.compiling import inline


@inline
def move_patterns(patterns: Patterns, masks: Masks, units: Integers, old: Integers, new: Integers) -> int:
    """Move the units' bits from their old periods to their new ones, and return what that costs."""
    delta = 0
    for unit in units:
        if patterns.may_overlap:
            delta += _recount(patterns, masks, unit, patterns.day[old[unit]], new)
            delta += _recount(patterns, masks, unit, patterns.day[new[unit]], new)
        else:
            delta += _flip(patterns, masks, unit, old[unit]) + _flip(patterns, masks, unit, new[unit])
    return delta


@inline
def _flip(patterns: Patterns, masks: Masks, unit: int, period: int) -> int:
    """A bit that two units share for a moment is right again once the whole move is made."""
    day, slot, delta = masks[patterns.day[period]], patterns.slot[period], 0
    for index in range(patterns.first_entry[unit], patterns.first_entry[unit + 1]):
        entry = patterns.entries[index]
        before = day[entry.track]
        day[entry.track] = before ^ (entry.run << slot)
        delta += entry.people * (patterns.costs[day[entry.track]] - patterns.costs[before])
    return delta


@inline
def _recount(patterns: Patterns, masks: Masks, unit: int, day: int, period_of: Integers) -> int:
    delta = 0
    for index in range(patterns.first_entry[unit], patterns.first_entry[unit + 1]):
        entry = patterns.entries[index]
        before = masks[day, entry.track]
        after = patterns.empty[day, entry.track]
        for member in range(patterns.first_member[entry.track], patterns.first_member[entry.track + 1]):
            period = period_of[patterns.members[member, 0]]
            if patterns.day[period] == day:
                after |= patterns.members[member, 1] << patterns.slot[period]
        masks[day, entry.track] = after
        delta += entry.people * (patterns.costs[after] - patterns.costs[before])
    return delta
