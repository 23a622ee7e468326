import pytest

from horarium import solve
from horarium.solvers.relay.legs import OpeningLeg
from horarium.solvers.solve import rank
from tests.random_problems import random_problem
from tests.solvers.graphs import graph_problem
from tests.solvers.relay.checkpoint.cutting import SETTINGS, counted_laps, cut, saved

PROBLEM = random_problem(0)


def resumed(path, problem=PROBLEM, **settings):
    with counted_laps() as laps:
        return solve(problem, checkpoint=path, **SETTINGS | settings), laps


@pytest.mark.parametrize("iterations", [50_000, 70_000])
def test_the_rest_of_the_cooling_is_fitted_to_another_budget(iterations, path):
    cut(PROBLEM, path)
    course = saved(path)["course"]
    _, laps = resumed(path, iterations=iterations)
    assert laps[0][0].first == pytest.approx(course["done"] / course["legs"])
    assert saved(path)["moves_each"] == pytest.approx(iterations, rel=0.05)


def test_a_much_larger_budget_cools_afresh(path):
    cut(PROBLEM, path)
    _, laps = resumed(path, iterations=160_000)
    assert (laps[0][0].first, laps[0][0].last) == (0, 1)
    assert saved(path)["moves_each"] == pytest.approx(160_000, rel=0.05)


def test_a_finished_search_spends_a_larger_budget_and_ends_no_worse(path):
    first, _ = resumed(path)
    longer, _ = resumed(path, iterations=90_000)
    assert rank(longer.report) <= rank(first.report)
    assert saved(path)["moves_each"] == pytest.approx(90_000, rel=0.05)


def test_a_larger_budget_tries_again_to_place_what_was_left_out(path):
    triangle = graph_problem(3, [(0, 1), (1, 2), (0, 2)], periods=2)
    resumed(path, triangle, iterations=100)
    _, laps = resumed(path, triangle, iterations=1000)
    assert isinstance(laps[0][0], OpeningLeg)


@pytest.mark.parametrize("budget", [{"iterations": 10}, {"iterations": None, "time": 0}])
def test_a_budget_that_is_spent_gives_the_best_so_far_and_leaves_the_file(budget, path, notes):
    cut(PROBLEM, path)
    content = path.read_bytes()
    result, laps = resumed(path, **budget)
    assert result.timetable.placements and not laps
    assert notes[0].endswith("so this is its best.")
    assert path.read_bytes() == content


@pytest.mark.parametrize("workers", [1, 5])
def test_other_workers_all_have_work(workers, path):
    cut(PROBLEM, path)
    result, laps = resumed(path, workers=workers)
    assert result.workers == len(laps[0]) == workers
