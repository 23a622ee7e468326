import pytest

from tests.made_up_runs import standing, trial


def test_figures_are_of_the_feasible_runs_and_the_best_is_one_run():
    runs = standing("a", trial(1, 50), trial(3, 10), trial(0, 0, unplaced=2))

    assert (runs.mean, runs.best, runs.best_run.costs) == ((2, 30), (1, 50), (1, 50))
    assert runs.spread == pytest.approx((2**0.5, 800**0.5))
    assert standing("a", trial(1)).spread == ()


def test_feasibility_ranks_before_cost_and_a_higher_level_before_a_lower():
    in_order = [
        standing("top level", trial(1, 900)),
        standing("low total", trial(2, 0)),
        standing("sometimes", trial(0, 0), trial(0, 0, unplaced=1)),
        standing("nearly", trial(9, 9, unplaced=1)),
        standing("far off", trial(0, 0, unplaced=5)),
        standing("refused"),
    ]

    assert sorted(in_order[3:] + in_order[:3], key=lambda each: each.rank) == in_order
