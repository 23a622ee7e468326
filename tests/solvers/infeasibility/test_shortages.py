"""Why a roster is short."""

import datetime
from dataclasses import replace

import pytest

import horarium
from horarium.cli.reasons import print_diagnosis
from horarium.cli.roster_analysis import print_roster_analysis
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Duty, Period, Post, StaffMember
from horarium.ontology.problem import Problem
from horarium.solvers.infeasibility.diagnosis import diagnose
from horarium.solvers.infeasibility.shortages import shortages
from tests.random_rosters import MONDAY, random_roster

CHIEF = Post(role="chief", skills=frozenset(["chief"]))


def roster(hours, *rules, post=CHIEF, minutes=None):
    """A duty of two hours at each hour. Of a, b and c, only the first two are chiefs."""
    periods = (Period(id=str(h), date=MONDAY, start=datetime.time(h), duration=120) for h in sorted({*hours}))
    staff = (
        StaffMember(id=m, skills=frozenset(["chief"] * (m < "c")), weekly_minutes=minutes) for m in "abc"
    )
    return Problem(
        activities=tuple(Duty(id=f"d{n}", period=str(h), posts=(post,)) for n, h in enumerate(hours)),
        periods=tuple(periods),
        staff=tuple(staff),
        constraints=(kinds.FillPosts(), kinds.Qualified(), kinds.NoStaffClash(), *rules),
    )


def said(problem):
    (finding,) = diagnose(problem, 0).findings
    return finding.reason.sentence, finding.remedies[0].sentence


def test_a_post_that_too_few_may_hold_names_what_bars_the_others():
    problem = roster([9], kinds.KeepOff(for_staff=frozenset("b")), post=replace(CHIEF, headcount=3))
    assert said(problem) == (
        "On 2027-05-03 at 09:00, d0 needs 3 people as chief, but only 1 can be there (a). "
        "Of the others, 'qualified' bars c; 'keep off' bars b.",
        "Find 2 more people qualified as chief, free on 2027-05-03 at 09:00.",
    )


def test_overlapping_duties_need_different_people():
    assert "at 10:00, d0, d1 and d2 need 3 people as chief, but only 2" in said(roster([9, 9, 10]))[0]
    assert not shortages(roster([9, 9, 11]))


def test_a_commitment_elsewhere_takes_a_person_away():
    problem = roster([9, 9])
    away = Duty(id="away", period="9", staff=frozenset("a"))
    assert "only 1 can" in said(replace(problem, activities=(*problem.activities, away)))[0]


def test_loads_and_contracts_bound_what_people_give():
    sentence, remedy = said(roster([7, 9, 11, 13, 15, 17, 19], kinds.DutyLoad(limit=2)))
    assert "need 7 turns" in sentence and "can give 4 turns at most" in sentence
    assert remedy.startswith("Find 2 more people")
    sentence, remedy = said(roster([9, 11, 13], kinds.ContractedHours(), minutes=150))
    assert "need 6 hours" in sentence and remedy.startswith("Find 1 hour more")


def test_what_counting_misses_is_found_by_lifting_each_rule(capsys):
    """Two contracts of three hours add up to three duties of two, but hold only one each."""
    diagnosis = diagnose(roster([9, 11, 13], kinds.ContractedHours(), minutes=180), 30)
    assert diagnosis.verdict == "impossible"
    shorts = {each.lifted: each.short for each in diagnosis.covers}
    assert shorts == {None: 1, "qualified": 0, "no staff clash": 1, "contracted hours": 0}
    print_diagnosis(diagnosis)
    assert "Lifting 'contracted hours' alone leaves nothing unstaffed" in capsys.readouterr().out


@pytest.mark.parametrize("seed", range(12))
def test_no_count_is_against_a_roster_that_exists(seed):
    rules = [kinds.FillPosts(), kinds.Qualified(), kinds.NoStaffClash(), kinds.ContractedHours()]
    problem = random_roster(seed, staff=8, duties=5, rules=[*rules, kinds.DutyLoad(limit=2, span=2)])
    assert not (shortages(problem) and horarium.solve(problem, iterations=10**6).report.feasible)


def test_analyse_says_what_each_role_needs(capsys):
    analysis = horarium.analyse(roster([9, 9, 11]), time=30)
    assert analysis.diagnosis.verdict == "possible"
    assert analysis.demands == (("chief", 3, 360, 2, 2),)
    print_roster_analysis(analysis)
    assert "A timetable exists" in capsys.readouterr().out


def test_the_rule_that_bars_someone_from_all_the_posts_is_the_one_named():
    problem = roster([9], kinds.KeepOff(for_staff=frozenset("c")))
    duty = replace(problem.activities[0], posts=(CHIEF, Post(role="helper", headcount=2)))
    assert said(replace(problem, activities=(duty,)))[0].endswith("Of the others, 'keep off' bars c.")
