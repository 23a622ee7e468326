import random
from itertools import combinations

import numpy as np
import pytest

from horarium.ontology.evaluation import check
from horarium.ontology.timetable import Timetable
from horarium.solvers.engine.colouring import colour
from horarium.solvers.engine.start import new_memory
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.worker import Worker
from tests.random_problems import random_problem, random_timetable
from tests.solvers.graphs import graph_problem


def worker_for(problem):
    return Worker(Lowered(problem), np.random.SeedSequence(1))


def test_dsatur_alone_colours_a_crown_graph_with_two():
    # Taken in the order listed, a greedy colouring of this graph needs six.
    edges = [(2 * i, 2 * j + 1) for i in range(6) for j in range(6) if i != j]
    worker = worker_for(graph_problem(12, edges, periods=2))
    colour(worker.search, new_memory(worker.search.timing, worker.lowered.pinned), 12)
    assert check(worker.timetable()).feasible


def test_repair_finds_a_hidden_colouring_that_dsatur_misses():
    rng = random.Random(1)
    edges = [(a, b) for a, b in combinations(range(120), 2) if a % 6 != b % 6 and rng.random() < 0.25]
    worker = worker_for(graph_problem(120, edges, periods=6))
    memory = new_memory(worker.search.timing, worker.lowered.pinned)
    colour(worker.search, memory, 120)
    assert worker.standing[0] > 0
    colour(worker.search, memory, 500_000)
    assert check(worker.timetable()).feasible


@pytest.mark.parametrize("seed", range(60))
def test_the_engine_accepts_whatever_the_reference_allows(seed):
    problem = random_problem(seed)
    allowed = Timetable(problem=problem)
    for placement in random_timetable(problem, seed).placements:
        longer = Timetable(problem=problem, placements=(*allowed.placements, placement))
        if not check(longer).hard:
            allowed = longer
    worker = worker_for(problem)
    # Activities that must coincide are placed together, so only those that stand alone can be compared.
    lowered = worker.lowered
    alone = {
        activity for activity, unit in lowered.unit_of.items() if lowered.timing.activity_count[unit] == 1
    }
    allowed = Timetable(
        problem=problem, placements=tuple(p for p in allowed.placements if p.activity in alone)
    )

    worker.start_from(*worker.lowered.arrays(allowed))

    assert worker.timetable() == allowed
