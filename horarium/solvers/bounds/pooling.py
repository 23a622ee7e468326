"""Small relaxations for costs of periods: like periods are pooled, and have no order."""

from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any

import numpy as np
from numpy.typing import NDArray
from ortools.sat.python.cp_model import CpModel, CpSolver, LinearExpr

from horarium.solvers.analysis.conflicts import Conflicts
from horarium.solvers.budget import Budget
from horarium.solvers.cliques import cliques_of
from horarium.solvers.engine.arrays import Integers
from horarium.solvers.exact.running import proven_bound, run

_MOST_POOLS = 16
_MOST_ACTIVITIES = 1200
"""Of more, the largest are kept. Covering their graph by cliques cannot be cut short."""


def pooled_models(conflicts: Conflicts, costs: Integers) -> Iterator["Pools"]:
    """From coarse to fine. The costs are by [activity, period]."""
    matter = np.flatnonzero(np.ptp(costs, axis=1))
    sizes = np.array([each.size for each in conflicts.problem.activities], np.int64)
    matter = np.sort(matter[np.argsort(-sizes[matter], kind="stable")[:_MOST_ACTIVITIES]])
    if len(matter):
        by_cost = _classes(costs[matter])
        by_access = _classes(np.vstack([by_cost, conflicts.terms.period_cost[matter] > 0]))
        is_dearest = by_cost == by_cost[costs.sum(axis=0).argmax()]
        one_by_one = _classes(np.where(is_dearest, -1, np.arange(len(by_cost)))[np.newaxis])
        for pool_of in {each.tobytes(): each for each in (by_cost, by_access, one_by_one)}.values():
            if pool_of.max() < _MOST_POOLS:
                yield Pools(conflicts, costs, matter, pool_of)


class Pools:
    """Pools take no more of a clique than they have periods, and no more students than those have seats."""

    def __init__(self, conflicts: Conflicts, costs: Integers, kept: Integers, pool_of: Integers) -> None:
        """Only the kept activities are placed. The periods of a pool cost them the same."""
        self.bound, self.is_done = 0, False
        self._graph, self._model = conflicts.general[np.ix_(kept, kept)], CpModel()
        _, first_period, self._periods = np.unique(pool_of, return_index=True, return_counts=True)
        pools, costs = range(len(first_period)), costs[np.ix_(kept, first_period)]
        of_unit = {unit: [self._model.new_bool_var("") for _ in pools] for unit in conflicts.unit_of[kept]}
        self._is_in = [of_unit[unit] for unit in conflicts.unit_of[kept]]
        for choices in of_unit.values():
            self._model.add_exactly_one(choices)
        closed = np.column_stack(
            [conflicts.terms.period_cost[np.ix_(kept, pool_of == n)].all(1) for n in pools]
        )
        for pool in pools:
            self._model.add(self._sum(pool, closed[:, pool]) == 0)
            self._limit_seats(conflicts, kept, pool)
        self._model.minimize(LinearExpr.sum([self._sum(pool, costs[:, pool]) for pool in pools]))
        self._unions = sorted({*_alike(costs), *((pool,) for pool in pools)})
        cliques = cliques_of(self._graph)
        for clique, union in product(cliques, self._unions):
            self._cut(clique, union)
        for twins in _alike(np.vstack([costs, closed, self._periods])):
            self._fill_in_order(cliques[0], twins)

    def improve(self, budget: Budget) -> None:
        """Solve, add the cliques that the answer overfills some pools with, and solve again."""
        while not self.is_done and budget.used(0) < 1:
            verdict, solver = run(self._model, budget.left, seed=0, workers=1)
            self.bound = max(self.bound, proven_bound(verdict, solver))
            if verdict != "optimal":
                self.is_done = verdict == "infeasible"
                return
            cuts = [(clique, union) for union in self._unions for clique in self._overfull(union, solver)]
            for clique, union in cuts:
                self._cut(clique, union)
            self.is_done = not cuts

    def _sum(self, pool: int, weights: NDArray[Any]) -> LinearExpr:
        return LinearExpr.weighted_sum([each[pool] for each in self._is_in], weights.astype(int).tolist())

    def _limit_seats(self, conflicts: Conflicts, kept: Integers, pool: int) -> None:
        problem = conflicts.problem
        seats = int(self._periods[pool]) * sum(room.capacity for room in problem.rooms)
        for week in (
            problem.attendance.kinds_of_week if problem.rooms and conflicts.terms.overflow_cost else ()
        ):
            sizes = np.array([each.size * each.runs_in(week) for each in problem.activities], np.int64)
            self._model.add(self._sum(pool, sizes[kept]) <= seats)

    def _fill_in_order(self, clique: list[int], twins: tuple[int, ...]) -> None:
        """Pools that differ in nothing can be exchanged, so one way of numbering them is enough to try."""
        for (earlier, later), (place, member) in product(pairwise(twins), enumerate(clique)):
            before = [self._is_in[each][earlier] for each in clique[:place]]
            self._model.add_bool_or([~self._is_in[member][later], *before])

    def _cut(self, clique: list[int], union: tuple[int, ...]) -> None:
        if len(clique) > (periods := int(self._periods[list(union)].sum())):
            self._model.add(
                LinearExpr.sum([self._is_in[a][pool] for a in clique for pool in union]) <= periods
            )

    def _overfull(self, union: tuple[int, ...], solver: CpSolver) -> Iterator[list[int]]:
        inside = np.flatnonzero(
            [any(solver.boolean_value(each[pool]) for pool in union) for each in self._is_in]
        )
        for clique in cliques_of(self._graph[np.ix_(inside, inside)]):
            if len(clique) > self._periods[list(union)].sum():
                yield self._widened(inside[clique].tolist())

    def _widened(self, clique: list[int]) -> list[int]:
        candidates = self._graph[clique].all(axis=0)
        while candidates.any():
            clique.append(int(candidates.argmax()))
            candidates &= self._graph[clique[-1]]
        return clique


def _alike(columns: NDArray[Any]) -> list[tuple[int, ...]]:
    classes = _classes(columns)
    return [tuple(np.flatnonzero(classes == each).tolist()) for each in np.unique(classes)]


def _classes(columns: NDArray[Any]) -> Integers:
    """A number for each column, the same for equal ones."""
    return np.unique(columns, axis=1, return_inverse=True)[1].ravel()
