"""The one way a timetable changes: put a move together, then attempt it. It happens whole or not at all."""

from horarium.solvers.engine.arrays import GIVEN_ROOMS, HARD, NO_ROOM, Bookings, Search
from horarium.solvers.engine.compiling import inline, kernel, spliced
from horarium.solvers.engine.loads import move_loads
from horarium.solvers.engine.matching import find_way
from horarium.solvers.engine.patterns import move_patterns
from horarium.solvers.engine.periods import period_delta, set_period
from horarium.solvers.engine.room_choice import seat, seat_as_listed
from horarium.solvers.engine.rooms import book, cancel, copy_bookings, rooms_taken
from horarium.solvers.engine.ties import tie_relief

ANY_RISE = HARD // 2
"""More than any soft cost, and less than a broken hard constraint."""
FORBIDDEN = 1 << 60
"""A delta that no gain makes up for."""
ANY_ALLOWED = FORBIDDEN // 2
"""A limit that lets through every move that is not forbidden, however many pursued rules it breaks."""


@inline
def shift(search: Search, unit: int, period: int) -> None:
    """Add a change of period to the move. The unit's sittings get the best rooms there."""
    search.move.units[search.status.shifted] = unit
    search.move.target[unit] = period
    search.status.shifted += 1


@inline
def reseat(search: Search, sitting: int, wish: int) -> None:
    """Add a change of room to the move. Wishes are served first, then the others by their urgency."""
    move, urgency = search.move, search.seating.urgency
    place = search.status.reseated
    while place > 0 and move.wish[place - 1] == NO_ROOM:
        if wish == NO_ROOM and urgency[move.sittings[place - 1]] >= urgency[sitting]:
            break
        move.sittings[place], move.wish[place] = move.sittings[place - 1], move.wish[place - 1]
        place -= 1
    move.sittings[place], move.wish[place] = sitting, wish
    move.listed[sitting] = True
    search.status.reseated += 1


@inline
def reseat_as_given(search: Search, unit: int, bookings: Bookings) -> None:
    """Add to the move that the unit's sittings take these rooms, where any are listed."""
    for sitting in range(search.seating.first_sitting[unit], search.seating.first_sitting[unit + 1]):
        if rooms_taken(bookings, sitting):
            copy_bookings(bookings, search.move.given, sitting)
            reseat(search, sitting, GIVEN_ROOMS)


@inline
def discard(search: Search) -> None:
    move, status = search.move, search.status
    for index in range(status.shifted):
        move.target[move.units[index]] = search.periods.period[move.units[index]]
    for index in range(status.reseated):
        move.listed[move.sittings[index]] = False
    status.shifted = status.reseated = 0


@inline
def attempt(search: Search, limit: int) -> bool:
    """Make the move if it raises the cost by at most the limit. Either way, start a new one."""
    return _settle(search, limit, True) <= limit


@kernel
def consider(search: Search, limit: int, making: bool) -> int:
    """Attempt the move, or only price it. Returns its rise, which is exact if it is within the limit."""
    return _settle(search, limit, making)


@spliced
def _settle(search: Search, limit: int, making: bool) -> int:
    units, old, new = search.move.units[: search.status.shifted], search.periods.period, search.move.target
    delta = period_delta(search.timing, search.periods, search.move, len(units))
    has_loads = delta < ANY_RISE and len(search.load) > 0
    load_delta = move_loads(search.loads, search.load, units, old, new) if has_loads else 0
    allowed = delta + load_delta < ANY_RISE
    delta += load_delta if allowed else FORBIDDEN
    has_patterns = allowed and bool(search.patterns.in_use)
    if has_patterns:
        delta += move_patterns(search.patterns, search.masks, units, old, new)
    if allowed and len(search.seating.capacity):
        delta = _change_rooms(search, delta, limit, making) if _may_pay(search, delta, limit) else FORBIDDEN
    if making and delta <= limit:
        search.status.load_cost += load_delta
        _commit(search, delta)
    else:
        if has_loads:
            move_loads(search.loads, search.load, units, new, old)
        if has_patterns:
            move_patterns(search.patterns, search.masks, units, new, old)
    discard(search)
    return delta


