"""The plan for cooling one priority level, made from what a quick trial run shows."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.annealer import Trace
from horarium.solvers.budget import Budget
from horarium.solvers.engines import AnyLowered
from horarium.solvers.schedule import Cooling

_HEAD_ROOM = 0.1
_TRIAL_SHARE, _LONGEST_TRIAL_SECONDS, _LONGEST_TRIAL_MOVES = 0.04, 5, 20_000_000
_BANDS, _FEWEST_SAMPLES_A_BAND = 12, 4
_LEANING_TO_COLD, _EVEN_SHARE = 0.75, 0.25
_TRIES_FOR_ONE_REPLICA, _GROWTH, _MOST_REPLICAS_A_WORKER = 600, 0.7, 64
_LEGS, _FEWEST_MOVES_A_UNIT = 50, 1000
_SHORTEST_LEG_SECONDS, _LONGEST_LEG_SECONDS, _LONGEST_LEG_MOVES = 0.2, 10, 50_000_000


class Course(NamedTuple):
    cooling: Cooling
    opens: float
    """The share of the whole budget that is spent when it begins."""
    closes: float
    legs: int
    done: int = 0

    def fraction(self, used: float) -> float:
        return min(1.0, (used - self.opens) / (self.closes - self.opens))

    @property
    def leg_closes(self) -> float:
        return self.opens + (self.closes - self.opens) * (self.done + 1) / self.legs


def widened(cooling: Cooling, lowered: AnyLowered) -> Cooling:
    """Starting hotter, so that the largest exams can still move. The pace hurries through any excess."""
    return cooling.between(-_HEAD_ROOM, 1) if lowered.starts_hotter else cooling


def trial_share(budget: Budget, span: float) -> float:
    """Of the whole budget, for a level that has this span of it."""
    return min(_TRIAL_SHARE * span, _share(budget, _LONGEST_TRIAL_SECONDS, _LONGEST_TRIAL_MOVES))


def paced(cooling: Cooling, traces: Sequence[Trace]) -> Cooling:
    """Lingering where the trials' costs fell fastest for the temperature: that is where order sets in."""
    samples = np.array([sample for trace in traces for sample in trace], np.float64).reshape(-1, 2)
    if len(samples) < _BANDS * _FEWEST_SAMPLES_A_BAND:
        return cooling
    coldness = (cooling.hot / cooling.cold) ** (np.arange(_BANDS) / _BANDS)
    weights = _falls(samples[:, 0], samples[:, 1]) * coldness**_LEANING_TO_COLD
    if not weights.any():
        return cooling
    # A short trial is noisy: it may hurry a band, but not make one a favourite.
    smooth = np.convolve(np.pad(weights, 1, "edge"), [1.0, 2.0, 1.0], "valid")
    weights = np.minimum(smooth, smooth.max() / 2)
    shares = (1 - _EVEN_SHARE) * weights / weights.sum() + _EVEN_SHARE / _BANDS
    return cooling._replace(pace=(0.0, *np.cumsum(shares).tolist()))


def _falls(fractions: NDArray[np.float64], costs: NDArray[np.float64]) -> NDArray[np.float64]:
    """By how much the mean cost went down in each band of the cooling."""
    nearest_edge = np.rint(fractions * _BANDS).astype(np.int64)
    (seen,) = np.nonzero(counts := np.bincount(nearest_edge))
    means = np.interp(range(_BANDS + 1), seen, np.bincount(nearest_edge, costs)[seen] / counts[seen])
    return np.diff(np.maximum.accumulate(means[::-1]))[::-1]


def population_size(lowered: AnyLowered, moves: float, workers: int) -> int:
    """Once each unit can try each period often enough, more moves are better spent on more replicas."""
    tries = moves / lowered.moves_a_try
    each = round((tries / _TRIES_FOR_ONE_REPLICA) ** _GROWTH / workers)
    return workers * int(np.clip(each, 1, _MOST_REPLICAS_A_WORKER))


def leg_count(lowered: AnyLowered, moves_a_replica: float, budget: Budget, span: float) -> int:
    """Long enough to be worth loading a timetable for, and short enough to lose without regret."""
    movable = max(1, int(np.count_nonzero(~lowered.pinned)))
    worthwhile = int(moves_a_replica / (_FEWEST_MOVES_A_UNIT * movable))
    if budget.seconds:
        worthwhile = min(worthwhile, int(span * budget.seconds / _SHORTEST_LEG_SECONDS))
    needed = math.ceil(span / _share(budget, _LONGEST_LEG_SECONDS, _LONGEST_LEG_MOVES))
    return max(1, min(_LEGS, worthwhile), needed)


def _share(budget: Budget, seconds: float, moves: int) -> float:
    return seconds / budget.seconds if budget.seconds else moves / (budget.iterations or 1)
