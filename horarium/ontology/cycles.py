"""A cycle of shifts as a problem, and as a grid of weeks and days.

Each shift is a product, with a duty for each day of the week on which it is needed. Each week of the cycle
is a member of staff, in a problem that rotates.
"""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import MINUTES_A_DAY, Duty, Period, Post, Product, StaffMember, minutes_of_day
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, staffed_placement
from horarium.ontology.workdays import Cell, day_name, duties_by_day

OFF = "off"
FIXED_CELLS = "fixed cells"
MOST_WEEKS = 1000

Grid = dict[Cell, str]
"""The shift of each cell that is decided, or OFF."""


class Shift(NamedTuple):
    id: str
    demand: Sequence[int]
    """How many people it needs on each day of the week."""
    title: str = ""
    start: datetime.time | None = None
    duration: int | None = None


def cycle_problem(title: str, shifts: Sequence[Shift], weeks: int, days: int = 7) -> Problem:
    """With the rules that every cycle has: demand is met, and nobody has two shifts in a day, or at once."""
    periods, duties = [], []
    in_time_order = sorted(shifts, key=lambda each: each.start or datetime.time())
    for day, shift in ((day, each) for day in range(days) for each in in_time_order if each.demand[day]):
        id_, post = f"{day_name(day)} {shift.id}", Post(headcount=shift.demand[day])
        periods.append(Period(id=id_, days=frozenset([day]), start=shift.start, duration=shift.duration))
        duties.append(
            Duty(id=id_, title=shift.title, period=id_, posts=(post,), produces=frozenset([shift.id]))
        )
    problem = Problem(
        title=title,
        activities=tuple(duties),
        periods=tuple(periods),
        staff=tuple(StaffMember(id=f"week {n + 1}") for n in range(weeks)),
        products=tuple(Product(id=each.id, title=each.title) for each in shifts),
        constraints=(kinds.FillPosts(title="demand met"), kinds.DutyLoad(title="one shift a day", limit=1)),
        days_per_week=days,
        rotates=True,
    )
    return with_rules(problem, *_no_overlaps(problem, shifts))


def _no_overlaps(problem: Problem, shifts: Sequence[Shift]) -> Iterator[kinds.Constraint]:
    """A night may still be running when the next day's first shifts start."""
    starts = {each.id: minutes_of_day(each.start) for each in shifts if each.start}
    for night in (each for each in shifts if each.id in starts):
        morning = starts[night.id] + (night.duration or 0) - MINUTES_A_DAY
        early = duties_of_shifts(problem, *(id_ for id_, start in starts.items() if start < morning))
        if early and (own := duties_of_shifts(problem, night.id)):
            yield kinds.ForbiddenSequence(title="no overlapping shifts", applies_to=own, successors=early)


def with_rules(problem: Problem, *rules: kinds.Constraint) -> Problem:
    return replace(problem, constraints=(*problem.constraints, *rules))


def lowered(rule: kinds.Constraint, levels: int) -> kinds.Constraint:
    """To make room for others that matter more. A hard rule stays as it is."""
    return rule if rule.hard else replace(rule, level=rule.level + levels)


def shift_of(problem: Problem, duty: str) -> str:
    """A duty that has no product is a shift by itself."""
    return min(problem.activity[duty].produces, default=duty)


def duties_of_shifts(problem: Problem, *shifts: str) -> frozenset[str]:
    return frozenset(id_ for id_ in problem.activity if shift_of(problem, id_) in shifts)


def shifts_on(problem: Problem, day: int) -> Mapping[str, str]:
    """The duty of each shift that is needed on that day."""
    duties = duties_by_day(problem).get(day, [])
    found = {shift_of(problem, each): each for each in duties}
    if len(found) < len(duties) or OFF in found:
        raise UnsupportedError(
            f"A grid cannot tell the duties of {day_name(day)} apart. "
            f"Give each a product of its own, and call none {OFF!r}."
        )
    return found


def grid_of(timetable: Timetable, days: int | None = None) -> Grid:
    """Of the first so many days, or of one week. Two shifts in one cell are joined by a plus."""
    problem, grid = timetable.problem, {}
    for day in range(days or problem.days_per_week):
        shifts = shifts_on(problem, day)
        for member in problem.staff:
            own = timetable.duties_of.get(member.id, ())
            grid[Cell(member.id, day)] = "+".join(name for name, id_ in shifts.items() if id_ in own) or OFF
    return grid


def timetable_of_grid(problem: Problem, grid: Grid) -> Timetable:
    people: dict[str, list[str]] = {id_: [] for id_ in problem.activity}
    for cell, shift in grid.items():
        if shift != OFF:
            people[shifts_on(problem, cell.day)[shift]].append(cell.member)
    duties = (each for each in problem.activities if isinstance(each, Duty))
    placements = (
        staffed_placement(each, {each.posts[0].role: set(people[each.id]) - each.staff} if each.posts else {})
        for each in duties
    )
    return Timetable(problem=problem, placements=tuple(placements))


def rules_that_fix(problem: Problem, grid: Grid, title: str = FIXED_CELLS) -> Iterator[kinds.Constraint]:
    for member in problem.staff:
        on: set[str] = set()
        off: set[str] = set()
        for (_, day), shift in (each for each in grid.items() if each[0].member == member.id):
            duties = shifts_on(problem, day)
            if shift == OFF:
                off.update(duties.values())
            else:
                on.add(duties[shift])
        for kind, named in (kinds.PutOn, on), (kinds.KeepOff, off):
            if named:
                yield kind(title=title, for_staff=frozenset([member.id]), applies_to=frozenset(named))
