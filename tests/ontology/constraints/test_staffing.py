from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.ontology import constraints as kinds
from horarium.ontology.evaluation import check
from horarium.ontology.timetable import staffed_placement
from tests.tiny_roster import PROBLEM, ROSTER, roster, weekly

A, B = frozenset("A"), frozenset("B")


def amounts(rule, timetable=ROSTER):
    return [(*each.people, each.amount) for each in rule.violations(timetable.staffed)]


def with_member(id_, timetable=ROSTER, **details):
    staff = tuple(replace(each, **details) if each.id == id_ else each for each in PROBLEM.staff)
    return roster(replace(timetable.problem, staff=staff))


def misstated(timetable):
    criteria = (each for each in check(timetable).criteria if each.name == "duties as stated")
    return [violation.sentence for each in criteria for violation in each.violations]


def test_each_missing_person_counts():
    assert amounts(kinds.FillPosts(), roster(morning={})) == [(1,), (2,), (1,)]
    assert amounts(kinds.FillPosts(applies_to=frozenset(["morning"]))) == []


def test_only_the_post_that_needs_a_skill_asks_for_it():
    assert amounts(kinds.Qualified()) == []
    assert amounts(kinds.Qualified(), with_member("A", skills=frozenset())) == [("A", 1)]
    assert amounts(kinds.Qualified(for_staff=B), with_member("A", skills=frozenset())) == []


def test_a_specialist_has_every_speciality():
    duties = (*PROBLEM.activities[:2], replace(PROBLEM.activities[2], specialities=frozenset("xy")))
    timetable = roster(replace(PROBLEM, activities=duties))
    assert amounts(kinds.Specialist(), with_member("007", timetable, specialities=frozenset("x"))) == [
        ("007", 1)
    ]
    assert amounts(kinds.Specialist(), with_member("007", timetable, specialities=frozenset("xyz"))) == []


def test_keeping_off_leaves_fixed_staff_alone():
    assert amounts(kinds.KeepOff(for_staff=B)) == [("B", 1)]
    assert amounts(kinds.KeepOff(for_staff=B, applies_to=frozenset(["watch"]))) == []


def test_a_days_load_counts_fixed_duties():
    assert amounts(kinds.DutyLoad(limit=2)) == []
    assert amounts(kinds.DutyLoad(limit=1)) == [("A", 1), ("B", 1), ("007", 1)]


@pytest.mark.parametrize(("span", "found"), [(7, []), (8, [("B", 1)]), (30, [("B", 1)])])
def test_duties_a_week_apart_lie_within_eight_days(span, found):
    assert amounts(kinds.DutyLoad(limit=1, span=span, for_staff=B), weekly()) == found


def test_fair_shares_count_vacant_posts_and_no_fixed_duties():
    assert amounts(kinds.FairShares()) == [("B", 1)]
    assert amounts(kinds.FairShares(tolerance=1)) == []
    assert amounts(kinds.FairShares(role="chief", for_staff=A | B)) == []


@pytest.mark.parametrize(
    ("fair", "tolerance", "allowed"),
    [("2", 0, (2, 2)), ("5/2", 0, (2, 3)), ("5/2", 1, (2, 3)), ("5/2", 2, (1, 4))],
)
def test_a_share_is_rounded_either_way(fair, tolerance, allowed):
    assert kinds.FairShares(tolerance=tolerance).allowed(Fraction(fair)) == allowed


def test_nobody_with_a_share_is_no_division_by_zero():
    assert amounts(kinds.FairShares(for_staff=A), with_member("A", share=Fraction(0))) == [("A", 2)]


@pytest.mark.parametrize(
    ("contract", "settings", "found"),
    [
        (300, {"counts_shortfall": True}, []),
        (299, {}, [("A", 1)]),
        (299, {"tolerance": 1}, []),
        (301, {}, []),
        (302, {"counts_shortfall": True, "tolerance": 1}, [("A", 1)]),
        (0, {}, [("A", 300)]),
    ],
)
def test_hours_count_by_the_minute(contract, settings, found):
    assert amounts(kinds.ContractedHours(**settings), with_member("A", weekly_minutes=contract)) == found


def test_hours_may_be_added_up_over_weeks():
    timetable = with_member("B", weekly(), weekly_minutes=330)
    assert amounts(kinds.ContractedHours(), timetable) == [("B", 150)]
    assert amounts(kinds.ContractedHours(weeks_together=2), timetable) == []


def test_a_duty_is_as_stated():
    assert misstated(ROSTER) == []
    assert misstated(roster(watch={"": ["A", "007"]})) == ["watch has 2 as staff, and needs 1."]
    assert misstated(roster(watch={"cook": ["A"]})) == ["watch has 1 as cook, and needs 0."]
    assert misstated(roster(morning={"chief": ["A"], "helper": ["A"]})) == ["A has 2 posts at morning."]


def test_a_duty_keeps_its_period():
    moved = staffed_placement(replace(PROBLEM.activities[2], period="am"), {})
    assert misstated(replace(ROSTER, placements=(moved,))) == ["watch is not in its own period and room."]


def test_fixed_staff_fill_no_post_of_their_own_duty():
    assert misstated(roster(watch={"": ["B"]})) == ["B is on watch anyway, and cannot fill a post there too."]
