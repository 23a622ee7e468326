"""Which units must give way when one forces its way into a period, and how much trouble that is."""

from typing import NamedTuple

from horarium.solvers.engine.arrays import HARD, NO_ROOM, NOBODY, Integers, Search
from horarium.solvers.engine.chance import below
from horarium.solvers.engine.compiling import inline, kernel
from horarium.solvers.engine.loads import load_in_the_way
from horarium.solvers.engine.matching import UNREACHED, find_way
from horarium.solvers.engine.rooms import spare_seats

FOREVER = 1 << 62
PINNED = HARD
"""The trouble of a unit that never gives way."""


class Memory(NamedTuple):
    """What colouring has learnt about the units."""

    trouble: Integers  # [unit]: 0 until DSATUR has tried it, then 1 more each time that it forces its way in
    tabu_until: Integers  # [unit, period]: the step from which it may force its way in again
    loss: Integers  # [period]: what placing the unit in hand there would undo
    freed: Integers  # [period]: the seats that its rivals there would leave


@inline
def weigh_losses(search: Search, memory: Memory, unit: int) -> None:
    timing, seating = search.timing, search.seating
    for period in range(timing.period_count):
        memory.loss[period] = HARD if memory.tabu_until[unit, period] > search.status.step else 0
        memory.freed[period] = 0
    for index in range(timing.first_link[unit], timing.first_link[unit + 1]):
        link = timing.links[index]
        other_period = search.periods.period[link.unit]
        costs = timing.tables[timing.mirror[link.table], other_period]
        for period in range(timing.period_count):
            memory.loss[period] += (costs[period] >= HARD) * (1 + memory.trouble[link.unit])
        if costs[other_period] >= HARD:
            memory.freed[other_period] += students_of(search, link.unit)
    for period in range(timing.period_count):
        if memory.loss[period] < HARD and seating.private:
            memory.loss[period] += holder_in_the_way(search, memory, unit, period)[0]
            if memory.loss[period] >= HARD:
                memory.tabu_until[unit, period] = FOREVER
        elif memory.loss[period] < HARD and len(seating.capacity):
            memory.loss[period] += _loss_for_seats(search, memory, unit, period)
        other = counted_in_the_way(search, unit, period)
        if other != NOBODY:
            memory.loss[period] += 1 + memory.trouble[other]


@inline
def counted_in_the_way(search: Search, unit: int, period: int) -> int:
    pick = below(search.status, len(search.best_period))
    return load_in_the_way(search.loads, search.load, search.periods.period, unit, period, pick)


@kernel
def holder_in_the_way(search: Search, memory: Memory, unit: int, period: int) -> tuple[int, int]:
    """Of the private room that is the least trouble to free: that trouble, and a unit that is in it."""
    for sitting in range(search.seating.first_sitting[unit], search.seating.first_sitting[unit + 1]):
        if find_way(search.seating, search.rooms, sitting, period) == NO_ROOM:
            return _easiest_holder(search, memory, sitting, period)
    return 0, NOBODY


@inline
def _easiest_holder(search: Search, memory: Memory, sitting: int, period: int) -> tuple[int, int]:
    seating, rooms = search.seating, search.rooms
    _weigh_rooms(search, memory, sitting, period)
    best, count = (HARD, NOBODY), len(seating.capacity)
    first = below(search.status, count)
    for offset in range(count):
        room = (first + offset) % count
        is_open = seating.closure_cost[period, room, seating.company[sitting]] < HARD
        would_do = rooms.came_from[room] != UNREACHED or (is_open and seating.room_cost[sitting, room] < HARD)
        if would_do and rooms.prices[1, room] != NOBODY and rooms.prices[0, room] < best[0]:
            best = rooms.prices[0, room], rooms.prices[1, room]
    return best


@inline
def _weigh_rooms(search: Search, memory: Memory, sitting: int, period: int) -> None:
    """Note in rooms.prices the trouble of those who keep the sitting from each room, and one of them."""
    seating, periods, prices = search.seating, search.periods, search.rooms.prices
    for room in range(len(seating.capacity)):
        prices[0, room], prices[1, room] = 0, NOBODY
    costs = seating.sharing_cost[seating.company[sitting]]
    reach = len(costs) >> 1
    for start in range(max(0, period - reach), min(search.timing.period_count, period + reach + 1)):
        for slot in range(periods.slots[start]):
            unit = periods.occupant[start, slot]
            if unit != NOBODY:
                leaves_anyway = (
                    periods.rival_slots[slot >> 6, seating.unit_of[sitting], start] >> (slot & 63) & 1
                )
                for other in range(seating.first_sitting[unit], seating.first_sitting[unit + 1]):
                    if costs[reach + start - period, seating.company[other]] >= HARD:
                        room = search.rooms.bookings[0, other].room
                        prices[0, room] += 0 if leaves_anyway else 1 + memory.trouble[unit]
                        prices[1, room] = unit


@inline
def _loss_for_seats(search: Search, memory: Memory, unit: int, period: int) -> int:
    """An estimate: the period's trouble, shared out over its students, for each seat that is lacking."""
    lacking = students_of(search, unit) - _seats_open_to(search, search.seating.first_sitting[unit], period)
    if lacking <= 0:
        return 0
    trouble, students = 0, 1
    for slot in range(search.periods.slots[period]):
        other = search.periods.occupant[period, slot]
        if other != NOBODY:
            trouble += 1 + memory.trouble[other] % PINNED
            students += students_of(search, other)
    return int(1 + trouble * max(0, lacking - memory.freed[period]) // students)


@inline
def _seats_open_to(search: Search, sitting: int, period: int) -> int:
    """In one room, or in all if it may be split."""
    seating, most, total = search.seating, 0, 0
    for room in range(len(seating.capacity)):
        if (
            seating.room_cost[sitting, room]
            + search.rooms.joining_cost[period, room, seating.company[sitting]]
            < HARD
        ):
            spare = spare_seats(seating, search.rooms, period, room)
            most, total = max(most, spare), total + spare
    return total if seating.split_cost[seating.splitter[sitting], 1] < HARD else most


@inline
def students_of(search: Search, unit: int) -> int:
    students = 0
    for sitting in range(search.seating.first_sitting[unit], search.seating.first_sitting[unit + 1]):
        students += search.seating.size[sitting]
    return students


@inline
def easy_occupant(search: Search, memory: Memory, period: int) -> int:
    """By lot, with the odds on those that have been little trouble."""
    best, best_draw = NOBODY, FOREVER
    for slot in range(search.periods.slots[period]):
        unit = search.periods.occupant[period, slot]
        if unit != NOBODY:
            draw = (1 + memory.trouble[unit]) * (16 + below(search.status, 64))
            if draw < best_draw:
                best, best_draw = unit, draw
    return best
