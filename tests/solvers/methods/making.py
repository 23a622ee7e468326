"""Synthetic problems in the Toronto style, and runs on them."""

import random
from fractions import Fraction
from itertools import combinations

import numpy as np

from horarium.ontology.constraints import Proximity
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.run import Run
from horarium.solvers.worker import Worker
from tests.solvers.graphs import graph_problem

SPREAD = [Proximity(min_gap=gap, max_gap=gap, weight=Fraction(32 >> gap)) for gap in range(1, 6)]


def spread_problem(exams=30, periods=10, density=0.25, seed=0):
    """Each pair of exams shares one to five students, or none."""
    rng = random.Random(seed)
    pairs = [pair for pair in combinations(range(exams), 2) if rng.random() < density]
    edges = [pair for pair in pairs for _ in range(rng.randint(1, 5))]
    return graph_problem(exams, edges, periods=periods, constraints=SPREAD)


def new_run(problem, iterations=10**6, seed=0, periods=None):
    """With these periods for the exams in order, or with nothing placed."""
    worker = Worker(Lowered(problem), np.random.SeedSequence(seed))
    if periods is not None:
        worker.start_from(np.array(periods), worker.search.best_bookings)
    return Run(worker, Budget(iterations=iterations))


def periods_in(timetable):
    return [int(timetable.period_of[each.id].id) for each in timetable.problem.activities]
