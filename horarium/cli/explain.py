"""Show what one activity would cost in each period, who blocks it, and what moves would make way."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import print_json
from horarium.errors import InputError

if TYPE_CHECKING:
    from collections.abc import Sequence

    from horarium.ontology.entities import Entity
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
    from horarium.cli.explanation import Printer
    from horarium.cli.explanation_json import explanation_json
    from horarium.solvers.explaining import explain

    timetable, path = _timetable(arguments), arguments.problem
    problem = timetable.problem
    activity, *pinned = (
        _id_of(each, problem.activities, "activity", path) for each in (arguments.activity, *arguments.pin)
    )
    period = None if arguments.period is None else _id_of(arguments.period, problem.periods, "period", path)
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
    from horarium import adapters
    from horarium.cli.in_force import problem_in_force
    from horarium.ontology.timetable import Timetable

    subject = adapters.load(arguments.problem, periods=arguments.periods, formulation=arguments.formulation)
    problem = subject.problem if isinstance(subject, Timetable) else subject
    if arguments.timetable:
        subject = adapters.read_timetable(arguments.timetable, problem)
    if not isinstance(subject, Timetable):
        fix = "Name the timetable and then the activity, or give the RDF result of `horarium solve`."
        raise InputError("this holds a problem and no timetable", path=arguments.problem, fix=fix)
    return replace(subject, problem=problem_in_force(problem))


def _id_of(text: str, entities: Sequence[Entity], noun: str, path: Path) -> str:
    """By its id, or else by a title that no other has. A period also goes by its day and time."""
    from horarium.adapters.ids import IdMatcher, did_you_mean, folded
    from horarium.adapters.text import quoted
    from horarium.wording import listing

    ids = [each.id for each in entities]
    if (found := IdMatcher(ids, noun).find(text)) is not None:
        return found
    titled = [each.id for each in entities if folded(text) in map(folded, _names(each))]
    if len(titled) == 1:
        return titled[0]
    if titled:
        cause = f"{listing(titled)} are all called {quoted(text)}"
        raise InputError(cause, path=path, fix="Give the id of one.")
    guess = did_you_mean(text, [*ids, *(name for each in entities for name in _names(each))])
    fix = guess.strip() or (f"It has {listing(ids, most=5)}." if ids else "")
    raise InputError(f"the problem has no {noun} {quoted(text)}", path=path, fix=fix)


def _names(entity: Entity) -> list[str]:
    from horarium.ontology.entities import Period

    names = [entity.title]
    if isinstance(entity, Period) and entity.start:
        names.append(f"{entity.day_name} {entity.start:%H:%M}")
    return list(filter(None, names))
