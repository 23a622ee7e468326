"""Constraints on how students are put into sections."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from horarium.ontology.constraints.base import Constraint, Violation
from horarium.ontology.constraints.meeting_pairs import can_attend_both, described, held
from horarium.ontology.entities import Student
from horarium.wording import count

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class MeetRequests(Constraint):
    """Students take the courses that they ask for, or just the required or the elective. Counts each not."""

    among: Literal["all", "required", "elective"] = "all"

    def courses(self, student: Student) -> frozenset[str]:
        return {"required": student.requests, "elective": student.electives}.get(self.among, student.wanted)

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for student in timetable.problem.students:
            for course in sorted(self.courses(student) - timetable.courses_taken(student.id)):
                yield Violation(
                    f"Student {student.id} is not enrolled on course {course}.", (), (student.id,)
                )


@dataclass(frozen=True, kw_only=True)
class SectionLimits(Constraint):
    """No more students are enrolled on a section than its limit. Counts each student too many."""

    only_grows = True

    def reach(self, problem: Problem) -> Collection[str]:
        return problem.catalogue.section.keys()

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for id_, section in timetable.problem.catalogue.section.items():
            students = timetable.enrolled.get(id_, ())
            if section.limit is not None and len(students) > section.limit:
                sentence = f"{id_} has {count(len(students), 'student')}, over its limit of {section.limit}."
                yield Violation(sentence, (id_,), tuple(sorted(students)), len(students) - section.limit)


@dataclass(frozen=True, kw_only=True)
class StudentConflicts(Constraint):
    """Students can attend all their activities, with time to travel. Counts each student of each pair."""

    only_grows = True

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for first, second, students in problem.attendance.shared(timetable.diaries.items()).values():
            if not can_attend_both(problem, held(timetable, first), held(timetable, second)):
                one, other = described(timetable, first), described(timetable, second)
                sentence = f"{count(len(students), 'student')} cannot attend both {one} and {other}."
                yield Violation(sentence, (first, second), tuple(students), len(students))
