"""The file, or the problem and the timetable, that a command is asked about."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


def load_subject(arguments: Namespace) -> Problem | Timetable:
    """With only the rules that are in force."""
    from horarium.cli.in_force import problem_in_force
    from horarium.ontology.timetable import Timetable

    subject = with_timetable(load_file(arguments.problem, arguments), arguments.timetable)
    in_force = problem_in_force(problem_of(subject))
    return replace(subject, problem=in_force) if isinstance(subject, Timetable) else in_force


def load_file(path: Path, arguments: Namespace) -> Problem | Timetable:
    from horarium import adapters

    return adapters.load(path, periods=arguments.periods, formulation=arguments.formulation)


def with_timetable(subject: Problem | Timetable, path: Path | None) -> Problem | Timetable:
    """A timetable that is named takes the place of any that came with the problem."""
    from horarium import adapters

    return adapters.read_timetable(path, problem_of(subject)) if path else subject


def problem_of(subject: Problem | Timetable) -> Problem:
    from horarium.ontology.timetable import Timetable

    return subject.problem if isinstance(subject, Timetable) else subject
