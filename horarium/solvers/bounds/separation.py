"""Looking for cliques whose pairs are priced at less than they must cost together."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.analysis.conflicts import Graph

Clique = tuple[int, ...]
Prices = NDArray[np.float64]

_TOLERANCE = 1e-3
_MOST_THRIFT = 2.0
_NOISE = 0.3


def underpriced_cliques(
    graph: Graph, prices: Prices, least: Callable[[int], float], rng: np.random.Generator
) -> Iterator[Clique]:
    """One try from each vertex, which gives () if it fails. Prices run from 0 to 1."""
    prices = prices.copy()
    for start in rng.permutation(len(graph)).tolist():
        clique, shortfall = _worst_part(_grown(graph, prices, start, rng), prices, least)
        if clique:  # As if it were mended, so that the next ones are found elsewhere.
            prices[np.ix_(clique, clique)] += shortfall / math.comb(len(clique), 2)
        yield clique


def _grown(graph: Graph, prices: Prices, start: int, rng: np.random.Generator) -> list[int]:
    """Each new member is cheap to add, and leaves many candidates."""
    clique, candidates = [start], np.flatnonzero(graph[start])
    added, thrift = prices[start, candidates], rng.uniform(0, _MOST_THRIFT)
    while len(candidates):
        among = graph[candidates][:, candidates]
        appeal = np.log1p(among.sum(axis=1)) - thrift * added + _NOISE * rng.random(len(candidates))
        chosen = appeal.argmax()
        clique.append(int(candidates[chosen]))
        candidates = candidates[among[chosen]]
        added = added[among[chosen]] + prices[clique[-1], candidates]
    return clique


def _worst_part(members: list[int], prices: Prices, least: Callable[[int], float]) -> tuple[Clique, float]:
    """The dearest member goes, again and again. Returns what fell shortest on the way, and by how much."""
    among = prices[np.ix_(members, members)]
    np.fill_diagonal(among, 0)
    paid, left = among.sum(axis=1), set(members)
    total = paid.sum() / 2
    worst: tuple[Clique, float] = (), _TOLERANCE
    while least(len(left)):
        if (shortfall := least(len(left)) - total) > worst[1]:
            worst = tuple(sorted(left)), shortfall
        dearest = int(paid.argmax())
        total -= paid[dearest]
        paid -= among[dearest]
        paid[dearest] = -np.inf
        left.remove(members[dearest])
    return worst
