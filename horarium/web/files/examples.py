"""Synthetic problems to start from."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from horarium import adapters
from horarium.adapters import synthetic
from horarium.adapters.synthetic.session import session
from horarium.agents.generating import with_random_wishes
from horarium.ontology.problem import Problem


class Example(NamedTuple):
    title: str
    description: str
    make: Callable[[], Problem]


def _exams(title: str, exams: int, students: int) -> Problem:
    return replace(with_random_wishes(session(exams, students), seed=1), title=f"{title} (synthetic)")


EXAMPLES = {
    "session": Example(
        "A university's exams",
        "288 exams and 6,000 students over three weeks, with the wishes of 12 departments.",
        lambda: _exams("Summer exams 2027", 288, 6000),
    ),
    "school": Example(
        "One school's exams",
        "72 exams and 1,500 students in three departments: small enough to see at a glance.",
        lambda: _exams("School of Science exams", 72, 1500),
    ),
    "week": Example(
        "A faculty's teaching week",
        "32 courses with their lectures, tutorials and practicals, for four departments.",
        lambda: adapters.read(Path(synthetic.__file__).with_name("faculty")),
    ),
}
