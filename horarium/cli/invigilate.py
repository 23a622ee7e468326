"""Find invigilators for the rooms of an exam timetable."""

from __future__ import annotations

import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options, searching, solve
from horarium.cli.status import Status
from horarium.cli.terminal import say
from horarium.errors import InputError

if TYPE_CHECKING:
    from horarium.ontology.timetable import Timetable

_POLICY = {
    "students_per_invigilator": (1, "a room gets an invigilator for so many students (default: 50)"),
    "least_per_room": (1, "the fewest invigilators in a room, the chief included (default: 2)"),
    "marking_days": (0, "days without a duty after one's own paper (default: 2)"),
    "days_between": (0, "free days to aim at between a person's duties (default: 1)"),
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "timetables",
        type=Path,
        nargs="+",
        metavar="TIMETABLE",
        help="an RDF result, or a problem followed by its timetable; several, as of several faculties",
    )
    parser.add_argument(
        "staff",
        type=Path,
        metavar="STAFF",
        help="a CSV file of staff, or a folder or workbook with the tables staff, unavailable and settings",
    )
    for name, (least, help_) in _POLICY.items():
        parser.add_argument(
            f"--{name.replace('_', '-')}", type=options.whole_number(least), metavar="N", help=help_
        )
    parser.add_argument(
        "--commitments",
        type=Path,
        action="append",
        default=[],
        metavar="ROSTER",
        help="another faculty's roster, as RDF, whose duties stand; may be repeated",
    )
    searching.add_arguments(parser, moves="units of work, about a million a second")
    options.add_workers(parser, options.EXACT_THREADS)
    solve.add_start(parser)
    options.add_json(parser)
    parser.set_defaults(**solve.PLAIN)


def run(arguments: Namespace) -> Status:
    from horarium.invigilation import invigilation_problem

    solve.check_start(arguments)
    exams, others = list(_timetables(arguments.timetables)), list(_timetables(arguments.commitments))
    policy = {name: getattr(arguments, name) for name in _POLICY}
    problem = invigilation_problem(exams, arguments.staff, others, **policy)
    inputs = [*arguments.timetables, arguments.staff, *arguments.commitments]
    status = solve.solve_and_report(problem, inputs, arguments)
    if not arguments.json:
        saved = next((each for each in arguments.outputs if each.suffix.lower() in (".rdf", ".ttl")), None)
        command = f"horarium publish {shlex.quote(str(saved or 'roster.rdf'))} -o duties"
        first = "" if saved else "add -o roster.rdf and "
        say(f"For duty lists, calendars and room sheets, {first}run `{command}`.")
    return status


def _timetables(paths: Sequence[Path]) -> Iterator[Timetable]:
    """A problem takes the next file as its timetable."""
    from horarium import adapters
    from horarium.ontology.timetable import Timetable

    rest = iter(paths)
    for path in rest:
        if isinstance(subject := adapters.load(path), Timetable):
            yield subject
        elif following := next(rest, None):
            yield adapters.read_timetable(following, subject)
        else:
            fix = "Name one after it, or make one with `horarium solve PROBLEM -o result.rdf`."
            raise InputError("this is a problem with no timetable", path=path, fix=fix)
