"""Write a problem or a timetable in another format."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import anonymity, options
from horarium.cli.status import Status
from horarium.cli.subject import load_file, problem_of, with_timetable
from horarium.cli.terminal import say

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="IN", help="a problem, or an RDF result")
    parser.add_argument(
        "output",
        type=Path,
        metavar="OUT",
        help=".rdf, .ttl, .xlsx, .exam, .crs, .ctt, .ectt, .tim, .xml or a folder; "
        "for a timetable also .csv, .sol",
    )
    parser.add_argument("--timetable", type=Path, metavar="FILE", help="a timetable to go with the problem")
    parser.add_argument(
        "--drop-names", action="store_true", help="allow a format that has no place for ids and titles"
    )
    anonymity.add_arguments(parser)
    options.add_periods(parser)
    options.add_formulation(parser)
    options.add_credits(parser)


def run(arguments: Namespace) -> Status:
    from horarium.adapters.writing import convert
    from horarium.ontology.timetable import Timetable

    options.refuse_overwriting(arguments.source, arguments.output)
    subject = with_timetable(load_file(arguments.source, arguments), arguments.timetable)
    asked, credits = anonymity.as_asked(subject, arguments), options.credits_of(arguments)
    convert(asked, arguments.output, drop_names=arguments.drop_names, **credits)
    say(f"Wrote {arguments.output}.")
    if isinstance(subject, Timetable) and not _holds_timetables(arguments.output):
        say("That format holds the problem alone. For the timetable, convert to .sol or .csv as well.")
    elif isinstance(subject, Timetable) and arguments.output.suffix.lower() == ".xml":
        say("It holds the problem with its solution. For the solution alone, convert to .sol.")
    _say_formulation(problem_of(subject), arguments.output)
    return Status.DONE


def _say_formulation(problem: Problem, output: Path) -> None:
    from horarium.adapters.curriculum.formulations import DEFAULT
    from horarium.adapters.curriculum.writing import formulation_of
    from horarium.adapters.formats import CURRICULUM

    if output.suffix.lower() in CURRICULUM.endings and (name := formulation_of(problem, output)) != DEFAULT:
        say(f"That format does not say how it is scored. Read it with --formulation {name}.")


def _holds_timetables(output: Path) -> bool:
    from horarium.adapters.formats import FORMATS

    return any(format_.timetable_bytes and output.suffix.lower() in format_.endings for format_ in FORMATS)
