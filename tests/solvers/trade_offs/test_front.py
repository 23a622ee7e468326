from dataclasses import replace
from itertools import permutations

import pytest

from horarium import InputError, check, trade_offs
from tests.torn_session import CLOSE, FIRST, LATE, TORN, cost, torn

EFFORT = {"iterations": 70_000, "workers": 1}


@pytest.mark.parametrize("problem", [TORN, torn(CLOSE, LATE, FIRST)])
def test_no_timetable_is_as_good_as_another_on_everything(problem):
    found = trade_offs(problem, count=4, **EFFORT)

    assert len(found.choices) == 4
    for one, other in permutations(found.choices, 2):
        assert any(a < b for a, b in zip(one.costs, other.costs, strict=True))
    for choice in found.choices:
        report = check(choice.timetable)
        assert choice.timetable.problem is problem and report.feasible
        assert choice.costs == tuple(cost(report, rule) for rule in problem.constraints[1:])
    totals = [each.report.soft for each in found.choices]
    assert totals == sorted(totals)


def test_the_set_reaches_far_towards_each_criterion():
    found = trade_offs(TORN, **EFFORT)

    for costs in zip(*(each.costs for each in found.choices), strict=True):
        assert min(costs) < max(costs) / 4


def test_a_level_that_costs_nothing_is_passed_over():
    easy = FIRST, replace(FIRST, title="Last period", periods=frozenset("9"))
    found = trade_offs(torn(*easy, replace(CLOSE, level=2), replace(LATE, level=2)), **EFFORT)

    assert found.criteria == ((CLOSE.name, 2), (LATE.name, 2)) and len(found.choices) > 1


def test_only_one_level_is_traded_and_none_above_it_gives_way():
    found = trade_offs(torn(FIRST, replace(CLOSE, level=2), replace(LATE, level=2)), **EFFORT)

    assert found.criteria == ((CLOSE.name, 2), (LATE.name, 2))
    assert len(found.choices) > 1 and not any(cost(each.report, FIRST) for each in found.choices)


def test_criteria_that_do_not_conflict_give_one_timetable():
    found = trade_offs(torn(FIRST, replace(LATE, periods=frozenset("9"))), **EFFORT)

    assert [each.costs for each in found.choices] == [(0, 0)]


def test_ctrl_c_keeps_the_searches_that_have_finished():
    def interrupt(progress):
        if progress.fraction > 0.35:
            raise KeyboardInterrupt

    found = trade_offs(TORN, progress=interrupt, **EFFORT)

    assert found.interrupted and 1 <= len(found.choices) <= 3 and found.iterations < 50_000


@pytest.mark.parametrize(
    ("problem", "criteria", "message"),
    [
        (torn(), [], "has no soft constraints"),
        (torn(LATE), [], "has only 'Late exams'"),
        (torn(CLOSE, replace(LATE, level=2)), [], "each on a priority level of its own"),
        (TORN, ["late"], "at least 2 criteria"),
    ],
)
def test_fewer_than_two_criteria_are_refused(problem, criteria, message):
    with pytest.raises(InputError, match=message):
        trade_offs(problem, criteria=criteria)
