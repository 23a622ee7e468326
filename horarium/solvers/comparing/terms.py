"""What all the runs of a comparison have in common, and one run on those terms."""

import time
import traceback
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from horarium.cluster.tasks import AbandonedError, stop_if_abandoned
from horarium.errors import HorariumError, UnsupportedError
from horarium.ontology.evaluation import Report
from horarium.ontology.problem import Problem
from horarium.solvers.comparing.results import Costs, Trial
from horarium.solvers.comparing.tracing import Trace
from horarium.solvers.methods.method import MethodError
from horarium.solvers.progress import Progress
from horarium.solvers.solve import solve

_CHECKING_SHARE = 0.2
"""Of a run's time, to spend afterwards on checking its trace."""


class Setback(NamedTuple):
    """Why a method gave no timetable."""

    method: str
    reason: str
    is_refusal: bool

    @classmethod
    def of(cls, method: str, error: Exception) -> "Setback":
        if isinstance(error, MethodError) and isinstance(error.__cause__, Exception):
            error = error.__cause__
        if isinstance(error, HorariumError):
            return cls(method, str(error), isinstance(error, UnsupportedError))
        place = traceback.extract_tb(error.__traceback__)[-1]
        reason = f"{type(error).__name__}: {error} ({Path(place.filename).name}, line {place.lineno})"
        return cls(method, reason, False)


@dataclass(frozen=True)
class Terms:
    problem: Problem
    levels: tuple[int, ...]
    time: float | None
    iterations: int | None
    workers: int
    picks: Mapping[str, str] = field(default_factory=dict)
    """What to run for a method, where a case base has settled that."""

    def attempt(self, task: tuple[int, str]) -> Trial | Setback:
        """A fault in one method must not cost the hours that went into the others."""
        seed, method = task
        try:
            return self._trial(method, seed)
        except AbandonedError:
            raise
        except Exception as error:
            return Setback.of(method, error)

    def _trial(self, method: str, seed: int) -> Trial:
        watch = _Watch(self.time)
        result = solve(
            self.problem,
            time=self.time,
            iterations=self.iterations,
            seed=seed,
            workers=self.workers,
            method=self.picks.get(method, method),
            progress=watch.listen,
        )
        if result.interrupted:
            # It had less than the others' budget, so it must not be compared.
            raise KeyboardInterrupt
        report, seconds = result.report, result.seconds
        way = [*self._gains(watch.reports(seconds)), (seconds, self._costs(report))]
        return Trial(
            method,
            seed,
            ran=result.method,
            costs=self._costs(report),
            unplaced=len(report.unplaced),
            hard=report.hard,
            seconds=seconds,
            moves=result.iterations,
            trace=tuple(way) if report.feasible else (),
            timetable=result.timetable,
        )

    def _gains(self, reports: list[tuple[float, Report]]) -> list[tuple[float, Costs]]:
        """A worker that turns to another member of a population shows that one's best, which may be worse."""
        gains: list[tuple[float, Costs]] = []
        for second, report in reports:
            if not gains or self._costs(report) < gains[-1][1]:
                gains.append((second, self._costs(report)))
        return gains

    def _costs(self, report: Report) -> Costs:
        return tuple(map(report.at_level, self.levels))


class _Watch:
    """A search does not say when its clock starts, but it reports as it ends. Times count back from that."""

    def __init__(self, seconds: float | None) -> None:
        self._trace = Trace(seconds)
        self._first = self._last = 0.0
        self._lowest: Fraction | None = None

    def listen(self, progress: Progress) -> None:
        stop_if_abandoned()
        if not progress.glimpse:
            return
        self._last = time.monotonic()
        self._first = self._first or self._last
        # With priority levels there is no running cost to show whether anything was gained.
        is_gain = progress.cost is None or self._lowest is None or progress.cost < self._lowest
        if is_gain and not progress.unplaced:
            self._lowest = progress.cost
            self._trace.improved(self._last - self._first, progress.glimpse)

    def reports(self, seconds: float) -> list[tuple[float, Report]]:
        lead = max(0.0, seconds - (self._last - self._first))
        found = self._trace.reports(max(1.0, _CHECKING_SHARE * seconds))
        return [(min(seconds, lead + second), report) for second, report in found]
