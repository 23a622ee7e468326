"""Kempe chains on bit sets, and estimates of what they cost."""

from horarium.solvers.engine.arrays import HARD, HARD_BITS, NOBODY, SOFT_MASK, Search
from horarium.solvers.engine.chance import below
from horarium.solvers.engine.compiling import inline
from horarium.solvers.engine.intrinsics import lowest_bit
from horarium.solvers.engine.moves import shift
from horarium.solvers.engine.periods import words_in


@inline
def settle_displaced(search: Search, rise: int, old: int, new: int, limit: int, longest: int) -> bool:
    """Find a period for each unit that the chain's first has displaced, and for those that they displace."""
    move, status = search.move, search.status
    done = 1
    while done < status.shifted <= longest and is_promising(search, rise, old, new, limit):
        rival = move.units[done]
        rise += _step_aside_or_follow(search, rival, search.periods.period[rival], move.target[rival])
        done += 1
    return done == status.shifted and is_promising(search, rise, old, new, limit)


@inline
def _step_aside_or_follow(search: Search, unit: int, source: int, target: int) -> int:
    """Settle where a displaced unit goes, and return an estimate of its rise."""
    cost_at, spread = search.periods.cost_at[unit], search.timing.spread
    following = rise_in_chain(search, unit, source, target)
    refuge = _best_other_period(search, unit)
    if refuge != source:
        blocked = _has_rivals_outside_chain(search, unit, target)
        shared = 1 if blocked else cost_at[target] >> HARD_BITS
        respread = shared * (spread[source, refuge] - spread[target, refuge])
        aside: int = cost_at[refuge] + respread - _most_saved(search, unit, source)
        if blocked or aside < following:
            search.move.target[unit] = refuge
            return aside
    displace_rivals(search, unit, source, target)
    return following


@inline
def start_chain(search: Search, unit: int, old: int, new: int) -> None:
    for word in range(max(words_in(search.periods, old), words_in(search.periods, new))):
        search.move.in_chain[0, word] = search.move.in_chain[1, word] = 0
    join_chain(search, unit, new)


@inline
def join_chain(search: Search, unit: int, target: int) -> None:
    slot = search.periods.slot[unit]
    search.move.in_chain[int(search.periods.period[unit] > target), slot >> 6] |= 1 << (slot & 63)
    shift(search, unit, target)


@inline
def displace_rivals(search: Search, unit: int, source: int, target: int) -> None:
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
def close_chain(search: Search, old: int, new: int, limit: int, longest: int, trading: bool) -> bool:
    rise = done = 0
    while done < search.status.shifted <= longest:
        unit = search.move.units[done]
        target = search.move.target[unit]
        rise += rise_in_chain(search, unit, old + new - target, target)
        displace_rivals(search, unit, old + new - target, target)
        if search.seating.private and trading:
            _displace_holder(search, unit, old + new - target, target)
        done += 1
    return done == search.status.shifted and is_promising(search, rise, old, new, limit)


@inline
def _displace_holder(search: Search, unit: int, source: int, target: int) -> None:
    room = search.rooms.bookings[0, search.seating.first_sitting[unit]].room
    holder = search.rooms.holder[target, room]
    if holder != NOBODY and search.move.target[search.seating.unit_of[holder]] == target:
        join_chain(search, search.seating.unit_of[holder], source)


@inline
def rise_in_chain(search: Search, unit: int, source: int, target: int) -> int:
    """Its rivals in the target leave for its own period, so the students behind them stay as far apart."""
    there = search.periods.cost_at[unit, target]
    kept_apart = (there >> HARD_BITS) * search.timing.spread[source, target]
    rise: int = (there & SOFT_MASK) + kept_apart - _most_saved(search, unit, source)
    return rise


@inline
def _most_saved(search: Search, unit: int, source: int) -> int:
    return int(search.periods.cost_at[unit, source] + search.rooms.own_cost[unit])


@inline
def is_promising(search: Search, rise: int, old: int, new: int, limit: int) -> bool:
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
