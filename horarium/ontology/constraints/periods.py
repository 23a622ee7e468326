"""Constraints on the period of one activity."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, EachAlone, Violation, attendees_of
from horarium.ontology.constraints.local import Gauge, Sees
from horarium.ontology.entities import Activity, Period, PeriodId

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class PeriodConstraint(EachAlone, ActivityConstraint):
    """Judges each activity by its own period alone."""

    sees = Sees.PERIOD

    @abstractmethod
    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        """How badly the activity breaks the constraint in this period: 0 if it does not."""

    @abstractmethod
    def describe(self, problem: Problem, activity: Activity, period: Period) -> str: ...

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for activity, period in self.placed(timetable):
            if amount := self.amount(problem, activity, period):
                people = attendees_of(problem, activity.id)
                yield Violation(self.describe(problem, activity, period), (activity.id,), people, amount)

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        problem, scope = rest.problem, self.scope_order(rest.problem)
        return lambda placements: sum(
            self.amount(problem, problem.activity[each.activity], problem.period[each.period])
            for each in placements
            if each.activity in scope
        )


@dataclass(frozen=True, kw_only=True)
class FitsPeriod(PeriodConstraint):
    """An activity is no longer than its period, counting whatever runs before it there."""

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        length = _length(problem, activity, period)
        return int(length is not None and self._minutes(problem, activity) > length)

    def describe(self, problem: Problem, activity: Activity, period: Period) -> str:
        minutes = self._minutes(problem, activity)
        queue = "" if minutes == activity.duration else " with those before it"
        length = _length(problem, activity, period)
        return f"{activity.id} takes {minutes} minutes{queue}, but {period.label} has {length}."

    def _minutes(self, problem: Problem, activity: Activity) -> int:
        return problem.arrangements.minutes_before(activity.id) + (activity.duration or 0)


@dataclass(frozen=True, kw_only=True)
class AvoidPeriods(PeriodConstraint):
    """The activities stay out of these periods."""

    periods: frozenset[PeriodId]

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        run = problem.calendar.run(period, activity.period_count)
        return int(any(each.id in self.periods for each in run))

    def describe(self, problem: Problem, activity: Activity, period: Period) -> str:
        return f"{activity.id} is in {period.label}, which it should avoid."


@dataclass(frozen=True, kw_only=True)
class StudentsAvoidPeriods(AvoidPeriods):
    """The activities stay out of these periods. Counts each student."""

    @property
    def needs_known_students(self) -> bool:
        return True

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        return activity.size * super().amount(problem, activity, period)


@dataclass(frozen=True, kw_only=True)
class FrontLoad(PeriodConstraint):
    """The largest activities stay out of the last periods. Of two equally large, the first listed counts."""

    largest: int
    last_periods: int

    @property
    def needs_known_students(self) -> bool:
        return True

    def scope(self, problem: Problem) -> list[Activity]:
        return sorted(super().scope(problem), key=lambda activity: -activity.size)[: self.largest]

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        return int(problem.period_position[period.id] >= len(problem.periods) - self.last_periods)

    def describe(self, problem: Problem, activity: Activity, period: Period) -> str:
        return f"{activity.id} is one of the {self.largest} largest, and comes late, in {period.label}."


@dataclass(frozen=True, kw_only=True)
class OnlyPeriods(PeriodConstraint):
    """The activities are wholly within these periods."""

    periods: frozenset[PeriodId]

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        run = problem.calendar.run(period, activity.period_count)
        return int(any(each.id not in self.periods for each in run))

    def describe(self, problem: Problem, activity: Activity, period: Period) -> str:
        return f"{activity.id} is in {period.label}, which is not one of those meant for it."


@dataclass(frozen=True, kw_only=True)
class Early(PeriodConstraint):
    """The activities are within the first so many periods. Counts each period later."""

    within: int = 1

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        return max(0, problem.period_position[period.id] + 1 - self.within)

    def describe(self, problem: Problem, activity: Activity, period: Period) -> str:
        return f"{activity.id} should be early, and is in {period.label}."


@dataclass(frozen=True, kw_only=True)
class MidSession(PeriodConstraint):
    """The activities keep out of the first and last quarters of the periods. Counts each period into them."""

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        position, count = problem.period_position[period.id], len(problem.periods)
        return max(0, count // 4 - min(position, count - 1 - position))

    def describe(self, problem: Problem, activity: Activity, period: Period) -> str:
        return f"{activity.id} should be mid-session, and is in {period.label}."


def _length(problem: Problem, activity: Activity, start: Period) -> int | None:
    minutes = [period.duration for period in problem.calendar.run(start, activity.period_count)]
    return None if None in minutes else sum(filter(None, minutes))
