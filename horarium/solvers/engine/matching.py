"""Rooms that hold one sitting at a time: the best free one, or a way to free one by moving others."""

from horarium.solvers.engine.arrays import HARD, NO_ROOM, NOBODY, Rooms, Seating
from horarium.solvers.engine.compiling import inline
from horarium.solvers.engine.ties import price_campuses, tie_cost

UNREACHED = -2


@inline
def best_free_room(seating: Seating, rooms: Rooms, sitting: int, period: int) -> int:
    """The cheapest, and of those the first of its choices."""
    best, best_cost, company = NO_ROOM, HARD, seating.company[sitting]
    price_campuses(seating.ties, rooms.tied, sitting, period)
    for index in range(seating.first_choice[sitting], seating.first_choice[sitting + 1]):
        room = seating.choices[index]
        if best_cost <= seating.room_cost[sitting, room] < HARD:
            break
        cost = seating.room_cost[sitting, room] + rooms.joining_cost[period, room, company]
        if cost < best_cost:
            cost += tie_cost(seating.ties, rooms.tied, sitting, period, room)
            if cost < best_cost:
                best, best_cost = room, cost
    return best


@inline
def find_way(seating: Seating, rooms: Rooms, sitting: int, period: int) -> int:
    """A free room at the end of a shortest augmenting path, or NO_ROOM.

    rooms.came_from leads back: each room goes to the holder of the one before, and the first to the sitting.
    """
    came_from, queue = rooms.came_from, rooms.queue
    for room in range(len(came_from)):
        came_from[room] = UNREACHED
    mover, source, done, queued = sitting, NO_ROOM, 0, 0
    while True:
        for index in range(seating.first_choice[mover], seating.first_choice[mover + 1]):
            room = seating.choices[index]
            if came_from[room] == UNREACHED and seating.room_cost[mover, room] < HARD:
                barred = rooms.joining_cost[period, room, seating.company[mover]]
                if barred < HARD:
                    came_from[room] = source
                    return int(room)
                if barred < 2 * HARD and _shuts_out(seating, rooms.holder[period, room], mover):
                    came_from[room], queue[queued] = source, room
                    queued += 1
        if done == queued:
            return NO_ROOM
        source = queue[done]
        mover = rooms.holder[period, source]
        done += 1


@inline
def _shuts_out(seating: Seating, holder: int, sitting: int) -> bool:
    """One that has the room in other weeks does not."""
    costs = seating.sharing_cost[seating.company[sitting]]
    return bool(holder != NOBODY and costs[len(costs) >> 1, seating.company[holder]] >= HARD)
