"""Publish a timetable as a site, workbooks and calendars."""

from __future__ import annotations

import datetime
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import note, print_table, say
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.reports.clock import Hours
    from horarium.reports.publication import Publication

_LONG_WORK, _MANY_GROUPS = 100_000, 1000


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
    parser.add_argument(
        "--term",
        type=_date,
        nargs=2,
        action="append",
        default=[],
        metavar=("FIRST", "LAST"),
        help="the dates of a weekly timetable, in place of the problem's terms; may be repeated",
    )
    parser.add_argument(
        "--first-monday",
        type=_date,
        metavar="DATE",
        help="the Monday of week 1, in place of --term, for a problem that says how many weeks it has",
    )
    parser.add_argument(
        "--holiday",
        type=_date,
        action="append",
        default=[],
        metavar="DATE",
        help="a day in term with no classes; may be repeated",
    )
    parser.add_argument(
        "--times",
        type=_times,
        default=[],
        metavar="START-END,...",
        help="clock times for a week whose periods have none, such as 09:00-09:50,10:00-10:50",
    )
    options.add_periods(parser)
    options.add_formulation(parser)


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.adapters.reading import refuse_formulation
    from horarium.cli.report import print_faults, print_verdict
    from horarium.cli.summary import print_headline
    from horarium.reports.publication import publish

    if arguments.timetable:
        problem = adapters.read(
            arguments.problem, periods=arguments.periods, formulation=arguments.formulation
        )
        timetable = adapters.read_timetable(arguments.timetable, problem)
    else:
        refuse_formulation(arguments.problem, arguments.formulation)
        timetable = adapters.read_timetable(arguments.problem)
    if (enrolments := sum(map(len, map(timetable.students_of, timetable.problem.activity)))) > _LONG_WORK:
        note(f"Publishing {count(enrolments, 'enrolment')}. This can take a few minutes.")
    elif (groups := len(timetable.problem.groups)) > _MANY_GROUPS:
        note(f"Publishing the weeks of {count(groups, 'group')}. This can take a minute.")
    publication = publish(
        timetable,
        arguments.output,
        timezone=arguments.timezone,
        title=arguments.title,
        session=arguments.session,
        terms=arguments.term,
        first_monday=arguments.first_monday,
        holidays=arguments.holiday,
        times=arguments.times,
    )
    print_headline(timetable.problem)
    _print_parts(publication, timetable.problem)
    _print_remarks(publication, timetable.problem, zone_was_given=arguments.timezone is not None)
    _print_hints(timetable.problem, arguments)
    print_faults(timetable.problem, publication.report)
    print_verdict(timetable.problem, publication.report)
    if not publication.report.feasible:
        say("The pages, workbooks and calendars are marked DRAFT.")
    return Status.of(publication.report.feasible)


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text.strip())
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a date such as 2027-01-31") from None


def _times(text: str) -> list[Hours]:
    times = []
    for item in filter(str.strip, re.split("[,;]", text)):
        try:
            start, end = (_time(each) for each in re.split("[-\N{EN DASH}]", item))
        except ValueError:
            raise ArgumentTypeError(f"{item.strip()!r} is not a period such as 09:00-09:50") from None
        times.append((start, end))
    return times


def _time(text: str) -> datetime.time:
    return datetime.datetime.strptime(text.strip().replace(".", ":"), "%H:%M").time()


def _print_parts(publication: Publication, problem: Problem) -> None:
    rows, names_students = [], problem.students and not problem.has_duties
    office = f"the {publication.office}{': it names students' if names_students else ''}"
    for part, audience in (
        ("public", "the staff: it names them" if problem.has_duties else "anyone"),
        ("private", office),
    ):
        calendars = sum(path.startswith(part) and path.endswith(".ics") for path in publication.files)
        rows.append([str(publication.folder / part / "index.html"), calendars, audience])
    say()
    print_table(["open", "calendars", "for"], rows)
    say()


def _print_hints(problem: Problem, arguments: Namespace) -> None:
    """What would give a weekly timetable its calendars."""
    from horarium.ontology.lessons import Weeks, is_weekly
    from horarium.reports.terms import terms_over

    if problem.rotates:
        return
    is_dated = problem.terms or arguments.term or arguments.first_monday
    if problem.week_count and arguments.term:
        if (given := len(Weeks(terms_over(arguments.term)).mondays)) != problem.week_count:
            say(f"The terms have {count(given, 'week')}, but the problem has {problem.week_count:,}.")
    elif is_weekly(problem) and problem.week_count and not is_dated:
        say("Give the date of week 1 with --first-monday, such as --first-monday 2027-01-11.")
    elif is_weekly(problem) and not is_dated:
        say("Give the dates with --term FIRST LAST, such as --term 2027-01-11 2027-03-26.")
    if is_weekly(problem) and not (any(each.start for each in problem.periods) or arguments.times):
        periods = count(max(map(len, problem.calendar.days)), "period")
        say(f"Give the times of a day's {periods} with --times, such as --times 09:00-09:50,10:00-10:50,...")


def _print_remarks(publication: Publication, problem: Problem, zone_was_given: bool) -> None:
    if publication.timezone is None:
        say(publication.no_calendars)
    elif zone_was_given:
        say(f"Calendars are in the time zone {publication.timezone}.")
    else:
        say(f"Calendars are in this machine's time zone, {publication.timezone}. --timezone chooses another.")
    if publication.dateless:
        noun = "duty" if problem.has_duties else "class"
        classes = f"{count(len(publication.dateless), noun)} ({listing(publication.dateless, 4)})"
        say(f"The calendars leave out {classes}, for which the terms have no date.")
    if publication.withheld:
        exams = count(len(publication.withheld), "exam")
        say(f"The public part leaves out the rooms of {exams}, so as not to show who has extra time.")
