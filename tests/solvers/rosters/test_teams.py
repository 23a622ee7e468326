"""The rules on teams: each evaluator alone, the model against them, and covering by weeks."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

import horarium
from examples.synthetic_court import write_court
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Department, Product
from horarium.solvers.budget import Budget
from horarium.solvers.rosters import covering, search
from horarium.solvers.rosters.seats import Seat, timetable_of
from tests.random_rosters import random_roster
from tests.solvers.rosters.agreement import any_roster, assert_model_agrees
from tests.solvers.test_panels import EXAMPLE

KINDS = kinds.CoverSessions, kinds.NoHalfTeams, kinds.OneGroup, kinds.SameTeam
TRIAL = [
    Seat(m, f"S2/{day}", r) for m, r in (("M1", "chair"), ("M2", "senior"), ("M3", "junior")) for day in "123"
]


def amounts(seats):
    timetable = timetable_of(horarium.read(EXAMPLE), seats)
    return [sum(each.amount for each in kind().violations(timetable)) for kind in KINDS]


def test_a_session_counts_once_whatever_its_size():
    assert amounts([]) == [8, 0, 0, 0]
    assert amounts(TRIAL) == amounts([Seat("M1", "S1", "single")]) == [7, 0, 0, 0]


def test_a_team_that_lacks_someone_on_one_day_is_half_a_team():
    assert amounts(TRIAL[:-1]) == [8, 1, 0, 1]


def test_a_stand_in_from_another_group_breaks_two_rules():
    """Both M3 and M7 have the role on only some days."""
    assert amounts([*TRIAL[:-1], Seat("M7", "S2/3", "junior")]) == [7, 0, 1, 2]


@pytest.mark.parametrize("seed", range(12))
def test_the_model_agrees_with_the_evaluators(seed):
    chance = random.Random(seed)
    rules = [kind(weight=chance.choice([None, Fraction(2)]), level=n + 1) for n, kind in enumerate(KINDS)]
    problem = random_roster(seed, rules=rules)
    duties = (
        replace(d, produces=frozenset(["long"] * (n % 3 == 1))) for n, d in enumerate(problem.activities)
    )
    problem = replace(
        problem,
        activities=tuple(duties),
        products=(Product(id="long"),),
        departments=(Department(id="A"), Department(id="B")),
        staff=tuple(replace(each, department=chance.choice(["A", "B", None])) for each in problem.staff),
    )
    assert_model_agrees(problem, seed, any_roster(problem, chance, fullness=chance.choice([0.2, 1])))


@pytest.mark.parametrize("seed", range(2))
def test_weeks_bracket_what_the_whole_model_proves(seed, tmp_path):
    write_court(tmp_path, magistrates=15, sessions=12, weeks=2, seed=seed)
    problem = covering.covering(horarium.read(tmp_path))
    whole = horarium.solve(problem, iterations=10**7)
    assert whole.proof.shows_optimal(whole.report)
    weeks = covering.Weeks(problem, frozenset(), seed)
    weeks.run(Budget(None, 10**7))
    report = horarium.check(timetable_of(problem, weeks.roster))
    assert report.feasible and 0 < weeks.least <= whole.report.soft <= report.soft <= whole.report.soft + 1


def test_a_large_court_is_solved_by_weeks_and_leaves_no_half_teams(tmp_path, monkeypatch):
    monkeypatch.setattr(search, "_MOST_SEATS_AT_ONCE", 0)
    write_court(tmp_path, magistrates=15, sessions=12, weeks=2)
    result = horarium.solve(horarium.read(tmp_path), iterations=100_000)
    assert {each.name for each in result.report.criteria if each.hard and each.violations} == {
        "cover sessions"
    }
    assert result.proof.is_impossible
