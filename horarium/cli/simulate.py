"""Compare negotiation protocols over seeds and settings."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options, parties
from horarium.cli.status import Status
from horarium.cli.terminal import figure, note, print_table, say
from horarium.wording import count

if TYPE_CHECKING:
    from horarium.agents.simulation import Row
    from horarium.ontology.problem import Problem
    from horarium.reports.simulation import Summary

_DEFAULT_SEEDS = 3


def add_arguments(parser: ArgumentParser) -> None:
    parties.add_arguments(parser)
    positive = options.whole_number(1)
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FOLDER", required=True, help="where the table and the page go"
    )
    parser.add_argument(
        "--protocol", action="append", metavar="NAME", help="a protocol to run; repeatable (default: all)"
    )
    parser.add_argument(
        "--seeds",
        type=positive,
        default=_DEFAULT_SEEDS,
        metavar="N",
        help="run with the seeds from 0 to N - 1 (default: %(default)s)",
    )
    parser.add_argument(
        "--setting",
        action="append",
        metavar="SETTING",
        help="honest (the default), or any of exaggerating=N, refusing=N, silent=N, loss=SHARE and "
        "late=SHARE, joined by commas; repeatable",
    )
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument("--time", type=options.seconds, metavar="SECONDS", help="for each run")
    budget.add_argument(
        "--iterations", type=options.whole_number(0), metavar="N", help="moves of search for each run"
    )
    parser.add_argument("--rounds", type=positive, metavar="N", help="the most rounds of talks in a run")
    place = parser.add_mutually_exclusive_group()
    place.add_argument(
        "--jobs", type=positive, default=1, metavar="N", help="runs at a time, each in a process (default: 1)"
    )
    options.add_cluster(place)


def run(arguments: Namespace) -> Status:
    from horarium.reports.simulation import PAGE, TABLE, summarise, write_simulation

    folder = arguments.output
    options.check_folder(folder, (TABLE, PAGE), arguments.problems)
    problem = parties.read_problem(arguments)
    rows, cut_short = _finished_rows(problem, arguments)
    summaries, remarks = summarise(rows), _remarks(arguments, rows, cut_short)
    title = problem.title or arguments.problems[0].name
    write_simulation(rows, folder, title, remarks)
    say(title, "bold")
    for remark in remarks:
        say(remark)
    _print_summaries(summaries)
    say(f"Wrote {folder / TABLE} and {folder / PAGE}")
    if isinstance(cut_short, KeyboardInterrupt):
        return Status.INTERRUPTED
    if cut_short:
        raise cut_short
    return Status.of(all(each.comparable for each in summaries))


def _finished_rows(problem: Problem, arguments: Namespace) -> tuple[list[Row], BaseException | None]:
    """Also what left some runs undone: Ctrl-C, or the loss of a cluster."""
    from horarium.agents.negotiate import DEFAULT_ROUNDS
    from horarium.agents.protocols import PROTOCOLS
    from horarium.agents.simulation import simulate
    from horarium.agents.wishes import wisher
    from horarium.cli.progress import progress_line
    from horarium.cluster import WorkersLostError

    if not arguments.wishes and not any(map(wisher, problem.constraints)):
        note("No department has a wish, so there is little to negotiate. --wishes random makes some.")
    rows: list[Row] = []
    try:
        with progress_line() as progress:
            simulate(
                problem,
                protocols=arguments.protocol or PROTOCOLS,
                seeds=arguments.seeds,
                settings=arguments.setting or ["honest"],
                random_wishes=arguments.wishes == "random",
                credits=arguments.credits,
                time=arguments.time,
                iterations=arguments.iterations,
                rounds=arguments.rounds or DEFAULT_ROUNDS,
                jobs=arguments.jobs,
                cluster=arguments.cluster,
                on_run=rows.extend,
                progress=progress,
            )
    except (KeyboardInterrupt, WorkersLostError) as cause:
        if not rows:
            raise
        return rows, cause
    return rows, None


def _remarks(arguments: Namespace, rows: list[Row], cut_short: BaseException | None) -> list[str]:
    runs, credits = count(sum(row["final"] for row in rows), "run"), figure(rows[0]["credits"])
    remarks = [f"{runs}, each with {_budget(arguments)} and {credits} credits."]
    if arguments.departments:
        remarks.append("The departments are synthetic: they were generated from the conflict graph.")
    if arguments.wishes:
        remarks.append("The wishes are synthetic: they were generated at random, anew for each seed.")
    if cut_short:
        remarks.append("Interrupted: these are the runs that had finished, so protocols may differ in seeds.")
    return remarks


def _budget(arguments: Namespace) -> str:
    if arguments.iterations is not None:
        return count(arguments.iterations, "iteration")
    return "the default time" if arguments.time is None else f"{figure(arguments.time)} s"


def _print_summaries(summaries: list[Summary]) -> None:
    from horarium.reports.simulation import MEASURES

    figures = [[measure.shown(each.means[measure.key]) for measure in MEASURES] for each in summaries]
    widths = [max(map(len, column)) for column in zip(*figures, strict=True)]
    rows = [
        [
            each.setting,
            each.protocol + ("" if each.comparable else " *"),
            f"{each.feasible} of {each.runs}",
            *map(str.rjust, own, widths),
        ]
        for each, own in zip(summaries, figures, strict=True)
    ]
    say()
    print_table(["setting", "protocol", "feasible", *(measure.key for measure in MEASURES)], rows)
    say()
    say("Figures are means over the seeds, at the end of each run.")
    if not all(each.comparable for each in summaries):
        say("* Some runs left activities unplaced or broke a hard rule, so their costs are not comparable.")
