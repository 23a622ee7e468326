"""Constraints on how named activities lie in time to each other."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING

from horarium.ontology.constraints.pairs import Pair, PairConstraint, Run
from horarium.ontology.entities import ActivityId, Period
from horarium.wording import count

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem


@dataclass(frozen=True, kw_only=True)
class SamePeriod(PairConstraint):
    """The activities start in one period. With unless_shared, a pair that shares a student is let off."""

    unless_shared: bool = False

    @property
    def needs_known_students(self) -> bool:
        return self.unless_shared

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        for pair in super().pairs(problem):
            if not (self.unless_shared and pair[:2] in problem.shared_students):
                yield pair

    def compared(self, problem: Problem, first: Run, second: Run) -> tuple[Period, Period]:
        return first[0], second[0]

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return int(first.id != second.id)

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.first} and {pair.second} belong together, but are in {first.label} and {second.label}."


@dataclass(frozen=True, kw_only=True)
class Combined(PairConstraint):
    """One paper under several codes: in one period, and free to share people and rooms."""

    def compared(self, problem: Problem, first: Run, second: Run) -> tuple[Period, Period]:
        return first[0], second[0]

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return int(first.id != second.id)

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.first} and {pair.second} are one paper, but are in {first.label} and {second.label}."


@dataclass(frozen=True, kw_only=True)
class DifferentPeriods(PairConstraint):
    """No two of the activities run at once."""

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        return (pair for pair in super().pairs(problem) if problem.attendance.meet(pair.first, pair.second))

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return int(problem.simultaneous(first, second))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.first} and {pair.second} should be apart, but both run in {first.label}."


@dataclass(frozen=True, kw_only=True)
class Precedence(PairConstraint):
    """Each of the activities is in an earlier period than each of the successors, itself excepted."""

    successors: frozenset[ActivityId]

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        for activity, successor in product(self.scope(problem), problem.in_order(self.successors)):
            if activity.id != successor:
                yield Pair(activity.id, successor)

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        is_earlier = problem.period_position[first.id] < problem.period_position[second.id]
        return int(not is_earlier or problem.simultaneous(first, second))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.first}, in {first.label}, should come before {pair.second}, in {second.label}."


@dataclass(frozen=True, kw_only=True)
class DirectlyBefore(Precedence):
    """The successors are in the very next period, and on the same day where days are known."""

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        is_next = problem.gap(first, second) == 1 and not super().amount(problem, first, second)
        return int(not is_next or (bool(first.date or first.days) and not first.shares_day_with(second)))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.second}, in {second.label}, should directly follow {pair.first}, in {first.label}."


@dataclass(frozen=True, kw_only=True)
class OneAfterAnother(Precedence):
    """The successors are in the same period as the activities, and start when those end."""

    def compared(self, problem: Problem, first: Run, second: Run) -> tuple[Period, Period]:
        return first[0], second[0]

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return int(first.id != second.id)

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.second}, in {second.label}, should follow {pair.first} within {first.label}."


@dataclass(frozen=True, kw_only=True)
class DaysBetween(PairConstraint):
    """Any two of the activities are at least min_days calendar days apart. Counts each day short."""

    min_days: int

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return max(0, self.min_days - problem.calendar.days_between(first, second))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        days = count(problem.calendar.days_between(first, second), "day")
        return f"{pair.first} and {pair.second} are {days} apart, and should be at least {self.min_days}."


@dataclass(frozen=True, kw_only=True)
class SpreadOut(PairConstraint):
    """Any two of n activities are at least 1/(n + 1) of the periods apart. Counts each period short.

    Those that are run as one are let off, and count once.
    """

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        excused = problem.arrangements.no_spacing
        return [pair for pair in super().pairs(problem) if pair[:2] not in excused]

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return max(0, self._least_gap(problem) - problem.gap(first, second))

    def judgement(self, problem: Problem) -> Hashable:
        return SpreadOut, self._least_gap(problem)

    def _least_gap(self, problem: Problem) -> int:
        bundles = {problem.arrangements.bundle.get(each.id, each.id) for each in self.scope(problem)}
        return max(1, len(problem.periods) // (len(bundles) + 1))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        gap = count(problem.gap(first, second), "period")
        return f"{pair.first} and {pair.second} should be spread out, and are {gap} apart."
