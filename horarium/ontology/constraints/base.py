"""What every constraint kind has in common."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.entities import Activity, ActivityId, Individual, Period, Reference

if TYPE_CHECKING:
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

    @abstractmethod
    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        """The reference evaluator. Unplaced activities break nothing."""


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

    def placed(self, timetable: Timetable) -> list[tuple[Activity, Period]]:
        period_of = timetable.period_of
        return [(each, period_of[each.id]) for each in self.scope(timetable.problem) if each.id in period_of]


def attendees_of(problem: Problem, *activity_ids: str) -> tuple[str, ...]:
    return tuple(sorted({student for id_ in activity_ids for student in problem.activity[id_].attendees}))
