"""The room terms: what a booking costs, and which room is best."""

from horarium.solvers.engine.arrays import HARD, NO_ROOM, NOBODY, Rooms, Seating
from horarium.solvers.engine.compiling import inline, kernel


@inline
def booking_cost(seating: Seating, rooms: Rooms, activity: int, period: int, room: int) -> int:
    """What the activity would add by joining the room."""
    spare = max(0, seating.capacity[room] - rooms.seated[period, room])
    cost = seating.overflow_cost * max(0, seating.size[activity] - spare)
    cost += seating.room_cost[activity, room] + rooms.joining_cost[period, room, seating.company[activity]]
    for rule in range(len(seating.mixing_cost)):
        length = seating.length[activity, rule]
        if (
            length != NOBODY
            and rooms.under_rule[period, room, rule]
            and not rooms.of_length[period, room, length]
        ):
            cost += seating.mixing_cost[rule]
    return int(cost)


@kernel
def best_room(seating: Seating, rooms: Rooms, activity: int, period: int) -> int:
    """The cheapest room that breaks no hard constraint, and of those the tightest fit."""
    best, best_cost, best_spare = NO_ROOM, HARD - 1, HARD
    for room in range(len(seating.capacity)):
        spare = seating.capacity[room] - rooms.seated[period, room]
        if spare < seating.size[activity] and seating.overflow_cost >= HARD and seating.size[activity]:
            continue
        cost = booking_cost(seating, rooms, activity, period, room)
        if cost < best_cost or (cost == best_cost and spare < best_spare):
            best, best_cost, best_spare = room, cost, spare
    return best


@kernel
def book(seating: Seating, rooms: Rooms, activity: int, period: int, room: int) -> int:
    """Seat the activity, and return what that costs."""
    cost = booking_cost(seating, rooms, activity, period, room)
    _count(seating, rooms, activity, period, room, 1)
    rooms.room[activity] = room
    rooms.cost_in[period] += cost
    return cost


@kernel
def cancel(seating: Seating, rooms: Rooms, activity: int, period: int) -> int:
    """Take the activity out of its room, if it has one, and return what that saves."""
    room = rooms.room[activity]
    if room == NO_ROOM:
        return 0
    _count(seating, rooms, activity, period, room, -1)
    rooms.room[activity] = NO_ROOM
    saving = booking_cost(seating, rooms, activity, period, room)
    rooms.cost_in[period] -= saving
    return saving


@inline
def _count(seating: Seating, rooms: Rooms, activity: int, period: int, room: int, sign: int) -> None:
    rooms.seated[period, room] += sign * seating.size[activity]
    for company in range(len(seating.sharing_cost)):
        rooms.joining_cost[period, room, company] += (
            sign * seating.sharing_cost[seating.company[activity], company]
        )
    for rule in range(len(seating.mixing_cost)):
        length = seating.length[activity, rule]
        if length != NOBODY:
            rooms.of_length[period, room, length] += sign
            rooms.under_rule[period, room, rule] += sign
