"""What a diagnosis says."""

from dataclasses import dataclass, field
from typing import Literal

from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.solvers.infeasibility.reason import Reason

Verdict = Literal["impossible", "possible", "unknown"]
"""The first needs a proof, and the second a timetable."""
Extent = Literal["conflict", "activities", "problem"]


@dataclass(frozen=True)
class Conflict:
    """Activities that cannot all be placed under some hard rules."""

    activities: tuple[str, ...]
    rules: tuple[Constraint, ...]
    minimal: bool = False
    """Proven: without any one of the activities or rules, the rest can be timetabled.

    Activities that are run as one count as one.
    """


@dataclass(frozen=True)
class Remedy:
    sentence: str
    problem: Problem = field(repr=False)
    """The whole problem, so changed."""
    verified_on: Extent
    """What then has a timetable: the reason's activities under its rules, under all rules, or everything."""


@dataclass(frozen=True)
class Finding:
    reason: Reason
    conflict: Conflict
    """The least part of the reason that was shown to be impossible in the time."""
    remedies: tuple[Remedy, ...] = ()


@dataclass(frozen=True)
class Diagnosis:
    problem: Problem = field(repr=False)
    verdict: Verdict
    findings: tuple[Finding, ...] = ()
    interrupted: bool = False
