"""The genetic method's kernels. A chromosome is a period for each unit, and the engine works out its cost."""

from typing import NamedTuple

import numpy as np

from horarium.solvers.engine.arrays import HARD, NOBODY, Integers, Search
from horarium.solvers.engine.chance import below
from horarium.solvers.engine.compiling import entry_point, inline, spliced
from horarium.solvers.engine.eviction import students_of
from horarium.solvers.engine.moves import ANY_RISE, consider, keep_if_best, shift

CHANCES = 1 << 30
"""Chances are whole numbers out of this."""


class Population(NamedTuple):
    genes: Integers  # [member, unit]
    scores: Integers  # [member]: its students with a clash or no place, and its cost; -1 until worked out
    child: Integers  # [unit]

    @classmethod
    def of(cls, genes: Integers) -> "Population":
        return cls(genes, np.full((len(genes), 2), -1, np.int64), np.zeros(genes.shape[1], np.int64))


class Rules(NamedTuple):
    mutation: int  # the chance for each unit
    swap: int  # the chance for each child
    clash_weight: int  # or 0, if clashes come before any cost
    by_quadrant: bool
    is_strict: bool  # whether a child that is worse than the one it would replace is dropped
    clash_bit: int
    largest_first: Integers  # the units, in the order that they choose rooms


@entry_point
def breed(search: Search, population: Population, rules: Rules, lots: Integers, children: int) -> int:
    """Score any founders, then make so many children. Returns how many moves that took."""
    genes, scores, child = population
    search.status.step = children
    for turn in range(len(genes) + children):
        member = turn
        if turn >= len(genes):
            member = _conceive(search, population, rules, lots)
            if _is_a_duplicate(population):
                continue
        elif scores[turn, 0] < 0:
            _copy(genes[turn], child)
        else:
            continue
        faults, cost = _score(search, rules, child)
        if turn >= len(genes) and rules.by_quadrant:
            member = _from_first_quadrant(search, scores, faults, cost)
        is_worse = _rank(rules, faults, cost) > _rank_of(population, rules, member)
        if turn >= len(genes) and is_worse and rules.is_strict:
            continue
        scores[member, 0], scores[member, 1] = faults, cost
        _copy(child, genes[member])
    return int(search.status.step)


@inline
def _conceive(search: Search, population: Population, rules: Rules, lots: Integers) -> int:
    """From the better two of three. Returns the third."""
    size, status, child = len(population.genes), search.status, population.child
    one = below(status, size)
    gap = 1 + below(status, size - 1)
    other_gap = 1 + below(status, size - 2)
    other, third = (one + gap) % size, (one + other_gap + (other_gap >= gap)) % size
    if _rank_of(population, rules, one) > _rank_of(population, rules, third):
        one, third = third, one
    if _rank_of(population, rules, other) > _rank_of(population, rules, third):
        other, third = third, other
    for unit in range(len(child)):
        child[unit] = population.genes[one, unit]
        if child[unit] != population.genes[other, unit] and below(status, 2):
            child[unit] = population.genes[other, unit]
        if below(status, CHANCES) < rules.mutation:
            _set_if_open(search, child, unit, lots[below(status, len(lots))])
    if below(status, CHANCES) < rules.swap:
        _swap_periods(
            search, child, below(status, search.timing.period_count), lots[below(status, len(lots))]
        )
    return third


@inline
def _rank_of(population: Population, rules: Rules, member: int) -> tuple[int, int]:
    return _rank(rules, population.scores[member, 0], population.scores[member, 1])


@inline
def _rank(rules: Rules, faults: int, cost: int) -> tuple[int, int]:
    return (0, faults * rules.clash_weight + cost) if rules.clash_weight else (faults, cost)


@inline
def _swap_periods(search: Search, child: Integers, one: int, other: int) -> None:
    for unit in range(len(child)):
        if child[unit] == one or child[unit] == other:
            _set_if_open(search, child, unit, one + other - child[unit])


@inline
def _set_if_open(search: Search, child: Integers, unit: int, period: int) -> None:
    if search.timing.period_cost[unit, period] < HARD:
        child[unit] = period


@inline
def _is_a_duplicate(population: Population) -> bool:
    for genes in population.genes:
        unit = 0
        while unit < len(genes) and genes[unit] == population.child[unit]:
            unit += 1
        if unit == len(genes):
            return True
    return False


@spliced
def _score(search: Search, rules: Rules, child: Integers) -> tuple[int, int]:
    """Move the search to the child. A unit for which there are no seats is left out, and counts as faults."""
    period_of, nowhere, left_out = search.periods.period, search.timing.period_count, 0
    is_crowded = len(search.seating.capacity) > 0 or len(search.load) > 0
    # Where seats are limited, all that move must leave before any arrives.
    for sweep in range(0 if is_crowded else 1, 2):
        for unit in rules.largest_first:
            target = child[unit] if sweep else nowhere
            if period_of[unit] != child[unit] and period_of[unit] != target:
                shift(search, unit, target)
                consider(search, ANY_RISE, True)
                search.status.step += 1
            if sweep and period_of[unit] == nowhere:
                left_out += 1 + students_of(search, unit)
    keep_if_best(search)
    clashes = search.status.cost >> rules.clash_bit
    return clashes + left_out, search.status.cost - (clashes << rules.clash_bit)


@inline
def _from_first_quadrant(search: Search, scores: Integers, faults: int, cost: int) -> int:
    """By lot: one that is no better than the child in faults and cost, or else in faults, or else in cost.

    The best is spared, or a few children with clashes would wipe out all that is feasible.
    """
    chosen, first, seen, best = NOBODY, 4, 0, 0
    for member in range(len(scores)):
        if (scores[member, 0], scores[member, 1]) < (scores[best, 0], scores[best, 1]):
            best = member
    for member in range(len(scores)):
        if member == best:
            continue
        quadrant = 2 * (scores[member, 0] < faults) + (scores[member, 1] < cost)
        if quadrant < first:
            first, seen = quadrant, 0
        if quadrant == first:
            seen += 1
            if below(search.status, seen) == 0:
                chosen = member
    return chosen


@inline
def _copy(source: Integers, target: Integers) -> None:
    for unit in range(len(source)):
        target[unit] = source[unit]
