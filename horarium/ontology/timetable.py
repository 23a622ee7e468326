"""What is decided."""

import datetime
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from horarium.ontology.attendance import activities_of
from horarium.ontology.entities import (
    Activity,
    ActivityId,
    Duty,
    Individual,
    Period,
    PeriodId,
    RoomId,
    StaffId,
    StudentId,
)
from horarium.ontology.meetings import Meetings, meetings_of
from horarium.ontology.origins import Holder, Place, Record, Seating
from horarium.ontology.problem import Problem

if TYPE_CHECKING:
    from pyoxigraph import Triple

Occupants = Mapping[tuple[str, str], dict[str, int]]


@dataclass(frozen=True, kw_only=True)
class Assignment(Individual):
    """A resource that a placement gives to its activity, in a role. Each kind of resource is a subclass."""

    role: str = ""


@dataclass(frozen=True, kw_only=True)
class Booking(Assignment):
    """A room, how many of the activity's students sit there, and the extra time they get, in per cent."""

    room: RoomId
    seats: int
    extra_time: int = 0


@dataclass(frozen=True, kw_only=True)
class Enrolment(Assignment):
    """The students who are put into a section."""

    students: frozenset[StudentId] = frozenset()


@dataclass(frozen=True, kw_only=True)
class Appointment(Assignment):
    """The staff who are put into a duty's post of this role."""

    appointees: frozenset[StaffId] = frozenset()


@dataclass(frozen=True, kw_only=True)
class Placement(Individual):
    activity: ActivityId
    period: PeriodId
    assignments: tuple[Assignment, ...] = ()
    record: Record | None = field(default=None, compare=False, repr=False)
    """Where it came from. Ask provenance.records_of, which notices a change since the record was made."""

    @property
    def bookings(self) -> list[Booking]:
        return [assignment for assignment in self.assignments if isinstance(assignment, Booking)]

    @property
    def appointments(self) -> list[Appointment]:
        return [assignment for assignment in self.assignments if isinstance(assignment, Appointment)]

    @property
    def students(self) -> frozenset[str]:
        """Those whom it enrols."""
        enrolments = (each.students for each in self.assignments if isinstance(each, Enrolment))
        return frozenset().union(*enrolments)

    def with_students(self, students: Iterable[str]) -> "Placement":
        """With these enrolled in place of its own. The seats of its first room make up the difference."""
        enrolled, first = frozenset(students), next(iter(self.bookings), None)
        if enrolled == self.students:
            return self
        more = len(enrolled) - len(self.students)
        kept = (
            replace(first, seats=max(0, first.seats + more)) if first and each is first else each
            for each in self.assignments
            if not isinstance(each, Enrolment)
        )
        return replace(self, assignments=(*kept, *([Enrolment(students=enrolled)] if enrolled else [])))

    @property
    def place(self) -> Place:
        seatings = (Seating(each.room, each.seats, each.extra_time) for each in self.bookings)
        holders = (Holder(each.role, member) for each in self.appointments for member in each.appointees)
        return Place(self.activity, self.period, tuple(sorted(seatings)), tuple(sorted(holders)))

    def with_staff_among(self, staff: Collection[str]) -> "Placement":
        """Without any other appointees."""
        kept = (
            replace(each, appointees=frozenset(id_ for id_ in each.appointees if id_ in staff))
            if isinstance(each, Appointment)
            else each
            for each in self.assignments
        )
        filled = (each for each in kept if not isinstance(each, Appointment) or each.appointees)
        return replace(self, assignments=tuple(filled)) if self.appointments else self


def placed_whole(
    activity: Activity, period: str, room: str | None, students: Iterable[str] = ()
) -> Placement:
    """With these students enrolled, and everyone in the one room, if there is one."""
    enrolled = frozenset(students)
    booking = () if room is None else (Booking(room=room, seats=activity.size + len(enrolled)),)
    enrolment = (Enrolment(students=enrolled),) if enrolled else ()
    return Placement(activity=activity.id, period=period, assignments=(*booking, *enrolment))


def staffed_placement(duty: Duty, staff: Mapping[str, Iterable[str]]) -> Placement:
    """In its own period and room, with these people in each role."""
    whole = placed_whole(duty, duty.period, duty.room)
    roles = dict.fromkeys([*(post.role for post in duty.posts), *staff])
    filled = (Appointment(role=role, appointees=frozenset(staff.get(role, ()))) for role in roles)
    return replace(whole, assignments=(*whole.assignments, *(each for each in filled if each.appointees)))


