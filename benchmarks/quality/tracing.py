"""Cost against time, without slowing the search: timetables are kept as it runs, and checked afterwards."""

from collections.abc import Callable

import horarium
from horarium.ontology.timetable import Timetable

_MOMENTS = 20


class Trace:
    def __init__(self, seconds: float) -> None:
        self._step = seconds / _MOMENTS
        self._kept: list[tuple[float, Callable[[], Timetable]]] = []

    def is_due(self, second: float) -> bool:
        return not self._kept or second // self._step > self._kept[-1][0] // self._step

    def keep(self, second: float, glimpse: Callable[[], Timetable]) -> None:
        self._kept.append((second, glimpse))

    def points(self) -> list[tuple[float, float]]:
        """The second and the cost of each that is feasible."""
        reports = ((second, horarium.check(glimpse())) for second, glimpse in self._kept)
        return [(round(second, 2), float(report.soft)) for second, report in reports if report.feasible]
