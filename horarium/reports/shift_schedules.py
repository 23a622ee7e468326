"""People's own schedules of shifts, as rows."""

import datetime
from collections.abc import Sequence

from horarium.ontology.cycles import grid_of
from horarium.ontology.timetable import Timetable
from horarium.ontology.workdays import Cell, day_name, duties_by_day


def weeks_of(schedules: Timetable) -> int:
    return max(duties_by_day(schedules.problem)) // 7 + 1


def schedule_rows(schedules: Timetable, monday: datetime.date) -> list[Sequence[object]]:
    """A header, and a row for each person and week."""
    weeks = weeks_of(schedules)
    grid = grid_of(schedules, 7 * weeks)
    rows: list[Sequence[object]] = [["staff", "name", "week of", *map(day_name, range(7))]]
    for member in schedules.problem.staff:
        for first in range(0, 7 * weeks, 7):
            shifts = (grid[Cell(member.id, first + day)] for day in range(7))
            rows.append([member.id, member.title, (monday + datetime.timedelta(first)).isoformat(), *shifts])
    return rows


def hours_worked(schedules: Timetable) -> list[tuple[str, int, float | None, float | None]]:
    """Each person's shifts, hours and contracted hours, over all the weeks."""
    weeks, rows = weeks_of(schedules), []
    for member in schedules.problem.staff:
        lengths = [schedules.period_of[each].duration or 0 for each in schedules.duties_of.get(member.id, ())]
        due = None if member.weekly_minutes is None else round(member.weekly_minutes * weeks / 60, 2)
        rows.append((member.id, len(lengths), round(sum(lengths) / 60, 2) if all(lengths) else None, due))
    return rows
