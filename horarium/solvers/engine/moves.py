"""The one way a timetable changes: put a move together, then attempt it. It happens whole or not at all."""

from horarium.solvers.engine.arrays import HARD, NO_ROOM, Search
from horarium.solvers.engine.compiling import inline, kernel
from horarium.solvers.engine.periods import period_delta, set_period
from horarium.solvers.engine.rooms import best_room, book, cancel

ANY_RISE = HARD // 2
"""A limit that lets through every move that breaks no hard constraint."""


@inline
def shift(search: Search, unit: int, period: int) -> None:
    """Add a change of period to the move. The unit's activities get the best rooms there."""
    search.move.units[search.status.shifted] = unit
    search.move.target[unit] = period
    search.status.shifted += 1


@inline
def reseat(search: Search, activity: int, wish: int) -> None:
    """Add a change of room to the move. Wishes are served first, then the others from the largest down."""
    move, size = search.move, search.seating.size
    place = search.status.reseated
    while place > 0 and move.wish[place - 1] == NO_ROOM:
        if wish == NO_ROOM and size[move.activities[place - 1]] >= size[activity]:
            break
        move.activities[place], move.wish[place] = move.activities[place - 1], move.wish[place - 1]
        place -= 1
    move.activities[place], move.wish[place] = activity, wish
    move.listed[activity] = True
    search.status.reseated += 1


@inline
def discard(search: Search) -> None:
    move, status = search.move, search.status
    for index in range(status.shifted):
        move.target[move.units[index]] = search.periods.period[move.units[index]]
    for index in range(status.reseated):
        move.listed[move.activities[index]] = False
    status.shifted = status.reseated = 0


@kernel
def attempt(search: Search, limit: int) -> bool:
    """Make the move if it raises the cost by at most the limit. Either way, start a new one."""
    delta = period_delta(search.timing, search.periods, search.move, search.status.shifted)
    if delta < ANY_RISE and len(search.seating.capacity):
        _list_shifted_activities(search)
        delta = _change_rooms(search, delta, limit)
    if delta <= limit:
        _commit(search, delta)
    discard(search)
    return delta <= limit


@inline
def keep_if_best(search: Search) -> None:
    status = search.status
    if (status.unplaced, status.cost) < (status.best_unplaced, status.best_cost):
        status.best_unplaced, status.best_cost = status.unplaced, status.cost
        for unit in range(len(search.best_period)):
            search.best_period[unit] = search.periods.period[unit]
        for activity in range(len(search.best_room)):
            search.best_room[activity] = search.rooms.room[activity]


@inline
def _list_shifted_activities(search: Search) -> None:
    for index in range(search.status.shifted):
        unit = search.move.units[index]
        for activity in range(search.seating.first_activity[unit], search.seating.first_activity[unit + 1]):
            if not search.move.listed[activity]:
                reseat(search, activity, NO_ROOM)


@inline
def _change_rooms(search: Search, delta: int, limit: int) -> int:
    """Add the rooms' share to the delta. The new bookings stand only if it stays within the limit."""
    seating, rooms, move = search.seating, search.rooms, search.move
    for index in range(search.status.reseated):
        activity = move.activities[index]
        move.former_room[activity] = rooms.room[activity]
        delta -= cancel(seating, rooms, activity, search.periods.period[seating.unit_of[activity]])
    for index in range(search.status.reseated):
        activity, room = move.activities[index], move.wish[index]
        period = move.target[seating.unit_of[activity]]
        if delta <= limit and period < search.timing.period_count:
            if room == NO_ROOM:
                room = best_room(seating, rooms, activity, period)
            delta += HARD if room == NO_ROOM else book(seating, rooms, activity, period, room)
    if delta > limit:
        _restore_rooms(search)
    return delta


@inline
def _restore_rooms(search: Search) -> None:
    seating, rooms, move = search.seating, search.rooms, search.move
    for index in range(search.status.reseated):
        activity = move.activities[index]
        cancel(seating, rooms, activity, move.target[seating.unit_of[activity]])
    for index in range(search.status.reseated):
        activity = move.activities[index]
        if move.former_room[activity] != NO_ROOM:
            period = search.periods.period[seating.unit_of[activity]]
            book(seating, rooms, activity, period, move.former_room[activity])


@inline
def _commit(search: Search, delta: int) -> None:
    status, nowhere = search.status, search.timing.period_count
    for index in range(status.shifted):
        unit = search.move.units[index]
        activities = search.seating.first_activity[unit + 1] - search.seating.first_activity[unit]
        status.unplaced += activities * (
            (search.move.target[unit] == nowhere) - (search.periods.period[unit] == nowhere)
        )
        set_period(search.timing, search.periods, unit, search.move.target[unit])
    status.cost += delta
    status.accepted += delta != 0
