"""What a school may aim at when not every request can be met, or when all can in many ways."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import Constraint, Violation
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.timetable import Timetable


def minutes_in(timetable: Timetable, sections: Iterable[str]) -> int:
    return sum(timetable.meetings_of[each].minutes for each in sections)


def most_minutes(timetable: Timetable, course: str) -> int:
    """Of the longest way to take the course whose sections are all placed."""
    ways = timetable.problem.catalogue.ways(course)
    placed = (way for way in ways if all(each in timetable.period_of for each in way))
    return max((minutes_in(timetable, way) for way in placed), default=0)


@dataclass(frozen=True, kw_only=True)
class FillHours(Constraint):
    """Students are taught for as long as their requests allow. Counts each minute less, of all weeks."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        longest = cache(partial(most_minutes, timetable))
        for student in timetable.problem.students:
            own = timetable.sections_by_course.get(student.id, {})
            taken = timetable.courses_taken(student.id) & student.wanted
            taught = sum(minutes_in(timetable, own[course]) for course in taken)
            if short := sum(map(longest, student.wanted)) - taught:
                sentence = f"Student {student.id} has {count(short, 'minute')} less than they asked for."
                yield Violation(sentence, (), (student.id,), short)


@dataclass(frozen=True, kw_only=True)
class CompleteSchedules(Constraint):
    """Students take all the courses that they ask for. Counts each student who lacks any."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for student in timetable.problem.students:
            if lacking := sorted(student.wanted - timetable.courses_taken(student.id)):
                yield Violation(f"Student {student.id} lacks {listing(lacking)}.", (), (student.id,))


@dataclass(frozen=True, kw_only=True)
class EvenSections(Constraint):
    """The largest and smallest sections of a subpart differ by at most one student. Counts each more."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for sections in timetable.problem.catalogue.sections_of.values():
            size = {
                id_: len(timetable.enrolled.get(id_, ())) for id_ in sections if id_ in timetable.period_of
            }
            if size and (excess := max(size.values()) - min(size.values()) - 1) > 0:
                large, small = max(size, key=size.__getitem__), min(size, key=size.__getitem__)
                sentence = f"{large} has {count(size[large], 'student')}, and {small} has {size[small]:,}."
                yield Violation(sentence, (large, small), (), excess)
