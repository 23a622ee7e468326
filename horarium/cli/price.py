"""Find what an exam, a course, a wish or a rule adds to the cost, or rank the dearest."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.subject import load_file, problem_of, with_timetable
from horarium.cli.terminal import print_json
from horarium.errors import InputError

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem

_TIMETABLE_ENDINGS = {".rdf", ".ttl", ".csv", ".xlsx", ".sol"}


def add_arguments(parser: ArgumentParser) -> None:
    whole = options.whole_number
    parser.add_argument("problem", type=Path, metavar="FILE", help="a problem, or an RDF result")
    parser.add_argument(
        "words",
        nargs="*",
        metavar="[TIMETABLE] DEMAND",
        help="its timetable, if any, and what to price: an activity, a course, or a rule by its title, "
        "its row (rules.csv:5) or its number (rule:12) (default: rank the dearest)",
    )
    parser.add_argument(
        "--method",
        default="neighbourhood",
        metavar="NAME",
        help="removal (move nothing), neighbourhood (default: re-solve around it) or full (solve afresh)",
    )
    parser.add_argument("--top", type=whole(1), metavar="N", help="rank so many of each kind (default: 5)")
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument(
        "--time",
        type=options.seconds,
        metavar="SECONDS",
        help="for all the searches together (default: by size, up to 30)",
    )
    budget.add_argument("--iterations", type=whole(0), metavar="N", help="moves for each search; repeatable")
    parser.add_argument("--seed", type=whole(0), default=0, metavar="N", help="the random seed (default: 0)")
    parser.add_argument(
        "--seeds", type=whole(2), default=4, metavar="N", help="searches with it, and without (default: 4)"
    )
    options.add_periods(parser)
    options.add_formulation(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium.cli import price_report
    from horarium.cli.progress import progress_line
    from horarium.ontology.timetable import Timetable
    from horarium.solvers.pricing.price import price

    subject = load_file(arguments.problem, arguments)
    demands = _joined(arguments.words)
    if demands and _is_timetable(demands[0], problem_of(subject)):
        subject = with_timetable(subject, Path(demands.pop(0)))
    if demands and arguments.top:
        raise InputError("--top is for a ranking", fix="Leave it out, or name no demand.")
    settings = {name: getattr(arguments, name) for name in ("method", "time", "iterations", "seed", "seeds")}
    with progress_line() as progress:
        pricing = price(subject, demands, top=arguments.top or 5, progress=progress, **settings)
    was_solved = not isinstance(subject, Timetable)
    if arguments.json:
        print_json(price_report.pricing_json(pricing) | settings | {"solved_first": was_solved})
    else:
        price_report.print_pricing(pricing, arguments.method, is_ranking=not demands, was_solved=was_solved)
    return Status.of(not pricing.present.hard and not pricing.present.unplaced)


def _joined(words: Sequence[str]) -> list[str]:
    """So that `rules.csv row 5` and `rule 12` need no quotation marks."""
    names: list[str] = []
    for word in words:
        last = names[-1].lower() if names and word.isdecimal() else ""
        length = 2 if last in ("row", "line") else 1 if last == "rule" else 0
        start = max(0, len(names) - length)
        names[start:] = [" ".join([*names[start:], word])]
    return names


def _is_timetable(word: str, problem: Problem) -> bool:
    from horarium.solvers.pricing.naming import look_up

    is_file = Path(word).suffix.lower() in _TIMETABLE_ENDINGS
    with suppress(OSError):  # A rule's title may be too long for a file's name.
        is_file = is_file or Path(word).is_file()
    return is_file and look_up(problem, word) is None
