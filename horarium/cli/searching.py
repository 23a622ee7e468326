"""What the commands that search for a timetable share: options, checks on outputs, and the report."""

from __future__ import annotations

from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.terminal import say
from horarium.wording import listing

if TYPE_CHECKING:
    from horarium.ontology.evaluation import Report
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


def add_arguments(parser: ArgumentParser, moves: str, most_seconds: int = 30) -> None:
    options.add_outputs(
        parser,
        "write the timetable as .rdf, .ttl, .csv, .xlsx, .sol or .xml; may be repeated (default: print it)",
    )
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument(
        "--time",
        type=options.seconds,
        metavar="SECONDS",
        help=f"search for this long (default: by size, up to {most_seconds})",
    )
    budget.add_argument(
        "--iterations", type=options.whole_number(0), metavar="N", help=f"{moves}; repeatable"
    )
    parser.add_argument(
        "--seed", type=options.whole_number(0), default=0, metavar="N", help="the random seed (default: 0)"
    )


def check_outputs(
    problem: Problem, outputs: Sequence[Path], inputs: Sequence[Path], start: Path | None = None
) -> None:
    from horarium.adapters import check_writable

    for output in outputs:
        # Improving a result in place loses nothing. Any other output on top of an input might.
        if not (start and options.same_file(start, output)):
            for source in inputs:
                options.refuse_overwriting(source, output)
        check_writable(problem, output)


def result_json(timetable: Timetable, report: Report, outputs: Sequence[Path]) -> dict[str, object]:
    from horarium.cli.in_force import report_in_force
    from horarium.cli.report import hard_findings, report_json
    from horarium.cli.summary import placements_json

    return {
        **report_json(timetable.problem, report_in_force(timetable.problem, report), hard_findings(report)),
        "periods": len(timetable.problem.periods),
        "outputs": [str(output) for output in outputs],
        **({} if outputs else {"placements": placements_json(timetable)}),
    }


def print_opening(timetable: Timetable, outputs: Sequence[Path]) -> None:
    from horarium.cli import summary

    if not outputs:
        summary.print_placements(timetable)
        say()
    summary.print_headline(timetable.problem)


def print_report(problem: Problem, report: Report) -> None:
    from horarium.cli import given_up
    from horarium.cli.in_force import report_in_force
    from horarium.cli.report import print_costs, print_faults, print_verdict

    report = report_in_force(problem, report)
    print_costs(report)
    print_faults(problem, report)
    if given_up.is_ranked(report):
        given_up.print_levels(report)
    print_verdict(problem, report)


def print_closing(outputs: Sequence[Path]) -> None:
    if outputs:
        say(f"Wrote {listing(map(str, outputs))}.")
    else:
        say("The timetable is printed above and not saved. To keep one, add -o result.rdf or -o result.csv.")


def time_taken(verb: str, seconds: float, interrupted: bool) -> str:
    opening = "Interrupted, keeping the best so far, after" if interrupted else f"{verb} for"
    return f"{opening} {seconds:.1f} s"
