"""From a cycle of shifts to people and dates."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from horarium.errors import InputError, UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.cycles import grid_of, lowered, shift_of, timetable_of_grid, with_rules
from horarium.ontology.entities import Department, Duty, StaffMember
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.ontology.workdays import Cell, duties_by_day

HOURS, CHANGES = "contracted hours", "changes from the cycle"
_CHANGES_A_DAY_OF_REST = Fraction(10)


class Workforce(NamedTuple):
    staff: tuple[StaffMember, ...]
    departments: tuple[Department, ...] = ()
    absences: tuple[kinds.Unavailable, ...] = ()
    tolerance: int | None = None
    """The minutes by which a contract may be missed over all the weeks. None is half the longest shift."""


def on_dates(cycle: Problem, monday: datetime.date, weeks: int) -> Problem:
    """The duties of so many weeks, with the cycle's rules. Those about one of its rows have no more use."""
    if cycle.days_per_week != 7:
        raise UnsupportedError(f"A cycle whose weeks have {cycle.days_per_week} days cannot be given dates.")
    if monday.weekday():
        fix = f"Give a Monday, such as {monday - datetime.timedelta(monday.weekday())}."
        raise InputError(f"The first date, {monday}, is a {monday:%A}", fix=fix)
    periods, duties = [], []
    copies: dict[str, set[str]] = {id_: set() for id_ in cycle.activity}
    for day in range(7 * weeks):
        date = monday + datetime.timedelta(day)
        for duty in (cycle.activity[each] for each in duties_by_day(cycle).get(day % 7, ())):
            assert isinstance(duty, Duty)
            id_, weekly = f"{date} {shift_of(cycle, duty.id)}", cycle.period[duty.period]
            periods.append(replace(weekly, id=id_, iri=None, date=date, days=frozenset(), weeks=frozenset()))
            posts = tuple(replace(each, iri=None) for each in duty.posts)
            duties.append(replace(duty, id=id_, iri=None, period=id_, posts=posts))
            copies[duty.id].add(id_)
    return Problem(
        title=cycle.title,
        activities=tuple(duties),
        periods=tuple(periods),
        rooms=cycle.rooms,
        departments=cycle.departments,
        demands=cycle.demands,
        products=cycle.products,
        constraints=tuple(_dated_rules(cycle, copies)),
    )


def unrolled(cycle: Timetable, dated: Problem, workforce: Workforce, weeks: int) -> Timetable:
    """The first person starts at the first row, and the others are spread evenly round the cycle.

    Hours and changes are soft, so that contracts which do not add up to the demand never leave a shift short.
    """
    rows, staff, base = cycle.problem.staff, workforce.staff, grid_of(cycle)
    grid = {
        Cell(member.id, day): base[
            Cell(rows[(n * len(rows) // len(staff) + day // 7) % len(rows)].id, day % 7)
        ]
        for n, member in enumerate(staff)
        for day in range(7 * weeks)
    }
    departments = {each.id: each for each in (*workforce.departments, *dated.departments)}
    problem = replace(dated, staff=staff, departments=tuple(departments.values()))
    start = timetable_of_grid(problem, grid)
    away = frozenset().union(*(each.for_staff for each in workforce.absences if each.hard))
    rules = (part for each in dated.constraints for part in _allowing_for_leave(each, problem, away))
    problem = replace(problem, constraints=(*rules, *workforce.absences))
    stay = (
        kinds.PutOn(title=CHANGES, weight=Fraction(1), for_staff=frozenset([id_]), applies_to=frozenset(own))
        for id_, own in start.duties_of.items()
    )
    return replace(start, problem=with_rules(problem, *_hours(problem, workforce, weeks), *stay))


def _allowing_for_leave(
    rule: kinds.Constraint, problem: Problem, away: frozenset[str]
) -> Iterator[kinds.Constraint]:
    """Leave may well be longer than the longest rest, which is therefore soft for those who take any."""
    if not (isinstance(rule, kinds.RestRuns) and rule.hard and rule.longest is not None and away):
        yield rule
        return
    if others := frozenset(problem.staff_member) - away:
        yield replace(rule, for_staff=others)
    yield replace(rule, for_staff=away, longest=None)
    title = "long rests around leave"
    yield replace(rule, title=title, for_staff=away, shortest=1, weight=_CHANGES_A_DAY_OF_REST, level=1)


def _hours(problem: Problem, workforce: Workforce, weeks: int) -> Iterator[kinds.Constraint]:
    if any(each.weekly_minutes is not None for each in workforce.staff):
        lengths = [each.duration or 0 for each in problem.periods]
        if not all(lengths):
            raise UnsupportedError("Contracted hours cannot be honoured, as not all the shifts have times.")
        tolerance = max(lengths) // 2 if workforce.tolerance is None else workforce.tolerance
        yield kinds.ContractedHours(
            title=HOURS, weight=Fraction(1), weeks_together=weeks, tolerance=tolerance, counts_shortfall=True
        )


def _dated_rules(cycle: Problem, copies: Mapping[str, set[str]]) -> Iterator[kinds.Constraint]:
    def dated(ids: frozenset[str]) -> frozenset[str]:
        return frozenset().union(*(copies[each] for each in ids))

    for rule in cycle.constraints:
        if isinstance(rule, kinds.StaffConstraint | kinds.DiaryConstraint) and rule.for_staff:
            continue
        if isinstance(rule, kinds.Unavailable):
            raise UnsupportedError(f"'{rule.name}' cannot be put on dates. Lower the demand instead.")
        if isinstance(rule, kinds.ForbiddenSequence):
            rule = replace(rule, successors=dated(rule.successors))
        if isinstance(rule, kinds.ActivityConstraint):
            rule = replace(rule, applies_to=dated(rule.applies_to))
        yield lowered(replace(rule, iri=None), 1)
