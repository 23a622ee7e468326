"""What the constraints on people's own timetables have in common."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from horarium.ontology.constraints.base import ActivityConstraint
from horarium.ontology.constraints.periods import AvoidPeriods
from horarium.ontology.entities import Activity, GroupId, StaffId

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem


@dataclass(frozen=True, kw_only=True)
class DiaryConstraint(ActivityConstraint):
    """On the named groups and staff, or else on all students and groups, all staff, or everyone.

    A group that has parts is judged part by part. Each undivided group counts as one, whatever its size.
    """

    whose: Literal["students", "staff", "everyone"] = "students"
    for_groups: frozenset[GroupId] = frozenset()
    for_staff: frozenset[StaffId] = frozenset()

    @property
    def needs_known_students(self) -> bool:
        return self.whose != "staff" and not (self.for_groups or self.for_staff)

    def diaries(self, problem: Problem) -> dict[tuple[str, ...], list[str]]:
        """The people that it concerns, by their activities."""
        people = defaultdict(list)
        for person, activities in self._people(problem):
            if covered := tuple(filter(self.covers, activities)):
                people[covered].append(person)
        return people

    def _people(self, problem: Problem) -> Iterator[tuple[str, Iterable[str]]]:
        if self.for_groups or self.for_staff:
            for group in sorted(problem.attendance.undivided(self.for_groups)):
                yield group, problem.activities_of_group.get(group, ())
            for member in sorted(self.for_staff):
                yield member, problem.activities_of_staff.get(member, ())
            return
        if self.whose != "staff":
            yield from problem.activities_of_student.items()
            yield from problem.activities_of_group.items()
        if self.whose != "students":
            yield from problem.activities_of_staff.items()


@dataclass(frozen=True, kw_only=True)
class Unavailable(AvoidPeriods, DiaryConstraint):
    """The people have nothing in these periods. Counts each activity."""

    def scope(self, problem: Problem) -> list[Activity]:
        theirs = {activity for activities in self.diaries(problem) for activity in activities}
        return [problem.activity[id_] for id_ in problem.in_order(theirs)]
