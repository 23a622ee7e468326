"""Each person's own schedule, from a cycle of shifts and the tables of staff."""

import datetime
from os import PathLike

from horarium.adapters.tables.shifts.reading import read_workforce
from horarium.errors import InputError, UnsupportedError, remark
from horarium.ontology.cycles import MOST_WEEKS
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.ontology.unrolling import Workforce, on_dates, unrolled
from horarium.solvers.progress import Listener
from horarium.solvers.result import Result
from horarium.solvers.solve import solve
from horarium.wording import count, listing

_MOST_WEEKS_BY_DEFAULT = 12


def personal_schedules(
    cycle: Timetable,
    staff: str | PathLike[str],
    first_date: datetime.date,
    *,
    weeks: int | None = None,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    progress: Listener | None = None,
) -> Result:
    """The cycle on dates from a Monday, changed as little as will fit people's absences and hours.

    The staff are a table, or a folder or workbook with the tables staff and unavailable. The weeks are one
    turn of the cycle, up to 12, unless they are given.
    """
    dated, workforce, weeks = read_calendar(cycle.problem, staff, first_date, weeks)
    start = unrolled(cycle, dated, workforce, weeks)
    result = solve(
        start.problem,
        start=start,
        improve=True,  # Changes are a cost of the problem itself, weighed against hours.
        time=time,
        iterations=iterations,
        seed=seed,
        workers=workers,
        progress=progress,
    )
    if idle := [each.id for each in workforce.staff if not result.timetable.duties_of.get(each.id)]:
        remark(f"These schedules give no shift at all to {listing(idle)}.")
    return result


def read_calendar(
    cycle: Problem, staff: str | PathLike[str], first_date: datetime.date, weeks: int | None
) -> tuple[Problem, Workforce, int]:
    """The duties on their dates, the people, and the number of weeks. It needs no solved cycle."""
    if not cycle.rotates:
        raise UnsupportedError("Personal schedules are made from a cycle of shifts, and this is none.")
    weeks = min(len(cycle.staff), _MOST_WEEKS_BY_DEFAULT) if weeks is None else weeks
    if not 1 <= weeks <= min(MOST_WEEKS, (datetime.date.max - first_date).days // 7):
        raise InputError(f"Schedules cannot have {weeks} weeks", fix=f"Give from 1 to {MOST_WEEKS}.")
    dated = on_dates(cycle, first_date, weeks)
    workforce = read_workforce(staff, dated.periods)
    _remark_on_numbers(len(cycle.staff), len(workforce.staff))
    return dated, workforce, weeks


def _remark_on_numbers(rows: int, people: int) -> None:
    if people != rows:
        outcome = (
            "some will work less than it says, or not at all"
            if people > rows
            else "they must work more than it says, or shifts go short"
        )
        remark(
            f"A cycle of {count(rows, 'week')} is for {rows} staff, one starting in each week, but the staff "
            f"table has {people}, so {outcome}. For all to work the same pattern, make a cycle of "
            f"{count(people, 'week')} (the setting 'weeks'), or list {rows} staff."
        )
