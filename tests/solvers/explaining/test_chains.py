import random
from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.evaluation import check
from horarium.ontology.ledger import Ledger
from horarium.solvers.explaining import Survey, chains, explain
from tests.full_checks import edited, hard_amounts, rise, varied_problem, without_faults
from tests.random_problems import random_timetable
from tests.tiny_session import PROBLEM, TIMETABLE, placement

SEEDS = range(14)


def under(*rules, timetable=TIMETABLE):
    return replace(timetable, problem=replace(PROBLEM, constraints=PROBLEM.constraints + rules))


def only(activity, *periods, **more):
    return kinds.OnlyPeriods(applies_to=frozenset({activity}), periods=frozenset(periods), **more)


def moves(chain):
    return [(each.activity, each.period) for move in chain.moves for each in move]


def test_every_chain_costs_what_two_full_checks_say_and_breaks_nothing():
    lengths = set()
    for seed in SEEDS:
        problem, rng = varied_problem(seed), random.Random(seed)
        broken = random_timetable(problem, seed)
        for timetable in broken, without_faults(broken):
            activity, *pinned = (each.id for each in rng.sample(problem.activities, 3))
            before, survey = check(timetable), Survey(Ledger(timetable), activity, pinned)
            found = chains(survey, pinned=pinned, effort=40)
            for chain in found[:4]:
                after = check(edited(timetable, chain.change.placements))
                assert chain.change.price.by_criterion == rise(before, after)
                assert hard_amounts(after) <= hard_amounts(before)
                assert set(after.unplaced) <= set(before.unplaced) - {activity}
                assert (activity, chain.period) in moves(chain)
                assert len(dict(moves(chain))) == len(moves(chain))
                assert dict(moves(chain)).keys().isdisjoint(pinned)
                lengths.add(len(chain.moves))
    assert {2, 3} <= lengths <= {1, 2, 3, 4}


def test_a_blocker_steps_aside_to_the_cheapest_third_period():
    # Ann sits OPT, so only Wednesday is open to it. For it to have Monday afternoon, STAT must go there.
    best = explain(TIMETABLE, "OPT", periods=["mon-pm"], most_moves=2).chains[0]
    assert moves(best) == [("OPT", "mon-pm"), ("STAT", "wed")]
    assert best.change.price.soft == 10 - 20 - Fraction(1, 2)


def test_a_blocker_with_nowhere_to_go_turns_another_out():
    timetable = under(only("STAT", "mon-pm", "tue"))
    assert moves(explain(timetable, "OPT", periods=["mon-pm"]).chains[0]) == [
        ("OPT", "mon-pm"),
        ("STAT", "tue"),
        ("MECH", "wed"),
    ]
    assert not explain(timetable, "OPT", periods=["mon-pm"], most_moves=2).chains


def test_a_pinned_blocker_stays():
    assert not explain(TIMETABLE, "OPT", periods=["mon-pm"], pinned=["STAT"]).chains
    assert not explain(under(only("STAT", "mon-pm")), "OPT", periods=["mon-pm"]).chains


def test_a_room_is_freed_by_moving_its_holder_to_another_unless_a_rule_pins_it():
    rules = kinds.ExclusiveRoom(), kinds.OnlyRooms(applies_to=frozenset({"LAW"}), rooms=frozenset({"B1"}))
    timetable = edited(TIMETABLE, [placement("LAW", "wed", B1=1)])
    explanation = explain(under(*rules, only("STAT", "mon-am", "mon-pm"), timetable=timetable), "LAW")
    assert {each.violation.activities for each in explanation.periods["mon-pm"].bars} == {("STAT", "LAW")}
    assert (placement("STAT", "mon-pm", HALL=2),) in [each.moves[1] for each in explanation.chains]
    pinned = under(*rules, only("STAT", "mon-pm"), timetable=timetable)
    assert not explain(pinned, "LAW", periods=["mon-pm"]).chains


def test_suggestions_go_by_level_before_size():
    # Moving STAT to Wednesday saves 20, and goes against a wish of weight 1.
    wish = only("STAT", "mon-pm", weight=Fraction(1))
    lesser = [replace(each, level=2) for each in PROBLEM.constraints]
    ranked = replace(TIMETABLE, problem=replace(PROBLEM, constraints=(*lesser, wish)))
    assert [each.period for each in explain(ranked, "STAT", most_moves=1).suggestions] == ["mon-pm", "wed"]
    assert [each.period for each in explain(under(wish), "STAT", most_moves=1).suggestions] == [
        "wed",
        "mon-pm",
    ]


def test_an_unknown_id_is_refused():
    with pytest.raises(InputError, match="no period 'fri'"):
        explain(TIMETABLE, "OPT", periods=["fri"])
