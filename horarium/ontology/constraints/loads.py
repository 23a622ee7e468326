"""Constraints on how much falls in one period, or on one student in a few days."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from operator import itemgetter
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, Violation, attendees_of
from horarium.ontology.constraints.local import Focus, Gauge, Parts, Sees
from horarium.ontology.entities import Activity, Period, PeriodId
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Placement, Timetable

Diary = tuple[tuple[str, ...], list[str]]


@dataclass(frozen=True, kw_only=True)
class ActivitiesPerPeriod(ActivityConstraint):
    """At most so many of the activities are in each of these periods, or in any. Counts each one more."""

    limit: int
    periods: frozenset[PeriodId] = frozenset()

    sees = Sees.PERIOD
    only_grows = True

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
        return self._judge(timetable.problem, self._held(timetable))

    def reach(self, problem: Problem) -> Collection[str]:
        return self.scope_order(problem).keys()

    def near(self, draft: Draft, focus: Focus) -> Iterator[Violation]:
        periods = draft.periods_of(focus.placements)
        held = self._held(draft.only(draft.during(periods)))
        return self._judge(draft.problem, {key: ids for key, ids in held.items() if key[1] in periods})

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        problem, held = rest.problem, self._held(rest)

        def added(placements: Iterable[Placement]) -> int:
            total = 0
            for key, coming in self._held(rest.holding(placements)).items():
                load = self._total(problem, held.get(key, ()))
                total += _added(load, self._total(problem, coming), self.limit)
            return total

        return added

    def _total(self, problem: Problem, activities: Iterable[str]) -> int:
        return sum(self.load(problem.activity[id_]) for id_ in activities)

    def _held(self, timetable: Timetable) -> dict[tuple[int, str], list[str]]:
        """Its activities in each kind of week and period."""
        problem, held = timetable.problem, defaultdict(list)
        weeks = problem.remembered(("weeks", self), lambda: list(map(frozenset, self.weeks(problem))))
        for week, activities in enumerate(weeks):
            for activity in filter(activities.__contains__, problem.in_order(timetable.run_of)):
                for period in filter(self.watches, timetable.run_of[activity]):
                    held[week, period.id].append(activity)
        return held

    def _judge(self, problem: Problem, held: dict[tuple[int, str], list[str]]) -> Iterator[Violation]:
        for (_, period_id), ids in held.items():
            load, period = self._total(problem, ids), problem.period[period_id]
            if load > self.limit:
                sentence = (
                    f"There are {self.describe(load)} in {period.label}, over the limit of {self.limit:,}."
                )
                yield Violation(sentence, tuple(ids), attendees_of(problem, *ids), load - self.limit)


@dataclass(frozen=True, kw_only=True)
class SeatsPerPeriod(ActivitiesPerPeriod):
    """The activities take at most so many seats in each of these periods, or in any. Counts each one more."""

    @property
    def needs_known_students(self) -> bool:
        return True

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

    sees = Sees.PERIOD
    only_grows = True

    @property
    def needs_known_students(self) -> bool:
        return True

    def groups(self, problem: Problem) -> dict[tuple[str, ...], list[str]]:
        """Students who have more than the limit in some kind of week, by their activities in it."""
        students = defaultdict(list)
        for student, activities in problem.activities_of_student.items():
            for covered in problem.attendance.by_week(filter(self.covers, activities)):
                if len(covered) > self.limit:
                    students[covered].append(student)
        return students

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        return self._judge(timetable, self.groups(timetable.problem).items())

    def reach(self, problem: Problem) -> Collection[str]:
        return self._parts(problem).activities

    def near(self, draft: Draft, focus: Focus) -> Iterator[Violation]:
        return self._judge(draft, self._parts(draft.problem).of(focus.activities))

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        # For each choice of the activities: its students, and how many of them have so many in each span.
        everyone: Counter[frozenset[str]] = Counter()
        loads: dict[tuple[frozenset[str], int], Counter[int]] = defaultdict(Counter)
        for diary, students in self._parts(rest.problem).of(activities):
            own = frozenset(diary).intersection(activities)
            everyone[own] += len(students)
            for window, crowd in self._held(rest, diary).items():
                loads[own, window][len(crowd)] += len(students)

        def added(placements: Iterable[Placement]) -> int:
            moved, total = rest.holding(placements), 0
            for own, students in everyone.items():
                for window, coming in self._held(moved, own).items():
                    busy = loads[own, window]
                    for load, alike in (0, students - busy.total()), *busy.items():
                        total += alike * _added(load, len(coming), self.limit)
            return total

        return added

    def _parts(self, problem: Problem) -> Parts[Diary]:
        return problem.remembered(("parts", self), lambda: Parts(self.groups(problem).items(), itemgetter(0)))

    def _held(self, timetable: Timetable, activities: Iterable[str]) -> dict[int, list[str]]:
        """The activities in each span."""
        held, calendar = defaultdict(list), timetable.problem.calendar
        for activity in activities:
            if period := timetable.period_of.get(activity):
                for window in calendar.windows(period, self.span):
                    held[window].append(activity)
        return held

    def _judge(self, timetable: Timetable, diaries: Iterable[Diary]) -> Iterator[Violation]:
        for activities, students in diaries:
            for crowd in self._held(timetable, activities).values():
                if len(crowd) > self.limit:
                    span = count(self.span, "day")
                    sentence = f"{listing(crowd)} fall within {span} for {count(len(students), 'student')}."
                    amount = (len(crowd) - self.limit) * len(students)
                    yield Violation(sentence, tuple(crowd), tuple(students), amount)


def _added(load: int, more: int, limit: int) -> int:
    return max(0, load + more - limit) - max(0, load - limit)
