"""What a running search reports."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

Phase = Literal["compiling", "colouring", "annealing", "repairing", "bounding", "negotiating", "pricing"]


@dataclass(frozen=True)
class Progress:
    """The cost is the search's own running figure. Final costs come from the reference evaluators."""

    phase: Phase
    fraction: float = 0.0
    unplaced: int = 0
    cost: Fraction | None = None


Listener = Callable[[Progress], None]
