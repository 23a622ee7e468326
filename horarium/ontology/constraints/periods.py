"""Constraints on the period of one activity."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, Violation, attendees_of
from horarium.ontology.entities import Activity, Period, PeriodId

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class PeriodConstraint(ActivityConstraint):
    """Judges each activity by its own period alone."""

    @abstractmethod
    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        """How badly the activity breaks the constraint in this period: 0 if it does not."""

    @abstractmethod
    def describe(self, activity: Activity, period: Period) -> str: ...

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for activity, period in self.placed(timetable):
            if amount := self.amount(problem, activity, period):
                people = attendees_of(problem, activity.id)
                yield Violation(self.describe(activity, period), (activity.id,), people, amount)


@dataclass(frozen=True, kw_only=True)
class FitsPeriod(PeriodConstraint):
    """An activity is no longer than its period."""

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        return int(period.duration is not None and (activity.duration or 0) > period.duration)

    def describe(self, activity: Activity, period: Period) -> str:
        return f"{activity.id} takes {activity.duration} minutes, but {period.label} has {period.duration}."


@dataclass(frozen=True, kw_only=True)
class AvoidPeriods(PeriodConstraint):
    """The activities stay out of these periods."""

    periods: frozenset[PeriodId]

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        return int(period.id in self.periods)

    def describe(self, activity: Activity, period: Period) -> str:
        return f"{activity.id} is in {period.label}, which it should avoid."


@dataclass(frozen=True, kw_only=True)
class FrontLoad(PeriodConstraint):
    """The largest activities stay out of the last periods. Of two equally large, the first listed counts."""

    largest: int
    last_periods: int

    def scope(self, problem: Problem) -> list[Activity]:
        return sorted(super().scope(problem), key=lambda activity: -activity.size)[: self.largest]

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        return int(problem.period_position[period.id] >= len(problem.periods) - self.last_periods)

    def describe(self, activity: Activity, period: Period) -> str:
        return f"{activity.id} is one of the {self.largest} largest, and comes late, in {period.label}."
