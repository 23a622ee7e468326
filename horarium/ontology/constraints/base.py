"""What every constraint kind has in common."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.constraints.local import Focus, Gauge, Sees
from horarium.ontology.entities import Activity, ActivityId, Individual, Period, Reference

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


class Violation(NamedTuple):
    """One way in which a timetable breaks a constraint. A soft one costs its amount times the weight."""

    sentence: str
    activities: tuple[str, ...]
    people: tuple[str, ...] = ()
    amount: int = 1


@dataclass(frozen=True, kw_only=True)
class Constraint(Individual, ABC):
    """Hard when it has no weight. Soft constraints of level 1 matter more than any of level 2, and so on."""

    title: str = ""
    weight: Fraction | None = None
    level: int = 1
    imposed_by: Reference | None = None

    # These, with reach, near and gauge, only make local evaluation quicker. The defaults suit any kind.
    sees = Sees.EVERYTHING
    only_grows = False
    """Whether placing one more activity can never lessen a violation."""

    @property
    def hard(self) -> bool:
        return self.weight is None

    @property
    def name(self) -> str:
        """Its title, or else its kind in words. Reports add up the constraints of one name."""
        return self.title or re.sub(r"(?<!^)(?=[A-Z])", " ", type(self).__name__).lower()

    @property
    def meaning(self) -> Constraint:
        """What it asks, whatever it is called, however much it matters and whoever asks it."""
        return replace(self, title="", weight=None, level=1, imposed_by=None)

    @property
    def needs_known_students(self) -> bool:
        """Whether it goes by activities' attendees or sizes, and so misses those whom a timetable enrols."""
        return False

    @abstractmethod
    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        """The reference evaluator. Unplaced activities break nothing."""

    def reach(self, problem: Problem) -> Collection[str]:
        """The activities whose placements can matter to it."""
        return problem.activity.keys()

    def near(self, draft: Draft, focus: Focus) -> Iterator[Violation]:
        """At least those violations in which the focus's timetables can differ."""
        return self.violations(draft)

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge | None:
        """To try many places for activities that the rest lacks. Without one, `near` is asked for each."""
        return None


@dataclass(frozen=True, kw_only=True)
class ActivityConstraint(Constraint):
    """A constraint on the activities that it names, or on all if it names none."""

    applies_to: frozenset[ActivityId] = frozenset()

    def covers(self, *activity_ids: str) -> bool:
        return not self.applies_to or self.applies_to.issuperset(activity_ids)

    def scope(self, problem: Problem) -> list[Activity]:
        if not self.applies_to:
            return list(problem.activities)
        return [problem.activity[id_] for id_ in problem.in_order(self.applies_to)]

    def scope_order(self, problem: Problem) -> Mapping[str, int]:
        return problem.remembered(
            ("scope", self), lambda: {each.id: place for place, each in enumerate(self.scope(problem))}
        )

    def placed(self, timetable: Timetable) -> list[tuple[Activity, Period]]:
        problem, period_of = timetable.problem, timetable.period_of
        order = self.scope_order(problem)
        ids = sorted(order.keys() & period_of.keys(), key=order.__getitem__)
        return [(problem.activity[id_], period_of[id_]) for id_ in ids]


class EachAlone:
    """For a kind that judges each activity of its scope by that activity's own placement."""

    only_grows = True

    def reach(self, problem: Problem) -> Collection[str]:
        assert isinstance(self, ActivityConstraint)
        return self.scope_order(problem).keys()

    def near(self, draft: Draft, focus: Focus) -> Iterator[Violation]:
        assert isinstance(self, Constraint)
        return self.violations(draft.only(focus.activities))


def attendees_of(problem: Problem, *activity_ids: str) -> tuple[str, ...]:
    return tuple(sorted(frozenset().union(*(problem.activity[id_].attendees for id_ in activity_ids))))
