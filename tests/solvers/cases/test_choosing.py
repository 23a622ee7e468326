from dataclasses import replace

import pytest

from horarium.solvers.cases.choosing import choose
from horarium.solvers.cases.contest import regrets
from tests.solvers.cases.made_up import case, sized, trials

TABU_WINS, HYBRID_WINS = (
    {"anneal": 100, "tabu": 90, "hybrid": 110},
    {"anneal": 100, "tabu": 110, "hybrid": 90},
)


def picked(cases, activities=100, seconds=1.0, **more):
    return choose(cases, sized(activities), seconds, **more).method


def test_the_nearest_cases_decide_and_with_none_near_the_default_is_kept():
    cases = [case(100, TABU_WINS), case(200, HYBRID_WINS), case(220, HYBRID_WINS)]
    assert [picked(cases, size) for size in (105, 190, 5000)] == ["tabu", "hybrid", "anneal"]


def test_neighbours_outvote_one_that_is_barely_nearer():
    cases = [case(140, TABU_WINS), case(145, HYBRID_WINS), case(150, HYBRID_WINS)]
    assert (picked(cases), picked(cases, neighbours=1)) == ("hybrid", "tabu")


def test_costs_count_relative_to_the_best_of_their_case():
    dear = case(119, {"anneal": 1_000_000, "tabu": 1_010_000})
    assert picked([dear, case(120, {"anneal": 10, "tabu": 8})]) == "tabu"


def test_the_time_is_part_of_the_likeness():
    both = replace(case(100, {}), trials=trials(TABU_WINS, 1.0) + trials(HYBRID_WINS, 10.0))
    assert [picked([both], seconds=each) for each in (2, 8, 3600, None)] == [
        "tabu",
        "hybrid",
        "anneal",
        "hybrid",
    ]


def test_runs_with_different_allowances_are_not_compared():
    unequal = replace(case(100, {}), trials=trials({"anneal": 100}, 1.0) + trials({"tabu": 50}, 2.0))
    assert choose([unequal], sized(100), 2.0) == ("anneal", [])


def test_the_best_of_a_weak_field_does_not_displace_one_that_beat_it():
    weak_field = case(100, {"tabu": 90, "hybrid": 100})
    assert picked([weak_field]) == "tabu"
    assert picked([weak_field, case(150, {"anneal": 50, "tabu": 90})]) == "anneal"


def test_a_tie_goes_to_the_default():
    assert picked([case(100, {"adaptive": 5, "anneal": 5, "tabu": 5})]) == "anneal"


def test_faults_come_first_then_each_level_and_seeds_are_averaged():
    once = trials({"best": (0, 10, 50), "unplaced": (1, 0, 0), "first": (0, 20, 0), "second": (0, 10, 100)})
    again = trials({"second": (0, 10, 300)}, seed=1)
    assert regrets(once + again) == pytest.approx({"best": 0, "unplaced": 1, "first": 0.5, "second": 0.75})
