"""Find a few timetables that trade one criterion against another."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options, searching
from horarium.cli.status import Status
from horarium.cli.terminal import figure, note, print_json, print_table, say
from horarium.errors import InputError
from horarium.wording import count, listing, plain_number

if TYPE_CHECKING:
    from horarium.solvers.trade_offs.front import TradeOffs


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("problem", type=Path, metavar="PROBLEM", help="any file or folder that `solve` reads")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FOLDER",
        required=True,
        help="for the timetables, table and plot",
    )
    parser.add_argument(
        "--criterion",
        dest="criteria",
        action="append",
        default=[],
        metavar="NAME",
        help="a soft constraint to trade, as `check` names it; give two or more (default: all of one level)",
    )
    parser.add_argument(
        "--count", type=options.whole_number(2), default=5, metavar="N", help="the most to keep (default: 5)"
    )
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument(
        "--time", type=options.seconds, metavar="SECONDS", help="for all searches together (default: by size)"
    )
    budget.add_argument(
        "--iterations",
        type=options.whole_number(0),
        metavar="N",
        help="moves for each worker in all; repeatable",
    )
    parser.add_argument(
        "--seed", type=options.whole_number(0), default=0, metavar="N", help="the random seed (default: 0)"
    )
    options.add_workers(parser)
    options.add_periods(parser)
    options.add_formulation(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium.adapters.reading import read
    from horarium.cli.progress import progress_line
    from horarium.cli.summary import print_headline, warn
    from horarium.reports.trade_offs import write_trade_offs
    from horarium.solvers.trade_offs.front import trade_offs

    folder = arguments.output
    _check_folder(folder, arguments.problem, arguments.count)
    problem = read(arguments.problem, periods=arguments.periods, formulation=arguments.formulation)
    warnings = warn(problem)
    names = "criteria", "count", "time", "iterations", "seed", "workers"
    with progress_line() as progress:
        found = trade_offs(problem, progress=progress, **{name: getattr(arguments, name) for name in names})
    if found.choices:
        write_trade_offs(found, folder, problem.title or arguments.problem.name)
        _note_leftovers(folder, len(found.choices))
    if arguments.json:
        print_json(_json(found, folder) | {"seed": arguments.seed, "warnings": warnings})
    else:
        print_headline(problem)
        _print(found, folder, arguments.seed)
    return Status.of(bool(found.choices))


def _check_folder(folder: Path, source: Path, most: int) -> None:
    from horarium.reports.trade_offs import PAGE, PLOT, TABLE, timetable_files

    if folder.is_dir() and options.same_file(source, folder):
        raise InputError("this folder is the problem's own", path=folder, fix="Choose another name.")
    timetables = [path.name for number in range(1, most + 1) for path in timetable_files(folder, number)]
    options.check_folder(folder, [TABLE, PLOT, PAGE, *timetables], [source])


def _note_leftovers(folder: Path, written: int) -> None:
    from horarium.reports.trade_offs import timetable_files

    own = {path for number in range(1, written + 1) for path in timetable_files(folder, number)}
    if others := sorted(set(folder.glob("timetable-[0-9]*.*")) - own):
        note(f"Note: not from this run, and left as they were: {listing(each.name for each in others)}.")


def _json(found: TradeOffs, folder: Path) -> dict[str, object]:
    from horarium.reports.trade_offs import PAGE, PLOT, TABLE, timetable_files

    timetables = [
        {
            "files": list(map(str, timetable_files(folder, number))),
            "soft": plain_number(choice.report.soft),
            "constraints": [
                {"name": each.name, "level": each.level, "cost": plain_number(each.cost)}
                for each in choice.report.criteria
                if not each.hard
            ],
        }
        for number, choice in enumerate(found.choices, 1)
    ]
    return {
        "feasible": bool(timetables),
        "criteria": [each.name for each in found.criteria],
        "timetables": timetables,
        "outputs": [str(folder / name) for name in (TABLE, PLOT, PAGE) if timetables],
        "workers": found.workers,
        "iterations": found.iterations,
        "seconds": round(found.seconds, 3),
        "interrupted": found.interrupted,
    }


def _print(found: TradeOffs, folder: Path, seed: int) -> None:
    from horarium.reports.trade_offs import PAGE, PLOT, TABLE, rows_of

    say()
    if found.choices:
        columns = [f"timetable {number}" for number in range(1, len(found.choices) + 1)]
        rows = [[row.name + ("" if row.is_traded else " (not traded)"), *row.costs] for row in rows_of(found)]
        print_table(
            ["cost", *columns], rows, ["total", *(figure(each.report.soft) for each in found.choices)]
        )
        say()
    if len(found.choices) == 1:
        say("No trade-off was found: one timetable is as good on every criterion as any other that was met.")
    taken = searching.time_taken("Searched", found.seconds, found.interrupted)
    say(f"{taken}: {count(found.iterations, 'move')}, {count(found.workers, 'worker')}, seed {seed}.")
    if found.choices:
        say(f"Wrote {count(len(found.choices), 'timetable')}, {TABLE} and {PLOT}. Open {folder / PAGE}.")
    else:
        say("No feasible timetable was found, so nothing was written. `horarium solve` looks for the reason.")
