import random
from dataclasses import dataclass, replace
from fractions import Fraction

import pytest

from horarium.ontology.constraints import Constraint, Violation
from horarium.ontology.evaluation import check
from horarium.ontology.ledger import Ledger
from tests.full_checks import counted, edited, hard_amounts, rise, varied_problem, violations
from tests.random_problems import random_timetable
from tests.tiny_session import TIMETABLE, placement

SEEDS = range(28)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_run_of_edits_agrees_with_full_checks(seed):
    problem, rng = varied_problem(seed), random.Random(seed)
    ledger = Ledger(random_timetable(problem, seed))
    before = ledger.report
    assert before == check(ledger.timetable)
    for turn in range(5):
        chosen = rng.sample(random_timetable(problem, 1000 * seed + turn).placements, rng.randint(1, 3))
        unplace = [chosen.pop().activity] if rng.random() < 0.3 else []
        if chosen and rng.random() < 0.2:
            chosen[0] = replace(chosen[0], assignments=())
        change, expected = ledger.change(chosen, unplace), edited(ledger.timetable, chosen, unplace)
        ledger, after = ledger.after(change), check(expected)

        assert ledger.timetable == expected
        assert change.price.by_criterion == rise(before, after)
        assert change.hard == after.hard - before.hard
        assert counted(change.made) == violations(after) - violations(before)
        assert counted(change.mended) == violations(before) - violations(after)
        assert counted(change.bars) <= violations(after, hard=True)
        assert change.bars or hard_amounts(after) <= hard_amounts(before)
        assert violations(ledger.report) == violations(after)
        assert [(each.name, each.level, each.cost) for each in ledger.report.criteria] == [
            (each.name, each.level, each.cost) for each in after.criteria
        ]
        before = after


@pytest.mark.parametrize("seed", SEEDS)
def test_an_activitys_violations_are_those_of_a_full_check_that_name_it(seed):
    timetable = random_timetable(varied_problem(seed), seed)
    ledger, everything = Ledger(timetable), violations(check(timetable))
    for activity in timetable.problem.activities[:5]:
        expected = {key: times for key, times in everything.items() if activity.id in key[1].activities}
        assert counted(ledger.involving([activity.id])) == expected


def test_easing_an_overfull_room_is_no_bar_but_adding_to_it_is():
    # HALL has 5 seats, and here 3 + 1 + 3 students. Without LAW it is still one short.
    ledger = Ledger(edited(TIMETABLE, [placement("MECH", "mon-am", HALL=3)]))
    eased = ledger.change([placement("LAW", "wed", HALL=1)])
    assert [each.violation.amount for each in eased.made if each.hard] == [1]
    assert not eased.bars
    worsened = ledger.change([placement("OPT", "mon-am", HALL=1)])
    assert "room capacity" in [each.heading.name for each in worsened.bars]


def test_trading_a_clash_for_a_smaller_one_is_barred():
    ledger = Ledger(edited(TIMETABLE, [placement("STAT", "mon-am", B1=2)]))  # Two students also sit ALG.
    change = ledger.change([placement("STAT", "tue", HALL=2)])  # One also sits MECH.
    assert change.hard == 0
    assert [each.violation.people for each in change.bars] == [("ann",)]


def test_a_kind_with_nothing_but_an_evaluator_is_costed():
    @dataclass(frozen=True, kw_only=True)
    class FewPeriods(Constraint):
        def violations(self, timetable):
            yield Violation("Periods are used.", (), amount=len(set(timetable.period_of.values())))

    problem = replace(TIMETABLE.problem, constraints=(FewPeriods(weight=Fraction(3)),))
    ledger = Ledger(replace(TIMETABLE, problem=problem))
    assert ledger.change([placement("LAW", "wed", HALL=1)]).price.soft == 3
    assert ledger.change([placement("STAT", "tue", HALL=2)]).price.soft == -3
