"""Compare search methods on a problem, over several seeds."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import note, print_json, print_table, say
from horarium.wording import count, plain_number

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.solvers.comparing.results import Comparison, Standing, Trial


def add_arguments(parser: ArgumentParser) -> None:
    positive = options.whole_number(1)
    parser.add_argument("problem", type=Path, metavar="PROBLEM", help="any problem that `solve` reads")
    parser.add_argument(
        "--method",
        dest="methods",
        action="append",
        metavar="NAME[:SETTING=VALUE,...]",
        help="a method to run; repeatable (default: all that `horarium methods` lists)",
    )
    parser.add_argument(
        "--seeds", type=positive, default=3, metavar="N", help="use the seeds from 0 to N - 1 (default: 3)"
    )
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument(
        "--time", type=options.seconds, metavar="SECONDS", help="for each run (default: by size, up to 30)"
    )
    budget.add_argument(
        "--iterations", type=options.whole_number(0), metavar="N", help="moves for each worker of a run"
    )
    parser.add_argument(
        "--workers", type=positive, default=1, metavar="N", help="parallel searches in a run (default: 1)"
    )
    place = parser.add_mutually_exclusive_group()
    place.add_argument(
        "--jobs", type=positive, default=1, metavar="N", help="runs at a time, each in a process (default: 1)"
    )
    options.add_cluster(place)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FOLDER",
        help="write the plots, the runs and the best timetables",
    )
    options.add_cases(parser)
    options.add_periods(parser)
    options.add_formulation(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium.adapters.reading import read
    from horarium.reports.comparison import FILES, write_comparison

    folder = arguments.output
    if folder:
        options.check_folder(folder, FILES, [arguments.problem])
    problem = read(arguments.problem, periods=arguments.periods, formulation=arguments.formulation)
    comparison, title = _compare(problem, arguments), problem.title or arguments.problem.name
    outputs: list[Path] = []
    try:
        if folder and comparison.runs:
            outputs = write_comparison(comparison, folder, title)
    finally:
        # A full disk must not cost the table too.
        if arguments.json:
            print_json(_json(comparison, outputs))
        else:
            _print(comparison, title, outputs)
    return _status(comparison)


def _compare(problem: Problem, arguments: Namespace) -> Comparison:
    from horarium.cli.progress import progress_line
    from horarium.solvers.comparing.compare import compare

    names = "methods", "seeds", "time", "iterations", "workers", "jobs", "cluster", "cases"
    _note_length(problem, arguments)
    with progress_line() as progress:
        return compare(problem, progress=progress, **{name: getattr(arguments, name) for name in names})


def _note_length(problem: Problem, arguments: Namespace) -> None:
    """With no options, a large problem takes longer than one would guess."""
    from horarium.solvers.methods import names
    from horarium.solvers.team import new_budget

    if problem.has_sections:
        return  # It is about to be refused.
    runs = len(set(arguments.methods or names())) * arguments.seeds
    seconds = new_budget(problem, arguments.time, arguments.iterations).seconds or 0
    if (minutes := round(runs * seconds / arguments.jobs / 60)) > 1 and arguments.cluster is None:
        note(f"{count(runs, 'run')} will take about {minutes:,} minutes. Ctrl-C reports what has finished.")


def _status(comparison: Comparison) -> Status:
    if isinstance(comparison.stopped_by, KeyboardInterrupt):
        return Status.INTERRUPTED
    if comparison.stopped_by:
        raise comparison.stopped_by
    if not comparison.runs:
        return Status.BAD_INPUT
    has_failed = any(each.failure for each in comparison.standings)
    return Status.of(not has_failed and all(each.feasible for each in comparison.runs))


def _print(comparison: Comparison, title: str, outputs: list[Path]) -> None:
    from horarium.reports.comparison_table import COLUMNS, notes, rows, terms

    say(title, "bold")
    if table := rows(comparison):
        widths = [max(map(len, column)) for column in zip(COLUMNS, *table, strict=True)][1:]
        header, *body = ([name, *map(str.rjust, cells, widths)] for name, *cells in [COLUMNS, *table])
        say(terms(comparison))
        say()
        print_table(header, body)
        say()
    for sentence in notes(comparison):
        say(sentence)
    if outputs:
        say(f"Wrote {outputs[0]}, with the plots, and {len(outputs) - 1} more files beside it.")


def _json(comparison: Comparison, outputs: list[Path]) -> dict[str, object]:
    return {
        "levels": comparison.levels,
        "time": comparison.time,
        "iterations": comparison.iterations,
        "workers": comparison.workers,
        "interrupted": comparison.stopped_by is not None,
        "outputs": list(map(str, outputs)),
        "methods": list(map(_standing_json, comparison.standings)),
    }


def _standing_json(standing: Standing) -> dict[str, object]:
    return {
        "method": standing.method,
        "refusal": standing.refusal or None,
        "failure": standing.failure or None,
        "feasible_runs": len(standing.feasible),
        "mean": list(map(plain_number, standing.mean)) or None,
        "best": list(map(plain_number, standing.best)) or None,
        "spread": standing.spread or None,
        "seconds": round(standing.seconds, 3),
        "moves": standing.moves,
        "runs": list(map(_trial_json, standing.runs)),
    }


def _trial_json(trial: Trial) -> dict[str, object]:
    return {
        "seed": trial.seed,
        "ran": trial.ran,
        "feasible": trial.feasible,
        "hard": trial.hard,
        "unplaced": trial.unplaced,
        "costs": list(map(plain_number, trial.costs)),
        "seconds": round(trial.seconds, 3),
        "moves": trial.moves,
        "trace": [[round(second, 3), *map(plain_number, costs)] for second, costs in trial.trace],
    }
