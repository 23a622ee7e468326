"""The least that so many activities cost, if each needs a period of its own and every pair weighs 1."""

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.engine.arrays import Integers

_MOST_STEPS = 200_000_000


def least_costs(table: Integers, most: int) -> list[int]:
    """For each number from 0 up to the most, or to the number of periods.

    It goes through the periods, remembering which of the last few are taken. What pairs cost beyond the
    reach that it can afford is left out, so the figures are exact or too low.
    """
    periods, most = len(table), min(most, len(table))
    gaps = np.abs(np.subtract(*np.nonzero(table)))
    affordable = (_MOST_STEPS // (periods * (most + 1))).bit_length() - 1
    reach = max(1, min(int(gaps.max(initial=1)), affordable))
    best = np.full((most + 1, 1 << reach), np.inf)  # [how many are placed, bits of the latest periods]
    best[0, 0] = 0
    for period in range(periods):
        taken = np.full_like(best, np.inf)
        taken[1:] = best[:-1] + _costs_of_joining(table, period, reach)
        best = np.stack([_forget_oldest(best), _forget_oldest(taken)], axis=2).reshape(best.shape)
    return [int(each) for each in best.min(axis=1)]


def _costs_of_joining(table: Integers, period: int, reach: int) -> Integers:
    costs = np.zeros(1, np.int64)
    for earlier in range(period - 1, period - 1 - reach, -1):
        costs = np.concatenate([costs, costs + (table[period, earlier] if earlier >= 0 else 0)])
    return costs


def _forget_oldest(costs: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(np.minimum(*np.split(costs, 2, axis=1)))
