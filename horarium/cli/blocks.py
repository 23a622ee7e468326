"""Group subjects into the fewest blocks, and spread those over the week."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options, searching
from horarium.cli.status import Status
from horarium.cli.terminal import print_json, say
from horarium.errors import InputError

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.solvers.blocks import Blocks


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "problem", type=Path, metavar="PROBLEM", help="a faculty's tables, or an RDF or benchmark file"
    )
    searching.add_arguments(parser, moves="moves for each worker")
    options.add_workers(parser)
    parser.add_argument(
        "--table", type=Path, metavar="FILE", help="write each subject's block and periods as .csv or .xlsx"
    )
    parser.add_argument(
        "--lectures",
        type=options.whole_number(1),
        metavar="N",
        help="lectures a week for each course whose tables give no number, as with enrolments alone",
    )
    parser.add_argument(
        "--overlap", action="store_true", help="let blocks share a period where the problem's rules allow it"
    )
    options.add_periods(parser)
    options.add_formulation(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.cli import block_report
    from horarium.cli.progress import progress_line
    from horarium.cli.summary import warn
    from horarium.solvers.blocks import solve_in_blocks

    problem = _read(arguments)
    searching.check_outputs(problem, arguments.outputs, [arguments.problem])
    if arguments.table:
        _check_table(arguments)
    warnings = warn(problem)
    settings = {
        name: getattr(arguments, name) for name in ("overlap", "time", "iterations", "seed", "workers")
    }
    with progress_line() as progress:
        found = solve_in_blocks(problem, progress=progress, **settings)
    for output in arguments.outputs:
        adapters.write(found.result.timetable, output)
    if arguments.table:
        block_report.write_table(found, arguments.table)
    if arguments.json:
        print_json(_json(found, arguments) | {"warnings": warnings})
    else:
        _print(found, arguments)
    return Status.of(found.result.report.feasible)


def _read(arguments: Namespace) -> Problem:
    """Tables are read as teaching, though enrolments alone would otherwise be taken for exams."""
    from horarium import adapters
    from horarium.adapters.reading import refuse_formulation
    from horarium.adapters.tables.reading import read_faculty

    path = arguments.problem
    if arguments.periods or not _is_tables(path):
        if arguments.lectures:
            fix = "Leave it out, or name tables with the columns student and subject and leave out --periods."
            raise InputError("--lectures is for tables of courses or choices", path=path, fix=fix)
        return adapters.read(path, periods=arguments.periods, formulation=arguments.formulation)
    refuse_formulation(path, arguments.formulation)
    problem = read_faculty(path, lectures=arguments.lectures)
    if not problem.activities:
        fix = "Give --lectures N, or add a courses table with the columns course and lectures."
        raise InputError("nothing says how many classes the courses have", path=path, fix=fix)
    return problem


def _is_tables(path: Path) -> bool:
    from horarium.adapters import workbook
    from horarium.adapters.tables.finding import is_lone_table
    from horarium.adapters.text import read_source

    return path.is_dir() or workbook.recognises(source := read_source(path)) or is_lone_table(source)


def _check_table(arguments: Namespace) -> None:
    from horarium.output import check_destination

    path = arguments.table
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError("the blocks are written as a table", path=path, fix="End its name in .csv or .xlsx.")
    if any(path.resolve() == output.resolve() for output in arguments.outputs):
        raise InputError("the table would replace an output", path=path, fix="Give it another name.")
    options.refuse_overwriting(arguments.problem, path)
    check_destination(path)


def _json(found: Blocks, arguments: Namespace) -> dict[str, object]:
    from horarium.cli.block_report import blocks_json

    result = found.result
    return {
        **searching.result_json(result.timetable, result.report, arguments.outputs),
        **blocks_json(found),
        "overlap": arguments.overlap,
        "table": arguments.table and str(arguments.table),
        "seed": arguments.seed,
        "seconds": round(result.seconds, 3),
        "interrupted": result.interrupted,
    }


def _print(found: Blocks, arguments: Namespace) -> None:
    from horarium.cli import block_report
    from horarium.cli.summary import print_headline

    result, problem = found.result, found.result.timetable.problem
    print_headline(problem)
    block_report.print_blocks(found)
    block_report.print_week(found)
    searching.print_report(problem, result.report)
    for sentence in block_report.verdicts(found, arguments.overlap):
        say(sentence)
    say(f"{searching.time_taken('Searched', result.seconds, result.interrupted)}, seed {arguments.seed}.")
    if written := [*arguments.outputs, *filter(None, [arguments.table])]:
        searching.print_closing(written)
    if not arguments.outputs:
        say("The timetable, with its rooms, is not saved. To keep one, add -o result.rdf or -o result.csv.")
