from fractions import Fraction
from itertools import combinations, pairwise

import numpy as np
import pytest

from horarium import check, solve
from horarium.ontology.constraints import Proximity
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.relay.coach import Coach
from horarium.solvers.relay.crew import Threads
from horarium.solvers.relay.legs import CoolingLeg
from horarium.solvers.relay.state import State
from horarium.solvers.result import Options
from horarium.solvers.worker import Worker
from tests.solvers.graphs import graph_problem

MOVES = 400_000
SPREAD = [Proximity(min_gap=gap, max_gap=gap, weight=Fraction(4, gap)) for gap in (1, 2, 4)]
EDGES = [edge for edge in combinations(range(20), 2) if (edge[0] * 7 + edge[1] ** 2) % 5 < 2]
PROBLEM = graph_problem(20, EDGES, periods=8, constraints=SPREAD)


class Watched(Threads):
    """Notes each lap's cooling legs and stints, and can lose the second worker's."""

    def __init__(self, lowered, loses=False):
        super().__init__(lowered, 2)
        self.laps, self._loses = [], loses

    def run(self, legs, budget, watch, wins):
        lap = super().run(legs, budget, watch, wins)
        if self._loses:
            lap.stints[1] = None
        if isinstance(legs[0], CoolingLeg):
            self.laps.append((legs, lap.stints))
        return lap


def coached(loses=False):
    lowered = Lowered(PROBLEM)
    crew, nothing = Watched(lowered, loses), Worker(lowered, np.random.SeedSequence(0)).best
    options = Options(None, MOVES, 1, 2, "anneal", None)
    coach = Coach(lowered, crew, Budget(iterations=MOVES), options, State(nothing))
    coach.run()
    return lowered, crew.laps, coach.state


def test_a_timetable_that_one_worker_made_is_carried_on_by_the_other():
    _, (_, *course), _ = coached()
    assert any(
        given is made
        for (_, stints), (legs, _) in pairwise(course)
        for made in stints[0].replicas
        for given in legs[1].replicas
    )


def test_a_trial_goes_all_the_way_down_and_then_the_legs_do_so_once_more_within_the_budget():
    _, laps, state = coached()
    trial, *course = [(legs[0].first, legs[0].last) for legs, _ in laps]
    assert trial == (0, 1)
    assert len(course) > 1 and course == sorted(course)
    assert (course[0][0], course[-1][1]) == (0, pytest.approx(1))
    assert state.moves_each == pytest.approx(MOVES, rel=0.02)


@pytest.mark.parametrize("loses", [False, True])
def test_it_ends_with_the_best_that_any_worker_handed_in(loses):
    lowered, laps, state = coached(loses)
    assert state.best.standing == min(each.best.standing for _, stints in laps for each in stints if each)
    report = check(lowered.timetable(state.best.period_of, state.best.bookings))
    assert report.feasible
    assert report.soft == lowered.running_cost(state.best.standing[1])


def test_only_a_search_that_became_feasible_says_when():
    result = solve(PROBLEM, iterations=1000)
    assert 0 < result.first_feasible <= result.seconds
    assert solve(graph_problem(2, [(0, 1)], periods=1), iterations=1000).first_feasible is None
