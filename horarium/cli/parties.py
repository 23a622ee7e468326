"""The input of a negotiation: the problem, its departments and their wishes."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.terminal import note

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "problems",
        type=Path,
        nargs="+",
        metavar="PROBLEM",
        help="the problem, and any departments' own files: their wishes, or in RDF their whole problems",
    )
    parser.add_argument("--wishes", choices=["random"], help="make seeded, synthetic wishes in place of any")
    parser.add_argument(
        "--departments",
        type=options.whole_number(1),
        metavar="N",
        help="find this many synthetic departments, if the problem has none",
    )
    parser.add_argument(
        "--credits",
        type=options.whole_number(0),
        metavar="N",
        help="what all wishes together are worth (default: the shared cost of a quick timetable)",
    )
    options.add_periods(parser)
    options.add_formulation(parser)


def read_problem(arguments: Namespace) -> Problem:
    """With its departments found. Random wishes depend on the seed, so the caller adds them."""
    from horarium.adapters.departments import read_together
    from horarium.agents.generating import with_found_departments
    from horarium.ontology.grid_only import refuse_unless_grid

    problem, contradictions = read_together(
        arguments.problems, periods=arguments.periods, formulation=arguments.formulation
    )
    refuse_unless_grid(problem, "Negotiation")
    for sentence in contradictions:
        note(f"Warning: {sentence}")
    return with_found_departments(problem, arguments.departments) if arguments.departments else problem
