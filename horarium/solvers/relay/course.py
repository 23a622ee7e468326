"""The plan for cooling one priority level, made from what a quick trial run shows."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from horarium.solvers.budget import Budget
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.schedule import Cooling
from horarium.solvers.worker import Trace

_TRIAL_SHARE, _LONGEST_TRIAL_SECONDS, _LONGEST_TRIAL_MOVES = 0.04, 5, 20_000_000
_BANDS, _FEWEST_SAMPLES_A_BAND, _EVEN_SHARE, _LEANING_TO_COLD = 12, 4, 0.2, 0.75
_TRIES_FOR_ONE_REPLICA, _GROWTH, _MOST_REPLICAS_A_WORKER = 1000, 0.7, 64
_LEGS, _FEWEST_MOVES_A_UNIT = 50, 1000
_LONGEST_LEG_SECONDS, _LONGEST_LEG_MOVES = 10, 50_000_000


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


def trial_share(budget: Budget, span: float) -> float:
    """Of the whole budget, for a level that has this span of it."""
    return min(_TRIAL_SHARE * span, _share(budget, _LONGEST_TRIAL_SECONDS, _LONGEST_TRIAL_MOVES))


def paced(cooling: Cooling, traces: Sequence[Trace]) -> Cooling:
    """Lingering where the trials' costs fell fastest for the temperature: that is where order sets in."""
    samples = np.array([sample for trace in traces for sample in trace], np.float64).reshape(-1, 2)
    if len(samples) < _BANDS * _FEWEST_SAMPLES_A_BAND:
        return cooling
    edges = np.linspace(0, 1, _BANDS + 1)
    nearest = np.rint(samples[:, 0] * _BANDS).astype(np.int64)
    (seen,) = np.nonzero(counts := np.bincount(nearest))
    costs = np.interp(edges, edges[seen], np.bincount(nearest, samples[:, 1])[seen] / counts[seen])
    falls = np.diff(np.maximum.accumulate(costs[::-1]))[::-1]
    weights = falls * (cooling.hot / cooling.cold) ** (_LEANING_TO_COLD * edges[:-1])
    weights = np.convolve(np.pad(weights, 1, "edge"), [1, 2, 1], "valid")
    if not weights.any():
        return cooling
    shares = (1 - _EVEN_SHARE) * weights / weights.sum() + _EVEN_SHARE / _BANDS
    return cooling._replace(pace=(0.0, *np.cumsum(shares).tolist()))


def population_size(lowered: Lowered, moves: float, workers: int) -> int:
    """Once each unit can try each period often enough, more moves are better spent on more replicas."""
    tries = moves / (_movable(lowered) * lowered.timing.period_count)
    each = round((tries / _TRIES_FOR_ONE_REPLICA) ** _GROWTH / workers)
    return workers * int(np.clip(each, 1, _MOST_REPLICAS_A_WORKER))


def leg_count(lowered: Lowered, moves_a_replica: float, budget: Budget, span: float) -> int:
    """Long enough to be worth loading a timetable for, and short enough to lose without regret."""
    worthwhile = int(moves_a_replica / (_FEWEST_MOVES_A_UNIT * _movable(lowered)))
    needed = math.ceil(span / _share(budget, _LONGEST_LEG_SECONDS, _LONGEST_LEG_MOVES))
    return max(1, min(_LEGS, worthwhile), needed)


def _share(budget: Budget, seconds: float, moves: int) -> float:
    return seconds / budget.seconds if budget.seconds else moves / (budget.iterations or 1)


def _movable(lowered: Lowered) -> int:
    return int(np.count_nonzero(~lowered.pinned))
