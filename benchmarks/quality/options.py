"""The benchmark's command line."""

import argparse
import math
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from benchmarks.instances import FAMILIES, Instance, find_instances
from horarium.cli.options import add_cluster
from horarium.errors import InputError

PROGRAM = "python -m benchmarks.quality"


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = new_parser(
        PROGRAM, "Solve the public instances, and compare the costs with reference figures.", 60
    )
    add = parser.add_argument
    add("--family", choices=FAMILIES, action="append", default=[], help="this family; may be repeated")
    add_repeats(parser)
    add(
        "--workers",
        type=_workers,
        action="append",
        default=[],
        metavar="[FAMILY=]N",
        help="threads for each run, or for each run of one family; may be repeated (default: 1)",
    )
    add(
        "--cp-sat",
        type=_count,
        default=0,
        metavar="SEEDS",
        help="so many runs of CP-SAT on each instance too",
    )
    add_cluster(parser)
    add("--out", type=Path, metavar="FOLDER", help="keep each run here, and repeat none that is kept")
    add("--no-run", action="store_true", help="only report the runs that --out holds")
    add("--plot", type=Path, metavar="FILE", help="draw cost against time, as .svg or .png")
    options = parser.parse_args(arguments)
    if options.no_run and not options.out:
        parser.error("--no-run needs --out")
    if options.jobs > 1 and options.cluster is not None:
        parser.error("--jobs is for this machine: a cluster makes one run on each of its threads")
    if options.plot and options.plot.suffix.lower() not in (".svg", ".png"):
        parser.error("the plot's name must end in .svg or .png")
    if options.plot and not find_spec("matplotlib"):
        parser.error("a plot needs Matplotlib: pip install 'horarium[benchmarks]'")
    stated = dict(options.workers)
    options.workers = {family: stated.get(family, stated.get("", 1)) for family in FAMILIES}
    return options


def new_parser(program: str, description: str | None, seconds: float) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=program, description=description)
    add = parser.add_argument
    add("data", type=Path, help="the folder that holds the public instances")
    add("--instance", action="extend", nargs="+", default=[], metavar="NAME", help="these instances")
    add("--time", type=_seconds, default=float(seconds), help=f"seconds for each run (default: {seconds})")
    return parser


def add_repeats(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seeds", type=_count, default=1, help="runs for each instance (default: 1)")
    parser.add_argument("--jobs", type=_count, default=1, help="runs at a time on this machine (default: 1)")


def chosen(data: Path, families: list[str], names: list[str]) -> list[Instance]:
    """The named families and the named instances, or everything if none is named."""
    found, fix = find_instances(data), "docs/formats.md says where to get them."
    if unknown := sorted(set(names) - {each.name for each in found}):
        raise InputError(f"no known instance here is called {' or '.join(unknown)}", path=data, fix=fix)
    if lacking := sorted(set(families) - {each.family for each in found}):
        raise InputError(f"there is no known instance of {' or '.join(lacking)} here", path=data, fix=fix)
    if not found:
        raise InputError("there is no known instance here", path=data, fix=fix)
    instances = [each for each in found if each.family in families or each.name in names] or found
    for file in (file for each in instances for file in each.files if not file.is_file()):
        raise InputError("this file is missing", path=file, fix=fix)
    return instances


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 up")
    return int(text)


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")


def _workers(text: str) -> tuple[str, int]:
    family, _, count = text.rpartition("=")
    if family and family not in FAMILIES:
        raise argparse.ArgumentTypeError(f"{family!r} is not one of {', '.join(FAMILIES)}")
    return family, _count(count)
