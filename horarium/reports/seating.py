"""Where each student sits."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import count
from typing import NamedTuple

from horarium.ontology.entities import Student
from horarium.ontology.lessons import is_weekly
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.reports.events import Event


class Seat(NamedTuple):
    """A student at an event that has their own room and their own end. Only an exam's seat has a number."""

    student: Student
    event: Event
    number: int | None


def seats(timetable: Timetable, events: Iterable[Event]) -> list[Seat]:
    """One for each enrolment in these whole events, which come in time order."""
    students = {each.id: each for each in timetable.problem.students}
    numbering = _Numbering(timetable.problem)
    found, latest = [], dict[str, Event]()
    for event in events:
        forerunners = timetable.problem.arrangements.forerunners.get(event.activity.id, ())
        for student, own in _own_events(timetable, event):
            if forerunners and student in latest and latest[student].activity.id in forerunners:
                own = _after(latest[student], own)
            latest[student] = own
            found.append(Seat(students[student], own, numbering.number(own, student)))
    return found


def _after(first: Event, second: Event) -> Event:
    """Extra time in the first of two papers that run back to back delays the student's second."""
    if first.period is second.period and first.end and second.start and first.end > second.start:
        return replace(second, start=first.end)
    return second


def _own_events(timetable: Timetable, event: Event) -> Iterator[tuple[str, Event]]:
    problem, id_ = timetable.problem, event.activity.id
    # From the rules, not the booking: a student keeps their time even where no room was set apart for it.
    owed = {
        each: sitting.extra_time
        for sitting in problem.arrangements.sittings[id_]
        for each in sitting.students
    }

    @cache
    def own(room: str | None, extra_time: int) -> Event:
        return replace(event, rooms=() if room is None else (problem.room[room],), extra_time=extra_time)

    for booking, seated in timetable.seat_lists(id_) if event.period else ():
        for student in seated:
            yield student, own(booking.room, owed.pop(student))
    for student in sorted(owed):
        yield student, own(None, owed[student])
    for student in sorted(timetable.enrolled.get(id_, frozenset()) - event.activity.attendees):
        yield student, event


class _Numbering:
    """Numbers run on through the exams that share a room, and a student with two in a period stays seated."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._sit_anywhere = problem, is_weekly(problem)
        self._given: dict[tuple[str, str], dict[str, int]] = defaultdict(dict)
        self._free: dict[tuple[str, str], Iterator[int]] = {}

    def number(self, event: Event, student: str) -> int | None:
        if event.period is None or not event.rooms or self._sit_anywhere:
            return None
        place = event.period.id, event.rooms[0].id
        if place not in self._free:
            self._free[place] = self._free_numbers(*place)
        if student not in self._given[place]:
            self._given[place][student] = next(self._free[place])
        return self._given[place][student]

    def _free_numbers(self, period: str, room: str) -> Iterator[int]:
        running = self._problem.running_at_start[period]
        taken = {number for other in running for number in self._given[other, room].values()}
        return (number for number in count(1) if number not in taken)
