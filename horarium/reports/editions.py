"""What each audience may see. Everything that is published is made from an edition."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from horarium.ontology.entities import Entity
from horarium.ontology.evaluation import Report
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.reports.events import Event, long_date, sittings_of, whole_events
from horarium.reports.seating import Seat, seats
from horarium.wording import count

FEWEST_TO_SHOW = 5


class Schedule(NamedTuple):
    """The events of one room, department or student, in time order."""

    kind: str
    owner: Entity
    events: Sequence[Event]


@dataclass(frozen=True, kw_only=True)
class Edition:
    timetable: Timetable
    report: Report
    title: str
    private: bool
    exams: list[Event]
    sittings: list[Event]
    seats: list[Seat] = field(default_factory=list)

    @property
    def problem(self) -> Problem:
        return self.timetable.problem

    @cached_property
    def dates(self) -> list[datetime.date]:
        return sorted({period.date for period in self.problem.periods if period.date})

    @property
    def span(self) -> str:
        return " to ".join(map(long_date, dict.fromkeys(self.dates[:1] + self.dates[-1:])))

    @cached_property
    def warning(self) -> str:
        """The mark of a timetable that is not feasible. It names nobody."""
        faults = [count(self.report.hard, "hard violation")] if self.report.hard else []
        if self.report.unplaced:
            faults.append(f"{count(len(self.report.unplaced), 'exam')} not yet scheduled")
        return f"DRAFT: this timetable has {' and '.join(faults)}. It may change." if faults else ""

    @cached_property
    def rooms(self) -> list[Schedule]:
        events: dict[str, list[Event]] = {room.id: [] for room in self.problem.rooms}
        for sitting in self.sittings:
            events[sitting.rooms[0].id].append(sitting)
        return [Schedule("room", room, events[room.id]) for room in self.problem.rooms]

    @cached_property
    def departments(self) -> list[Schedule]:
        events: dict[str, list[Event]] = {each.id: [] for each in self.problem.departments}
        for exam in self.exams:
            if exam.department:
                events[exam.department.id].append(exam)
        ordered = sorted(self.problem.departments, key=lambda each: (each.title or each.id).casefold())
        return [Schedule("department", each, events[each.id]) for each in ordered]

    @cached_property
    def seats_of_student(self) -> dict[str, list[Seat]]:
        found: dict[str, list[Seat]] = {each.id: [] for each in self.problem.students if self.private}
        for seat in self.seats:
            found[seat.student.id].append(seat)
        return found

    @cached_property
    def students(self) -> list[Schedule]:
        return [
            Schedule("student", each, [seat.event for seat in self.seats_of_student[each.id]])
            for each in self.problem.students
            if self.private
        ]

    @cached_property
    def seat_lists(self) -> dict[str, dict[str, list[Seat]]]:
        """By room, then by period."""
        lists: dict[str, dict[str, list[Seat]]] = {room.id: {} for room in self.problem.rooms}
        for seat in self.seats:
            if seat.event.period and seat.event.rooms:
                lists[seat.event.rooms[0].id].setdefault(seat.event.period.id, []).append(seat)
        return lists


def private_edition(timetable: Timetable, report: Report, title: str) -> Edition:
    exams = whole_events(timetable)
    return Edition(
        timetable=timetable,
        report=report,
        title=title,
        private=True,
        exams=exams,
        sittings=[sitting for exam in exams for sitting in sittings_of(timetable, exam)],
        seats=seats(timetable, exams),
    )


def public_edition(timetable: Timetable, report: Report, title: str) -> Edition:
    """No students, and nothing from which to tell who has extra time.

    Sittings with extra time are left out. Where there are any, so are all numbers of students: an exam larger
    than its rooms would show that some sit elsewhere. An exam whose students all have extra time would stand
    out by having no room, so every very small exam then keeps its room to itself as well.
    """
    all_sittings = (each for group in timetable.problem.arrangements.sittings.values() for each in group)
    guarded = any(each.extra_time for each in all_sittings)
    exams, sittings = [], []
    for whole in whole_events(timetable):
        exam = replace(whole, size=None) if guarded else whole
        ordinary = [each for each in sittings_of(timetable, exam) if not each.extra_time]
        if exam.rooms and (not ordinary or (guarded and exam.activity.size < FEWEST_TO_SHOW)):
            exams.append(replace(exam, rooms=(), withheld=True))
        else:
            exams.append(replace(exam, rooms=tuple(each.rooms[0] for each in ordinary)))
            sittings += [replace(each, size=None) if guarded else each for each in ordinary]
    return Edition(
        timetable=timetable, report=report, title=title, private=False, exams=exams, sittings=sittings
    )
