import random
from itertools import combinations, product

import numpy as np
import pytest

from horarium.solvers.bounds import packing
from horarium.solvers.bounds.packing import CliquePacking
from horarium.solvers.bounds.spacing import least_costs
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.terms import Layer


def random_table(rng, periods):
    """Any weights at all, by gap or not, and not the same both ways."""
    by_gap = [rng.choice([0, 0, 1, 4, 9]) for _ in range(periods)]
    table = np.array([[by_gap[abs(a - b)] for a in range(periods)] for b in range(periods)])
    return table + np.array([rng.random() < 0.2 for _ in range(periods**2)]).reshape(periods, periods)


def packed(layer, graph, largest):
    packing = CliquePacking(layer, graph, largest)
    packing.improve(Budget(600))
    return packing.bound


@pytest.mark.parametrize("seed", range(20))
def test_least_costs_are_those_of_the_best_choice_of_periods(seed):
    table = random_table(random.Random(seed), 7)
    table += table.T
    expected = [
        min(sum(table[pair] for pair in combinations(chosen, 2)) for chosen in combinations(range(7), size))
        for size in range(8)
    ]

    assert least_costs(table, 9) == expected


@pytest.mark.parametrize("seed", range(40))
def test_the_bound_is_at_most_the_cheapest_colouring(seed):
    rng, count, periods = random.Random(seed), 6, 5
    edges = [pair for pair in combinations(range(count), 2) if pair != (0, 1) and rng.random() < 0.85]
    graph = np.zeros((count, count), bool)
    graph[tuple(np.transpose(edges))] = True
    pairs = np.array([(*pair, rng.randint(1, 6)) for pair in [(0, 1), *edges] if rng.random() < 0.9])
    table = random_table(rng, periods)
    colours = np.array(list(product(range(periods), repeat=count))).T
    is_proper = np.all([colours[a] != colours[b] for a, b in edges], axis=0)
    costs = sum(weight * table[colours[a], colours[b]] for a, b, weight in pairs)
    packing = CliquePacking(Layer(pairs, table), graph | graph.T, periods)
    packing.count_diaries({tuple(sorted(rng.sample(range(count), 4))): 2 for _ in range(3)})
    packing.improve(Budget(600))

    assert 0 <= packing.bound <= costs[is_proper].min()


def test_of_too_many_activities_the_heaviest_are_kept(monkeypatch):
    monkeypatch.setattr(packing, "_MOST_VERTICES", 3)
    neighbours = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    pairs = np.array([(0, 2, 1), (0, 4, 1), (2, 4, 1), (1, 3, 5), (5, 1, 6), (3, 5, 7)])
    graph = np.add.outer(range(6), range(6)) % 2 == np.eye(6)

    assert packed(Layer(pairs, neighbours), graph, 3) == 5 + 6


def test_three_exams_in_three_periods_pay_for_their_two_lightest_pairs():
    neighbours = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    pairs = np.array([(0, 1, 2), (0, 2, 3), (1, 2, 50)])

    assert packed(Layer(pairs, neighbours), ~np.eye(3, dtype=bool), 3) == 2 + 3
