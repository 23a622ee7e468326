"""Clique bounds on what pairs of activities cost for being close, under any table of costs.

A clique costs at least its least_costs where every pair weighs 1. A linear programme shares the pairs'
weights out among cliques, and new cliques are sought where its prices are low.
"""

import math
from collections import Counter
from collections.abc import Mapping
from itertools import compress

import numpy as np
from ortools.linear_solver import pywraplp  # type: ignore[import-untyped]

from horarium.solvers.analysis.conflicts import Graph
from horarium.solvers.bounds.separation import Clique, underpriced_cliques
from horarium.solvers.bounds.spacing import least_costs
from horarium.solvers.budget import Budget
from horarium.solvers.engine.arrays import Integers
from horarium.solvers.lowering.terms import Layer

_CLIQUES_A_ROUND = 300
_IDLE_ROUNDS = 4
_PRECISION = 1 << 20
_MOST_VERTICES = 2500
"""Weights and prices are square arrays. Of more activities, the heaviest are kept."""


class CliquePacking:
    def __init__(self, layer: Layer, graph: Graph, largest_clique: int) -> None:
        """Only the graph's pairs count, which never start together."""
        pairs = layer.pairs[graph[layer.pairs[:, 0], layer.pairs[:, 1]]]
        floor, table = _above_floor(layer.table)
        self.bound = self._base = floor * int(pairs[:, 2].sum())
        self._least_costs, self._dearest = least_costs(table, largest_clique), int(table.max(initial=0))
        degree = self._least_costs.count(0) - 1 if any(self._least_costs) else len(graph)
        kept = _core(graph, _heaviest(pairs), degree)
        self._vertex_of = {activity: vertex for vertex, activity in enumerate(kept.tolist())}
        self._graph, self._weights = graph[np.ix_(kept, kept)], np.zeros((len(kept), len(kept)), np.int64)
        pairs = pairs[np.isin(pairs[:, :2], kept).all(axis=1)]
        np.add.at(self._weights, tuple(np.searchsorted(kept, np.sort(pairs[:, :2], axis=1)).T), pairs[:, 2])
        self._prices = np.where(self._weights + self._weights.T, 0.0, 1.0)
        self._rng, self._idle_rounds, self._is_solved = np.random.default_rng(0), 0, True
        self._programme = pywraplp.Solver.CreateSolver("GLOP")
        self._programme.SetSolverSpecificParametersAsString("use_dual_simplex:true use_preprocessing:false")
        self._columns: dict[tuple[int, int], pywraplp.Variable] = {}
        self._rows: dict[Clique, pywraplp.Constraint] = {}

    @property
    def is_done(self) -> bool:
        return not len(self._graph) or self._idle_rounds >= _IDLE_ROUNDS

    def count_diaries(self, diaries: Mapping[tuple[int, ...], int]) -> None:
        """What so many students sit is a clique to start with, and a good one under wide spreads."""
        shares: Counter[Clique] = Counter()
        for activities, students in diaries.items():
            if self._least(len(activities)):
                members = [self._vertex_of[each] for each in activities if each in self._vertex_of]
                is_apart = self._graph[np.ix_(members, members)] | np.tri(len(members), dtype=bool)
                shares[tuple(compress(members, is_apart.all(axis=0)))] += students * _PRECISION
        self.bound = max(self.bound, self._base + self._proven(shares))

    def improve(self, budget: Budget) -> None:
        while not self.is_done and budget.used(0) < 1:
            if self._is_solved:
                self._add_cliques(budget.share(2))
            if not self._is_solved:
                self._solve(budget.left)

    def _least(self, size: int) -> int:
        return self._least_costs[min(size, len(self._least_costs) - 1)]

    def _share_of_dearest(self, size: int) -> float:
        return self._least(size) / self._dearest

    def _add_cliques(self, budget: Budget) -> None:
        before = len(self._rows)
        for clique in underpriced_cliques(self._graph, self._prices, self._share_of_dearest, self._rng):
            if clique and clique not in self._rows:
                self._add(clique)
            if len(self._rows) == before + _CLIQUES_A_ROUND or budget.used(0) == 1:
                break
        else:
            self._idle_rounds = self._idle_rounds + 1 if len(self._rows) == before else 0
        self._is_solved = len(self._rows) == before

    def _add(self, clique: Clique) -> None:
        """Pairs that weigh nothing are taken to pay the most that a pair can."""
        pairs = [(clique[a], clique[b]) for a, b in np.argwhere(self._weights[np.ix_(clique, clique)])]
        weightless = math.comb(len(clique), 2) - len(pairs)
        row = self._programme.Constraint(self._share_of_dearest(len(clique)) - weightless, math.inf)
        self._rows[clique] = row
        for pair in pairs:
            if pair not in self._columns:
                self._columns[pair] = self._programme.NumVar(0, 1, "")
                self._programme.Objective().SetCoefficient(self._columns[pair], int(self._weights[pair]))
            row.SetCoefficient(self._columns[pair], 1)

    def _solve(self, seconds: float) -> None:
        self._programme.SetTimeLimit(math.ceil(1000 * seconds) + 1)
        self._is_solved = self._programme.Solve() == pywraplp.Solver.OPTIMAL
        if self._is_solved:
            for (first, second), column in self._columns.items():
                self._prices[first, second] = self._prices[second, first] = column.solution_value()
            self.bound = max(self.bound, self._base + self._proven(self._shares()))

    def _shares(self) -> dict[Clique, int]:
        return {clique: int(row.dual_value() * _PRECISION) for clique, row in self._rows.items()}

    def _proven(self, shares: Mapping[Clique, int]) -> int:
        """Counted afresh in whole numbers. Any shares give a true bound, however the programme rounds."""
        used, total = np.zeros_like(self._weights), 0
        for clique, share in shares.items():
            if share > 0 and self._least(len(clique)):
                used[np.ix_(clique, clique)] += share
                total += share * self._least(len(clique))
        overdrawn = int(np.triu(np.maximum(0, used - self._weights * _PRECISION), 1).sum())
        return -((self._dearest * overdrawn - total) // _PRECISION)


def _above_floor(table: Integers) -> tuple[int, Integers]:
    """What every pair in two periods pays, and the least that it pays beyond that, in either order."""
    apart, either = ~np.eye(len(table), dtype=bool), np.minimum(table, table.T)
    floor = int(either[apart].min()) if apart.any() else 0
    return floor, np.where(apart, either - floor, 0)


def _heaviest(pairs: Integers) -> Integers:
    """The vertices whose pairs weigh most, in their own order."""
    weights = np.bincount(pairs[:, :2].ravel(), pairs[:, 2].repeat(2))
    return np.sort(np.argsort(-weights, kind="stable")[: min(_MOST_VERTICES, np.count_nonzero(weights))])


def _core(graph: Graph, kept: Integers, degree: int) -> Integers:
    """What is left of these vertices once all with fewer neighbours than this have gone."""
    while len(kept) and not (enough := graph[np.ix_(kept, kept)].sum(axis=1) >= degree).all():
        kept = kept[enough]
    return kept
