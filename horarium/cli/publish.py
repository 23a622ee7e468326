"""Publish a timetable as a site, workbooks and calendars."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import note, print_table, say
from horarium.wording import count

if TYPE_CHECKING:
    from horarium.reports.publication import Publication

_LONG_WORK = 100_000


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("problem", type=Path, metavar="PROBLEM", help="an RDF result, or a problem")
    parser.add_argument(
        "timetable", type=Path, metavar="TIMETABLE", nargs="?", help="the problem's timetable"
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FOLDER", required=True, help="where public/ and private/ go"
    )
    parser.add_argument("--timezone", metavar="ZONE", help="such as Europe/London (default: this machine's)")
    parser.add_argument("--title", metavar="TEXT", help="the heading (default: the problem's title)")
    parser.add_argument(
        "--session",
        metavar="NAME",
        help="what identifies the session in calendars (default: the problem's title and first date)",
    )
    options.add_periods(parser)


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.cli.report import print_faults, print_verdict
    from horarium.cli.summary import print_headline
    from horarium.reports.publication import publish

    if arguments.timetable:
        problem = adapters.read(arguments.problem, periods=arguments.periods)
        timetable = adapters.read_timetable(arguments.timetable, problem)
    else:
        timetable = adapters.read_timetable(arguments.problem)
    if (enrolments := sum(each.size for each in timetable.problem.activities)) > _LONG_WORK:
        note(f"Publishing {count(enrolments, 'enrolment')}. This can take a few minutes.")
    publication = publish(
        timetable,
        arguments.output,
        timezone=arguments.timezone,
        title=arguments.title,
        session=arguments.session,
    )
    print_headline(timetable.problem)
    _print_parts(publication)
    _print_remarks(publication, zone_was_given=arguments.timezone is not None)
    print_faults(timetable.problem, publication.report)
    print_verdict(timetable.problem, publication.report)
    if not publication.report.feasible:
        say("The pages, workbooks and calendars are marked DRAFT.")
    return Status.of(publication.report.feasible)


def _print_parts(publication: Publication) -> None:
    rows = []
    for part, audience in ("public", "anyone"), ("private", "the exams office: it names students"):
        calendars = sum(path.startswith(part) and path.endswith(".ics") for path in publication.files)
        rows.append([str(publication.folder / part / "index.html"), calendars, audience])
    say()
    print_table(["open", "calendars", "for"], rows)
    say()


def _print_remarks(publication: Publication, zone_was_given: bool) -> None:
    from horarium.reports.site import NO_CALENDARS

    if publication.timezone is None:
        say(NO_CALENDARS)
    elif zone_was_given:
        say(f"Calendars are in the time zone {publication.timezone}.")
    else:
        say(f"Calendars are in this machine's time zone, {publication.timezone}. --timezone chooses another.")
    if publication.withheld:
        exams = count(len(publication.withheld), "exam")
        say(f"The public part leaves out the rooms of {exams}, so as not to show who has extra time.")