@inline
def keep_if_best(search: Search) -> None:
    status = search.status
    if (status.unplaced, status.cost) < (status.best_unplaced, status.best_cost):
        status.best_unplaced, status.best_cost = status.unplaced, status.cost
        for unit in range(len(search.best_period)):
            search.best_period[unit] = search.periods.period[unit]
        for sitting in range(len(search.seating.size) if len(search.seating.capacity) else 0):
            copy_bookings(search.rooms.bookings, search.best_bookings, sitting)


@inline
def _may_pay(search: Search, delta: int, limit: int) -> bool:
    """Whether what private rooms can save could bring the delta within the limit."""
    seating, rooms = search.seating, search.rooms
    if not seating.private or delta <= limit:
        return True
    for index in range(search.status.shifted):
        unit = search.move.units[index]
        delta -= rooms.cost_in[min(search.periods.period[unit], search.timing.period_count - 1)]
        delta -= rooms.own_cost[unit]
        for sitting in range(seating.first_sitting[unit], seating.first_sitting[unit + 1]):
            delta -= tie_relief(seating.ties, rooms.tied, sitting)
    return delta <= limit


@inline
def _list_shifted_sittings(search: Search) -> None:
    for index in range(search.status.shifted):
        unit = search.move.units[index]
        for sitting in range(search.seating.first_sitting[unit], search.seating.first_sitting[unit + 1]):
            if not search.move.listed[sitting]:
                reseat(search, sitting, NO_ROOM)


@spliced
def _change_rooms(search: Search, delta: int, limit: int, making: bool) -> int:
    """Add the rooms' share to the delta. The new bookings stand only if the move is made."""
    seating, rooms, move = search.seating, search.rooms, search.move
    nowhere = search.timing.period_count
    _list_shifted_sittings(search)
    for index in range(search.status.reseated):
        sitting = move.sittings[index]
        period = search.periods.period[seating.unit_of[sitting]]
        if period != nowhere:
            copy_bookings(rooms.bookings, move.former, sitting)
            delta -= cancel(seating, rooms, sitting, period)
    for index in range(search.status.reseated):
        sitting, wish = move.sittings[index], move.wish[index]
        period = move.target[seating.unit_of[sitting]]
        if delta <= limit and period != nowhere:
            if wish == GIVEN_ROOMS:
                cost = seat_as_listed(seating, rooms, sitting, period, move.given)
            else:
                cost = seat(seating, rooms, sitting, period, wish)
            if seating.private and wish == NO_ROOM and not rooms_taken(rooms.bookings, sitting):
                cost = _make_way(search, sitting, period)
            delta += cost if cost < ANY_RISE else FORBIDDEN
    if delta > limit or not making:
        _restore_rooms(search)
    return delta


@inline
def _make_way(search: Search, sitting: int, period: int) -> int:
    """Seat it by moving others on to other rooms. They join the move, so that they can be put back."""
    seating, rooms, move = search.seating, search.rooms, search.move
    room, cost = find_way(seating, rooms, sitting, period), 0
    if room == NO_ROOM:
        return HARD
    while room != NO_ROOM:
        source = rooms.came_from[room]
        mover = sitting if source == NO_ROOM else rooms.holder[period, source]
        if not move.listed[mover]:
            copy_bookings(rooms.bookings, move.former, mover)
            move.sittings[search.status.reseated], move.listed[mover] = mover, True
            search.status.reseated += 1
        cost -= cancel(seating, rooms, mover, period)
        cost += book(seating, rooms, mover, period, room, seating.size[mover])
        room = source
    return cost


@inline
def _restore_rooms(search: Search) -> None:
    seating, rooms, move = search.seating, search.rooms, search.move
    for index in range(search.status.reseated):
        sitting = move.sittings[index]
        cancel(seating, rooms, sitting, move.target[seating.unit_of[sitting]])
    for index in range(search.status.reseated):
        sitting = move.sittings[index]
        period = search.periods.period[seating.unit_of[sitting]]
        if period != search.timing.period_count:
            seat_as_listed(seating, rooms, sitting, period, move.former)


@inline
def _commit(search: Search, delta: int) -> None:
    status, nowhere = search.status, search.timing.period_count
    for index in range(status.shifted):
        unit = search.move.units[index]
        old, new = search.periods.period[unit], search.move.target[unit]
        status.unplaced += search.timing.activity_count[unit] * ((new == nowhere) - (old == nowhere))
        set_period(search.timing, search.periods, unit, new)
    status.cost += delta
