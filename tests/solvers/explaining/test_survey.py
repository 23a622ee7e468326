import random
from dataclasses import dataclass, replace
from fractions import Fraction

import pytest

from horarium.ontology import constraints as kinds
from horarium.ontology.evaluation import check
from horarium.ontology.ledger import Ledger
from horarium.solvers.explaining import Survey, prepare
from tests.full_checks import edited, hard_amounts, rise, varied_problem, violations, without_faults
from tests.random_problems import random_timetable
from tests.tiny_session import PROBLEM, TIMETABLE, placement

SEEDS = range(28)


def survey(activity, *rules, timetable=TIMETABLE, pinned=()):
    problem = replace(PROBLEM, constraints=PROBLEM.constraints + rules)
    return Survey(Ledger(replace(timetable, problem=problem)), activity, pinned)


def seats(option):
    return {
        (each.activity, b.room, b.extra_time): b.seats for each in option.placements for b in each.bookings
    }


def total(option):
    return None if option.barred_by else option.price.soft


@pytest.mark.parametrize("seed", SEEDS)
def test_each_price_and_bar_is_the_difference_of_two_full_checks(seed):
    problem, rng = varied_problem(seed), random.Random(seed)
    broken = random_timetable(problem, seed)
    for timetable in broken, without_faults(broken):
        ledger, before = Ledger(timetable), check(timetable)
        found = Survey(ledger, rng.choice(problem.activities).id)
        assert list(found.periods) == list(problem.period)
        boxes = {
            (period, room): found.box(period, room) for period in problem.period for room in problem.room
        }
        assert all(option.barred_by for box, option in boxes.items() if box not in found.boxes)
        assert all(set(rules) <= set(found.periods[each].barred_by) for each, rules in found.barred.items())
        assert found.present.by_criterion == rise(check(edited(timetable, unplace=found.unit)), before)
        for option in rng.sample([*found.periods.values(), *boxes.values()], 6):
            after = check(edited(timetable, option.placements))
            assert option.price.by_criterion == rise(before, after)
            assert set(option.barred_by) == {each.heading for each in ledger.change(option.placements).bars}
            if not before.hard:
                assert {name for name, _ in option.barred_by} == {
                    key[0][0] for key in violations(after, True)
                }
            assert option.barred_by or hard_amounts(after) <= hard_amounts(before)
        for period, option in found.periods.items():
            rooms = {room: total(boxes[period, room]) for room in problem.room if period not in found.barred}
            assert found.rises(period) == (total(option), rooms)
        for (period, room), option in boxes.items():
            own = next(each for each in option.placements if each.activity == found.unit[0])
            assert own.period == period
            assert room in [each.room for each in own.bookings]
            assert option.barred_by or not found.periods[period].barred_by


def test_each_period_has_its_cheapest_room_or_its_bar():
    # STAT now pays 20 for two students' second exam of Monday, and a half for B1.
    found = survey("STAT")
    assert found.present.soft == Fraction(41, 2)
    assert [name for name, _ in found.periods["tue"].barred_by] == ["no clash"]
    assert seats(found.periods["wed"]) == {("STAT", "HALL", 0): 2}
    assert found.periods["wed"].price.by_criterion == {("two in a day", 1): -20, ("small room", 1): -0.5}
    assert found.periods["mon-pm"].price.soft == Fraction(-1, 2)
    assert found.boxes["mon-pm", "B1"].price.soft == 0


def test_what_does_not_fit_a_box_goes_on_into_other_rooms_unless_it_may_not_be_split():
    assert seats(survey("ALG").boxes["wed", "IDLE"]) == {("ALG", "IDLE", 0): 1, ("ALG", "HALL", 0): 2}
    whole = survey("ALG", kinds.SplitLimit(applies_to=frozenset({"ALG"}))).boxes["wed", "IDLE"]
    assert seats(whole) == {("ALG", "IDLE", 0): 3}
    assert [name for name, _ in whole.barred_by] == ["room capacity"]


def test_tied_activities_move_together_into_a_room_that_holds_both():
    both = frozenset({"LAW", "ALG"})
    rules = kinds.SamePeriod(applies_to=both), kinds.SameRoom(applies_to=both)
    assert seats(survey("LAW", *rules).periods["wed"]) == {("LAW", "HALL", 0): 1, ("ALG", "HALL", 0): 3}
    assert [name for name, _ in survey("LAW", *rules, pinned=["ALG"]).periods["wed"].barred_by] == [
        "same period"
    ]


def test_students_with_extra_time_get_the_room_that_is_meant_for_them():
    rule = kinds.ExtraTime(students=frozenset({"bo"}), percent=25, rooms=frozenset({"IDLE"}))
    option = survey("STAT", rule).periods["wed"]
    assert seats(option) == {("STAT", "HALL", 0): 1, ("STAT", "IDLE", 25): 1}
    assert not option.barred_by


def test_a_barred_period_blames_whoever_has_the_right_room_and_not_a_wrong_one():
    stat = frozenset({"STAT"})
    rules = kinds.SplitLimit(applies_to=stat), kinds.OnlyRooms(applies_to=stat, rooms=frozenset({"HALL"}))
    option = survey("STAT", *rules).periods["mon-am"]
    assert [name for name, _ in option.barred_by] == ["no clash", "room capacity"]


def test_a_fault_elsewhere_bars_nothing():
    clashing = edited(TIMETABLE, [placement("MECH", "mon-pm", HALL=3)])
    assert not survey("LAW", timetable=clashing).periods["wed"].barred_by


def test_a_kind_with_nothing_but_an_evaluator_prices_and_bars():
    @dataclass(frozen=True, kw_only=True)
    class FewPeriods(kinds.Constraint):
        def violations(self, timetable):
            if more := len(set(timetable.period_of.values())) - 3:
                yield kinds.Violation("A fourth period is used.", (), amount=max(0, more))

    soft = survey("LAW", FewPeriods(weight=Fraction(3)))
    prepare(soft.ledger)
    assert [soft.periods[each].price.soft for each in ("mon-pm", "wed")] == [0, 3]
    hard = survey("LAW", FewPeriods())
    assert [bool(hard.periods[each].barred_by) for each in ("mon-pm", "wed")] == [False, True]
