"""What a running search reports."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from horarium.ontology.timetable import Timetable

Phase = Literal[
    "compiling",
    "colouring",
    "annealing",
    "improving",
    "repairing",
    "bounding",
    "negotiating",
    "pricing",
    "steering",
]


@dataclass(frozen=True)
class Progress:
    """The cost is the search's own running figure. Final costs come from the reference evaluators."""

    phase: Phase
    fraction: float = 0.0
    unplaced: int = 0
    cost: Fraction | None = None
    glimpse: Callable[[], Timetable] | None = field(default=None, compare=False, repr=False)
    """The best so far, read while the search runs on: good for a figure, but it may break rules."""


Listener = Callable[[Progress], None]
