"""Constraints on the order of people's days of work and rest."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING, ClassVar

from horarium.ontology.constraints.base import Violation
from horarium.ontology.constraints.staffing import StaffConstraint
from horarium.ontology.entities import ActivityId
from horarium.ontology.workdays import SATURDAY, SUNDAY, Cell, Line, day_name, duties_by_day, lines_of
from horarium.wording import count, listing, short_date

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class PatternConstraint(StaffConstraint):
    """Reads each person's days in order, or all the rows of a roster that rotates as one cycle."""

    def lines(self, problem: Problem) -> list[Line]:
        return lines_of(problem, [each.id for each in self.people(problem)])

    def worked(self, timetable: Timetable, *cells: Cell) -> list[str]:
        return [id_ for cell in cells for id_ in _duties_in(timetable, cell) if self.covers(id_)]


@dataclass(frozen=True, kw_only=True)
class RunConstraint(PatternConstraint):
    """Runs of days are of these lengths. Counts each day too few or too many.

    A run at either end of a roster that does not rotate may go on beyond it, and so is never too short.
    A run that fills a cycle never ends: each of its days is one too many, if there is a longest.
    """

    shortest: int = 1
    longest: int | None = None

    is_of_work: ClassVar[bool]

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for line in self.lines(timetable.problem):
            for run in self._runs(timetable, line):
                is_endless = line.is_cycle and len(run) == len(line.cells)
                is_open = not line.is_cycle and (run[0] == line.cells[0] or run[-1] == line.cells[-1])
                over = 0 if self.longest is None else len(run) - (0 if is_endless else self.longest)
                if over > 0:
                    length = "an endless run of days" if is_endless else f"{count(len(run), 'day')} in a row"
                    yield self._violation(timetable, run, length, f"the most is {self.longest}", over)
                if not is_endless and not is_open and (under := self.shortest - len(run)) > 0:
                    length = f"only {count(len(run), 'day')}"
                    yield self._violation(timetable, run, length, f"the least is {self.shortest}", under)

    def _runs(self, timetable: Timetable, line: Line) -> list[list[Cell]]:
        inside = {cell: bool(self.worked(timetable, cell)) == self.is_of_work for cell in line.cells}
        runs = [list(run) for is_inside, run in groupby(line.cells, inside.__getitem__) if is_inside]
        if line.is_cycle and len(runs) > 1 and inside[line.cells[0]] and inside[line.cells[-1]]:
            return [*runs[1:-1], runs[-1] + runs[0]]
        return runs

    def _violation(
        self, timetable: Timetable, run: list[Cell], length: str, bound: str, amount: int
    ) -> Violation:
        what = f"has {length} {'on' if self.is_of_work else 'off'} duty"
        return _violation(timetable, run, what, self.worked(timetable, *run), f", and {bound}", amount)


@dataclass(frozen=True, kw_only=True)
class WorkRuns(RunConstraint):
    """Of days with one of the duties, which may be those of one shift."""

    is_of_work: ClassVar[bool] = True


@dataclass(frozen=True, kw_only=True)
class RestRuns(RunConstraint):
    """Of days with none of the duties."""

    is_of_work: ClassVar[bool] = False


@dataclass(frozen=True, kw_only=True)
class ForbiddenSequence(PatternConstraint):
    """No successor follows one of the duties with exactly so many days off between. Counts each time."""

    successors: frozenset[ActivityId]
    days_off: int = 0

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for line in self.lines(timetable.problem):
            for first, *between, last in line.windows(self.days_off + 2):
                before = self.worked(timetable, first)
                after = [each for each in _duties_in(timetable, last) if each in self.successors]
                if before and after and not any(_duties_in(timetable, each) for each in between):
                    pause = f"after only {count(self.days_off, 'day')} off" if between else "the next day"
                    what = f"has {listing(before)} and then {listing(after)} {pause}"
                    yield _violation(timetable, [first, last], what, before + after)


