from fractions import Fraction

import numpy as np
import pytest

from horarium.ontology.constraints import AvoidPeriods
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.schedule import Cooling, plan_cooling
from horarium.solvers.worker import Worker
from tests.solvers.graphs import graph_problem


def test_a_unit_with_many_places_as_good_is_drawn_less_than_one_with_none():
    rules = [
        AvoidPeriods(applies_to=frozenset(exam), periods=frozenset(periods), weight=Fraction(50))
        for exam, periods in (("0", "0"), ("1", "01234"))
    ]
    lowered = Lowered(graph_problem(2, [], periods=6, constraints=rules))
    worker = Worker(lowered, np.random.SeedSequence(0))
    worker.colour(Budget(iterations=0))
    draws = np.bincount(plan_cooling(worker.search, lowered.pinned).lots(worker.search, 1.0), minlength=2)
    assert draws[lowered.unit_of["1"]] > 5 * draws[lowered.unit_of["0"]]


def test_a_part_of_a_cooling_runs_between_its_temperatures_and_ends_in_descent():
    part = Cooling(1000.0, 1.0, np.ones(1), -1).between(1 / 3, 2 / 3)
    assert [part.temperature(each) for each in (0, 0.5, 1)] == pytest.approx([100, 1000**0.5, 0])
