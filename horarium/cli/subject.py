"""The file, or the problem and the timetable, that a command is asked about."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import replace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


def load_subject(arguments: Namespace) -> Problem | Timetable:
    """With only the rules that are in force."""
    from horarium import adapters
    from horarium.cli.in_force import problem_in_force
    from horarium.ontology.timetable import Timetable

    subject = adapters.load(arguments.problem, periods=arguments.periods, formulation=arguments.formulation)
    problem = subject.problem if isinstance(subject, Timetable) else subject
    if arguments.timetable:
        subject = adapters.read_timetable(arguments.timetable, problem)
    in_force = problem_in_force(problem)
    return replace(subject, problem=in_force) if isinstance(subject, Timetable) else in_force
