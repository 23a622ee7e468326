"""Show what one activity would cost in each period, who blocks it, and what moves would make way."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.subject import load_subject
from horarium.cli.terminal import print_json
from horarium.errors import InputError

if TYPE_CHECKING:
    from horarium.ontology.timetable import Timetable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("problem", type=Path, metavar="FILE", help="an RDF result, or a problem")
    parser.add_argument(
        "timetable", type=Path, metavar="TIMETABLE", nargs="?", help="the problem's timetable"
    )
    parser.add_argument("activity", metavar="ACTIVITY", help="its id, or its title")
    parser.add_argument("--in", dest="period", metavar="PERIOD", help="go into detail on this one period")
    parser.add_argument(
        "--pin", action="append", default=[], metavar="ACTIVITY", help="never move this one; may be repeated"
    )
    parser.add_argument(
        "--moves", type=options.whole_number(1), default=4, metavar="N", help="the longest chain (default: 4)"
    )
    options.add_periods(parser)
    options.add_formulation(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium.adapters.ids import id_called
    from horarium.cli.explanation import Printer
    from horarium.cli.explanation_json import explanation_json
    from horarium.solvers.explaining import explain

    timetable, path = _timetable(arguments), arguments.problem
    problem = timetable.problem
    activity, *pinned = (
        id_called(each, problem.activities, "activity", path) for each in (arguments.activity, *arguments.pin)
    )
    period = (
        None if arguments.period is None else id_called(arguments.period, problem.periods, "period", path)
    )
    periods = None if period is None else [period]
    explanation = explain(timetable, activity, periods=periods, pinned=pinned, most_moves=arguments.moves)
    if arguments.json:
        print_json(explanation_json(explanation))
    elif period is None:
        Printer(explanation).print_every_period()
    else:
        Printer(explanation).print_period(period)
    return Status.of(
        activity in timetable.placement_of and not any(each.hard for each in explanation.breaches)
    )


def _timetable(arguments: Namespace) -> Timetable:
    from horarium.ontology.timetable import Timetable

    subject = load_subject(arguments)
    if not isinstance(subject, Timetable):
        fix = "Name the timetable and then the activity, or give the RDF result of `horarium solve`."
        raise InputError("this holds a problem and no timetable", path=arguments.problem, fix=fix)
    return subject