@dataclass(frozen=True, kw_only=True)
class WeekendConstraint(PatternConstraint):
    """A weekend is worked if one of the duties starts on its Saturday or its Sunday."""

    def saturdays(self, problem: Problem) -> list[Line]:
        """A weekend that the roster's first or last day cuts in two counts too."""
        lines = []
        for line in self.lines(problem):
            weekdays = ((cell, cell.day % problem.days_per_week) for cell in line.cells)
            found = (
                cell._replace(day=cell.day - weekday + SATURDAY)
                for cell, weekday in weekdays
                if weekday in (SATURDAY, SUNDAY)
            )
            lines.append(line._replace(cells=list(dict.fromkeys(found))))
        return lines


def weekend_of(saturday: Cell) -> tuple[Cell, Cell]:
    return saturday, saturday._replace(day=saturday.day + 1)


@dataclass(frozen=True, kw_only=True)
class WholeWeekends(WeekendConstraint):
    """People work both days of a weekend, or neither. Counts each weekend that is split."""

    def weekends(self, problem: Problem) -> list[list[Cell]]:
        pairs = (pair for line in self.lines(problem) for pair in line.windows(2))
        week = problem.days_per_week
        return [pair for pair in pairs if [cell.day % week for cell in pair] == [SATURDAY, SUNDAY]]

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for weekend in self.weekends(timetable.problem):
            saturday, sunday = (self.worked(timetable, each) for each in weekend)
            if bool(saturday) != bool(sunday):
                yield _violation(timetable, weekend, "works one day of a weekend", saturday + sunday)


@dataclass(frozen=True, kw_only=True)
class WorkingWeekends(WeekendConstraint):
    """At most the limit are worked out of any so many weekends in a row. Counts each one more, each time."""

    limit: int
    out_of: int

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for line in self.saturdays(timetable.problem):
            for saturdays in line.windows(self.out_of):
                worked = [own for each in saturdays if (own := self.worked(timetable, *weekend_of(each)))]
                if (over := len(worked) - self.limit) > 0:
                    what, bound = f"works {len(worked)} of {count(self.out_of, 'weekend')}", self.limit
                    duties = [id_ for own in worked for id_ in own]
                    yield _violation(timetable, saturdays, what, duties, f", and the most is {bound}", over)


@dataclass(frozen=True, kw_only=True)
class PutOn(StaffConstraint):
    """Each of the people is on each of the duties, in any role. Counts each who is not."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        people = self.people(timetable.problem)
        for duty in (each for each in self.duties(timetable.problem) if each.id in timetable.placement_of):
            for member in people:
                if duty.id not in timetable.duties_of.get(member.id, ()):
                    yield Violation(f"{member.id} should be on {duty.id}.", (duty.id,), (member.id,))


def _duties_in(timetable: Timetable, cell: Cell) -> list[str]:
    own = timetable.duties_of.get(cell.member, ())
    return [each for each in duties_by_day(timetable.problem).get(cell.day, ()) if each in own]


def _violation(
    timetable: Timetable, cells: Sequence[Cell], what: str, duties: list[str], end: str = "", amount: int = 1
) -> Violation:
    problem, first = timetable.problem, cells[0]
    if problem.rotates:
        sentence = f"The cycle {what}, from {day_name(first.day)} of {first.member}{end}."
    else:
        sentence = f"{first.member} {what}, from {_when(problem, first.day)}{end}."
    people = tuple(dict.fromkeys(each.member for each in cells))
    return Violation(sentence, tuple(dict.fromkeys(duties)), people, amount)


def _when(problem: Problem, day: int) -> str:
    if first := min((each.date for each in problem.periods if each.date), default=None):
        return short_date(first + datetime.timedelta(day - first.weekday()))
    week, weekday = divmod(day, problem.days_per_week)
    return f"{day_name(weekday)} of week {week + 1}"
