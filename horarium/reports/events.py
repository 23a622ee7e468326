"""A timetable as its readers meet it: what happens when and where."""

import datetime
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from horarium.ontology import lessons
from horarium.ontology.constraints.extra_time import extended
from horarium.ontology.crews import crews_of, in_words
from horarium.ontology.entities import (
    MINUTES_A_DAY,
    Activity,
    Demand,
    Department,
    Duty,
    Entity,
    Group,
    Period,
    Room,
    Section,
    StaffMember,
    minutes_of_day,
)
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import short_date


class Team(NamedTuple):
    """Those who have one role on a duty, and how many are missing."""

    role: str
    members: tuple[StaffMember, ...]
    vacant: int = 0


@dataclass(frozen=True, kw_only=True, eq=False)
class Event:
    """A whole activity, or its sitting in one room. One that is unplaced has no period."""

    activity: Activity
    department: Department | None = None
    run: tuple[Period, ...] = ()
    start: datetime.time | None = None
    rooms: tuple[Room, ...] = ()
    size: int | None = None
    extra_time: int = 0
    """In per cent."""
    withheld: bool = False
    """Its rooms are not for this reader."""
    teams: tuple[Team, ...] = ()
    holder: StaffMember | None = None
    """The person whose list a duty is in. Its teams then hold only the others."""
    role: str = ""
    # The rest is filled in only for the classes of a weekly timetable.
    number: int | None = None
    """Which of its day's periods it starts in, from 1."""
    weekday: int | None = None
    """The one of its days that it stands for, in a list by day."""
    weeks: str = ""
    courses: tuple[Demand, ...] = ()
    groups: tuple[Group, ...] = ()
    staff: tuple[StaffMember, ...] = ()

    @property
    def period(self) -> Period | None:
        return self.run[0] if self.run else None

    @cached_property
    def week_numbers(self) -> frozenset[int]:
        return lessons.weeks_of(self.activity, self.period)

    @cached_property
    def course(self) -> str:
        return lessons.joined(course.id for course in self.courses)

    @property
    def code(self) -> str:
        """What students know it by."""
        return self.spelt("Course", self.course) or self.activity.id

    @property
    def part(self) -> str:
        """Which of its course's classes it is."""
        is_section = isinstance(self.activity, Section) and self.course
        return self.spelt("class", self.activity.id) if is_section else self.kind

    def spelt(self, noun: str, name: str) -> str:
        """A section's course, class and room may all be bare numbers."""
        return f"{noun} {name}" if isinstance(self.activity, Section) and name.isdecimal() else name

    @cached_property
    def title(self) -> str:
        return lessons.title_of(self.activity, self.courses)

    @cached_property
    def kind(self) -> str:
        return lessons.kind_of(self.activity)

    @cached_property
    def group_names(self) -> str:
        return lessons.joined(map(name_of, self.groups))

    @cached_property
    def staff_names(self) -> str:
        return lessons.joined(map(name_of, self.staff))

    @cached_property
    def teams_in_words(self) -> str:
        return in_words((each.role, map(name_of, each.members), each.vacant) for each in self.teams)

    @property
    def vacant(self) -> int:
        return sum(each.vacant for each in self.teams)

    def as_seen_by(self, member: StaffMember) -> "Event":
        roles = (each.role for each in self.teams if each.role and member in each.members)
        others = (each._replace(members=tuple(m for m in each.members if m != member)) for each in self.teams)
        return replace(self, holder=member, role=", ".join(roles), teams=tuple(others))

    @property
    def ends_later(self) -> str:
        """'next day' for a night shift."""
        days = (minutes_of_day(self.start) + (self.minutes or 1) - 1) // MINUTES_A_DAY if self.start else 0
        return "next day" if days == 1 else f"{days} days later" if days else ""

    @cached_property
    def date(self) -> datetime.date | None:
        return self.period.date if self.period else None

    @cached_property
    def minutes(self) -> int | None:
        usual = lessons.minutes_of(self.activity, self.run)
        return extended(usual, self.extra_time) if usual else None

    @cached_property
    def end(self) -> datetime.time | None:
        return lessons.end_of(self.start, self.minutes)

    @cached_property
    def day(self) -> str:
        if self.period is None:
            return "Not yet scheduled"
        if self.weekday is not None:
            return replace(self.period, days=frozenset([self.weekday])).day_name
        if self.number and isinstance(self.activity, Duty) and self.week_numbers:
            return f"{self.period.day_name}, {lessons.weeks_in_words(self.week_numbers)}"
        if self.number:
            return self.period.day_name
        return long_date(self.date) if self.date else f"Period {name_of(self.period)}"

    @property
    def short_day(self) -> str:
        return short_date(self.date) if self.date else self.day

    @cached_property
    def hours(self) -> str:
        if self.number and self.start is None:
            last = self.number + len(self.run) - 1
            return f"Periods {self.number}{lessons.DASH}{last}" if self.run[1:] else f"Period {last}"
        return lessons.DASH.join(f"{time:%H:%M}" for time in (self.start, self.end) if time)

    @cached_property
    def place(self) -> str:
        return "See your own timetable" if self.withheld else ", ".join(map(name_of, self.rooms))

    @cached_property
    def note(self) -> str:
        return f"{self.extra_time}% extra time" if self.extra_time else ""


