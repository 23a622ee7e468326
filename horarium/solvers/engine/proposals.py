"""The kinds of move that annealing tries.

Each puts a move together and says whether it is worth an exact evaluation. That guess comes from cost_at in
a few steps. It is exact when students are all that link the units, and never decides a move by itself.
"""

from horarium.solvers.engine.arrays import NO_ROOM, NOBODY, Search
from horarium.solvers.engine.chains import (
    close_chain,
    displace_rivals,
    is_promising,
    join_chain,
    rise_in_chain,
    settle_displaced,
    start_chain,
)
from horarium.solvers.engine.chance import below
from horarium.solvers.engine.compiling import inline, spliced
from horarium.solvers.engine.moves import reseat, reseat_as_given, shift


@inline
def single(search: Search, unit: int, limit: int) -> bool:
    """Move the unit to another period."""
    old, cost_at = search.periods.period[unit], search.periods.cost_at[unit]
    new = _other_period(search, old)
    if cost_at[new] - cost_at[old] - search.rooms.own_cost[unit] - search.rooms.cost_in[old] > limit:
        return False
    shift(search, unit, new)
    return True


@inline
def shove(search: Search, unit: int, limit: int) -> bool:
    """Move the unit to another period, where one sitting gives up its room and looks for another."""
    if not single(search, unit, limit):
        return False
    if search.seating.private:
        sitting = search.seating.first_sitting[unit]
        _take_room(search, sitting, search.move.target[unit], search.rooms.bookings[0, sitting].room)
        return True
    other = _any_occupant(search, search.move.target[unit])
    if other != NOBODY:
        displaced = _any_sitting(search, other)
        reseat(search, search.seating.first_sitting[unit], search.rooms.bookings[0, displaced].room)
        reseat(search, displaced, NO_ROOM)
    return True


@inline
def kempe(search: Search, unit: int, limit: int, longest: int, trading: bool) -> bool:
    """Move the unit to another period, its rivals there to its own, their rivals in turn, and so on.

    In trading, whoever has a unit's room counts as its rival, so that all can keep their rooms.
    """
    old = search.periods.period[unit]
    new = _other_period(search, old)
    start_chain(search, unit, old, new)
    return close_chain(search, old, new, limit, longest, trading)


@inline
def swap(search: Search, unit: int, limit: int, longest: int) -> bool:
    """Exchange the periods of two units, with the Kempe chain of each."""
    old = search.periods.period[unit]
    new = _other_period(search, old)
    other = _any_occupant(search, new)
    if other == NOBODY:
        return False
    start_chain(search, unit, old, new)
    join_chain(search, other, old)
    return close_chain(search, old, new, limit, longest, False)


@inline
def kick(search: Search, unit: int, limit: int, longest: int) -> bool:
    """A Kempe chain from which each displaced unit may step aside, to the third period that suits it best.

    Small exams would otherwise tie the large ones together into chains that are too dear to move.
    """
    old = search.periods.period[unit]
    new = _other_period(search, old)
    rise = rise_in_chain(search, unit, old, new)
    if not is_promising(search, rise, old, new, limit):
        return False
    start_chain(search, unit, old, new)
    displace_rivals(search, unit, old, new)
    if search.status.shifted == 1 and len(search.seating.capacity):
        other = _any_occupant(search, new)
        if other != NOBODY:
            join_chain(search, other, old)
    return settle_displaced(search, rise, old, new, limit, longest)


@spliced
def swap_periods(search: Search, unit: int, limit: int) -> bool:
    old = search.periods.period[unit]
    return exchange_periods(search, old, _other_period(search, old), limit)


@inline
def exchange_periods(search: Search, old: int, new: int, limit: int) -> bool:
    """Exchange everything in one period with everything in another. All keep their rooms."""
    periods, seating = search.periods, search.seating
    rise = 0
    for source, target in ((old, new), (new, old)):
        for slot in range(periods.slots[source]):
            occupant = periods.occupant[source, slot]
            if occupant != NOBODY:
                shift(search, occupant, target)
                rise += rise_in_chain(search, occupant, source, target) + search.rooms.own_cost[occupant]
    if rise > limit:
        return False
    for index in range(search.status.shifted if len(seating.capacity) else 0):
        reseat_as_given(search, search.move.units[index], search.rooms.bookings)
    return True


@inline
def change_room(search: Search, unit: int) -> bool:
    """Give one sitting another room. Half the time it takes that of a neighbour, who looks for another."""
    sitting = _any_sitting(search, unit)
    room = below(search.status, len(search.seating.capacity))
    other = _any_occupant(search, search.periods.period[unit]) if below(search.status, 2) else NOBODY
    if other != NOBODY:
        displaced = _any_sitting(search, other)
        room = search.rooms.bookings[0, displaced].room
        reseat(search, displaced, NO_ROOM)
    if room == search.rooms.bookings[0, sitting].room:
        return False
    reseat(search, sitting, room)
    return True


@inline
def gather(search: Search, unit: int) -> bool:
    """Bring all of the unit's series into one room: half the time its own. Those there look for another."""
    ties, tied, sitting = search.seating.ties, search.rooms.tied, search.seating.first_sitting[unit]
    if ties.first_series[sitting] == ties.first_series[sitting + 1]:
        return False
    room = tied.room[sitting]
    if below(search.status, 2):
        room = below(search.status, len(search.seating.capacity))
    series = ties.series[ties.first_series[sitting]]
    for member in ties.members[ties.first_member[series] : ties.first_member[series + 1]]:
        if tied.period[member] != NOBODY and tied.room[member] != room and not search.move.listed[member]:
            _take_room(search, member, tied.period[member], room)
    return bool(search.status.reseated)


@inline
def reroom(search: Search, period: int) -> bool:
    """Seat everything in the period afresh."""
    for slot in range(search.periods.slots[period]):
        unit = search.periods.occupant[period, slot]
        if unit != NOBODY:
            for sitting in range(search.seating.first_sitting[unit], search.seating.first_sitting[unit + 1]):
                reseat(search, sitting, NO_ROOM)
    return True


@inline
def _take_room(search: Search, sitting: int, period: int, room: int) -> None:
    reseat(search, sitting, room)
    holder = search.rooms.holder[period, room]
    if holder != NOBODY and not search.move.listed[holder]:
        reseat(search, holder, NO_ROOM)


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
def _any_sitting(search: Search, unit: int) -> int:
    first: int = search.seating.first_sitting[unit]
    return first + below(search.status, search.seating.first_sitting[unit + 1] - first)
