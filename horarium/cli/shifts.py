"""Make a cycle of shifts, whole or step by step, and each person's own schedule from it."""

from __future__ import annotations

import datetime
import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options, searching
from horarium.cli.status import Status
from horarium.cli.terminal import note
from horarium.errors import InputError

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "problem",
        type=Path,
        metavar="PROBLEM",
        help="a folder or workbook with the tables shifts and demand, or a .dzn or RDF file",
    )
    searching.add_arguments(parser, moves="work for each search")
    options.add_workers(parser, options.EXACT_THREADS)
    parser.add_argument("--grid", type=Path, metavar="TABLE", help="write the grid as .csv or .xlsx")
    parser.add_argument("--cells", type=Path, metavar="TABLE", help="a grid whose filled cells are kept")
    parser.add_argument(
        "--step", metavar="NAME", help="fill only these cells: weekends, nights, days-off, evenings or days"
    )
    parser.add_argument(
        "--first-date",
        type=_date,
        metavar="DATE",
        help="make each person's schedule from this Monday on; -o then writes these in place of the cycle",
    )
    parser.add_argument(
        "--weeks",
        type=options.whole_number(1),
        metavar="N",
        help="of the schedules (default: one turn, up to 12)",
    )
    parser.add_argument(
        "--staff", type=Path, metavar="TABLES", help="the staff and their absences (default: the problem's)"
    )
    parser.add_argument(
        "--schedules", type=Path, metavar="TABLE", help="write the schedules as .csv or .xlsx"
    )
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.adapters.tables.shifts.grid import grid_rows, read_cells
    from horarium.cli import shifts_report
    from horarium.cli.progress import progress_line
    from horarium.reports.sectioning import write_table
    from horarium.reports.shift_schedules import schedule_rows
    from horarium.schedules import personal_schedules, read_calendar
    from horarium.solvers.shifts.cycle import shifts

    _check_options(arguments)
    problem, staff = adapters.read(arguments.problem), arguments.staff or arguments.problem
    if not problem.rotates:
        fix = "Give a .dzn file, or tables called shifts and demand."
        raise InputError("this is no cycle of shifts", path=arguments.problem, fix=fix)
    _check_outputs(problem, arguments)
    if arguments.first_date:  # Its faults are better known before the search.
        read_calendar(problem, staff, arguments.first_date, arguments.weeks)
    cells = read_cells(arguments.cells, problem) if arguments.cells else None
    settings = {name: getattr(arguments, name) for name in ("time", "iterations", "seed", "workers")}
    with progress_line() as progress:
        cycle, own = shifts(problem, cells=cells, step=arguments.step, progress=progress, **settings), None
        if arguments.first_date and cycle.result.report.feasible and not cycle.result.interrupted:
            settings |= {"weeks": arguments.weeks, "progress": progress}
            own = personal_schedules(cycle.result.timetable, staff, arguments.first_date, **settings)
    result, written = own or cycle.result, list(arguments.outputs)
    for output in arguments.outputs:
        adapters.write(result.timetable, output)
    # A failure must not replace the cells that the user has typed.
    is_typed = arguments.grid and arguments.cells and options.same_file(arguments.grid, arguments.cells)
    if arguments.grid and (cycle.result.report.feasible or not is_typed):
        write_table("grid", grid_rows(problem, cycle.grid), arguments.grid)
        written.append(arguments.grid)
    if own and arguments.schedules:
        write_table("schedules", schedule_rows(own.timetable, arguments.first_date), arguments.schedules)
        written.append(arguments.schedules)
    if arguments.first_date and not own:
        note("No personal schedules were made, as the cycle is not finished.")
    shifts_report.show(cycle, own, written, arguments)
    return Status.of(result.report.feasible)


def _date(text: str) -> datetime.date:
    from horarium.adapters.tables import dates

    try:
        return dates.date(text)
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None


def _check_options(arguments: Namespace) -> None:
    for name in ("weeks", "staff", "schedules"):
        if getattr(arguments, name) and not arguments.first_date:
            raise InputError(f"--{name} is for personal schedules", fix="Give their --first-date too.")
    if arguments.step and (arguments.first_date or arguments.outputs):
        option = "--first-date" if arguments.first_date else "-o"
        fix = f"Keep the step with --grid. After the last, give --cells and {option} without --step."
        raise InputError(f"{option} needs a whole cycle, and a step fills only part of one", fix=fix)


def _check_outputs(problem: Problem, arguments: Namespace) -> None:
    from horarium.reports.sectioning import check_table_name

    inputs = [each for each in (arguments.problem, arguments.staff, arguments.cells) if each]
    tables = [each for each in (arguments.grid, arguments.schedules) if each]
    searching.check_outputs(problem, arguments.outputs, inputs)
    names = [os.path.realpath(each) for each in (*arguments.outputs, *tables)]
    for path in tables:
        check_table_name(path)
        if names.count(os.path.realpath(path)) > 1:
            raise InputError("two outputs have this name", path=path, fix="Give each its own.")
        for source in inputs:
            # The grid keeps all the cells that it was given, so it may replace them.
            if not (path is arguments.grid and source is arguments.cells):
                options.refuse_overwriting(source, path)
