"""What each audience may see. Everything that is published is made from an edition."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from horarium.ontology.entities import WEEKDAYS, Entity
from horarium.ontology.evaluation import Report
from horarium.ontology.lessons import is_of_classes, is_weekly
from horarium.ontology.loads import Load, loads
from horarium.ontology.nouns import timetable_noun
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.reports.events import Event, by_day, long_date, sittings_of, whole_events
from horarium.reports.grids import ClockFrame, Frame
from horarium.reports.seating import Seat, seats
from horarium.reports.terms import TermDates
from horarium.wording import count, plural

FEWEST_TO_SHOW = 5


class Schedule(NamedTuple):
    """The events of one room, course, department, group, lecturer, student or person, in time order."""

    kind: str
    owner: Entity
    events: Sequence[Event]

    @property
    def kinds(self) -> str:
        return "people" if self.kind == "person" else plural(self.kind)


@dataclass(frozen=True, kw_only=True)
class Edition:
    timetable: Timetable
    report: Report
    title: str
    private: bool
    terms: TermDates
    events: list[Event]
    sittings: list[Event]
    seats: list[Seat] = field(default_factory=list)

    @property
    def problem(self) -> Problem:
        return self.timetable.problem

    @cached_property
    def weekly(self) -> bool:
        return is_weekly(self.problem)

    @property
    def is_roster(self) -> bool:
        return self.problem.has_duties

    @property
    def noun(self) -> str:
        if self.is_roster:
            return "duty"
        return "class" if is_of_classes(self.problem) else "exam"

    @property
    def nouns(self) -> str:
        return plural(self.noun)

    @property
    def office(self) -> str:
        if self.is_roster:
            return "roster office"
        return "timetabling office" if is_of_classes(self.problem) else "exams office"

    @cached_property
    def by_clock(self) -> bool:
        """Whether its classes have meeting patterns of their own, and no periods in common."""
        return self.weekly and self.problem.has_sections and all(each.start for each in self.problem.periods)

    @cached_property
    def frame(self) -> Frame:
        if self.by_clock:
            return ClockFrame([each for event in self.events for each in event.run] or self.problem.periods)
        return Frame(self.problem)

    def listed(self, events: Sequence[Event]) -> Sequence[Event]:
        """For a page with a table a day."""
        return by_day(events) if self.by_clock else events

    @cached_property
    def dates(self) -> list[datetime.date]:
        """Those of the periods, or those on which terms begin and end."""
        if self.weekly:
            return self.terms.ends
        return sorted({period.date for period in self.problem.periods if period.date})

    def dates_of(self, event: Event) -> list[datetime.date]:
        if self.weekly and event.period:
            return self.terms.dates(event.period.days, event.week_numbers)
        return [event.date] if event.date else []

    @cached_property
    def no_calendars(self) -> str:
        """A sentence that says why there are none, or '' if there are some."""
        if self.problem.rotates:
            reasons = {"the rows of a cycle are its weeks, and not people": True}
        elif self.weekly:
            reasons = {
                "the terms' dates are not given": not self.dates,
                "the periods have no clock times": not all(each.start for each in self.problem.periods),
                "the cycle is longer than a week": max(self.frame.days) >= len(WEEKDAYS),
            }
        else:
            reasons = {"the periods have no dates": not self.dates}
        because = " and ".join(reason for reason, holds in reasons.items() if holds)
        return because and f"There are no calendars, because {because}."

    @property
    def span(self) -> str:
        return " to ".join(map(long_date, dict.fromkeys(self.dates[:1] + self.dates[-1:])))

    @cached_property
    def warning(self) -> str:
        """The mark of a timetable that is not feasible. It names nobody."""
        faults = [count(self.report.hard, "hard violation")] if self.report.hard else []
        if self.report.unplaced:
            faults.append(f"{count(len(self.report.unplaced), self.noun)} not yet scheduled")
        return (
            f"DRAFT: this {timetable_noun(self.problem)} has {' and '.join(faults)}. It may change."
            if faults
            else ""
        )

    @cached_property
    def rooms(self) -> list[Schedule]:
        events: dict[str, list[Event]] = {room.id: [] for room in self.problem.rooms}
        for sitting in self.sittings:
            events[sitting.rooms[0].id].append(sitting)
        return [Schedule("room", room, events[room.id]) for room in self.problem.rooms]

    @cached_property
    def departments(self) -> list[Schedule]:
        events: dict[str, list[Event]] = {each.id: [] for each in self.problem.departments}
        for exam in self.events:
            if exam.department:
                events[exam.department.id].append(exam)
        ordered = sorted(self.problem.departments, key=lambda each: (each.title or each.id).casefold())
        return [Schedule("department", each, events[each.id]) for each in ordered]

    @cached_property
    def groups(self) -> list[Schedule]:
        """Each has the classes of any of its students: its own, its parts', and those of its wholes."""
        problem, place = self.problem, {each.activity.id: n for n, each in enumerate(self.events)}
        found = []
        for group in problem.groups if self.weekly else ():
            parts = problem.attendance.smallest_parts[group.id]
            places = {place[id_] for part in parts for id_ in problem.activities_of_group.get(part, ())}
            found.append(Schedule("group", group, [self.events[each] for each in sorted(places)]))
        return found

    @cached_property
    def courses(self) -> list[Schedule]:
        """Those in sections, whose students have no group to look under."""
        events: dict[str, list[Event]] = {each.id: [] for each in self.problem.demands}
        for event in self.events:
            for course in event.courses:
                events[course.id].append(event)
        shown = self.problem.demands if self.weekly and self.problem.has_sections else ()
        return [Schedule("course", each, events[each.id]) for each in shown]

    @cached_property
    def lecturers(self) -> list[Schedule]:
        events: dict[str, list[Event]] = {each.id: [] for each in self.problem.staff}
        for event in self.events:
            for member in event.staff:
                events[member.id].append(event)
        return [Schedule("lecturer", each, events[each.id]) for each in self.problem.staff if self.weekly]

    @cached_property
    def people(self) -> list[Schedule]:
        """The staff of a roster, each with their duties."""
        events: dict[str, list[Event]] = {each.id: [] for each in self.problem.staff}
        for event in self.events:
            for member in dict.fromkeys(each for team in event.teams for each in team.members):
                events[member.id].append(event.as_seen_by(member))
        return [Schedule("person", each, events[each.id]) for each in self.problem.staff]

    @cached_property
    def short_of_staff(self) -> list[Event]:
        return [each for each in self.events if each.vacant]

    @cached_property
    def loads(self) -> list[Load]:
        """They follow from people's contracts, and so are for the office."""
        return loads(self.timetable) if self.private else []

    @cached_property
    def roles(self) -> list[str]:
        """Those of a roster's posts, if there are several."""
        roles = dict.fromkeys(team.role for event in self.events for team in event.teams if team.role)
        return list(roles) if len(roles) > 1 else []

    @cached_property
    def directories(self) -> dict[str, list[Schedule]]:
        """All that have pages of their own, by the plural of their kind."""
        if self.is_roster:
            kinds = [self.people, [each for each in self.rooms if each.events]]
        else:
            kinds = [self.courses, self.groups, self.lecturers, self.departments, self.rooms]
        return {schedules[0].kinds: schedules for schedules in kinds if schedules}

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
            if self.private and not self.is_roster
        ]

    @cached_property
    def seat_lists(self) -> dict[str, dict[str, list[Seat]]]:
        """By room, then by period."""
        lists: dict[str, dict[str, list[Seat]]] = {room.id: {} for room in self.problem.rooms}
        for seat in self.seats:
            if seat.event.period and seat.number:
                lists[seat.event.rooms[0].id].setdefault(seat.event.period.id, []).append(seat)
        return lists


