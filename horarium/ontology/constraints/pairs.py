"""Constraints on the periods of two activities."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.constraints.base import ActivityConstraint, Violation
from horarium.ontology.entities import ActivityId, Period
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


class Pair(NamedTuple):
    """Two activities. A pair counts once for each person behind it, or once if there is none."""

    first: str
    second: str
    people: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class PairConstraint(ActivityConstraint):
    """Judges pairs of activities by their two periods alone."""

    def pairs(self, problem: Problem) -> Iterator[Pair]:
        for first, second in combinations(self.scope(problem), 2):
            yield Pair(first.id, second.id)

    def pairs_sharing(self, shared: Mapping[tuple[str, str], Sequence[str]]) -> Iterator[Pair]:
        for (first, second), people in shared.items():
            if self.covers(first, second):
                yield Pair(first, second, people)

    @abstractmethod
    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        """How badly a pair in these periods breaks the constraint: 0 if it does not."""

    @abstractmethod
    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str: ...

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem, period_of = timetable.problem, timetable.period_of
        for pair in self.pairs(problem):
            first, second = period_of.get(pair.first), period_of.get(pair.second)
            if first and second and (amount := self.amount(problem, first, second)):
                sentence = self.describe(problem, pair, first, second)
                yield Violation(sentence, pair[:2], tuple(pair.people), amount * (len(pair.people) or 1))


@dataclass(frozen=True, kw_only=True)
class NoClash(PairConstraint):
    """No student has two activities at once."""

    def pairs(self, problem: Problem) -> Iterator[Pair]:
        return self.pairs_sharing(problem.shared_students)

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return int(problem.simultaneous(first, second))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        students = count(len(pair.people), "student")
        return f"{pair.first} and {pair.second} share {students} and clash in {first.label}."


@dataclass(frozen=True, kw_only=True)
class NoStaffClash(NoClash):
    """No member of staff has two activities at once."""

    def pairs(self, problem: Problem) -> Iterator[Pair]:
        return self.pairs_sharing(problem.shared_staff)

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.first} and {pair.second} both need {listing(pair.people)} in {first.label}."


@dataclass(frozen=True, kw_only=True)
class Proximity(PairConstraint):
    """No student has two activities from min_gap to max_gap periods apart (on one day, if same_day)."""

    min_gap: int = 1
    max_gap: int | None = None
    same_day: bool = False

    def pairs(self, problem: Problem) -> Iterator[Pair]:
        return self.pairs_sharing(problem.shared_students)

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        gap = problem.gap(first, second)
        if gap < self.min_gap or (self.max_gap is not None and gap > self.max_gap):
            return 0
        return int(not self.same_day or first.shares_day_with(second))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        students, gap = count(len(pair.people), "student"), count(problem.gap(first, second), "period")
        day = " on one day" if self.same_day else ""
        return f"{pair.first} and {pair.second} share {students} and are {gap} apart{day}."


@dataclass(frozen=True, kw_only=True)
class SamePeriod(PairConstraint):
    """The activities are in one period. With unless_shared, a pair that shares a student is let off."""

    unless_shared: bool = False

    def pairs(self, problem: Problem) -> Iterator[Pair]:
        for pair in super().pairs(problem):
            if not (self.unless_shared and pair[:2] in problem.shared_students):
                yield pair

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return int(first.id != second.id)

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.first} and {pair.second} belong together, but are in {first.label} and {second.label}."


@dataclass(frozen=True, kw_only=True)
class DifferentPeriods(PairConstraint):
    """No two of the activities run at once."""

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return int(problem.simultaneous(first, second))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.first} and {pair.second} should be apart, but both run in {first.label}."


@dataclass(frozen=True, kw_only=True)
class Precedence(PairConstraint):
    """Each of the activities is in an earlier period than each of the successors, itself excepted."""

    successors: frozenset[ActivityId]

    def pairs(self, problem: Problem) -> Iterator[Pair]:
        for activity, successor in product(self.scope(problem), problem.in_order(self.successors)):
            if activity.id != successor:
                yield Pair(activity.id, successor)

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        is_earlier = problem.period_position[first.id] < problem.period_position[second.id]
        return int(not is_earlier or problem.simultaneous(first, second))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.first}, in {first.label}, should come before {pair.second}, in {second.label}."
