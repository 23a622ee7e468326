"""The kinds of move that annealing tries.

Each puts a move together and says whether it is worth an exact evaluation. That guess comes from cost_at in
a few steps. It is exact when students are all that link the units, and never decides a move by itself.
"""

from horarium.solvers.engine.arrays import HARD, HARD_BITS, NO_ROOM, NOBODY, SOFT_MASK, Search
from horarium.solvers.engine.chance import below
from horarium.solvers.engine.compiling import inline
from horarium.solvers.engine.intrinsics import lowest_bit
from horarium.solvers.engine.moves import reseat, shift
from horarium.solvers.engine.periods import words_in


@inline
def single(search: Search, unit: int, limit: int) -> bool:
    """Move the unit to another period."""
    old, cost_at = search.periods.period[unit], search.periods.cost_at[unit]
    new = _other_period(search, old)
    if cost_at[new] - cost_at[old] - search.rooms.cost_in[old] > limit:
        return False
    shift(search, unit, new)
    return True


@inline
def shove(search: Search, unit: int, limit: int) -> bool:
    """Move the unit to another period, where one activity gives up its room and looks for another."""
    if not single(search, unit, limit):
        return False
    other = _any_occupant(search, search.move.target[unit])
    if other != NOBODY:
        displaced = _any_activity(search, other)
        reseat(search, search.seating.first_activity[unit], search.rooms.room[displaced])
        reseat(search, displaced, NO_ROOM)
    return True


@inline
def kempe(search: Search, unit: int, limit: int, longest: int) -> bool:
    """Move the unit to another period, its rivals there to its own, their rivals in turn, and so on."""
    old = search.periods.period[unit]
    new = _other_period(search, old)
    _start_chain(search, unit, old, new)
    return _close_chain(search, old, new, limit, longest)


@inline
def swap(search: Search, unit: int, limit: int, longest: int) -> bool:
    """Exchange the periods of two units, with the Kempe chain of each."""
    old = search.periods.period[unit]
    new = _other_period(search, old)
    other = _any_occupant(search, new)
    if other == NOBODY:
        return False
    _start_chain(search, unit, old, new)
    _join_chain(search, other, old)
    return _close_chain(search, old, new, limit, longest)


@inline
def kick(search: Search, unit: int, limit: int, longest: int) -> bool:
    """A Kempe chain from which each displaced unit may step aside, to the third period that suits it best.

    Small exams would otherwise tie the large ones together into chains that are too dear to move.
    """
    move, status = search.move, search.status
    old = search.periods.period[unit]
    new = _other_period(search, old)
    rise = _rise_in_chain(search, unit, old, new)
    if not _is_promising(search, rise, old, new, limit):
        return False
    _start_chain(search, unit, old, new)
    _displace_rivals(search, unit, old, new)
    if status.shifted == 1 and len(search.seating.capacity):
        other = _any_occupant(search, new)
        if other != NOBODY:
            _join_chain(search, other, old)
    done = 1
    while done < status.shifted <= longest and _is_promising(search, rise, old, new, limit):
        rival = move.units[done]
        rise += _step_aside_or_follow(search, rival, search.periods.period[rival], move.target[rival])
        done += 1
    return done == status.shifted and _is_promising(search, rise, old, new, limit)


@inline
def _step_aside_or_follow(search: Search, unit: int, source: int, target: int) -> int:
    """Settle where a displaced unit goes, and return an estimate of its rise."""
    cost_at, spread = search.periods.cost_at[unit], search.timing.spread
    following = _rise_in_chain(search, unit, source, target)
    refuge = _best_other_period(search, unit)
    if refuge != source:
        blocked = _has_rivals_outside_chain(search, unit, target)
        shared = 1 if blocked else cost_at[target] >> HARD_BITS
        aside: int = (
            cost_at[refuge] - cost_at[source] + shared * (spread[source, refuge] - spread[target, refuge])
        )
        if blocked or aside < following:
            search.move.target[unit] = refuge
            return aside
    _displace_rivals(search, unit, source, target)
    return following


@inline
def swap_periods(search: Search, unit: int, limit: int) -> bool:
    """Exchange everything in the unit's period with everything in another. All keep their rooms."""
    periods, seating = search.periods, search.seating
    old = periods.period[unit]
    new = _other_period(search, old)
    rise = 0
    for source, target in ((old, new), (new, old)):
        for slot in range(periods.slots[source]):
            if periods.occupant[source, slot] != NOBODY:
                shift(search, periods.occupant[source, slot], target)
                rise += _rise_in_chain(search, periods.occupant[source, slot], source, target)
    if rise > limit:
        return False
    for index in range(search.status.shifted if len(seating.capacity) else 0):
        moved = search.move.units[index]
        for activity in range(seating.first_activity[moved], seating.first_activity[moved + 1]):
            reseat(search, activity, search.rooms.room[activity])
    return True