def private_edition(
    timetable: Timetable, report: Report, title: str, terms: TermDates | None = None
) -> Edition:
    terms = terms or TermDates(timetable.problem.terms, (), timetable.problem.week_count)
    exams = whole_events(timetable, terms)
    return Edition(
        timetable=timetable,
        report=report,
        title=title,
        private=True,
        terms=terms,
        events=exams,
        sittings=[sitting for exam in exams for sitting in sittings_of(timetable, exam)],
        seats=[] if timetable.problem.has_duties else seats(timetable, exams),
    )


def public_edition(
    timetable: Timetable, report: Report, title: str, terms: TermDates | None = None
) -> Edition:
    """No students, and nothing from which to tell who has extra time.

    Sittings with extra time are left out. Where there are any, so are all numbers of students: an exam larger
    than its rooms would show that some sit elsewhere. An exam whose students all have extra time would stand
    out by having no room, so every very small exam then keeps its room to itself as well.
    """
    all_sittings = (each for group in timetable.problem.arrangements.sittings.values() for each in group)
    guarded = any(each.extra_time for each in all_sittings)
    exams, sittings = [], []
    terms = terms or TermDates(timetable.problem.terms, (), timetable.problem.week_count)
    for whole in whole_events(timetable, terms):
        exam = replace(whole, size=None) if guarded else whole
        ordinary = [each for each in sittings_of(timetable, exam) if not each.extra_time]
        if exam.rooms and (not ordinary or (guarded and exam.activity.size < FEWEST_TO_SHOW)):
            exams.append(replace(exam, rooms=(), withheld=True))
        else:
            exams.append(replace(exam, rooms=tuple(each.rooms[0] for each in ordinary)))
            sittings += [replace(each, size=None) if guarded else each for each in ordinary]
    return Edition(
        timetable=timetable,
        report=report,
        title=title,
        private=False,
        terms=terms,
        events=exams,
        sittings=sittings,
    )
