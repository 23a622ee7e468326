"""Moves that a caller chooses, where a search would draw its own."""

from horarium.solvers.engine.arrays import NO_ROOM, NOBODY, Bookings, Integers, Search
from horarium.solvers.engine.chains import displace_rivals, settle_displaced, start_chain
from horarium.solvers.engine.compiling import entry_point, inline
from horarium.solvers.engine.moves import ANY_RISE, attempt, discard, reseat, reseat_as_given, shift

_LONGEST_CHAIN = 6


@entry_point
def force(search: Search, sitting: int, period: int, room: int, limit: int, touched: Integers) -> int:
    """Put the sitting in another period, or else in the room, and move what is in its way.

    Returns how many units that touched, which it lists: 0 if no short chain keeps within the limit.
    """
    unit = search.seating.unit_of[sitting]
    old = search.periods.period[unit]
    if period == old:
        _claim_room(search, sitting, period, room)
    else:
        start_chain(search, unit, old, period)
        displace_rivals(search, unit, old, period)
        if not settle_displaced(search, 0, old, period, ANY_RISE, _LONGEST_CHAIN):
            discard(search)
            return 0
    for index in range(search.status.shifted):
        touched[index] = search.move.units[index]
    for index in range(search.status.reseated):
        touched[index] = search.seating.unit_of[search.move.sittings[index]]
    count: int = max(search.status.shifted, search.status.reseated)
    return count if attempt(search, limit) else 0


@entry_point
def move_to(search: Search, units: Integers, period_of: Integers, bookings: Bookings, limit: int) -> bool:
    """Give these distinct units the listed periods and rooms, all or none."""
    for unit in units:
        if period_of[unit] != search.periods.period[unit]:
            shift(search, unit, period_of[unit])
        reseat_as_given(search, unit, bookings)
    return attempt(search, limit)


@inline
def _claim_room(search: Search, sitting: int, period: int, room: int) -> None:
    """Those in the room look for seats again after the newcomer, and may well keep them."""
    reseat(search, sitting, room)
    for slot in range(search.periods.slots[period]):
        unit = search.periods.occupant[period, slot]
        if unit != NOBODY:
            for other in range(search.seating.first_sitting[unit], search.seating.first_sitting[unit + 1]):
                if other != sitting and search.rooms.bookings[0, other].room == room:
                    reseat(search, other, NO_ROOM)
