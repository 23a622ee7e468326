"""What a diagnosis says."""

from dataclasses import dataclass, field
from typing import Literal

from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.infeasibility.reason import Reason

Verdict = Literal["impossible", "possible", "unknown"]
"""The first needs a proof, and the second a timetable."""
Extent = Literal["conflict", "activities", "problem", "count"]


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
    """What then has a timetable: the reason's activities under its rules, under all rules, or everything.

    "count" is for a roster, whose problem stays as it is: the remedy only makes the reason's figures meet.
    """


@dataclass(frozen=True)
class Finding:
    reason: Reason
    conflict: Conflict
    """The least part of the reason that was shown to be impossible in the time."""
    remedies: tuple[Remedy, ...] = ()


@dataclass(frozen=True)
class Cover:
    """The fullest roster that was found, with the hard rules of one name lifted, or of none."""

    lifted: str | None
    timetable: Timetable = field(repr=False)
    short: int | None
    """What it leaves unstaffed, as the rules that ask for staff count it. None if it breaks other rules."""
    least: int = 0
    """Proven: no roster leaves less."""
    is_impossible: bool = False
    """Proven: the other rules cannot all hold, however much is left unstaffed."""
    interrupted: bool = False
    is_searched: bool = True
    """False if no time was left, so that this is only the roster that keeps every rule."""

    @property
    def is_proved(self) -> bool:
        return self.is_impossible if self.short is None else self.short <= self.least


@dataclass(frozen=True)
class Diagnosis:
    problem: Problem = field(repr=False)
    verdict: Verdict
    findings: tuple[Finding, ...] = ()
    interrupted: bool = False
    covers: tuple[Cover, ...] = ()
    """Of a roster that counting does not explain. The first keeps every rule."""
    fails_with_pins: bool = False
    """Proven: the hard rules cannot all hold with the pins. The verdict is on the problem without them."""
