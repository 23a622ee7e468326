"""Staff the sessions of a court, vivas or interviews, and say what each rule costs in sessions."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options, searching
from horarium.cli.status import Status
from horarium.cli.terminal import heading, print_json, print_table, say

if TYPE_CHECKING:
    from horarium.solvers.infeasibility.findings import Cover, Diagnosis
    from horarium.solvers.panels import Panels


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "problem",
        type=Path,
        metavar="PROBLEM",
        help="a folder or workbook with the tables sessions and staff, or an RDF file",
    )
    searching.add_arguments(
        parser, moves="work for all the searches, a million to about a second", most_seconds=45
    )
    options.add_workers(parser, options.EXACT_THREADS)
    options.add_credits(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.cli.progress import progress_line
    from horarium.cli.reasons import diagnosis_json
    from horarium.solvers.infeasibility.diagnosis import diagnose
    from horarium.solvers.panels import panels

    problem = adapters.read(arguments.problem)
    searching.check_outputs(problem, arguments.outputs, [arguments.problem])
    settings = {name: getattr(arguments, name) for name in ("time", "iterations", "seed", "workers")}
    with progress_line() as progress:
        result = panels(problem, progress=progress, **settings)
    for output in arguments.outputs:
        adapters.write(result.timetable, output, **options.credits_of(arguments))
    # Rules have been lifted already, so only the counts are left to ask.
    diagnosis = None if result.report.feasible else diagnose(problem, 0)
    if diagnosis and (result.covers[0].least or result.covers[0].is_impossible):
        diagnosis = replace(diagnosis, verdict="impossible")
    if arguments.json:
        print_json(_json(result, arguments) | {"diagnosis": diagnosis_json(diagnosis)})
    else:
        _print(result, diagnosis, arguments)
    return Status.of(result.report.feasible)


def _json(result: Panels, arguments: Namespace) -> dict[str, object]:
    return {
        **searching.result_json(result.timetable, result.report, arguments.outputs),
        "sessions": result.sessions,
        "uncovered": result.uncovered,
        "coverage": [_cover_json(each, result.sessions) for each in result.covers],
        "seed": arguments.seed,
        "seconds": round(result.seconds, 3),
        "interrupted": result.interrupted,
    }


def _cover_json(cover: Cover, sessions: int) -> dict[str, object]:
    covered = None if cover.short is None else sessions - cover.short
    return {
        "relaxed": cover.lifted,
        "covered": covered,
        "share": None if covered is None else covered / max(1, sessions),
        "at_most": sessions - cover.least,
        "proved": cover.is_proved,
        **({} if cover.is_searched else {"searched": False}),
    }


def _print(result: Panels, diagnosis: Diagnosis | None, arguments: Namespace) -> None:
    from horarium.cli.reasons import print_diagnosis

    searching.print_opening(result.timetable, arguments.outputs)
    searching.print_report(result.timetable.problem, result.report)
    if diagnosis and diagnosis.findings:
        print_diagnosis(diagnosis)
    heading(f"Sessions covered, of {result.sessions:,}")
    strict, *lifted = result.covers
    lifted.sort(key=lambda each: result.sessions if each.short is None else each.short)
    rows = [_row(each, strict, result.sessions) for each in (strict, *(lifted if strict.short != 0 else ()))]
    print_table(["rules", "covered", "share", "more", "the most possible?"], rows)
    if strict.short == 0:
        say("Every session is covered, so no rule needs relaxing.")
    else:
        say("The first row is this roster. Each other is another roster, with that one rule relaxed.")
    if not strict.is_proved and any(each.is_searched for each in lifted):
        say("The first is not proved, so a small gain may be due to the further search alone.")
    say()
    say(f"{searching.time_taken('Searched', result.seconds, result.interrupted)}, seed {arguments.seed}.")
    searching.print_closing(arguments.outputs)


def _row(cover: Cover, strict: Cover, sessions: int) -> list[object]:
    name = "all kept" if cover.lifted is None else f"without '{cover.lifted}'"
    if not cover.is_searched:
        return [name, None, None, None, "not tried: give more --time"]
    if cover.short is None:
        return [name, None, None, None, "other rules " + ("cannot hold" if cover.is_proved else "are broken")]
    covered, more = sessions - cover.short, (strict.short or cover.short) - cover.short
    proof = "proved" if cover.is_proved else f"not proved: at most {sessions - cover.least:,}"
    # Rounded down, so that 100% means all.
    return [
        name,
        covered,
        f"{1000 * covered // sessions / 10 if sessions else 100:.1f}%",
        more or None,
        proof,
    ]
