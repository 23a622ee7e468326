"""Options and checks that several commands share."""

import argparse
import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from horarium.errors import InputError

_CREDITS = ("author", "institution", "country")

EXACT_THREADS = "threads of the exact solver (default: one a core, or one with --iterations)"


def whole_number(least: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        try:
            number = int(text)
        except ValueError:
            number = None
        if number is None or number < least:
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of at least {least}")
        return number

    return parse


def seconds(text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not 0 <= number < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds")
    return number


def add_outputs(parser: argparse.ArgumentParser, help_: str) -> None:
    parser.add_argument(
        "-o", "--output", dest="outputs", type=Path, action="append", default=[], metavar="OUT", help=help_
    )


def add_periods(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--periods", type=whole_number(1), metavar="N", help="the number of periods, if the files give none"
    )


def add_formulation(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--formulation", metavar="NAME", help="how to score a .ctt or .ectt file: UD1 to UD5 (default: UD2)"
    )


def add_method(parser: argparse.ArgumentParser, purpose: str) -> None:
    parser.add_argument(
        "--method",
        default="anneal",
        metavar="NAME[:SETTING=VALUE,...]",
        help=f"{purpose} (default: anneal); `horarium methods` lists them",
    )


def add_cases(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--cases",
        type=Path,
        metavar="FILE",
        help="add each run to this case base (.ttl or .rdf), which the method auto also consults",
    )


def add_workers(
    parser: argparse.ArgumentParser, meaning: str = "parallel searches (default: one a core)"
) -> None:
    parser.add_argument("--workers", type=whole_number(1), metavar="N", help=meaning)


def add_cluster(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--cluster", metavar="ADDRESS", help="work on the Dask cluster whose scheduler is at tcp://HOST:PORT"
    )


def add_credits(parser: argparse.ArgumentParser) -> None:
    for name in _CREDITS:
        parser.add_argument(
            f"--{name}", default="", metavar="NAME", help=f"the {name} to state in an ITC2019 solution"
        )


def credits_of(arguments: argparse.Namespace) -> dict[str, Any]:
    """As keyword arguments of `write`."""
    return {name: getattr(arguments, name, "") for name in _CREDITS}


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object and nothing else")


def same_file(first: Path, second: Path) -> bool:
    return first.exists() and second.exists() and first.samefile(second)


def refuse_overwriting(source: Path, output: Path, role: str = "output") -> None:
    from horarium.adapters.tables.schema import LAYOUTS
    from horarium.adapters.tables.school.schema import SCHOOL
    from horarium.adapters.tables.shifts.schema import CYCLE

    layouts = (*LAYOUTS, *SCHOOL.layouts, *CYCLE.layouts)
    is_table = same_file(source, output.parent) and any(each.is_called(output.stem) for each in layouts)
    if is_table or same_file(source, output):
        raise InputError(f"the {role} would replace the input", path=output, fix="Give it another name.")


def check_folder(folder: Path, names: Sequence[str], inputs: Sequence[Path]) -> None:
    """That these files can be written there: before the runs, which may take hours."""
    from horarium.output import check_destination

    if folder.exists() and not folder.is_dir():
        raise InputError("this is a file, not a folder", path=folder, fix="Choose another name.")
    for path in [folder / name for name in names] if folder.exists() else [folder]:
        check_destination(path)
        for source in inputs:
            refuse_overwriting(source, path)
