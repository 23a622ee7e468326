"""Find a timetable for a problem."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options, searching, targets
from horarium.cli.proof import proof_json, proof_sentence
from horarium.cli.status import Status
from horarium.cli.terminal import print_json, say
from horarium.errors import InputError
from horarium.wording import count, listing, plural

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable
    from horarium.solvers.result import Result

FEWEST = "fewest"
PLAIN = {"method": "anneal", "targets": []} | dict.fromkeys(("cluster", "checkpoint", "cases", "periods"))
"""What `solve_and_report` needs from a command that lacks these options."""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "problem",
        type=Path,
        metavar="PROBLEM",
        help="a workbook, a folder of tables, or an RDF or benchmark file",
    )
    searching.add_arguments(parser, moves="moves for each worker")
    options.add_workers(
        parser, "parallel searches (default: one a core, or one for each thread of a cluster)"
    )
    options.add_cluster(parser)
    parser.add_argument(
        "--checkpoint",
        type=Path,
        metavar="FILE",
        help="save the search here as it runs, and go on from here if the file exists",
    )
    options.add_method(parser, "how to search")
    targets.add_argument(parser)
    options.add_cases(parser)
    add_start(parser)
    parser.add_argument(
        "--periods",
        type=lambda text: text if text == FEWEST else options.whole_number(1)(text),
        metavar="N",
        help="the number of periods if the files give none, or 'fewest' to use as few as possible",
    )
    options.add_formulation(parser)
    options.add_credits(parser)
    options.add_json(parser)


def add_start(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--from",
        dest="start",
        type=Path,
        metavar="OLD",
        help="repair a timetable, moving as little as will do",
    )
    parser.add_argument(
        "--improve", action="store_true", help="with --from: move anything, to lower the cost"
    )
    parser.add_argument(
        "--pin",
        dest="pins",
        action="append",
        default=[],
        metavar="ID",
        help="with --from: hold an activity in its period and rooms, or keep a duty's staff; may be repeated",
    )


def run(arguments: Namespace) -> Status:
    if arguments.checkpoint:
        _check_checkpoint(arguments)
    if arguments.cases:
        _check_cases(arguments)
    check_start(arguments)
    return solve_and_report(_read(arguments), [arguments.problem], arguments)


def solve_and_report(problem: Problem, inputs: list[Path], arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.adapters.earlier_timetable import read_earlier
    from horarium.adapters.ids import id_called
    from horarium.cli import changes, reasons
    from horarium.cli.summary import warn
    from horarium.ontology.changes import vanished

    searching.check_outputs(problem, arguments.outputs, inputs, arguments.start)
    start = read_earlier(arguments.start, problem) if arguments.start else None
    pins = [id_called(each, problem.activities, "activity", inputs[0]) for each in arguments.pins]
    changes.note_vanished(vanished(start, problem) if start else {})
    # The periods that are about to be replaced say nothing about what is possible.
    warnings = warn(replace(problem, periods=()) if arguments.periods == FEWEST else problem)
    result, clique = _search(problem, start, pins, arguments)
    for output in arguments.outputs:
        adapters.write(result.timetable, output, **options.credits_of(arguments))
    diagnosis = reasons.after_search(
        result.timetable,
        result.report,
        seconds=arguments.time,
        interrupted=result.interrupted,
        is_proven=bool(result.proof and result.proof.is_impossible),
        has_pins=bool(pins),
    )
    if arguments.json:
        repair = {"repair": changes.repair_json(result.repair)} if start and result.repair else {}
        why = {"warnings": warnings, "diagnosis": reasons.diagnosis_json(diagnosis)}
        print_json(_json(result, clique, arguments) | repair | why)
    else:
        _print(result, start, clique, arguments)
        targets.print_targets(result)
        reasons.print_diagnosis(diagnosis)
        if result.proof:
            say(proof_sentence(result.proof, result.report, problem.has_duties))
        if result.method != arguments.method and not result.targets:
            say(f"The method was {result.method}.")
        say(_effort(result, arguments.seed))
        if arguments.checkpoint and result.interrupted:
            say(f"Run the same command again to go on from {arguments.checkpoint}.")
        searching.print_closing(arguments.outputs)
    return Status.of(result.report.feasible)


def check_start(arguments: Namespace) -> None:
    if not arguments.start and (arguments.improve or arguments.pins):
        option = "--improve" if arguments.improve else "--pin"
        raise InputError(f"{option} needs a timetable", fix="Name one with --from.")


def _check_checkpoint(arguments: Namespace) -> None:
    path = arguments.checkpoint
    if arguments.start and not arguments.improve:
        raise InputError("--checkpoint cannot repair with --from", fix="Leave it out, or add --improve.")
    if arguments.periods == FEWEST:
        raise InputError("--checkpoint cannot find the fewest periods", fix="Give --periods a number.")
    # Neither need exist yet.
    if os.path.realpath(path) in map(os.path.realpath, arguments.outputs):
        raise InputError("the checkpoint is also an output", path=path, fix="Give it another name.")
    options.refuse_overwriting(arguments.problem, path, "checkpoint")


def _check_cases(arguments: Namespace) -> None:
    if arguments.periods == FEWEST:
        raise InputError("--cases cannot find the fewest periods", fix="Give --periods a number.")
    written = filter(None, [*arguments.outputs, arguments.checkpoint])
    if os.path.realpath(arguments.cases) in map(os.path.realpath, written):
        raise InputError("the case base is also an output", path=arguments.cases, fix="Give it another name.")


def _read(arguments: Namespace) -> Problem:
    from horarium.adapters.reading import read, read_for_new_periods

    if arguments.cluster is not None and arguments.start and not arguments.improve:
        raise InputError("--cluster cannot repair with --from", fix="Leave it out, or add --improve.")
    if arguments.periods != FEWEST:
        return read(arguments.problem, periods=arguments.periods, formulation=arguments.formulation)
    if arguments.start:
        raise InputError("--from needs a fixed number of periods", fix="Give --periods a number.")
    if arguments.cluster is not None:
        raise InputError("--cluster cannot find the fewest periods", fix="Give --periods a number.")
    if arguments.targets:
        raise InputError("--target needs a fixed number of periods", fix="Give --periods a number.")
    return read_for_new_periods(arguments.problem, formulation=arguments.formulation)


def _search(
    problem: Problem, start: Timetable | None, pins: list[str], arguments: Namespace
) -> tuple[Result, list[str] | None]:
    """The result and, in a search for the fewest periods, the clique that bounds them."""
    from horarium.cli.progress import progress_line
    from horarium.solvers.fewest import solve_in_fewest_periods
    from horarium.solvers.solve import solve

    settings = {
        name: getattr(arguments, name) for name in ("time", "iterations", "seed", "workers", "method")
    }
    with progress_line() as progress:
        if arguments.periods == FEWEST:
            fewest = solve_in_fewest_periods(problem, progress=progress, **settings)
            return fewest.result, list(fewest.clique)
        settings |= {"start": start, "improve": arguments.improve, "pins": pins, "cluster": arguments.cluster}
        settings["target"] = targets.by_name(arguments.targets)
        settings["cases"] = arguments.cases
        return solve(problem, checkpoint=arguments.checkpoint, progress=progress, **settings), None


def _json(result: Result, clique: list[str] | None, arguments: Namespace) -> dict[str, object]:
    return {
        **searching.result_json(result.timetable, result.report, arguments.outputs),
        **({} if clique is None else {"clique_bound": len(clique), "clique": clique}),
        "method": result.method,
        **({"proof": proof_json(result.proof, result.report)} if result.proof else {}),
        **targets.targets_json(result),
        "seed": arguments.seed,
        "workers": result.workers,
        "iterations": result.iterations,
        "seconds": round(result.seconds, 3),
        "interrupted": result.interrupted,
        **({"resumed": result.resumed} if arguments.checkpoint else {}),
    }


def _print(result: Result, start: Timetable | None, clique: list[str] | None, arguments: Namespace) -> None:
    from horarium.cli.changes import print_repair

    problem = result.timetable.problem
    searching.print_opening(result.timetable, arguments.outputs)
    if start and result.repair:
        print_repair(result.repair, start, result.timetable, arguments.improve)
    searching.print_report(problem, result.report)
    if clique is not None:
        say(_bound(problem, clique))


def _bound(problem: Problem, clique: list[str]) -> str:
    from horarium.ontology.nouns import activity_noun

    periods = len(problem.periods)
    verdict = "the fewest possible" if periods == len(clique) else "the fewest found"
    reason = f"{plural(activity_noun(problem))} {listing(clique, most=4)} all clash with each other"
    because = f": {reason}" if len(clique) > 1 else ""
    return f"{count(periods, 'period')}, {verdict}. The clique bound is {len(clique)}{because}."


def _effort(result: Result, seed: int) -> str:
    taken = searching.time_taken("Searched", result.seconds, result.interrupted)
    moves, workers = count(result.iterations, "move"), count(result.workers, "worker")
    if result.timetable.problem.has_duties:  # CP-SAT makes no moves to count.
        return f"{taken}: {workers}, seed {seed}."
    return f"{taken}: {moves}, {workers}, seed {seed}."
