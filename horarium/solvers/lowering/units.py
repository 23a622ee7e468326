"""Which activities move as one."""

import numpy as np

from horarium.solvers.engine.arrays import HARD, Integers
from horarium.solvers.lowering.terms import Terms, capped


def find_units(terms: Terms) -> Integers:
    """The unit of each activity. Those that must coincide are merged, if some period can take them all."""
    alone = np.arange(len(terms.period_cost))
    leader = alone.copy()
    for pairs, table in terms.layers:
        if len(table) > 1 and (table[~np.eye(len(table), dtype=bool)] >= HARD).all():
            for first, second, _ in pairs.tolist():
                leader[leader == leader[second]] = leader[first]
    hopeless = unit_period_costs(terms, leader).min(axis=1, initial=HARD) >= HARD
    leader = np.where(hopeless[leader], alone, leader)
    return np.searchsorted(np.unique(leader), leader)


def unit_period_costs(terms: Terms, unit_of: Integers) -> Integers:
    """[unit, period]: what its activities cost there, links among them included."""
    costs = np.zeros((unit_of.max(initial=-1) + 1, terms.period_cost.shape[1]), np.int64)
    np.add.at(costs, unit_of, capped(terms.period_cost))
    for pairs, table in terms.layers:
        inner = pairs[unit_of[pairs[:, 0]] == unit_of[pairs[:, 1]]]
        np.add.at(costs, unit_of[inner[:, 0]], capped(np.outer(inner[:, 2], table.diagonal())))
    return capped(costs)
