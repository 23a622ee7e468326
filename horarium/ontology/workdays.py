"""The days of a roster, in the order in which people live through them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.entities import WEEKDAYS, Duty
from horarium.ontology.meetings import meetings_of

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem

SATURDAY, SUNDAY = 5, 6


class Cell(NamedTuple):
    """One day of one person, or of one row of a cycle. Days count from the first of week 1."""

    member: str
    day: int


class Line(NamedTuple):
    """Cells that follow each other. In a cycle the first follows the last."""

    cells: Sequence[Cell]
    is_cycle: bool

    def windows(self, length: int) -> Iterator[list[Cell]]:
        """Each so many cells in a row. They may go round a short cycle more than once."""
        size = len(self.cells)
        for first in range(size if self.is_cycle else size - length + 1):
            yield [self.cells[(first + step) % size] for step in range(length)]


def lines_of(problem: Problem, members: Sequence[str]) -> list[Line]:
    """One cycle through all the rows of a roster that rotates, or else each member's own days."""
    if problem.rotates:
        week = range(problem.days_per_week)
        return [Line([Cell(each.id, day) for each in problem.staff for day in week], is_cycle=True)]
    busy = duties_by_day(problem)
    days = range(min(busy, default=0), max(busy, default=-1) + 1)
    return [Line([Cell(member, day) for day in days], is_cycle=False) for member in members]


def duties_by_day(problem: Problem) -> Mapping[int, list[str]]:
    """A duty belongs to the day on which it starts."""

    def work_out() -> Mapping[int, list[str]]:
        found = defaultdict(list)
        for duty in (each for each in problem.activities if isinstance(each, Duty)):
            for day in meetings_of(problem, problem.period[duty.period], duty).day_numbers(problem):
                found[day].append(duty.id)
        return dict(found)

    return problem.remembered("duties by day", work_out)


def day_name(day: int) -> str:
    """'Mon', or 'D8' in a longer week."""
    return WEEKDAYS[day][:3] if day < len(WEEKDAYS) else f"D{day + 1}"
