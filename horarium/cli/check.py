"""Cost a timetable and trace its violations to their sources, or summarise a problem."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.subject import load_subject
from horarium.cli.terminal import print_json, say

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("problem", type=Path, metavar="PROBLEM", help="a problem, or an RDF result")
    parser.add_argument("timetable", type=Path, metavar="TIMETABLE", nargs="?", help="its timetable")
    parser.add_argument("--all", action="store_true", help="list every violation, not only the worst")
    options.add_periods(parser)
    options.add_formulation(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium.ontology.grid_only import refuse_rules_blind_to_enrolment
    from horarium.ontology.timetable import Timetable

    subject = load_subject(arguments)
    if isinstance(subject, Timetable):
        return _check(subject, arguments)
    refuse_rules_blind_to_enrolment(subject)
    return _summarise(subject, arguments)


def _check(timetable: Timetable, arguments: Namespace) -> Status:
    from horarium.cli import given_up, sources
    from horarium.cli import report as printing
    from horarium.cli.summary import print_headline, warn
    from horarium.ontology.blame import Blame
    from horarium.ontology.evaluation import check

    problem, report, blame = timetable.problem, check(timetable), Blame(timetable)
    warnings = warn(problem)
    soft = printing.soft_findings(timetable, None if arguments.all else printing.MOST_SOFT)
    if arguments.json:
        findings = printing.hard_findings(report) + soft
        print_json(printing.report_json(problem, report, findings, blame) | {"warnings": warnings})
    else:
        print_headline(problem)
        printing.print_costs(report)
        printing.print_faults(problem, report, None if arguments.all else printing.MOST_HARD, blame)
        if given_up.is_ranked(report):
            given_up.print_levels(report, None if arguments.all else given_up.MOST_OF_A_RULE, blame)
        else:
            printing.print_soft_findings(problem, report, soft, blame)
        sources.print_tally(blame, report)
        printing.print_verdict(problem, report)
    return Status.of(report.feasible)


def _summarise(problem: Problem, arguments: Namespace) -> Status:
    from horarium.cli.summary import print_problem, problem_json, warn

    warnings = warn(problem)
    if arguments.json:
        print_json(problem_json(problem) | {"warnings": warnings})
    else:
        print_problem(problem)
        say()
        say("This file holds no timetable. Name one after it to have it checked, or run `horarium solve`.")
    return Status.DONE
