from dataclasses import replace

import numpy as np
import pytest

from horarium.ontology.constraints import RoomCapacity
from horarium.ontology.entities import Room
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.relay.course import leg_count, paced, population_size, trial_share
from horarium.solvers.schedule import Cooling
from tests.solvers.graphs import graph_problem

COOLING = Cooling(hot=100.0, cold=1.0, stakes=np.ones(1), pressing=-1)
FRACTIONS = np.linspace(0, 1, 200).tolist()


def lowered(exams):
    return Lowered(graph_problem(exams, [], periods=10))


def test_a_course_hurries_through_temperatures_at_which_the_trial_was_frozen():
    frozen_by_halfway = [(each, int(1000 * max(0, 0.5 - each))) for each in FRACTIONS]
    cooling = paced(COOLING, [frozen_by_halfway])
    assert COOLING.temperature(0.7) < 10 < cooling.temperature(0.7)
    temperatures = list(map(cooling.temperature, FRACTIONS))
    assert temperatures == sorted(temperatures, reverse=True)
    assert (temperatures[0], temperatures[-1]) == (100, 0)


@pytest.mark.parametrize("trace", [[], [(0.0, 9), (0.9, 1)], [(each, 5) for each in FRACTIONS]])
def test_a_trial_that_shows_nothing_leaves_the_pace_even(trace):
    assert paced(COOLING, [trace]).pace == COOLING.pace


def test_small_problems_and_long_runs_get_more_replicas_and_each_worker_as_many():
    small, large = lowered(10), lowered(1000)
    assert population_size(large, 1e4, workers=3) == 3
    sizes = [population_size(large, 1e8, 3), population_size(large, 1e9, 3), population_size(small, 1e9, 3)]
    assert sizes == sorted(set(sizes))
    assert all(size % 3 == 0 for size in sizes)


def test_a_long_run_has_a_short_trial_and_no_leg_over_ten_seconds():
    hour = Budget(3600)
    assert trial_share(hour, 1) * 3600 == pytest.approx(5)
    assert 3600 / leg_count(lowered(10), 1e9, hour, 1) <= 10
    assert leg_count(lowered(10), 1e9, Budget(0.1), 1) == 1


def test_a_choice_of_rooms_leaves_fewer_replicas():
    def replicas(rooms):
        problem = graph_problem(10, [(0, 1)], periods=10, constraints=[RoomCapacity()])
        halls = tuple(Room(id=f"R{number}", capacity=50) for number in range(rooms))
        return population_size(Lowered(replace(problem, rooms=halls)), 1e7, 1)

    assert replicas(2) < replicas(1) == replicas(0)
