"""What the constraints on the periods of two activities have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.constraints.base import ActivityConstraint, Violation
from horarium.ontology.constraints.local import Focus, Gauge, Parts, Sees
from horarium.ontology.entities import Period

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Placement, Timetable

Run = Sequence[Period]


class Pair(NamedTuple):
    """Two activities. A pair counts once for each person behind it, or once if there is none."""

    first: str
    second: str
    people: Sequence[str] = ()

    @property
    def times(self) -> int:
        return len(self.people) or 1


class EachPair(ABC):
    """For a kind that judges each of some pairs by the placements of its two activities."""

    only_grows = True

    @abstractmethod
    def pairs(self, problem: Problem) -> Iterable[Pair]: ...

    @abstractmethod
    def _judge(self, timetable: Timetable, pairs: Iterable[Pair]) -> Iterator[Violation]: ...

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        return self._judge(timetable, self.pairs(timetable.problem))

    def reach(self, problem: Problem) -> Collection[str]:
        return self._parts(problem).activities

    def near(self, draft: Draft, focus: Focus) -> Iterator[Violation]:
        return self._judge(draft, self._parts(draft.problem).of(focus.activities))

    def _parts(self, problem: Problem) -> Parts[Pair]:
        return problem.remembered(("parts", self), lambda: Parts(self.pairs(problem), lambda pair: pair[:2]))


@dataclass(frozen=True, kw_only=True)
class PairConstraint(EachPair, ActivityConstraint):
    """Judges pairs of activities by their two periods alone."""

    sees = Sees.PERIOD

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        for first, second in combinations(self.scope(problem), 2):
            yield Pair(first.id, second.id)

    @abstractmethod
    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        """How badly a pair in these periods breaks the constraint: 0 if it does not."""

    def times(self, problem: Problem, pair: Pair) -> int:
        """How many times one of its pairs counts."""
        return pair.times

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

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        problem, position = rest.problem, rest.problem.period_position
        activity, placement_of = problem.activity, rest.placement_of
        # A pair's ends are each an activity to be placed, or else the position of a period. Like ones merge.
        ends: dict[tuple[int, int], Counter[tuple[str | int, str | int]]] = defaultdict(Counter)
        for pair in self._parts(problem).of(activities):
            one, other = placement_of.get(pair.first), placement_of.get(pair.second)
            if (one or pair.first in activities) and (other or pair.second in activities):
                lengths = activity[pair.first].period_count, activity[pair.second].period_count
                first = position[one.period] if one else pair.first
                second = position[other.period] if other else pair.second
                ends[lengths][first, second] += self.times(problem, pair)
        tables = [(problem.amounts(self, lengths), alike.items()) for lengths, alike in ends.items()]
        at: dict[str | int, int] = {each: each for each in position.values()}

        def added(placements: Iterable[Placement]) -> int:
            at.update((each.activity, position[each.period]) for each in placements)
            return sum([table[at[a]][at[b]] * times for table, alike in tables for (a, b), times in alike])

        return added

    def _judge(self, timetable: Timetable, pairs: Iterable[Pair]) -> Iterator[Violation]:
        problem, run_of = timetable.problem, timetable.run_of
        amounts: dict[tuple[str, str], int] = {}  # Many pairs have the same two periods.
        for pair in pairs:
            if pair.first not in run_of or pair.second not in run_of:
                continue
            first, second = self.compared(problem, run_of[pair.first], run_of[pair.second])
            if (first.id, second.id) not in amounts:
                amounts[first.id, second.id] = self.amount(problem, first, second)
            if amount := amounts[first.id, second.id]:
                sentence = self.describe(problem, pair, first, second)
                yield Violation(sentence, pair[:2], tuple(pair.people), amount * self.times(problem, pair))
