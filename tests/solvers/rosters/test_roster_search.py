"""The roster model and its search."""

from dataclasses import replace
from fractions import Fraction
from itertools import chain, combinations

import pytest

import horarium
from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.solvers.budget import Budget
from horarium.solvers.rosters import search
from horarium.solvers.rosters.seats import open_seats, roster_of, timetable_of
from horarium.solvers.rosters.tiers import Tiers
from tests.random_rosters import random_roster
from tests.solvers.rosters.agreement import assert_model_agrees

QUICK = {"iterations": 2_000_000, "workers": 1}
USUAL = kinds.FillPosts(), kinds.NoStaffClash(), kinds.FairShares(weight=Fraction(1))


@pytest.mark.parametrize("seed", range(40))
def test_the_model_costs_a_roster_as_the_evaluators_do(seed):
    assert_model_agrees(random_roster(seed), seed)


@pytest.mark.parametrize("seed", range(8))
def test_a_tiny_roster_is_the_best_of_all_that_keep_the_ceilings(seed):
    rules = *USUAL, kinds.Qualified(), kinds.DutyLoad(limit=1, span=2, weight=Fraction(2), level=2)
    problem = random_roster(seed, staff=2, duties=3, days=2, rules=rules)
    seats, tiers = open_seats(problem), Tiers(problem)

    def is_allowed(roster):
        criteria = horarium.check(timetable_of(problem, roster)).criteria
        return not any(each.violations for each in criteria if each.hard and each.name != "fill posts")

    rosters = chain.from_iterable(combinations(seats, size) for size in range(len(seats) + 1))
    best = min(tiers.standing(frozenset(each)).rank for each in rosters if is_allowed(each))
    assert tiers.standing(roster_of(horarium.solve(problem, **QUICK).timetable)).rank == best


def test_too_few_staff_leave_posts_empty_and_nobody_in_two_places():
    result = horarium.solve(random_roster(1, staff=2, duties=8, days=1, rules=USUAL), **QUICK)
    assert [each.name for each in result.report.criteria if each.hard and each.violations] == ["fill posts"]
    assert result.proof.is_impossible
    assert roster_of(result.timetable)


def test_a_large_roster_is_solved_a_part_at_a_time_and_alike_each_time(monkeypatch):
    monkeypatch.setattr(search, "_MOST_SEATS_AT_ONCE", 0)
    problem = random_roster(1, staff=40, duties=40, rules=USUAL)
    first, second = (horarium.solve(problem, **QUICK) for _ in range(2))
    assert (first.report.feasible, first.report.soft) == (True, 0)
    assert first.timetable == second.timetable


def test_a_repair_replaces_only_the_one_who_falls_ill():
    problem = random_roster(2, staff=12, duties=8, rules=USUAL)
    old = horarium.solve(problem, **QUICK).timetable
    lost = min(roster_of(old))
    ill = kinds.KeepOff(for_staff=frozenset([lost.member]), applies_to=frozenset([lost.duty]))
    result = horarium.solve(replace(problem, constraints=(*USUAL, ill)), start=old, **QUICK)
    assert result.report.feasible
    assert roster_of(old) - roster_of(result.timetable) == {lost}


def test_a_roster_comes_back_from_rdf(tmp_path):
    timetable = horarium.solve(random_roster(3), **QUICK).timetable
    horarium.write(timetable, tmp_path / "roster.rdf")
    assert horarium.read_timetable(tmp_path / "roster.rdf") == timetable


def test_a_rule_that_the_model_lacks_is_refused_by_name():
    with pytest.raises(UnsupportedError, match="'ours'"):
        horarium.solve(random_roster(0, rules=[kinds.Proximity(title="ours")]), **QUICK)


@pytest.mark.parametrize(("patience", "runs_to_the_end"), [(0, False), (1000, True)])
def test_a_search_by_parts_ends_when_its_patience_does(monkeypatch, patience, runs_to_the_end):
    monkeypatch.setattr(search, "_MOST_SEATS_AT_ONCE", 0)
    monkeypatch.setattr(search, "_SECONDS_FOR_SHORTLISTS", 0.005)
    # Only a part of all the people could prove that two cannot fill these posts.
    monkeypatch.setattr(search.Search, "_solve_people", lambda self, is_blended: None)
    tiers, budget = Tiers(random_roster(1, staff=2, duties=8, days=1, rules=USUAL)), Budget(None, 200_000)
    searching = search.Search(tiers, frozenset(), (), budget, 0, 1, patience)
    searching.run()
    assert searching.roster
    assert (budget.used(searching.iterations) == 1) == runs_to_the_end


def test_a_faultless_first_try_spares_the_whole_model(monkeypatch):
    monkeypatch.setattr(search, "_MOST_SEATS_WITH_NO_FIRST_TRY", 0)
    monkeypatch.delattr(search.Search, "_open")
    result = horarium.solve(random_roster(1, staff=40, duties=40, rules=USUAL), **QUICK)
    assert (result.report.feasible, result.report.soft) == (True, 0)
