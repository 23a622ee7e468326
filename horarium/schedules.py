"""Each person's own schedule, from a cycle of shifts and the tables of staff."""

import datetime
from os import PathLike

from horarium.adapters.tables.shifts.reading import read_workforce
from horarium.errors import InputError, UnsupportedError
from horarium.ontology.cycles import MOST_WEEKS
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.ontology.unrolling import Workforce, on_dates, unrolled
from horarium.solvers.progress import Listener
from horarium.solvers.result import Result
from horarium.solvers.solve import solve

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
    return solve(
        start.problem,
        start=start,
        improve=True,  # Changes are a cost of the problem itself, weighed against hours.
        time=time,
        iterations=iterations,
        seed=seed,
        workers=workers,
        progress=progress,
    )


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
    return dated, read_workforce(staff, dated.periods), weeks
