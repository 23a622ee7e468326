"""What a search was aimed at, and how near it came."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Target:
    criterion: str
    value: Fraction
    reached: Fraction
    met: bool
    """Never in an infeasible timetable, where what is left out costs nothing."""
