"""The option `--target`, and how near a search came."""

from __future__ import annotations

import re
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from horarium.cli.terminal import heading, print_table, say
from horarium.errors import InputError
from horarium.wording import plain_number

if TYPE_CHECKING:
    from horarium.solvers.result import Result

# Reports put commas between thousands.
_COST = re.compile(r"(\d{1,3}(,\d{3})+|\d+)(\.\d*)?|\.\d+", re.ASCII)


def add_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--target",
        dest="targets",
        type=_target,
        action="append",
        default=[],
        metavar="CRITERION=VALUE",
        help="steer a soft constraint to this cost, named and counted as by `check`; may be repeated",
    )


def by_name(targets: Sequence[tuple[str, Fraction]]) -> dict[str, Fraction]:
    names = [name for name, _ in targets]
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"The criterion '{name}' is named twice", fix="Name it once.")
    return dict(targets)


def targets_json(result: Result) -> dict[str, object]:
    rows = [
        {
            "criterion": each.criterion,
            "target": plain_number(each.value),
            "reached": plain_number(each.reached),
            "met": each.met,
        }
        for each in result.targets
    ]
    return {"targets": rows} if rows else {}


def print_targets(result: Result) -> None:
    if not result.targets:
        return
    heading("Targets")
    rows = [
        [each.criterion, each.value, each.reached, "yes" if each.met else "no"] for each in result.targets
    ]
    print_table(["criterion", "target", "reached", "met"], rows)
    say()
    if not result.report.feasible:
        say("No target counts as met while the timetable is infeasible.")
    elif not all(each.met for each in result.targets):
        say("A longer search may come nearer. `horarium trade-offs` shows what is within reach.")


def _target(text: str) -> tuple[str, Fraction]:
    name, _, value = map(str.strip, text.rpartition("="))
    if not name or not _COST.fullmatch(value):
        raise ArgumentTypeError(f"{text!r} is not a name and a cost from 0 up, such as 'two in a row=300'")
    return name, Fraction(value.replace(",", ""))
