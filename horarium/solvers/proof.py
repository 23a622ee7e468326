"""What an exact search has shown."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from horarium.ontology.evaluation import Report


class Proof(NamedTuple):
    bounds: Mapping[int, Fraction]
    """By priority level: the least that it can cost while those above it cost their least."""
    is_impossible: bool = False
    """Whether no timetable is feasible."""
    has_pins: bool = False
    """If so, all this holds only of timetables that keep them, and all that is tied to them, in place."""

    def shows_optimal(self, report: Report) -> bool:
        levels = {each.level for each in report.criteria if each.level is not None}
        return report.feasible and all(report.at_level(each) <= self.bounds.get(each, 0) for each in levels)
