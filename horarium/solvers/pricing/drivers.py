"""What dear activities have in common."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from horarium.ontology.constraints import PeriodConstraint
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.pricing.estimates import priced_levels
from horarium.solvers.pricing.neighbourhood import Rivals
from horarium.solvers.pricing.screening import Burdens

_FEWEST_ACTIVITIES = 20

Figures = tuple[Fraction | int, ...]
"""Compared by the first, then the second, and so on, as levels are."""


class Driver(NamedTuple):
    """How a trait goes with the cost of the violations that an activity has a part in."""

    name: str
    correlation: float
    """Spearman's, over the placed activities."""
    is_clear: bool
    """Whether it is further from 0 than chance would bring it 19 times in 20."""


def drivers(timetable: Timetable, burdens: Burdens, rivals: Rivals) -> list[Driver]:
    """The strongest first. A trait in which all activities are alike is left out."""
    problem, placed = timetable.problem, list(timetable.placement_of)
    levels, closed = priced_levels(problem), _closed_periods(problem)
    costs = [tuple(burdens.of([each], level) for level in levels) for each in placed]
    if len(placed) < _FEWEST_ACTIVITIES or len(set(costs)) == 1:
        return []
    traits = {
        "students": [problem.activity[each].size for each in placed],
        "conflicts": [len(rivals[each]) for each in placed],
        "open periods": [-len(closed[each]) for each in placed],
    }
    chance, found = 1.96 / (len(placed) - 1) ** 0.5, []
    for name, values in traits.items():
        if len(set(values)) > 1:
            correlation = rank_correlation([(each,) for each in values], costs)
            found.append(Driver(name, correlation, abs(correlation) > chance))
    return sorted(found, key=lambda driver: -abs(driver.correlation))


def rank_correlation(first: Sequence[Figures], second: Sequence[Figures]) -> float:
    return float(np.corrcoef(_ranks(first), _ranks(second))[0, 1])


def _closed_periods(problem: Problem) -> dict[str, set[str]]:
    closed: dict[str, set[str]] = {activity: set() for activity in problem.activity}
    for rule in problem.constraints:
        if rule.hard and isinstance(rule, PeriodConstraint):
            for activity in rule.scope(problem):
                closed[activity.id] |= {p.id for p in problem.periods if rule.amount(problem, activity, p)}
    return closed


def _ranks(values: Sequence[Figures]) -> list[float]:
    """Equal values share the mean of their ranks."""
    ordered = sorted(values)
    return [(bisect_left(ordered, each) + bisect_right(ordered, each)) / 2 for each in values]
