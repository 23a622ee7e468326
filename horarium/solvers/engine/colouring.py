"""Getting everything placed: DSATUR, then a tabu search over partial timetables."""

import numpy as np

from horarium.solvers.engine.arrays import HARD, NOBODY, Bookings, Integers, Search
from horarium.solvers.engine.chance import below
from horarium.solvers.engine.compiling import entry_point, inline, kernel, spliced
from horarium.solvers.engine.eviction import (
    FOREVER,
    PINNED,
    Memory,
    counted_in_the_way,
    easy_occupant,
    holder_in_the_way,
    weigh_losses,
)
from horarium.solvers.engine.moves import ANY_ALLOWED, attempt, keep_if_best, reseat_as_given, shift
from horarium.solvers.engine.proposals import reroom

_NO_MEMORY = Memory(*(np.zeros(shape, np.int64) for shape in (0, (0, 0), 0, 0)))


def colour(search: Search, memory: Memory, steps: int) -> bool:
    """Place up to so many units. Returns whether any unit is left that could still be placed."""
    return _place(search, search.periods.period[:0], search.best_bookings, memory, steps)


def load(search: Search, period_of: Integers, bookings: Bookings) -> None:
    """Place each unit as given, or else in other rooms. One that breaks a hard constraint stays put."""
    _place(search, period_of, bookings, _NO_MEMORY, 0)


@entry_point
def _place(search: Search, period_of: Integers, bookings: Bookings, memory: Memory, steps: int) -> bool:
    """Serves both, because each entry point pays for compiling all that it calls once more."""
    if len(period_of):
        _load(search, period_of, bookings)
    for _ in range(steps):
        search.status.step += 1
        unit = _most_saturated(search, memory)
        is_new = unit != NOBODY
        if not is_new:
            unit = _any_unplaced(search, memory)
        if unit == NOBODY:
            return False
        is_placed = _place_freely(search, memory, unit)
        if not is_new and not is_placed:
            _place_by_force(search, memory, unit)
        memory.trouble[unit] += is_new or not is_placed
        keep_if_best(search)
    return True


@spliced
def _load(search: Search, period_of: Integers, bookings: Bookings) -> None:
    for unit in range(len(period_of)):
        if period_of[unit] != search.periods.period[unit]:
            reseat_as_given(search, unit, bookings)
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
    weigh_losses(search, memory, unit)
    period = _least_loss(search, memory)
    if memory.loss[period] >= HARD:
        return
    timing = search.timing
    for index in range(timing.first_link[unit], timing.first_link[unit + 1]):
        link = timing.links[index]
        if timing.tables[link.table, period, search.periods.period[link.unit]] >= HARD:
            _unplace(search, memory, int(np.int64(link.unit)))  # A narrower type would compile a copy.
    while not _try_period(search, unit, period):
        other = counted_in_the_way(search, unit, period)
        if other == NOBODY and search.seating.private:
            other = holder_in_the_way(search, memory, unit, period)[1]
        if other == NOBODY:
            other = easy_occupant(search, memory, period)
        if other == NOBODY or memory.trouble[other] >= PINNED:
            memory.tabu_until[unit, period] = FOREVER
            return
        _unplace(search, memory, other)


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


@kernel
def _try_period(search: Search, unit: int, period: int) -> bool:
    """In any rooms that the move lists, or in those that are left, or with the whole period seated afresh."""
    tries = 3 if search.status.reseated else 2
    for turn in range(1, tries + 1):
        shift(search, unit, period)
        if turn == tries and period < search.timing.period_count:
            reroom(search, period)
        if attempt(search, ANY_ALLOWED):
            return True
    return False


@spliced
def _unplace(search: Search, memory: Memory, unit: int) -> None:
    memory.tabu_until[unit, search.periods.period[unit]] = search.status.step + 2 + below(search.status, 10)
    _try_period(search, unit, search.timing.period_count)
