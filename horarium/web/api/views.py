"""A problem and its present state, as the API gives them."""

import datetime
from typing import Self

from pydantic import BaseModel, Field

from horarium.ontology import entities
from horarium.ontology.lessons import end_of
from horarium.ontology.nouns import activity_noun
from horarium.ontology.problem import Problem
from horarium.ontology.ties import pinned_by_rules
from horarium.ontology.timetable import Placement
from horarium.web.keeping.history import History
from horarium.web.keeping.project import Project
from horarium.web.keeping.workspace import Entry
from horarium.web.wording import Cost as Cost
from horarium.web.wording import day_name, period_name
from horarium.wording import plain_number, plural


class Named(BaseModel, from_attributes=True):
    id: str
    title: str


class ActivityView(Named):
    size: int
    duration: int | None
    period_count: int
    weeks: list[int]
    department: str | None
    staff: list[str]
    groups: list[str]
    course: str | None = Field(None, description="Of a section")
    limit: int | None = None


class PeriodView(Named):
    name: str = Field(description="Short, for people: 'Mon 10 May 09:00'")
    day: int = Field(description="Counts the days that have periods, from 0")
    day_name: str
    start: datetime.time | None
    duration: int | None
    end: datetime.time | None
    days: list[int] = Field(description="Of the week, from 0 for Monday")
    weeks: list[int] = Field(description="From 1. Empty means every week.")


class DayView(BaseModel):
    number: int
    name: str


class RoomView(Named):
    capacity: int
    building: str
    campus: str


class ProblemView(Named):
    noun: str
    nouns: str
    is_teaching: bool
    has_sections: bool = Field(description="Whether the timetable chooses the students of its classes")
    weeks: int
    days: list[DayView] = Field(description="Those of the week that have periods")
    courses: list[Named] = Field(description="Those that are taught in sections")
    students: int
    activities: list[ActivityView]
    periods: list[PeriodView]
    rooms: list[RoomView]
    departments: list[Named]
    staff: list[Named]
    groups: list[Named]
    notes: list[str]
    is_office: bool = Field(description="Whether the request had the office's token")

    @classmethod
    def of(cls, problem: Problem, entry: Entry, is_office: bool) -> Self:
        lists = ("rooms", "departments", "staff", "groups")
        days, course_of = {day for each in problem.periods for day in each.days}, problem.catalogue.course_of
        return cls(
            id=entry.id,
            title=entry.title,
            noun=activity_noun(problem),
            nouns=plural(activity_noun(problem)),
            is_teaching=problem.is_teaching,
            has_sections=problem.has_sections,
            weeks=len(problem.weeks),
            days=[
                DayView(number=n, name=entities.Period(id="", days=frozenset([n])).day_name)
                for n in sorted(days)
            ],
            courses=[Named.model_validate(each) for each in problem.demands if problem.has_sections],
            activities=[
                ActivityView.model_validate(each).model_copy(update={"course": course_of.get(each.id)})
                for each in problem.activities
            ],
            students=len(problem.students),
            periods=[period_view(each, problem) for each in problem.periods],
            notes=entry.notes,
            is_office=is_office,
            **{name: getattr(problem, name) for name in lists},
        )


class BookingView(BaseModel, from_attributes=True):
    room: str
    seats: int = Field(ge=0)
    extra_time: int = Field(0, ge=0)


class PlacementView(BaseModel):
    activity: str
    period: str
    rooms: list[BookingView] = []

    @classmethod
    def of(cls, placement: Placement) -> Self:
        rooms = list(map(BookingView.model_validate, placement.bookings))
        return cls(activity=placement.activity, period=placement.period, rooms=rooms)


class CriterionView(BaseModel):
    name: str
    level: int | None = Field(description="None for a hard rule")
    cost: Cost
    violations: int


class StateView(BaseModel):
    revision: int
    feasible: bool
    hard: int
    soft: Cost
    criteria: list[CriterionView]
    placements: list[PlacementView]
    enrolled: dict[str, int] = Field(description="How many students each section that has any is given")
    unplaced: list[str]
    pins: list[str]
    fixed: list[str] = Field(description="Those that a hard rule holds to one period")
    undo: str | None = Field(description="The step that would be undone")
    redo: str | None

    @classmethod
    def of(cls, project: Project, history: History) -> Self:
        state = history.state
        report = project.ledger(state).report
        switched_off = {(each.name, each.level) for each in state.problem.constraints if each.weight == 0}
        switched_off -= {(each.name, each.level) for each in state.problem.constraints if each.weight}
        return cls(
            revision=history.revision,
            feasible=report.feasible,
            hard=report.hard,
            soft=plain_number(report.soft),
            criteria=[
                CriterionView(
                    name=c.name, level=c.level, cost=plain_number(c.cost), violations=len(c.violations)
                )
                for c in report.criteria
                if (c.name, c.level) not in switched_off
            ],
            placements=list(map(PlacementView.of, state.timetable.placements)),
            enrolled={id_: len(students) for id_, students in state.timetable.enrolled.items()},
            unplaced=list(report.unplaced),
            pins=sorted(state.pins),
            fixed=list(pinned_by_rules(state.problem)),
            undo=history.done[-1].label if history.done[1:] else None,
            redo=history.undone[-1].label if history.undone else None,
        )


def period_view(period: entities.Period, problem: Problem) -> PeriodView:
    return PeriodView(
        id=period.id,
        title=period.title,
        name=period_name(period),
        day=problem.calendar.place[period.id].day,
        day_name=day_name(period),
        start=period.start,
        duration=period.duration,
        end=end_of(period.start, period.duration),
        days=sorted(period.days),
        weeks=sorted(period.weeks),
    )
