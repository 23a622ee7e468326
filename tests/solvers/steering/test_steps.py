import random
from dataclasses import replace
from fractions import Fraction
from typing import get_args

import pytest

from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.evaluation import check
from horarium.ontology.ties import pinned_by_rules, tied_groups
from horarium.ontology.timetable import Timetable
from horarium.solvers import steering
from horarium.solvers.result import Options
from horarium.solvers.solve import rank
from tests.full_checks import edited, varied_problem, violations, without_faults
from tests.random_problems import random_problem, random_timetable
from tests.tiny_session import PROBLEM, TIMETABLE, placement

CHOICES, ORDERINGS, ROOM_RULES = map(get_args, (steering.Choice, steering.Ordering, steering.RoomRule))
BRIEFLY = Options(None, 3000, 0, 1, "anneal", None)


def under(*rules, timetable=TIMETABLE):
    return replace(timetable, problem=replace(PROBLEM, constraints=(*PROBLEM.constraints, *rules)))


def differing(old, new):
    return {id_ for id_ in old.problem.activity if old.placement_of.get(id_) != new.placement_of.get(id_)}


def with_ties(problem, activities):
    return {each for id_ in activities for each in tied_groups(problem).get(id_, [id_])}


def new_faults(old, new):
    return violations(check(new), hard=True) - violations(check(old), hard=True)


@pytest.mark.parametrize("seed", range(20))
def test_a_round_spares_what_is_held_keeps_ties_together_and_breaks_no_hard_rule(seed):
    problem = varied_problem(seed)
    start = without_faults(random_timetable(problem, seed))
    pins = [each.activity for each in start.placements[:1]]
    held = with_ties(problem, [*pins, *pinned_by_rules(problem)])

    part = steering.unplace(start, CHOICES[seed % 3], count=2, pins=pins, seed=seed)
    gone = differing(start, part)
    assert gone.isdisjoint(held) and with_ties(problem, gone).isdisjoint(part.placement_of)
    assert len(gone) >= min(2, len(start.placement_of.keys() - held))

    whole, _ = steering.place(part, ORDERINGS[seed % 5], ROOM_RULES[seed % 4], seed=seed)
    assert differing(part, whole) <= set(part.unplaced)
    assert check(whole).hard <= check(part).hard
    assert all(each.record for each in whole.placements)


@pytest.mark.parametrize("seed", range(6))
def test_annealing_moves_only_the_selection_and_makes_nothing_worse_even_among_faults(seed):
    problem = random_problem(seed)
    start = random_timetable(problem, seed)
    start = without_faults(start) if seed % 2 else start
    pin, *selection = random.Random(seed).sample(list(problem.activity), len(problem.activities) - 2)

    found, _ = steering.anneal_selection(start, [pin, *selection], BRIEFLY, pins=[pin])

    free = with_ties(problem, selection) - with_ties(problem, [pin, *pinned_by_rules(problem)])
    assert differing(start, found) <= free and not new_faults(start, found)
    assert (check(found).hard, rank(check(found))) <= (check(start).hard, rank(check(start)))


def test_annealing_finds_the_free_day_and_leaves_a_clash_elsewhere_as_it_is():
    clashing = edited(TIMETABLE, [placement("LAW", "tue", HALL=1)])
    found, _ = steering.anneal_selection(clashing, ["STAT"], BRIEFLY)
    assert found == edited(clashing, [placement("STAT", "wed", HALL=2)])
    with pytest.raises(InputError, match="Nothing in the selection may move"):
        steering.anneal_selection(clashing, ["STAT"], BRIEFLY, pins=["STAT"])


def test_the_costliest_are_ranked_anew_as_each_goes():
    # STAT has 20.5 and ALG 20, but ALG's is all shared with STAT. Then MECH is left, with a half.
    assert differing(TIMETABLE, steering.unplace(TIMETABLE, "costliest", count=2)) == {"STAT", "MECH"}
    assert differing(TIMETABLE, steering.unplace(TIMETABLE, "costliest", share=0.9)) == {"STAT"}
    assert check(steering.unplace(TIMETABLE, "random", share=1)).soft == 0


def test_the_least_flexible_goes_first_unless_a_rule_fixes_it():
    two = kinds.OnlyPeriods(applies_to=frozenset({"LAW"}), periods=frozenset({"mon-am", "tue"}))
    fixed = kinds.OnlyPeriods(applies_to=frozenset({"ALG"}), periods=frozenset({"mon-am"}))
    start = under(two, fixed)
    assert differing(start, steering.unplace(start, "least flexible", count=1)) == {"LAW"}
    assert list(steering.unplace(start).placement_of) == ["ALG"]


@pytest.mark.parametrize(
    ("rule", "rooms"),
    [("cheapest", {"HALL"}), ("best fit", {"B1"}), ("largest", {"HALL"}), ("random", {"HALL", "B1"})],
)
def test_the_period_is_the_cheapest_and_the_room_goes_by_the_rule(rule, rooms):
    start = edited(TIMETABLE, unplace=["STAT"])
    found = [steering.place(start, rooms=rule, among=["STAT"], seed=seed)[0] for seed in range(8)]
    assert {each.period_of["STAT"].id for each in found} == {"wed"}
    assert {each.room_of["STAT"] for each in found} == rooms


@pytest.mark.parametrize(
    ("ordering", "winners"),
    [
        ("largest", {"ALG", "MECH"}),
        ("most conflicts", {"MECH"}),
        ("dearest", {"STAT"}),
        ("fewest periods", {"OPT"}),
    ],
)
def test_the_first_in_the_ordering_gets_the_period_that_all_want(ordering, winners):
    def only(*periods, **fields):
        return kinds.OnlyPeriods(periods=frozenset(periods), **fields)

    rules = (
        only("wed", weight=Fraction(100)),
        only("wed", weight=Fraction(900), applies_to=frozenset({"STAT"})),
        only("wed", "tue", applies_to=frozenset({"OPT"})),
    )
    found, _ = steering.place(under(*rules, timetable=Timetable(problem=PROBLEM)), ordering)
    assert any(found.period_of[each].id == "wed" for each in winners)


def test_weights_change_which_period_is_cheapest():
    start = edited(under(kinds.Early(title="early", within=2, weight=Fraction(1))), unplace=["STAT"])
    hurried = replace(start, problem=steering.reweighted(start.problem, {"early": 20}))
    periods = [steering.place(each, among=["STAT"])[0].period_of["STAT"].id for each in (start, hurried)]
    assert periods == ["wed", "mon-pm"]


def test_a_stop_keeps_those_placed_so_far():
    def stop(_):
        raise KeyboardInterrupt

    found, interrupted = steering.place(Timetable(problem=PROBLEM), progress=stop)
    assert interrupted and len(found.placements) == 1
