"""Cost against time, without slowing the search: timetables are kept as it runs, and checked afterwards."""

import time
from collections.abc import Callable
from contextlib import suppress

from horarium.errors import HorariumError
from horarium.ontology.evaluation import Report, check
from horarium.ontology.timetable import Timetable

_SPANS = 20
_EARLY_BIAS = 0.7
"""The first spans are shorter, as costs fall fastest then."""
_FEWEST_POINTS = 3


class Trace:
    """It keeps the first timetable, and the last of each span of the time."""

    def __init__(self, seconds: float | None) -> None:
        """Without a time, the spans widen as the search goes on."""
        self._seconds, self._is_open = seconds or 1.0, not seconds
        self._kept: dict[int, tuple[float, Callable[[], Timetable]]] = {}

    def improved(self, second: float, glimpse: Callable[[], Timetable]) -> None:
        if self._is_open and second > self._seconds:
            self._seconds, earlier, self._kept = 1.5 * second, self._kept, {}
            for each in earlier.values():
                self.improved(*each)
        span = int(_SPANS * (second / self._seconds) ** _EARLY_BIAS) if self._kept else -1
        self._kept[span] = second, glimpse

    def reports(self, checking_seconds: float = 1.0) -> list[tuple[float, Report]]:
        """The second and the costs of those that are feasible. A large problem gets fewer, evenly spread."""
        kept, found, deadline = list(self._kept.values()), [], time.monotonic() + checking_seconds
        # Read backwards, binary numbers go 0, 16, 8, 4, 12 and so on: from coarse to fine.
        for done, number in enumerate(sorted(range(len(kept)), key=lambda each: f"{each:08b}"[::-1])):
            if done >= _FEWEST_POINTS and time.monotonic() > deadline:
                break
            second, glimpse = kept[number]
            # A copy that was taken in the middle of a change may make no sense. That must not cost the run.
            with suppress(HorariumError, LookupError):
                if (report := check(glimpse())).feasible:
                    found.append((second, report))
        return sorted(found, key=lambda each: each[0])

    def points(self, checking_seconds: float = 1.0) -> list[tuple[float, float]]:
        """The same, with the total cost alone."""
        return [(round(second, 2), float(report.soft)) for second, report in self.reports(checking_seconds)]
