import math
from dataclasses import replace

import pytest

from horarium import InputError, UnsupportedError, check, solve
from horarium.ontology import constraints as kinds
from tests.torn_session import CLOSE, FIRST, LATE, TORN, cost, torn

EFFORT = {"iterations": 60_000, "workers": 1}


@pytest.fixture(scope="module")
def plain():
    return solve(TORN, **EFFORT)


@pytest.mark.parametrize(
    ("rule", "other", "value"), [(CLOSE, replace(LATE, weight=LATE.weight * 5), 12), (LATE, CLOSE, 7)]
)
def test_it_meets_a_target_that_a_plain_search_misses_and_pays_less_than_a_huge_weight(rule, other, value):
    problem = torn(rule, other)
    plain, result = solve(problem, **EFFORT), solve(problem, target={rule.name: value}, **EFFORT)
    blunt = solve(torn(replace(rule, weight=rule.weight * 100), other), **EFFORT)

    assert cost(result.report, rule) <= value < cost(plain.report, rule)
    assert cost(plain.report, other) < cost(result.report, other) < cost(blunt.report, other)
    assert result.timetable.problem is problem and result.report == check(result.timetable)
    assert [(each.criterion, each.reached, each.met) for each in result.targets] == [
        (rule.name, cost(result.report, rule), True)
    ]


def test_what_a_loose_target_spares_goes_to_the_other_criteria(plain):
    result = solve(TORN, target={"close": 35}, **EFFORT)

    assert result.targets[0].met and cost(result.report, LATE) < cost(plain.report, LATE)


def test_with_a_target_for_everything_it_goes_on_past_them():
    result = solve(TORN, target={"close": 50, "late": 50}, **EFFORT)

    assert all(each.reached < each.value * 2 / 3 for each in result.targets)


def test_a_target_out_of_reach_is_not_met():
    result = solve(TORN, target={"close": 0, "late": 0}, **EFFORT)

    assert result.report.feasible and not all(each.met for each in result.targets)


def test_no_target_is_met_by_leaving_exams_out():
    crowded = replace(TORN, constraints=(*TORN.constraints, kinds.OnlyPeriods(periods=frozenset("0"))))
    (target,) = solve(crowded, target={"late": 100}, iterations=1000, workers=1).targets

    assert target.reached == 0 and not target.met


def test_a_more_pressing_level_is_not_given_up_for_a_target():
    ranked = torn(FIRST, replace(CLOSE, level=2), replace(LATE, level=2))
    result = solve(ranked, target={"late": 0}, **EFFORT)

    assert cost(result.report, FIRST) == 0
    assert cost(result.report, LATE) < cost(solve(ranked, **EFFORT).report, LATE)


def test_a_level_below_the_target_is_still_lowered():
    slack = replace(LATE, periods=frozenset("9"))
    result = solve(torn(slack, replace(CLOSE, level=2)), target={"late": 0}, **EFFORT)
    unheeded = solve(torn(slack), **EFFORT).timetable

    assert result.targets[0].met
    assert 2 * cost(result.report, CLOSE) < cost(check(replace(unheeded, problem=TORN)), CLOSE)


def test_the_same_seed_workers_and_iterations_give_the_same_timetable():
    def run(seed):
        return solve(TORN, target={"late": 6}, iterations=5000, workers=2, seed=seed).timetable.period_of

    assert run(1) == run(1) != run(2)


def test_pins_hold_against_the_target(plain):
    late = [id_ for id_, period in plain.timetable.period_of.items() if period.id in LATE.periods][:2]
    result = solve(TORN, target={"late": 0}, start=plain.timetable, improve=True, pins=late, **EFFORT)

    assert all(result.timetable.period_of[each] == plain.timetable.period_of[each] for each in late)
    assert result.repair.moved and result.targets[0].reached < cost(plain.report, LATE)


def test_a_start_that_nothing_beats_is_kept(plain):
    target = {"close": cost(plain.report, CLOSE)}
    result = solve(TORN, target=target, start=plain.timetable, improve=True, iterations=50, workers=1)

    assert result.targets[0].met and cost(result.report, LATE) <= cost(plain.report, LATE)


def test_ctrl_c_gives_the_best_so_far():
    def interrupt(progress):
        if progress.phase == "steering":
            raise KeyboardInterrupt

    result = solve(TORN, target={"late": 6}, iterations=10**7, workers=1, progress=interrupt)

    assert result.interrupted and result.report.feasible and result.iterations < 10**6


@pytest.mark.parametrize("value", [-1, math.nan, math.inf, "3", None])
def test_a_target_must_be_a_cost(value):
    with pytest.raises(InputError, match="not a cost"):
        solve(TORN, target={"late": value})


def test_what_cannot_be_combined_with_a_target_is_refused(plain, tmp_path):
    for word, more in {
        "cluster": {"cluster": "tcp://127.0.0.1:1"},
        "checkpoint": {"checkpoint": tmp_path / "run.json"},
        "method 'colour'": {"method": "colour"},
        "repair": {"start": plain.timetable},
    }.items():
        with pytest.raises(UnsupportedError, match=f"target cannot .*{word}"):
            solve(TORN, target={"late": 6}, **more)
