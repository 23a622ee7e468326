"""Which rooms a sitting gets: the best single one, or several."""

from horarium.solvers.engine.arrays import HARD, NO_ROOM, Bookings, Integers, Rooms, Seating
from horarium.solvers.engine.compiling import inline, kernel
from horarium.solvers.engine.matching import best_free_room
from horarium.solvers.engine.rooms import book, booking_cost, rooms_taken, spare_seats
from horarium.solvers.engine.ties import price_campuses, tie_cost

_MOST_SPLITS_COMPARED = 12


@inline
def seat(seating: Seating, rooms: Rooms, sitting: int, period: int, wish: int) -> int:
    """Book the cheapest rooms, from the wished one if any. Returns their cost, or HARD if there are none."""
    size = seating.size[sitting]
    room = best_room(seating, rooms, sitting, period) if wish == NO_ROOM else wish
    whole = HARD if room == NO_ROOM else min(HARD, booking_cost(seating, rooms, sitting, period, room, size))
    could_gain = size > 1 and whole > seating.split_cost[seating.splitter[sitting], 1]
    if could_gain and _plan_split(seating, rooms, sitting, period, wish, whole):
        return _book_split(seating, rooms, sitting, period)
    return HARD if whole == HARD else book(seating, rooms, sitting, period, room, size)


@inline
def seat_as_listed(seating: Seating, rooms: Rooms, sitting: int, period: int, listed: Bookings) -> int:
    cost = 0
    for turn in range(rooms_taken(listed, sitting)):
        booking = listed[turn, sitting]
        cost += book(seating, rooms, sitting, period, booking.room, booking.seats)
    return cost


@inline
def best_room(seating: Seating, rooms: Rooms, sitting: int, period: int) -> int:
    """The cheapest room that takes the whole sitting, and of those the tightest fit."""
    if seating.private:
        return best_free_room(seating, rooms, sitting, period)
    size = seating.size[sitting]
    best, best_rank = NO_ROOM, (4 * HARD, 0)
    price_campuses(seating.ties, rooms.tied, sitting, period)
    for room in range(len(seating.capacity)):
        spare = spare_seats(seating, rooms, period, room)
        if spare < size and seating.overflow_cost >= HARD:
            continue
        if (seating.room_cost[sitting, room], abs(spare - size)) >= best_rank:
            continue
        cost = booking_cost(seating, rooms, sitting, period, room, size)
        to_others = _cost_to_followers(seating, rooms, sitting, period, spare)
        if seating.ties.in_use:
            to_others += tie_cost(seating.ties, rooms.tied, sitting, period, room)
        rank = (cost + to_others, abs(spare - size))
        if cost < HARD and rank < best_rank:
            best, best_rank = room, rank
    return best


@inline
def _cost_to_followers(seating: Seating, rooms: Rooms, sitting: int, period: int, spare: int) -> int:
    """The first of a group to be seated chooses the room for all of it."""
    cost = 0
    for index in range(seating.first_group[sitting], seating.first_group[sitting + 1]):
        group = seating.groups[index]
        if spare < seating.group_size[group] and not rooms.group_rooms[period, group]:
            cost = max(cost, seating.group_cost[group])
    return cost


@kernel
def _plan_split(seating: Seating, rooms: Rooms, sitting: int, period: int, wish: int, dearest: int) -> bool:
    """Look for a split that costs less than the dearest, trying each room as its largest."""
    count, seats = len(seating.capacity), 0
    for room in range(count):
        spare = spare_seats(seating, rooms, period, room)
        rooms.prices[0, room] = booking_cost(seating, rooms, sitting, period, room, spare) if spare else HARD
        seats += spare if rooms.prices[0, room] < HARD else 0
    best, best_rank, compared = NO_ROOM, (dearest, 0), 0
    for offset in range(count if seats >= seating.size[sitting] else 0):
        first = (sitting + offset) % count
        if wish in (NO_ROOM, first) and rooms.prices[0, first] < HARD and compared < _MOST_SPLITS_COMPARED:
            rank = _split_from(seating, rooms, sitting, period, first)
            compared += rank[0] < HARD
            if rank < best_rank:
                best, best_rank = first, rank
    if best != NO_ROOM:
        _split_from(seating, rooms, sitting, period, best)
    return best != NO_ROOM


@kernel
def _split_from(seating: Seating, rooms: Rooms, sitting: int, period: int, room: int) -> tuple[int, int]:
    """Add rooms greedily until all are seated. Returns the cost, and the seats left over."""
    splitter, price = seating.splitter[sitting], rooms.prices[1]
    for other in range(len(price)):
        price[other] = rooms.prices[0, other]
    cost, waiting, turn = -seating.split_cost[splitter, 0], seating.size[sitting], 0
    while room != NO_ROOM and cost < HARD:
        cost += price[room] + seating.split_cost[splitter, turn]
        waiting -= spare_seats(seating, rooms, period, room)
        rooms.split[turn] = room
        turn += 1
        if waiting <= 0:
            return cost, -waiting
        price[room] = HARD
        for other in range(len(price)):
            price[other] += seating.apart_cost[splitter, room, other]
        room = _next_room(seating, rooms, period, seating.split_cost[splitter, turn:], waiting)
    return HARD, 0


@inline
def _next_room(seating: Seating, rooms: Rooms, period: int, split_cost: Integers, waiting: int) -> int:
    """The cheapest, reckoning with as many more of its size as it would take to seat everyone."""
    best, best_rank = NO_ROOM, (HARD, 0, 0)
    for room in range(len(seating.capacity)):
        cost, spare = rooms.prices[1, room], spare_seats(seating, rooms, period, room)
        if cost < HARD:
            needed = (waiting + spare - 1) // spare
            for turn in range(min(needed, len(split_cost))):
                cost += split_cost[turn]
            rank = (cost, needed, abs(spare - waiting))
            if rank < best_rank:
                best, best_rank = room, rank
    return best


@kernel
def _book_split(seating: Seating, rooms: Rooms, sitting: int, period: int) -> int:
    cost, waiting, turn = 0, seating.size[sitting], 0
    while waiting > 0:
        seats = min(waiting, spare_seats(seating, rooms, period, rooms.split[turn]))
        cost += book(seating, rooms, sitting, period, rooms.split[turn], seats)
        waiting -= seats
        turn += 1
    return cost