@inline
def change_room(search: Search, unit: int) -> bool:
    """Give one activity another room. Half the time it takes that of a neighbour, who looks for another."""
    activity = _any_activity(search, unit)
    room = below(search.status, len(search.seating.capacity))
    other = _any_occupant(search, search.periods.period[unit]) if below(search.status, 2) else NOBODY
    if other != NOBODY:
        displaced = _any_activity(search, other)
        room = search.rooms.room[displaced]
        reseat(search, displaced, NO_ROOM)
    if room == search.rooms.room[activity]:
        return False
    reseat(search, activity, room)
    return True


@inline
def reroom(search: Search, period: int) -> bool:
    """Seat everything in the period afresh."""
    for slot in range(search.periods.slots[period]):
        unit = search.periods.occupant[period, slot]
        if unit != NOBODY:
            for activity in range(
                search.seating.first_activity[unit], search.seating.first_activity[unit + 1]
            ):
                reseat(search, activity, NO_ROOM)
    return True


@inline
def _start_chain(search: Search, unit: int, old: int, new: int) -> None:
    for word in range(max(words_in(search.periods, old), words_in(search.periods, new))):
        search.move.in_chain[0, word] = search.move.in_chain[1, word] = 0
    _join_chain(search, unit, new)


@inline
def _join_chain(search: Search, unit: int, target: int) -> None:
    slot = search.periods.slot[unit]
    search.move.in_chain[int(search.periods.period[unit] > target), slot >> 6] |= 1 << (slot & 63)
    shift(search, unit, target)


@inline
def _displace_rivals(search: Search, unit: int, source: int, target: int) -> None:
    periods, reached = search.periods, search.move.in_chain[int(target > source)]
    for word in range(words_in(periods, target)):
        bits = periods.rival_slots[word, unit, target] & ~reached[word]
        reached[word] |= bits
        while bits:
            shift(search, periods.occupant[target, 64 * word + lowest_bit(bits)], source)
            bits &= bits - 1


@inline
def _has_rivals_outside_chain(search: Search, unit: int, target: int) -> bool:
    reached, bits = search.move.in_chain[int(target > search.periods.period[unit])], 0
    for word in range(words_in(search.periods, target)):
        bits |= search.periods.rival_slots[word, unit, target] & ~reached[word]
    return bits != 0


@inline
def _close_chain(search: Search, old: int, new: int, limit: int, longest: int) -> bool:
    rise = done = 0
    while done < search.status.shifted <= longest:
        unit = search.move.units[done]
        target = search.move.target[unit]
        rise += _rise_in_chain(search, unit, old + new - target, target)
        _displace_rivals(search, unit, old + new - target, target)
        done += 1
    return done == search.status.shifted and _is_promising(search, rise, old, new, limit)


@inline
def _rise_in_chain(search: Search, unit: int, source: int, target: int) -> int:
    """Its rivals in the target leave for its own period, so the students behind them stay as far apart."""
    there = search.periods.cost_at[unit, target]
    kept_apart = (there >> HARD_BITS) * search.timing.spread[source, target]
    rise: int = (there & SOFT_MASK) + kept_apart - search.periods.cost_at[unit, source]
    return rise


@inline
def _is_promising(search: Search, rise: int, old: int, new: int, limit: int) -> bool:
    return bool(rise - search.rooms.cost_in[old] - search.rooms.cost_in[new] <= limit)


@inline
def _best_other_period(search: Search, unit: int) -> int:
    """Its own period, if no other is open. The scan starts anywhere, so that ties fall evenly."""
    cost_at, count = search.periods.cost_at[unit], search.timing.period_count
    own: int = search.periods.period[unit]
    held, cost_at[own] = cost_at[own], HARD
    lowest = HARD
    for period in range(count):
        lowest = min(lowest, cost_at[period])
    best = own if lowest == HARD else below(search.status, count)
    while cost_at[best] != lowest:
        best = best + 1 if best + 1 < count else 0
    cost_at[own] = held
    return best


@inline
def _other_period(search: Search, period: int) -> int:
    other = below(search.status, search.timing.period_count - 1)
    return other + (other >= period)


@inline
def _any_occupant(search: Search, period: int) -> int:
    """NOBODY if the draw falls on a gap."""
    unit: int = search.periods.occupant[period, below(search.status, search.periods.slots[period])]
    return unit


@inline
def _any_activity(search: Search, unit: int) -> int:
    first: int = search.seating.first_activity[unit]
    return first + below(search.status, search.seating.first_activity[unit + 1] - first)
