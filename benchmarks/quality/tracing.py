"""Cost against time, without slowing the search: timetables are kept as it runs, and checked afterwards."""

import time
from collections.abc import Callable
from contextlib import suppress

import horarium
from horarium.ontology.timetable import Timetable

_SPANS = 20
_EARLY_BIAS = 0.7
"""The first spans are shorter, as costs fall fastest then."""
_FEWEST_POINTS = 3


class Trace:
    """It keeps the first timetable, and the last of each span of the time."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._kept: dict[int, tuple[float, Callable[[], Timetable]]] = {}

    def improved(self, second: float, glimpse: Callable[[], Timetable]) -> None:
        span = int(_SPANS * (second / self._seconds) ** _EARLY_BIAS) if self._kept else -1
        self._kept[span] = second, glimpse

    def points(self, checking_seconds: float = 1.0) -> list[tuple[float, float]]:
        """The second and the cost of those that are feasible. A large problem gets fewer, evenly spread."""
        kept, points, deadline = list(self._kept.values()), [], time.monotonic() + checking_seconds
        # Read backwards, binary numbers go 0, 16, 8, 4, 12 and so on: from coarse to fine.
        for done, number in enumerate(sorted(range(len(kept)), key=lambda each: f"{each:08b}"[::-1])):
            if done >= _FEWEST_POINTS and time.monotonic() > deadline:
                break
            second, glimpse = kept[number]
            # A copy that was taken in the middle of a change may make no sense. That must not cost the run.
            with suppress(horarium.HorariumError, LookupError):
                if (report := horarium.check(glimpse())).feasible:
                    points.append((round(second, 2), float(report.soft)))
        return sorted(points, key=lambda point: point[0])
