"""Write a problem or a timetable in another format."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from horarium.cli import anonymity, options
from horarium.cli.status import Status
from horarium.cli.terminal import say


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="IN", help="a problem, or an RDF result")
    parser.add_argument(
        "output",
        type=Path,
        metavar="OUT",
        help=".rdf, .ttl, .xlsx, .exam, .crs or a folder; for a timetable, .csv or .sol too",
    )
    parser.add_argument("--timetable", type=Path, metavar="FILE", help="a timetable to go with the problem")
    parser.add_argument(
        "--drop-names", action="store_true", help="allow a format that has no place for ids and titles"
    )
    anonymity.add_arguments(parser)
    options.add_periods(parser)


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.ontology.timetable import Timetable

    options.refuse_overwriting(arguments.source, arguments.output)
    subject = (
        adapters.read_timetable(
            arguments.timetable, adapters.read(arguments.source, periods=arguments.periods)
        )
        if arguments.timetable
        else adapters.load(arguments.source, periods=arguments.periods)
    )
    adapters.write(anonymity.as_asked(subject, arguments), arguments.output, drop_names=arguments.drop_names)
    say(f"Wrote {arguments.output}.")
    if isinstance(subject, Timetable) and not _holds_timetables(arguments.output):
        say("That format holds the problem alone. For the timetable, convert to .sol or .csv as well.")
    return Status.DONE


def _holds_timetables(output: Path) -> bool:
    from horarium.adapters.formats import FORMATS

    return any(format_.timetable_bytes and output.suffix.lower() in format_.endings for format_ in FORMATS)
