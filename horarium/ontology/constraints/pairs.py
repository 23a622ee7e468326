"""What the constraints on the periods of two activities have in common."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.constraints.base import ActivityConstraint, Violation
from horarium.ontology.entities import Period

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable

Run = Sequence[Period]


class Pair(NamedTuple):
    """Two activities. A pair counts once for each person behind it, or once if there is none."""

    first: str
    second: str
    people: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class PairConstraint(ActivityConstraint):
    """Judges pairs of activities by their two periods alone."""

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        for first, second in combinations(self.scope(problem), 2):
            yield Pair(first.id, second.id)

    @abstractmethod
    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        """How badly a pair in these periods breaks the constraint: 0 if it does not."""

    def compared(self, problem: Problem, first: Run, second: Run) -> tuple[Period, Period]:
        """The periods by which activities that take several are judged: their nearest, unless overridden."""
        if len(first) == len(second) == 1:
            return first[0], second[0]
        return min(product(first, second), key=lambda periods: problem.gap(*periods))

    def between(self, problem: Problem, first: Run, second: Run) -> int:
        return self.amount(problem, *self.compared(problem, first, second))

    def judgement(self, problem: Problem) -> Hashable:
        """All that its amounts depend on: by default its kind and its own parameters, but no sets of ids."""
        own = (
            name for name in self.__dataclass_fields__ if name not in ActivityConstraint.__dataclass_fields__
        )
        return type(self), *(value for name in own if not isinstance(value := getattr(self, name), frozenset))

    @abstractmethod
    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str: ...

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem, run_of = timetable.problem, timetable.run_of
        amounts: dict[tuple[str, str], int] = {}  # Many pairs have the same two periods.
        for pair in self.pairs(problem):
            if pair.first not in run_of or pair.second not in run_of:
                continue
            first, second = self.compared(problem, run_of[pair.first], run_of[pair.second])
            if (first.id, second.id) not in amounts:
                amounts[first.id, second.id] = self.amount(problem, first, second)
            if amount := amounts[first.id, second.id]:
                sentence = self.describe(problem, pair, first, second)
                yield Violation(sentence, pair[:2], tuple(pair.people), amount * (len(pair.people) or 1))
