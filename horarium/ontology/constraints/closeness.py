"""Constraints that guess from the prerequisites which activities will share students."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.constraints.pairs import Pair, PairConstraint
from horarium.ontology.entities import Period
from horarium.wording import count

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem

# On the scale of the tables' default spread, so that a closeness of 10 costs about as much as 10 students.
_AT_ONCE, _BACK_TO_BACK, _ONE_DAY = 160, 32, 16
_FEWEST_DAYS, _MOST_DAYS = 2, 14


class Closeness(NamedTuple):
    weight: int
    reason: str


@dataclass(frozen=True, kw_only=True)
class ClosenessConstraint(PairConstraint):
    """Counts a pair as many times as its closeness. Those run as one, or ordered to follow, are let off."""

    same_layer: int = 10
    next_layer: int = 3
    own_prerequisite: int = 1
    other_department: int = 1
    """The most that a pair from two departments gets."""

    def closeness(self, problem: Problem, pair: Pair) -> Closeness:
        first, second = problem.activity[pair.first], problem.activity[pair.second]
        apart = abs(problem.layer[first.id] - problem.layer[second.id])
        if first.id in second.prerequisites or second.id in first.prerequisites:
            weight, reason = self.own_prerequisite, "own prerequisite"
        elif apart > 1:
            return Closeness(0, "distant layers")
        else:
            weight, reason = (self.next_layer, "next layer") if apart else (self.same_layer, "same layer")
        if first.department and second.department and first.department != second.department:
            return Closeness(min(weight, self.other_department), f"{reason}, other department")
        return Closeness(weight, reason)

    def times(self, problem: Problem, pair: Pair) -> int:
        return self.closeness(problem, pair).weight

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        excused, meet = problem.arrangements.no_spacing, problem.attendance.meet
        every = (pair for pair in super().pairs(problem) if pair[:2] not in excused and meet(*pair[:2]))
        return problem.remembered(
            ("close pairs", self.meaning), lambda: [pair for pair in every if self.times(problem, pair)]
        )

    def _sentence(self, problem: Problem, pair: Pair, how_near: str) -> str:
        weight, reason = self.closeness(problem, pair)
        return f"{pair.first} and {pair.second} have closeness {weight} ({reason}) and {how_near}."


@dataclass(frozen=True, kw_only=True)
class PrerequisiteSpread(ClosenessConstraint):
    """Activities that are likely to share students are min_days apart, or else half the session.

    The cost falls fastest at first, so that even gaps are cheapest and nothing is gained by piling up.
    """

    min_days: int | None = None

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        if problem.simultaneous(first, second):
            return _AT_ONCE
        days, wanted = problem.calendar.days_between(first, second), self._days_wanted(problem)
        if days >= wanted:
            return 0
        if days == 0 and problem.gap(first, second) == 1:
            return _BACK_TO_BACK
        return ceil(_ONE_DAY * Fraction(wanted - days, wanted) ** 2)

    def _days_wanted(self, problem: Problem) -> int:
        half = min(_MOST_DAYS, max(_FEWEST_DAYS, problem.calendar.day_count // 2))
        return half if self.min_days is None else self.min_days

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        if problem.simultaneous(first, second):
            return self._sentence(problem, pair, f"both run in {first.label}")
        if days := problem.calendar.days_between(first, second):
            gap = count(days, "day" if first.date or first.days else "period")
            return self._sentence(problem, pair, f"are {gap} apart")
        return self._sentence(problem, pair, f"are both on {first.day_name}")


@dataclass(frozen=True, kw_only=True)
class PrerequisiteDistance(ClosenessConstraint):
    """The sum of closeness times distance in periods is greatest. Counts each period short of the most."""

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return len(problem.periods) - 1 - problem.gap(first, second)

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        gap = count(problem.gap(first, second), "period")
        return self._sentence(problem, pair, f"are {gap} apart, of a possible {len(problem.periods) - 1}")
