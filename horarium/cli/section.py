"""Put students into the sections of a fixed master timetable."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options, searching
from horarium.cli.status import Status
from horarium.cli.subject import with_timetable
from horarium.cli.terminal import print_json
from horarium.errors import InputError

if TYPE_CHECKING:
    from horarium.ontology.timetable import Timetable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "problem",
        type=Path,
        metavar="PROBLEM",
        help="a folder or workbook with the tables sections and requests, an RDF result, or a problem",
    )
    parser.add_argument("timetable", type=Path, metavar="TIMETABLE", nargs="?", help="its master timetable")
    parser.add_argument(
        "--objective",
        dest="objectives",
        action="append",
        metavar="NAME[,NAME...]",
        help="what to aim at, the most important first: required, electives, requests, hours, complete, "
        "limits, even; requests+2*limits adds two up "
        "(default: the problem's own, or required,electives,even)",
    )
    searching.add_arguments(parser, moves="schedules to try")
    options.add_workers(parser, options.EXACT_THREADS)
    parser.add_argument(
        "--schedules", type=Path, metavar="TABLE", help="write each student's schedule as .csv or .xlsx"
    )
    parser.add_argument(
        "--unmet", type=Path, metavar="TABLE", help="write the unmet requests and why, as .csv or .xlsx"
    )
    options.add_credits(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.cli import section_report
    from horarium.cli.progress import progress_line
    from horarium.reports.sectioning import schedule_rows, unmet_rows, write_table
    from horarium.solvers.sectioning.section import section

    master, tables = _read(arguments), [each for each in (arguments.schedules, arguments.unmet) if each]
    _check_outputs(master, tables, arguments)
    settings = {
        name: getattr(arguments, name) for name in ("objectives", "time", "iterations", "seed", "workers")
    }
    with progress_line() as progress:
        result = section(master, progress=progress, **settings)
    for output in arguments.outputs:
        adapters.write(result.timetable, output, **options.credits_of(arguments))
    if arguments.schedules:
        write_table("schedules", schedule_rows(result.timetable), arguments.schedules)
    if arguments.unmet:
        write_table("unmet", unmet_rows(result.timetable, result.unmet), arguments.unmet)
    if arguments.json:
        print_json(section_report.as_json(result, [*arguments.outputs, *tables], arguments))
    else:
        section_report.print_result(result, [*arguments.outputs, *tables], arguments)
    return Status.of(result.report.feasible)


def _read(arguments: Namespace) -> Timetable:
    from horarium import adapters
    from horarium.ontology.timetable import Timetable

    master = with_timetable(adapters.load(arguments.problem), arguments.timetable)
    if isinstance(master, Timetable):
        return master
    if not master.has_sections:
        fix = "Give an ITC2019 problem with its timetable, or tables called sections and requests."
        raise InputError("this problem has no sections", path=arguments.problem, fix=fix)
    fix = "Name one after it, or have `horarium solve` choose times, rooms and sections together."
    raise InputError("this is a problem with no master timetable", path=arguments.problem, fix=fix)


def _check_outputs(master: Timetable, tables: list[Path], arguments: Namespace) -> None:
    from horarium.reports.sectioning import check_table_name

    inputs = [each for each in (arguments.problem, arguments.timetable) if each]
    searching.check_outputs(master.problem, arguments.outputs, inputs)
    names = [os.path.realpath(each) for each in (*arguments.outputs, *tables)]
    for path in tables:
        check_table_name(path)
        if names.count(os.path.realpath(path)) > 1:
            raise InputError("two outputs have this name", path=path, fix="Give each its own.")
        for source in inputs:
            options.refuse_overwriting(source, path)
