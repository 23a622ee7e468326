"""The kernel of every construction: exams in turn, each to the cheapest of some candidate periods."""

from typing import NamedTuple

import numpy as np

from horarium.solvers.engine.arrays import GIVEN_ROOMS, HARD, NO_ROOM, NOBODY, Integers, Search
from horarium.solvers.engine.chance import below
from horarium.solvers.engine.compiling import compile_for, entry_point, inline, kernel, spliced
from horarium.solvers.engine.moves import ANY_RISE, consider, keep_if_best, reseat, shift
from horarium.solvers.engine.rooms import booking_cost, spare_seats
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.groupings import Groupings, groupings_of
from horarium.solvers.methods.run import Run

UNPLACEABLE = HARD

_WAITING = -HARD


class Recipe(NamedTuple):
    """The next unit is that of the lowest tier, then with the fewest open periods, then first in order."""

    order: Integers
    tier: Integers  # [unit]
    candidates: int  # or 0 for all periods
    groupings: Groupings
    draws: bool = True  # whether periods are tried by lot, and not from the earliest


class _Notes(NamedTuple):
    paid: Integers  # [unit]: what placing it cost, UNPLACEABLE or _WAITING
    open_periods: Integers  # [unit]
    periods: Integers  # in the order of trying


def built(run: Run, recipe: Recipe) -> tuple[Search, Integers]:
    """A new search with all placed that found a period, and what each unit paid."""
    search = run.emptied()
    notes = _notes(run.lowered)
    _build(search, recipe, notes)
    run.spend(len(recipe.order) * (recipe.candidates or len(notes.periods)))
    return search, notes.paid


def in_order(lowered: Lowered, order: Integers) -> Recipe:
    """Just this order, the earliest of the cheapest periods, and the engine's choice of rooms."""
    return Recipe(order, np.argsort(order), 0, groupings_of(lowered, 0), draws=False)


def prepare_building(lowered: Lowered) -> None:
    idle = lowered.new_search(np.random.SeedSequence(0))
    compile_for(_build, idle, in_order(lowered, np.arange(len(lowered.pinned))), _notes(lowered))


def _notes(lowered: Lowered) -> _Notes:
    paid = np.where(lowered.pinned, 0, _WAITING)
    return _Notes(paid, np.zeros_like(paid), np.arange(lowered.timing.period_count))


@entry_point
def _build(search: Search, recipe: Recipe, notes: _Notes) -> None:
    timing = search.timing
    for each in recipe.order:
        _count_open_periods(search, notes, each)
    for _ in range(len(recipe.order)):
        unit = _next_unit(recipe, notes)
        if unit == NOBODY:
            break
        period = _best_candidate(search, recipe, notes, unit)
        notes.paid[unit] = UNPLACEABLE if period == NOBODY else _place(search, recipe, unit, period, True)
        for index in range(timing.first_link[unit], timing.first_link[unit + 1]):
            _count_open_periods(search, notes, timing.links[index].unit)
    keep_if_best(search)


@inline
def _count_open_periods(search: Search, notes: _Notes, unit: int) -> None:
    count = 0
    for period in range(search.timing.period_count):
        count += search.periods.cost_at[unit, period] < HARD
    notes.open_periods[unit] = count


@inline
def _next_unit(recipe: Recipe, notes: _Notes) -> int:
    best, best_key = NOBODY, (HARD, 0)
    for unit in recipe.order:
        if notes.paid[unit] == _WAITING and (recipe.tier[unit], notes.open_periods[unit]) < best_key:
            best, best_key = unit, (recipe.tier[unit], notes.open_periods[unit])
    return best


@spliced
def _best_candidate(search: Search, recipe: Recipe, notes: _Notes, unit: int) -> int:
    periods, best, lowest, seen = notes.periods, NOBODY, ANY_RISE, 0
    for turn in range(len(periods)):
        if recipe.draws:
            other = turn + below(search.status, len(periods) - turn)
            periods[turn], periods[other] = periods[other], periods[turn]
        cost = search.periods.cost_at[unit, periods[turn]]
        if cost < lowest:
            cost = _place(search, recipe, unit, periods[turn], False)
        if cost < lowest:
            best, lowest = periods[turn], cost
        seen += cost < ANY_RISE
        if seen and seen == recipe.candidates:
            break
    return best


@spliced
def _place(search: Search, recipe: Recipe, unit: int, period: int, making: bool) -> int:
    """The engine seats a unit of several sittings, and one that no grouping suits."""
    sitting = search.seating.first_sitting[unit]
    is_grouped = len(recipe.groupings.seats) > 0 and search.seating.first_sitting[unit + 1] == sitting + 1
    if is_grouped and _give_cheapest_grouping(search, recipe.groupings, sitting, period):
        reseat(search, sitting, GIVEN_ROOMS)
    shift(search, unit, period)
    return consider(search, ANY_RISE, making)


@kernel
def _give_cheapest_grouping(search: Search, groupings: Groupings, sitting: int, period: int) -> bool:
    """Of equally cheap ones, the smallest."""
    best, lowest = NOBODY, HARD - 1
    for number in range(len(groupings.seats)):
        if groupings.seats[number] < search.seating.size[sitting]:
            break
        cost = _give(search, groupings.rooms[number], sitting, period)
        if cost <= lowest:
            best, lowest = number, cost
    return best != NOBODY and _give(search, groupings.rooms[best], sitting, period) < HARD


@inline
def _give(search: Search, rooms: Integers, sitting: int, period: int) -> int:
    """Fill the rooms in turn, in move.given. Returns the cost, or HARD if they are too few or too many."""
    seating, given, splitter = search.seating, search.move.given, search.seating.splitter[sitting]
    waiting, cost, turn = seating.size[sitting], 0, 0
    while rooms[turn] != NO_ROOM:
        seats = min(waiting, spare_seats(seating, search.rooms, period, rooms[turn]))
        if not seats:
            return HARD
        cost += booking_cost(seating, search.rooms, sitting, period, rooms[turn], seats)
        cost += seating.split_cost[splitter, turn]
        for earlier in range(turn):
            cost += seating.apart_cost[splitter, rooms[turn], rooms[earlier]]
        given[turn, sitting].room, given[turn, sitting].seats = rooms[turn], seats
        waiting -= seats
        turn += 1
    given[turn, sitting].room = NO_ROOM
    return HARD if waiting else cost
