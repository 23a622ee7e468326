from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest

from horarium import solve
from horarium.ontology import constraints as kinds
from horarium.solvers.budget import Budget
from horarium.solvers.exact.charges import OutOfTimeError
from horarium.solvers.exact.model import ExactModel
from horarium.solvers.exact.places import Places
from horarium.solvers.methods import exact
from tests.brute_force import feasible_timetables, tiny_problem
from tests.solvers.graphs import graph_problem
from tests.solvers.methods.making import SPREAD, spread_problem

ENOUGH = {"iterations": 10**7, "method": "exact:hint=0"}


@pytest.mark.parametrize("seed", range(12))
def test_it_proves_what_brute_force_finds(seed):
    problem = tiny_problem(seed)
    costs = [report.soft for _, report in feasible_timetables(problem)]
    result = solve(problem, **ENOUGH)
    assert result.proof.is_impossible == (not costs)
    assert result.proof.shows_optimal(result.report) == bool(costs)
    assert not costs or result.report.soft == min(costs)


def test_it_proves_that_four_exams_that_all_clash_need_four_periods():
    result = solve(graph_problem(4, combinations(range(4), 2), periods=3), **ENOUGH)
    assert result.proof.is_impossible
    assert len(result.report.unplaced) == 1


def test_impossibility_is_proved_without_building_the_costs(monkeypatch):
    monkeypatch.delattr(ExactModel, "_cost_of")
    problem = graph_problem(4, combinations(range(4), 2), periods=3, constraints=SPREAD)
    assert solve(problem, **ENOUGH).proof.is_impossible


def test_building_is_given_up_among_the_rooms_too(monkeypatch):
    monkeypatch.delattr(Places, "_seat")
    with pytest.raises(OutOfTimeError):
        ExactModel(tiny_problem(1), budget=Budget(0))


def test_a_lower_level_is_proved_with_the_upper_held_at_its_least():
    rules = [
        kinds.AvoidPeriods(periods=frozenset("03"), weight=Fraction(1)),
        *(replace(each, level=2) for each in SPREAD),
    ]
    result = solve(graph_problem(3, combinations(range(3), 2), periods=4, constraints=rules), **ENOUGH)
    # One exam must take an end. With both ends the spread would cost 28.
    assert result.proof.bounds == {1: 1, 2: 40}
    assert result.proof.shows_optimal(result.report)


def test_a_search_that_is_cut_short_claims_only_a_bound():
    result = solve(spread_problem(), iterations=20_000, method="exact")
    assert result.report.feasible
    assert not result.proof.shows_optimal(result.report)
    assert result.proof.bounds[1] < result.report.soft


def test_a_model_too_large_to_build_leaves_the_budget_to_annealing(monkeypatch):
    monkeypatch.setattr(exact, "_BUILDING_SECONDS", 0)
    result = solve(spread_problem(), iterations=100_000, method="exact")
    assert result.report.feasible
    assert result.iterations >= 100_000
    assert not result.proof.bounds
