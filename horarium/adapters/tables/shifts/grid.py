"""A cycle as a table with a row for each week and a column for each day."""

import re
from collections.abc import Sequence
from functools import partial
from os import PathLike

from horarium.adapters import csv_timetable, table, workbook
from horarium.adapters.table import Sheet
from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Faults, Table
from horarium.adapters.tables.shifts.names import ShiftNames
from horarium.adapters.tables.shifts.schema import grid_layout
from horarium.adapters.text import Source, read_source
from horarium.errors import InputError, remark
from horarium.ontology import provenance
from horarium.ontology.cycles import OFF, Grid, shifts_on, timetable_of_grid
from horarium.ontology.entities import Product
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.ontology.workdays import Cell, day_name
from horarium.wording import count


def grid_rows(problem: Problem, grid: Grid) -> list[Sequence[object]]:
    """With the header. A cell that is not decided is blank."""
    days = range(problem.days_per_week)
    rows: list[Sequence[object]] = [["week", *map(day_name, days)]]
    for week, member in enumerate(problem.staff, 1):
        rows.append([week, *(grid.get(Cell(member.id, day), "") for day in days)])
    return rows


def read_cells(path: str | PathLike[str], problem: Problem) -> Grid:
    """Those that are filled in."""
    return _cells(read_source(path), problem)


def cells_of(grid_table: Table, problem: Problem) -> Grid:
    loose = (Product(id=each.id) for each in problem.activities if not each.produces)
    names, grid, seen = ShiftNames([*problem.products, *loose]), {}, set()

    def shift_on(day: int, text: str) -> str:
        if (shift := names.one_or_off(text)) != OFF and shift not in shifts_on(problem, day):
            cause = f"shift {shift} needs nobody on {day_name(day)}"
            raise InputError(cause, fix="Choose another, or raise its demand.")
        return shift

    for row in grid_table:
        if (member := row.need("week", partial(_member, problem))) is None:
            continue
        if member in seen:
            row.fault("week", f"{member} has a row already", "Keep one.")
        seen.add(member)
        for day in range(problem.days_per_week):
            if shift := row.get(day_name(day), partial(shift_on, day)):
                grid[Cell(member, day)] = shift
    return grid


def recognises(source: Source) -> bool:
    return table.find_header(source, grid_layout().signature_score) is not None


def read(source: Source, problem: Problem) -> Timetable:
    grid = _cells(source, problem)
    if blank := len(problem.staff) * problem.days_per_week - len(grid):
        remark(
            f"{source.path}: a blank cell is taken as a day off, and the grid has {count(blank, 'blank')}."
        )
    return provenance.imported(timetable_of_grid(problem, grid), source.path.name)


def read_workbook(source: Source, problem: Problem) -> Timetable:
    """A grid, or else a timetable as any problem has it."""
    if problem.rotates and _sheet(source, problem):
        return read(source, problem)
    return csv_timetable.read_workbook(source, problem)


def _cells(source: Source, problem: Problem) -> Grid:
    if (sheet := _sheet(source, problem)) is None:
        fix = "Start it with a row that names its columns: week, Mon, Tue and so on."
        raise source.error("this is no grid of weeks and days", fix)
    faults = Faults()
    grid = cells_of(Table(grid_layout(problem.days_per_week), sheet, faults), problem)
    faults.raise_any()
    return grid


def _sheet(source: Source, problem: Problem) -> Sheet | None:
    score = grid_layout(problem.days_per_week).signature_score
    if workbook.recognises(source):
        return next(filter(None, (each.from_header(score) for each in workbook.read_sheets(source))), None)
    return table.read_sheet(source, score)


def _member(problem: Problem, text: str) -> str:
    week, weeks = values.whole_number(re.sub(r"(?i)^w(?:ee)?k? ?", "", text)), len(problem.staff)
    if not 1 <= week <= weeks:
        raise InputError(f"the cycle has no week {week}", fix=f"Number the weeks from 1 to {weeks}.")
    return problem.staff[week - 1].id
