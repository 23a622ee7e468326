"""Getting everything placed: DSATUR, then a tabu search over partial timetables."""

from typing import NamedTuple

from horarium.solvers.engine.arrays import HARD, NOBODY, Bookings, Integers, Search
from horarium.solvers.engine.chance import below
from horarium.solvers.engine.compiling import entry_point, inline, spliced
from horarium.solvers.engine.loads import load_in_the_way
from horarium.solvers.engine.moves import ANY_RISE, attempt, keep_if_best, reseat_as_given, shift
from horarium.solvers.engine.proposals import reroom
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


@entry_point
def colour(search: Search, memory: Memory, steps: int) -> bool:
    """Place up to so many units. Returns whether any unit is left that could still be placed."""
    for _ in range(steps):
        search.status.step += 1
        unit = _most_saturated(search, memory)
        if unit != NOBODY:
            _place_freely(search, memory, unit)
            memory.trouble[unit] = 1
        else:
            unit = _any_unplaced(search, memory)
            if unit == NOBODY:
                return False
            if not _place_freely(search, memory, unit):
                _place_by_force(search, memory, unit)
                memory.trouble[unit] += 1
        keep_if_best(search)
    return True


@entry_point
def load(search: Search, period_of: Integers, bookings: Bookings) -> None:
    """Place each unit as given, or else in other rooms. One that breaks a hard constraint stays out."""
    for unit in range(len(period_of)):
        if period_of[unit] == search.timing.period_count:
            continue
        shift(search, unit, period_of[unit])
        reseat_as_given(search, unit, bookings)
        if not attempt(search, ANY_RISE):
            _try_period(search, unit, period_of[unit])
    keep_if_best(search)


@inline
def _most_saturated(search: Search, memory: Memory) -> int:
    """Of the units not yet tried, the one with the fewest open periods, and then the most rivals."""
    timing, best, best_key = search.timing, NOBODY, (FOREVER, 0)
    for unit in range(len(memory.trouble) if search.status.step <= len(memory.trouble) else 0):
        if memory.trouble[unit] == 0 and search.periods.period[unit] == timing.period_count:
            open_periods = 0
            for period in range(timing.period_count):
                open_periods += search.periods.cost_at[unit, period] < HARD
            key = (open_periods, timing.first_rival[unit] - timing.first_rival[unit + 1])
            if key < best_key:
                best, best_key = unit, key
    return best


@inline
def _any_unplaced(search: Search, memory: Memory) -> int:
    chosen, seen = NOBODY, 0
    for unit in range(len(memory.trouble)):
        if search.periods.period[unit] == search.timing.period_count and _has_hope(memory, unit):
            seen += 1
            if below(search.status, seen) == 0:
                chosen = unit
    return chosen


@inline
def _has_hope(memory: Memory, unit: int) -> bool:
    open_periods = 0
    for period in range(len(memory.loss)):
        open_periods += memory.tabu_until[unit, period] != FOREVER
    return open_periods > 0


@spliced
def _place_freely(search: Search, memory: Memory, unit: int) -> bool:
    """In the cheapest period that takes it without unplacing anything."""
    for period in range(len(memory.loss)):
        memory.loss[period] = search.periods.cost_at[unit, period]
    while True:
        period = _least_loss(search, memory)
        if memory.loss[period] >= HARD:
            return False
        if _try_period(search, unit, period):
            return True
        memory.loss[period] = HARD


@spliced
def _place_by_force(search: Search, memory: Memory, unit: int) -> None:
    """In the period where the units that must give way have been the least trouble."""
    _weigh_losses(search, memory, unit)
    period = _least_loss(search, memory)
    if memory.loss[period] >= HARD:
        return
    timing = search.timing
    for index in range(timing.first_link[unit], timing.first_link[unit + 1]):
        link = timing.links[index]
        if timing.tables[link.table, period, search.periods.period[link.unit]] >= HARD:
            _unplace(search, memory, link.unit)
    while not _try_period(search, unit, period):
        other = _load_in_the_way(search, unit, period)
        if other == NOBODY:
            other = _easy_occupant(search, memory, period)
        if other == NOBODY or memory.trouble[other] >= PINNED:
            memory.tabu_until[unit, period] = FOREVER
            return
        _unplace(search, memory, other)


@inline
def _weigh_losses(search: Search, memory: Memory, unit: int) -> None:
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
            memory.freed[other_period] += _students(search, link.unit)
    for period in range(timing.period_count):
        if memory.loss[period] < HARD and len(seating.capacity):
            memory.loss[period] += _loss_for_seats(search, memory, unit, period)
        other = _load_in_the_way(search, unit, period)
        if other != NOBODY:
            memory.loss[period] += 1 + memory.trouble[other]


@inline
def _load_in_the_way(search: Search, unit: int, period: int) -> int:
    pick = below(search.status, len(search.best_period))
    return load_in_the_way(search.loads, search.load, search.periods.period, unit, period, pick)


@inline
def _loss_for_seats(search: Search, memory: Memory, unit: int, period: int) -> int:
    """An estimate: the period's trouble, shared out over its students, for each seat that is lacking."""
    lacking = _students(search, unit) - _seats_open_to(search, search.seating.first_sitting[unit], period)
    if lacking <= 0:
        return 0
    trouble, students = 0, 1
    for slot in range(search.periods.slots[period]):
        other = search.periods.occupant[period, slot]
        if other != NOBODY:
            trouble += 1 + memory.trouble[other] % PINNED
            students += _students(search, other)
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
def _students(search: Search, unit: int) -> int:
    students = 0
    for sitting in range(search.seating.first_sitting[unit], search.seating.first_sitting[unit + 1]):
        students += search.seating.size[sitting]
    return students


@inline
def _least_loss(search: Search, memory: Memory) -> int:
    best, ties = 0, 1
    for period in range(1, len(memory.loss)):
        if memory.loss[period] < memory.loss[best]:
            best, ties = period, 1
        elif memory.loss[period] == memory.loss[best]:
            ties += 1
            if below(search.status, ties) == 0:
                best = period
    return best


@inline
def _easy_occupant(search: Search, memory: Memory, period: int) -> int:
    """By lot, with the odds on those that have been little trouble."""
    best, best_draw = NOBODY, FOREVER
    for slot in range(search.periods.slots[period]):
        unit = search.periods.occupant[period, slot]
        if unit != NOBODY:
            draw = (1 + memory.trouble[unit]) * (16 + below(search.status, 64))
            if draw < best_draw:
                best, best_draw = unit, draw
    return best


@spliced
def _try_period(search: Search, unit: int, period: int) -> bool:
    """In the rooms that are left, or else with the whole period seated afresh."""
    shift(search, unit, period)
    if attempt(search, ANY_RISE):
        return True
    shift(search, unit, period)
    reroom(search, period)
    return attempt(search, ANY_RISE)


@spliced
def _unplace(search: Search, memory: Memory, unit: int) -> None:
    memory.tabu_until[unit, search.periods.period[unit]] = search.status.step + 2 + below(search.status, 10)
    shift(search, unit, search.timing.period_count)
    attempt(search, ANY_RISE)
