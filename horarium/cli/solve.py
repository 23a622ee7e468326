"""Find a timetable for a problem."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options, searching
from horarium.cli.status import Status
from horarium.cli.terminal import print_json, say
from horarium.errors import InputError
from horarium.wording import count, listing, plural

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.solvers.solve import Result

FEWEST = "fewest"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "problem",
        type=Path,
        metavar="PROBLEM",
        help="a workbook, a folder of tables, or an RDF or benchmark file",
    )
    searching.add_arguments(parser, moves="moves for each worker")
    parser.add_argument(
        "--workers", type=options.whole_number(1), metavar="N", help="parallel searches (default: one a core)"
    )
    parser.add_argument(
        "--method", default="anneal", metavar="NAME", help="anneal (default), or colour to stop when feasible"
    )
    parser.add_argument("--from", dest="start", type=Path, metavar="TIMETABLE", help="start from a timetable")
    parser.add_argument(
        "--periods",
        type=lambda text: text if text == FEWEST else options.whole_number(1)(text),
        metavar="N",
        help="the number of periods if the files give none, or 'fewest' to use as few as possible",
    )
    options.add_formulation(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.adapters.reading import read_for_new_periods
    from horarium.cli.summary import warn

    if arguments.periods == FEWEST and arguments.start:
        raise InputError("--from needs a fixed number of periods", fix="Give --periods a number.")
    if arguments.periods == FEWEST:
        problem = read_for_new_periods(arguments.problem, formulation=arguments.formulation)
    else:
        problem = adapters.read(
            arguments.problem, periods=arguments.periods, formulation=arguments.formulation
        )
    searching.check_outputs(problem, arguments.outputs, [arguments.problem], arguments.start)
    warnings = warn(problem)
    result, clique = _search(problem, arguments)
    for output in arguments.outputs:
        adapters.write(result.timetable, output)
    if arguments.json:
        print_json(_json(result, clique, arguments) | {"warnings": warnings})
    else:
        _print(result, clique, arguments)
    return Status.of(result.report.feasible)


def _search(problem: Problem, arguments: Namespace) -> tuple[Result, list[str] | None]:
    """The result and, in a search for the fewest periods, the clique that bounds them."""
    from horarium.adapters import read_timetable
    from horarium.cli.progress import progress_line
    from horarium.solvers.fewest import solve_in_fewest_periods
    from horarium.solvers.solve import solve

    start = read_timetable(arguments.start, problem) if arguments.start else None
    settings = {
        name: getattr(arguments, name) for name in ("time", "iterations", "seed", "workers", "method")
    }
    with progress_line() as progress:
        if arguments.periods == FEWEST:
            fewest = solve_in_fewest_periods(problem, progress=progress, **settings)
            return fewest.result, list(fewest.clique)
        return solve(problem, start=start, progress=progress, **settings), None


def _json(result: Result, clique: list[str] | None, arguments: Namespace) -> dict[str, object]:
    return {
        **searching.result_json(result.timetable, result.report, arguments.outputs),
        **({} if clique is None else {"clique_bound": len(clique), "clique": clique}),
        "method": arguments.method,
        "seed": arguments.seed,
        "workers": result.workers,
        "iterations": result.iterations,
        "seconds": round(result.seconds, 3),
        "interrupted": result.interrupted,
    }


def _print(result: Result, clique: list[str] | None, arguments: Namespace) -> None:
    problem = result.timetable.problem
    searching.print_opening(result.timetable, arguments.outputs)
    searching.print_report(problem, result.report)
    if clique is not None:
        say(_bound(problem, clique))
    say(_effort(result, arguments.seed))
    searching.print_closing(arguments.outputs)


def _bound(problem: Problem, clique: list[str]) -> str:
    from horarium.cli.summary import activity_noun

    periods = len(problem.periods)
    verdict = "the fewest possible" if periods == len(clique) else "the fewest found"
    reason = f"{plural(activity_noun(problem))} {listing(clique, most=4)} all clash with each other"
    because = f": {reason}" if len(clique) > 1 else ""
    return f"{count(periods, 'period')}, {verdict}. The clique bound is {len(clique)}{because}."


def _effort(result: Result, seed: int) -> str:
    taken = searching.time_taken("Searched", result.seconds, result.interrupted)
    moves, workers = count(result.iterations, "move"), count(result.workers, "worker")
    return f"{taken}: {moves}, {workers}, seed {seed}."