def name_of(entity: Entity) -> str:
    return entity.title or entity.id


def long_date(date: datetime.date) -> str:
    return f"{date:%A} {date.day} {date:%B %Y}"


def whole_events(timetable: Timetable, weeks: lessons.Weeks | None = None) -> list[Event]:
    """One for each activity, with all its rooms. In time order, the unplaced last."""
    problem = timetable.problem
    departments = {each.id: each for each in problem.departments}
    unplaced = (
        Event(
            activity=each, department=departments.get(each.department or ""), size=timetable.size_of(each.id)
        )
        for each in problem.activities
    )
    events = [_placed(timetable, each) for each in unplaced]
    if lessons.is_weekly(problem):
        events = list(_as_classes(problem, events, weeks or lessons.Weeks(problem.terms, problem.week_count)))

    if problem.has_duties:
        events = [replace(each, teams=tuple(_teams(timetable, each.activity))) for each in events]

    def order(event: Event) -> tuple[int, datetime.time, str]:
        position = problem.period_position[event.period.id] if event.period else len(problem.periods)
        return position, event.start or datetime.time.min, event.activity.id

    def order_in_cycle(event: Event) -> tuple[bool, int, int, datetime.time]:
        days = event.period.days if event.period else ()
        first_week, start = min(event.week_numbers, default=0), event.start or datetime.time.min
        return not event.period, first_week, min(days, default=0), start

    events.sort(key=order)
    return sorted(events, key=order_in_cycle) if problem.has_duties and lessons.is_weekly(problem) else events


def by_day(events: Iterable[Event]) -> list[Event]:
    """Each class once for each of its days, in the order of the week, the unplaced last."""
    whole = list(events)
    meetings = [replace(each, weekday=day) for each in whole if each.period for day in each.period.days]
    meetings.sort(key=lambda each: (each.weekday, each.start or datetime.time.min))
    return meetings + [each for each in whole if not each.period]


def sittings_of(timetable: Timetable, event: Event) -> list[Event]:
    """One for each room of a whole event, and for each length of time that is given there."""
    seats: Counter[tuple[str, int]] = Counter()
    for booking in timetable.placement_of[event.activity.id].bookings if event.period else ():
        seats[booking.room, booking.extra_time] += booking.seats
    return [
        replace(event, rooms=(timetable.problem.room[room],), size=size, extra_time=extra_time)
        for (room, extra_time), size in seats.items()
    ]


def _teams(timetable: Timetable, duty: Activity) -> Iterator[Team]:
    member = timetable.problem.staff_member
    if fixed := sorted(duty.staff - timetable.appointed(duty.id)):
        yield Team("", tuple(member[id_] for id_ in fixed))
    for crew in crews_of(timetable, duty.id):
        yield Team(crew.role, tuple(member[id_] for id_ in crew.people), crew.vacant)


def _placed(timetable: Timetable, event: Event) -> Event:
    id_ = event.activity.id
    if id_ not in timetable.placement_of:
        return event
    rooms = dict.fromkeys(timetable.problem.room[each.room] for each in timetable.placement_of[id_].bookings)
    return replace(event, run=timetable.run_of[id_], start=timetable.start_of(id_), rooms=tuple(rooms))


def _as_classes(problem: Problem, events: list[Event], weeks: lessons.Weeks) -> Iterator[Event]:
    """A class that names no department has that of its course."""
    courses = lessons.courses_of(problem)
    staff, departments = {each.id: each for each in problem.staff}, {d.id: d for d in problem.departments}
    for event in events:
        own = courses[event.activity.id]
        of_courses = (departments[course.department] for course in own if course.department)
        yield replace(
            event,
            department=event.department or next(of_courses, None),
            number=problem.calendar.place[event.period.id].slot + 1 if event.period else None,
            weeks=weeks.in_words(event.week_numbers),
            courses=tuple(own),
            groups=tuple(problem.group[id_] for id_ in sorted(event.activity.groups)),
            staff=tuple(staff[id_] for id_ in sorted(event.activity.staff)),
        )
