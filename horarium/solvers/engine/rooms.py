"""The room terms: what a booking costs, and their upkeep."""

from horarium.solvers.engine.arrays import NO_ROOM, NOBODY, SOFT_MASK, Bookings, Rooms, Seating
from horarium.solvers.engine.compiling import inline
from horarium.solvers.engine.ties import tie, untie


@inline
def spare_seats(seating: Seating, rooms: Rooms, period: int, room: int) -> int:
    return int(max(0, seating.capacity[room] - rooms.seated[period, room]))


@inline
def booking_cost(seating: Seating, rooms: Rooms, sitting: int, period: int, room: int, seats: int) -> int:
    """What the sitting would add by taking these seats, apart from its ties and the cost of being split."""
    cost = seating.overflow_cost * max(0, seats - spare_seats(seating, rooms, period, room))
    cost += seating.room_cost[sitting, room] + rooms.joining_cost[period, room, seating.company[sitting]]
    for rule in range(len(seating.mixing_cost)):
        length = seating.length[sitting, rule]
        if (
            length != NOBODY
            and rooms.under_rule[period, room, rule]
            and not rooms.of_length[period, room, length]
        ):
            cost += seating.mixing_cost[rule]
    for index in range(seating.first_group[sitting], seating.first_group[sitting + 1]):
        group = seating.groups[index]
        if rooms.group_rooms[period, group] and not rooms.of_group[period, group, room]:
            cost += seating.group_cost[group]
    return int(cost)


@inline
def book(seating: Seating, rooms: Rooms, sitting: int, period: int, room: int, seats: int) -> int:
    """Give the sitting one more room, and return what that costs."""
    turn = rooms_taken(rooms.bookings, sitting)
    booking = rooms.bookings[turn, sitting]
    booking.room, booking.seats = room, seats
    cost = _charge_turn(seating, rooms, sitting, period, turn, 1)
    _count(seating, rooms, sitting, period, turn, 1)
    if seating.private:
        rooms.holder[period, room] = sitting
    if seating.ties.in_use and turn == 0:
        cost += tie(seating.ties, rooms.tied, sitting, period, room)
    return cost


@inline
def cancel(seating: Seating, rooms: Rooms, sitting: int, period: int) -> int:
    """Take the sitting out of whatever rooms it has, and return what that saves."""
    saving = 0
    for turn in range(rooms_taken(rooms.bookings, sitting) - 1, -1, -1):
        _count(seating, rooms, sitting, period, turn, -1)
        saving += _charge_turn(seating, rooms, sitting, period, turn, -1)
        booking = rooms.bookings[turn, sitting]
        if seating.private and rooms.holder[period, booking.room] == sitting:
            rooms.holder[period, booking.room] = NOBODY
        booking.room = NO_ROOM
        if seating.ties.in_use and turn == 0:
            saving += untie(seating.ties, rooms.tied, sitting)
    return saving


@inline
def rooms_taken(bookings: Bookings, sitting: int) -> int:
    turn = 0
    while bookings[turn, sitting].room != NO_ROOM:
        turn += 1
    return turn


@inline
def copy_bookings(source: Bookings, target: Bookings, sitting: int) -> None:
    for turn in range(rooms_taken(source, sitting) + 1):
        target[turn, sitting].room = source[turn, sitting].room
        target[turn, sitting].seats = source[turn, sitting].seats


@inline
def _charge_turn(seating: Seating, rooms: Rooms, sitting: int, period: int, turn: int, sign: int) -> int:
    """Enter what one booking costs in the accounts that moves are estimated from, and return it."""
    booking, splitter = rooms.bookings[turn, sitting], seating.splitter[sitting]
    splitting = seating.split_cost[splitter, turn]
    for earlier in range(turn):
        splitting += seating.apart_cost[splitter, booking.room, rooms.bookings[earlier, sitting].room]
    cost = splitting + booking_cost(seating, rooms, sitting, period, booking.room, booking.seats)
    own = splitting + seating.room_cost[sitting, booking.room]
    rooms.own_cost[seating.unit_of[sitting]] += sign * (own & SOFT_MASK)
    rooms.cost_in[period] += sign * ((cost - own) & SOFT_MASK)
    return int(cost)


@inline
def _count(seating: Seating, rooms: Rooms, sitting: int, period: int, turn: int, sign: int) -> None:
    room = rooms.bookings[turn, sitting].room
    rooms.seated[period, room] += sign * rooms.bookings[turn, sitting].seats
    costs = seating.sharing_cost[seating.company[sitting]]
    reach, first, last = 0, period, period
    if seating.staggered:
        reach = len(costs) >> 1
        first, last = max(0, period - reach), min(len(rooms.seated) - 1, period + reach)
    for start in range(first, last + 1):
        for company in range(len(seating.sharing_cost)):
            rooms.joining_cost[start, room, company] += sign * costs[reach + start - period, company]
    for rule in range(len(seating.mixing_cost)):
        length = seating.length[sitting, rule]
        if length != NOBODY:
            rooms.of_length[period, room, length] += sign
            rooms.under_rule[period, room, rule] += sign
    for index in range(seating.first_group[sitting], seating.first_group[sitting + 1]):
        group = seating.groups[index]
        rooms.group_rooms[period, group] -= rooms.of_group[period, group, room] > 0
        rooms.of_group[period, group, room] += sign
        rooms.group_rooms[period, group] += rooms.of_group[period, group, room] > 0
