"""The three neighbourhoods of the tabu method. Each step makes the best move that is not tabu."""

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from horarium.solvers.engine.arrays import NOBODY, Integers, Search
from horarium.solvers.engine.chance import below
from horarium.solvers.engine.compiling import entry_point, inline, spliced
from horarium.solvers.engine.moves import ANY_RISE, FORBIDDEN, consider, keep_if_best, shift
from horarium.solvers.engine.proposals import exchange_periods

TALLY = np.dtype([(name, np.int64) for name in ("step", "idle", "clash_weight", "streak", "moves")])

_STREAK = 10
"""Steps in a row with clashes, or without, after which their weight changes."""


class Neighbourhood(IntEnum):
    RECOLOUR = 0
    SHAKE = 1
    KICK = 2


class Memory(NamedTuple):
    tally: Any  # one TALLY record
    unit_free_from: Integers  # [unit]: a step
    pair_free_from: Integers  # [period, period]
    tenure: int
    clash_bit: int


@entry_point
def take_steps(search: Search, memory: Memory, kind: int, patience: int, moves: int) -> int:
    """Until about so many moves have been weighed, and returns how many were."""
    tally, status = memory.tally, search.status
    tally.moves = 0
    while tally.moves < moves and tally.idle < patience:
        tally.step += 1
        tally.moves += 1
        lowest = status.best_cost
        if kind == Neighbourhood.RECOLOUR:
            _recolour(search, memory)
            _adapt_weight(search, memory)
        elif kind == Neighbourhood.SHAKE:
            _shake(search, memory)
        else:
            _kick(search, memory)
        keep_if_best(search)
        tally.idle = 0 if status.best_cost < lowest else tally.idle + 1
    return int(tally.moves)


@spliced
def _recolour(search: Search, memory: Memory) -> None:
    """Of the exams that cost anything. The scan starts anywhere, so that ties fall evenly."""
    units, count, cost = len(memory.unit_free_from), search.timing.period_count, search.status.cost
    best, best_period, lowest, first = NOBODY, 0, FORBIDDEN, below(search.status, units)
    for offset in range(units):
        unit = (first + offset) % units
        old, cost_at, stake = search.periods.period[unit], search.periods.cost_at[unit], _stake(search, unit)
        # A tabu move is made only if it gives the best timetable so far.
        is_tabu = memory.unit_free_from[unit] > memory.tally.step
        limit = search.status.best_cost - cost - 1 if is_tabu else ANY_RISE
        rest = _weighed(memory, cost) - _weighed(memory, stake)
        memory.tally.moves += count if stake else 0
        for period in range(count if stake else 0):
            may_win = rest + _weighed(memory, cost_at[period]) < lowest
            if may_win and cost_at[period] - stake <= limit and period != old:
                shift(search, unit, period)
                rise = consider(search, limit, False)
                if rise <= limit and _weighed(memory, cost + rise) < lowest:
                    best, best_period, lowest = unit, period, _weighed(memory, cost + rise)
    if best != NOBODY:
        shift(search, best, best_period)
        consider(search, ANY_RISE, True)
        memory.unit_free_from[best] = _end_of_tenure(search, memory)


@spliced
def _shake(search: Search, memory: Memory) -> None:
    best, best_other, limit = NOBODY, 0, ANY_RISE
    for period in range(search.timing.period_count):
        for other in range(period):
            exchange_periods(search, period, other, FORBIDDEN)
            memory.tally.moves += 50 * search.status.shifted
            is_idle = not search.status.shifted
            rise = consider(search, limit, False)
            is_tabu = memory.pair_free_from[period, other] > memory.tally.step
            is_best = search.status.cost + rise < search.status.best_cost
            if rise <= limit and not is_idle and (is_best or not is_tabu):
                best, best_other, limit = period, other, rise - 1
    if best != NOBODY:
        exchange_periods(search, best, best_other, FORBIDDEN)
        consider(search, ANY_RISE, True)
        memory.pair_free_from[best, best_other] = _end_of_tenure(search, memory)


@spliced
def _kick(search: Search, memory: Memory) -> None:
    """The best gain from two related moves: an exam takes the period of a neighbour, which moves on."""
    timing, period_of, cost_at = search.timing, search.periods.period, search.periods.cost_at
    best, limit = (NOBODY, 0, 0), -1
    for unit in range(len(period_of)):
        for index in range(timing.first_link[unit], timing.first_link[unit + 1]):
            link = timing.links[index]
            other, table = int(np.int64(link.unit)), timing.tables[link.table]
            old, taken = period_of[unit], period_of[other]
            if old == taken or max(old, taken) == timing.period_count:
                continue
            first = cost_at[unit, taken] - _stake(search, unit) - _stake(search, other)
            first += link.weight * (table[old, taken] - table[taken, taken])
            memory.tally.moves += timing.period_count
            for period in range(timing.period_count):
                second = cost_at[other, period] + link.weight * (table[taken, period] - table[old, period])
                if period != taken and first + second <= limit:
                    shift(search, unit, taken)
                    shift(search, other, period)
                    rise = consider(search, limit, False)
                    if rise <= limit:
                        best, limit = (unit, other, period), rise - 1
    if best[0] != NOBODY:
        shift(search, best[0], period_of[best[1]])
        shift(search, best[1], best[2])
        consider(search, 0, True)


@inline
def _stake(search: Search, unit: int) -> int:
    """The most that taking the unit from its place can save."""
    period, rooms = search.periods.period[unit], search.rooms
    if period == search.timing.period_count:
        return 0
    loads = min(search.status.load_cost, search.loads.relief[unit])
    return int(search.periods.cost_at[unit, period] + rooms.own_cost[unit] + rooms.cost_in[period] + loads)


@inline
def _weighed(memory: Memory, cost: int) -> int:
    clashes = cost >> memory.clash_bit
    return int(cost - (clashes << memory.clash_bit) + clashes * memory.tally.clash_weight)


@inline
def _adapt_weight(search: Search, memory: Memory) -> None:
    """A shifting penalty, which keeps the search near the edge of what is feasible."""
    tally, sign = memory.tally, 1 if search.status.cost >> memory.clash_bit else -1
    tally.streak = tally.streak + sign if tally.streak * sign > 0 else sign
    if tally.streak == _STREAK:
        tally.clash_weight, tally.streak = min(2 * tally.clash_weight, 1 << memory.clash_bit), 0
    elif tally.streak == -_STREAK:
        tally.clash_weight, tally.streak = max(2 * tally.clash_weight // 3, 1), 0


@inline
def _end_of_tenure(search: Search, memory: Memory) -> int:
    return int(memory.tally.step + 1 + memory.tenure + below(search.status, memory.tenure + 1))
