"""From timetables with and without an item to its price, and how much of that may be chance."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import mean, variance
from typing import NamedTuple

from horarium.ontology.costs import soft_levels
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.pricing.items import Item

# Student's t at 95%, both sides, for two samples of 2, 3, 4 and more runs each.
_STUDENTS_T = (4.303, 2.776, 2.447, 2.306, 2.228, 2.179, 2.145, 2.12)

Costs = Mapping[tuple[int, str], Fraction]
"""By level and the constraint's name."""


class Outcome(NamedTuple):
    """What `check` says of one timetable."""

    timetable: Timetable
    unplaced: frozenset[str]
    hard: int
    costs: Costs


class Estimate(NamedTuple):
    """A figure with the item and without it, for each run."""

    with_it: tuple[Fraction, ...]
    without_it: tuple[Fraction, ...]

    @property
    def price(self) -> Fraction:
        return mean(self.with_it) - mean(self.without_it)

    @property
    def noise(self) -> float:
        """Half the width of the 95% confidence interval of the price. Plain removal has none."""
        runs = len(self.with_it)
        if runs < 2:
            return 0.0
        error = math.sqrt((variance(self.with_it) + variance(self.without_it)) / runs)
        return _STUDENTS_T[min(runs - 2, len(_STUDENTS_T) - 1)] * error

    @property
    def is_clear(self) -> bool:
        """Whether it stands out of the noise, which a price of 0 never does."""
        return abs(self.price) > self.noise


class LevelPrice(NamedTuple):
    level: int
    total: Estimate
    others: Estimate
    """The same without what the item's own soft rules cost where they are broken."""
    by_constraint: Mapping[str, Fraction]
    """The price to the others, dearest first."""

    @property
    def own(self) -> Fraction:
        return self.total.price - self.others.price


@dataclass(frozen=True)
class Price:
    item: Item
    method: str
    unplaced: Estimate
    hard: Estimate
    levels: tuple[LevelPrice, ...]
    """The most pressing first."""
    lets_in: tuple[str, ...]
    """Other activities that every run with the item left out, and every run without it placed."""
    movable: int
    """How many activities the searches could move."""

    @property
    def estimates(self) -> list[Estimate]:
        """In the order in which a search cares about them."""
        return [self.hard, self.unplaced, *(each.total for each in self.levels)]

    @property
    def dearness(self) -> list[Fraction]:
        """To sort by: what is clear of the noise comes before what is not."""
        clear = [each.price * each.is_clear for each in self.estimates]
        return [*clear, *(each.price for each in self.estimates)]


def priced_levels(problem: Problem) -> list[int]:
    return soft_levels(problem) or [1]


def outcome_of(timetable: Timetable) -> Outcome:
    report = check(timetable)
    costs = {(each.level, each.name): each.cost for each in report.criteria if each.level is not None}
    return Outcome(timetable, frozenset(report.unplaced), report.hard, costs)


def compare(
    item: Item, method: str, with_it: Sequence[Outcome], without_it: Sequence[Outcome], movable: int = 0
) -> Price:
    problem = with_it[0].timetable.problem
    totals, relieved = [each.costs for each in with_it], [each.costs for each in without_it]
    others = [_less_own(each, item) for each in with_it]
    levels = tuple(
        LevelPrice(
            level,
            Estimate(_sums(totals, level), _sums(relieved, level)),
            Estimate(_sums(others, level), _sums(relieved, level)),
            _by_constraint(others, relieved, level),
        )
        for level in priced_levels(problem)
    )
    always_out = frozenset.intersection(*(each.unplaced for each in with_it))
    lets_in = always_out.difference(item.activities, *(each.unplaced for each in without_it))
    sides = with_it, without_it
    unplaced = Estimate(*(tuple(Fraction(len(each.unplaced)) for each in side) for side in sides))
    hard = Estimate(*(tuple(Fraction(each.hard) for each in side) for side in sides))
    return Price(item, method, unplaced, hard, levels, tuple(problem.in_order(lets_in)), movable)


def _less_own(outcome: Outcome, item: Item) -> Costs:
    costs = dict(outcome.costs)
    for rule in item.constraints(outcome.timetable.problem):
        if rule.weight:
            amount = sum(each.amount for each in rule.violations(outcome.timetable))
            costs[rule.level, rule.name] -= rule.weight * amount
    return costs


def _sums(runs: Iterable[Costs], level: int) -> tuple[Fraction, ...]:
    return tuple(sum((cost for (at, _), cost in run.items() if at == level), Fraction()) for run in runs)


def _by_constraint(with_it: Sequence[Costs], without_it: Sequence[Costs], level: int) -> dict[str, Fraction]:
    prices: dict[str, Fraction] = defaultdict(Fraction)
    for sign, runs in (1, with_it), (-1, without_it):
        for run in runs:
            for (at, name), cost in run.items():
                prices[name] += sign * cost / len(runs) * (at == level)
    return {name: price for name, price in sorted(prices.items(), key=lambda each: -each[1]) if price}
