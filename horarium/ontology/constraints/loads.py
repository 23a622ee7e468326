"""Constraints on how much falls in one period, or on one student in a few days."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, Violation, attendees_of
from horarium.ontology.entities import Activity, Period, PeriodId
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class ActivitiesPerPeriod(ActivityConstraint):
    """At most so many of the activities are in each of these periods, or in any. Counts each one more."""

    limit: int
    periods: frozenset[PeriodId] = frozenset()

    def load(self, activity: Activity) -> int:
        return 1

    def describe(self, load: int) -> str:
        return count(load, "activity")

    def weeks(self, problem: Problem) -> list[tuple[str, ...]]:
        """Its activities in each kind of week, which is judged apart."""
        return problem.attendance.by_week(activity.id for activity in self.scope(problem))

    def watches(self, period: Period) -> bool:
        return not self.periods or period.id in self.periods

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem, held = timetable.problem, defaultdict(list)
        for week, activities in enumerate(self.weeks(problem)):
            for activity in activities:
                for period in filter(self.watches, timetable.run_of.get(activity, ())):
                    held[week, period].append(activity)
        for (_, period), ids in held.items():
            load = sum(self.load(problem.activity[id_]) for id_ in ids)
            if load > self.limit:
                sentence = (
                    f"There are {self.describe(load)} in {period.label}, over the limit of {self.limit:,}."
                )
                yield Violation(sentence, tuple(ids), attendees_of(problem, *ids), load - self.limit)


@dataclass(frozen=True, kw_only=True)
class SeatsPerPeriod(ActivitiesPerPeriod):
    """The activities take at most so many seats in each of these periods, or in any. Counts each one more."""

    def load(self, activity: Activity) -> int:
        return activity.size

    def describe(self, load: int) -> str:
        return count(load, "student")


@dataclass(frozen=True, kw_only=True)
class StudentLoad(ActivityConstraint):
    """A student has at most so many of the activities in any span of calendar days.

    Counts each one more, for each student and span.
    """

    limit: int
    span: int = 1

    def groups(self, problem: Problem) -> dict[tuple[str, ...], list[str]]:
        """Students who have more than the limit in some kind of week, by their activities in it."""
        students = defaultdict(list)
        for student, activities in problem.activities_of_student.items():
            for covered in problem.attendance.by_week(filter(self.covers, activities)):
                if len(covered) > self.limit:
                    students[covered].append(student)
        return students

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        windows = {
            each: problem.calendar.windows(period, self.span) for each, period in timetable.period_of.items()
        }
        for activities, students in self.groups(problem).items():
            held = defaultdict(list)
            for activity in activities:
                for window in windows.get(activity, ()):
                    held[window].append(activity)
            for crowd in held.values():
                if len(crowd) > self.limit:
                    span = count(self.span, "day")
                    sentence = f"{listing(crowd)} fall within {span} for {count(len(students), 'student')}."
                    amount = (len(crowd) - self.limit) * len(students)
                    yield Violation(sentence, tuple(crowd), tuple(students), amount)
