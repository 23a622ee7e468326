"""Find a timetable for a problem."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import print_json, say
from horarium.errors import InputError
from horarium.wording import count, listing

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
    parser.add_argument(
        "-o",
        "--output",
        dest="outputs",
        type=Path,
        action="append",
        default=[],
        metavar="OUT",
        help="write the timetable as .rdf, .ttl, .csv, .xlsx or .sol; may be repeated (default: print it)",
    )
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument(
        "--time",
        type=options.seconds,
        metavar="SECONDS",
        help="search for this long (default: by size, up to 30)",
    )
    budget.add_argument(
        "--iterations", type=options.whole_number(0), metavar="N", help="moves for each worker; repeatable"
    )
    parser.add_argument(
        "--seed", type=options.whole_number(0), default=0, metavar="N", help="the random seed (default: 0)"
    )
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
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.cli.summary import warn

    if arguments.periods == FEWEST and arguments.start:
        raise InputError("--from needs a fixed number of periods", fix="Give --periods a number.")
    problem = adapters.read(
        arguments.problem, periods=1 if arguments.periods == FEWEST else arguments.periods
    )
    for output in arguments.outputs:
        # Improving a result in place loses nothing. Any other output on top of the input might.
        if not (arguments.start and options.same_file(arguments.start, output)):
            options.refuse_overwriting(arguments.problem, output)
        adapters.check_writable(problem, output)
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
    from horarium.cli.report import hard_findings, report_json
    from horarium.cli.summary import placements_json

    problem = result.timetable.problem
    return {
        **report_json(problem, result.report, hard_findings(result.report)),
        "periods": len(problem.periods),
        **({} if clique is None else {"clique_bound": len(clique), "clique": clique}),
        "method": arguments.method,
        "seed": arguments.seed,
        "workers": result.workers,
        "iterations": result.iterations,
        "seconds": round(result.seconds, 3),
        "interrupted": result.interrupted,
        "outputs": [str(output) for output in arguments.outputs],
        **({} if arguments.outputs else {"placements": placements_json(result.timetable)}),
    }


def _print(result: Result, clique: list[str] | None, arguments: Namespace) -> None:
    from horarium.cli import report, summary

    problem = result.timetable.problem
    if not arguments.outputs:
        summary.print_placements(result.timetable)
        say()
    summary.print_headline(problem)
    report.print_costs(result.report)
    report.print_faults(problem, result.report)
    report.print_verdict(problem, result.report)
    if clique is not None:
        say(_bound(len(problem.periods), clique))
    say(_effort(result, arguments.seed))
    if arguments.outputs:
        say(f"Wrote {listing(map(str, arguments.outputs))}.")
    else:
        say("The timetable is printed above and not saved. To keep one, add -o result.rdf or -o result.csv.")


def _bound(periods: int, clique: list[str]) -> str:
    verdict = "the fewest possible" if periods == len(clique) else "the fewest found"
    reason = f"exams {listing(clique, most=4)} all clash with each other"
    because = f": {reason}" if len(clique) > 1 else ""
    return f"{count(periods, 'period')}, {verdict}. The clique bound is {len(clique)}{because}."


def _effort(result: Result, seed: int) -> str:
    opening = "Interrupted, keeping the best so far, after" if result.interrupted else "Searched for"
    moves, workers = count(result.iterations, "move"), count(result.workers, "worker")
    return f"{opening} {result.seconds:.1f} s: {moves}, {workers}, seed {seed}."