@dataclass(frozen=True, kw_only=True)
class Timetable(Individual):
    """At most one placement for each activity of a problem, kept in the order of the activities."""

    problem: Problem = field(repr=False)
    placements: tuple[Placement, ...] = ()
    other_triples: tuple["Triple", ...] = field(default=(), compare=False, repr=False)
    """What an RDF file said about this timetable that the model has no place for."""

    def __post_init__(self) -> None:
        position = self.problem.activity_position
        ordered = sorted(self.placements, key=lambda placement: position.get(placement.activity, -1))
        object.__setattr__(self, "placements", tuple(ordered))

    @cached_property
    def placement_of(self) -> Mapping[str, Placement]:
        return {placement.activity: placement for placement in self.placements}

    @cached_property
    def period_of(self) -> Mapping[str, Period]:
        return {placement.activity: self.problem.period[placement.period] for placement in self.placements}

    @cached_property
    def run_of(self) -> Mapping[str, tuple[Period, ...]]:
        """All the periods that each placed activity takes."""
        activity, calendar = self.problem.activity, self.problem.calendar
        return {id_: calendar.run(start, activity[id_].period_count) for id_, start in self.period_of.items()}

    @cached_property
    def meetings_of(self) -> Mapping[str, Meetings]:
        problem = self.problem
        return {
            id_: meetings_of(problem, each, problem.activity[id_]) for id_, each in self.period_of.items()
        }

    @cached_property
    def enrolled(self) -> Mapping[str, frozenset[str]]:
        """The students whom it puts into each activity that gets any."""
        return {each.activity: students for each in self.placements if (students := each.students)}

    @cached_property
    def diaries(self) -> Mapping[str, list[str]]:
        """The placed activities of each student: those that it attends anyway, and those it is put into."""
        return activities_of((each.activity, self.students_of(each.activity)) for each in self.placements)

    @cached_property
    def sections_by_course(self) -> Mapping[str, Mapping[str | None, list[str]]]:
        """For each student whom it enrols, their sections of each course, or of none."""
        course_of = self.problem.catalogue.course_of
        taken: dict[str, dict[str | None, list[str]]] = {}
        for student, sections in activities_of(self.enrolled.items()).items():
            for section in sections:
                taken.setdefault(student, {}).setdefault(course_of.get(section), []).append(section)
        return taken

    def courses_taken(self, student: str) -> set[str]:
        """Those of which the student is in all the sections that it takes, and no others."""
        own, is_way = self.sections_by_course.get(student, {}), self.problem.catalogue.is_way
        return {course for course, sections in own.items() if course is not None and is_way(course, sections)}

    def appointed(self, duty: str, role: str | None = None) -> frozenset[str]:
        """Those whom it puts on the duty, in that role or in any."""
        appointments = self.placement_of[duty].appointments if duty in self.placement_of else ()
        return frozenset().union(*(each.appointees for each in appointments if role in (None, each.role)))

    @cached_property
    def duties_of(self) -> Mapping[str, list[str]]:
        """The placed duties of each member of staff: those that are theirs anyway, and those it gives."""
        duties = (each for each in self.problem.activities if isinstance(each, Duty))
        placed = (each for each in duties if each.id in self.placement_of)
        return activities_of((each.id, each.staff | self.appointed(each.id)) for each in placed)

    @cached_property
    def staffed(self) -> "Timetable":
        """As if each activity had had its appointees as staff all along. Any rule on staff then sees them."""
        problem = self.problem
        if not problem.has_duties:
            return self
        activities = (
            replace(each, staff=each.staff | self.appointed(each.id)) for each in problem.activities
        )
        return replace(self, problem=replace(problem, activities=tuple(activities)))

    def students_of(self, activity: str) -> frozenset[str]:
        attendees = self.problem.activity[activity].attendees
        return attendees | self.enrolled[activity] if activity in self.enrolled else attendees

    def size_of(self, activity: str) -> int:
        """How many need seats: the activity's own students, and those who are put into it."""
        return self.problem.activity[activity].size + len(self.enrolled.get(activity, ()))

    @cached_property
    def room_of(self) -> Mapping[str, str]:
        """The first ordinary room of each activity that has one."""
        return {
            placement.activity: booking.room
            for placement in self.placements
            for booking in reversed(placement.bookings)
            if not booking.extra_time
        }

    @cached_property
    def occupants(self) -> Occupants:
        """For each (period, room) in use, the seats that each activity takes there, in whichever weeks."""
        return self._occupants(with_extra_time=True)

    @cached_property
    def ordinary_occupants(self) -> Occupants:
        """The same without the students who have extra time, whose rooms follow rules of their own."""
        return self._occupants(with_extra_time=False)

    @property
    def unplaced(self) -> list[str]:
        return [activity.id for activity in self.problem.activities if activity.id not in self.placement_of]

    def start_of(self, activity: str) -> datetime.time | None:
        """That of its period, or later where others run before it in that period."""
        period, arrangements = self.period_of[activity], self.problem.arrangements
        if period.start is None:
            return None
        present = [
            each for each in arrangements.forerunners.get(activity, ()) if self.period_of.get(each) is period
        ]
        wait = datetime.timedelta(minutes=arrangements.minutes_before(activity, present))
        return (datetime.datetime.combine(datetime.date.min, period.start) + wait).time()

    def seat_lists(self, activity: str) -> list[tuple[Booking, list[str]]]:
        """Who sits in each booking: the students of its kind of sitting, dealt out by their ids."""
        bookings = self.placement_of[activity].bookings
        booked = {booking.extra_time for booking in bookings}
        waiting: dict[int, list[str]] = defaultdict(list)
        for sitting in self.problem.arrangements.sittings[activity]:
            waiting[sitting.extra_time if sitting.extra_time in booked else 0] += sorted(sitting.students)
        queues = {extra_time: iter(waiting[extra_time]) for extra_time in booked}
        return [(booking, list(islice(queues[booking.extra_time], booking.seats))) for booking in bookings]

    def _occupants(self, with_extra_time: bool) -> Occupants:
        seats: dict[tuple[str, str], dict[str, int]] = defaultdict(lambda: defaultdict(int))
        for placement in self.placements:
            for booking in placement.bookings:
                if with_extra_time or not booking.extra_time:
                    for period in self.run_of[placement.activity]:
                        seats[period.id, booking.room][placement.activity] += booking.seats
        return {place: dict(taken) for place, taken in seats.items()}
