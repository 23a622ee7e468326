from fractions import Fraction

import pytest

from horarium.ontology.constraints import (
    Combined,
    FitsPeriod,
    NoClash,
    OnlyPeriods,
    OnlyRooms,
    RoomCapacity,
    SamePeriod,
    SplitLimit,
)
from horarium.ontology.contradictions import contradictions, exemptions
from tests.ontology.constraints.objects import exam, timetable


def problem(exams, *constraints):
    return timetable(*((each, None) for each in exams), constraints=constraints).problem


def test_a_chain_of_ties_that_ends_in_a_clash_is_named():
    exams = exam("A", "x"), exam("B"), exam("C", "x")
    ties = [SamePeriod(applies_to=frozenset(pair)) for pair in ("AB", "BC")]
    assert contradictions(problem(exams, NoClash(), *ties)) == [
        "A and C must be in one period, but 'no clash' forbids it (both have x)."
    ]
    assert contradictions(problem(exams, NoClash(weight=Fraction(1)), *ties)) == []


def test_rules_that_leave_no_period_between_them_are_named():
    short = OnlyPeriods(periods=frozenset({"mon15"}))
    assert contradictions(problem([exam("A", duration=90), exam("B")], FitsPeriod(), short)) == [
        "No period is open to A, because of 'fits period' and 'only periods'."
    ]


@pytest.mark.parametrize(
    ("rule", "found"),
    [(SplitLimit(max_rooms=2), 0), (SplitLimit(), 1), (OnlyRooms(rooms=frozenset({"large"})), 1)],
)
def test_an_exam_too_large_for_the_rooms_it_may_take(rule, found):
    assert len(contradictions(problem([exam("A", "abcdefghijk")], RoomCapacity(), rule))) == found


def test_a_combined_paper_is_an_exemption_and_no_contradiction():
    combined = problem([exam("A", "x"), exam("B", "x")], NoClash(), Combined())
    assert contradictions(combined) == []
    assert exemptions(combined) == [
        "A and B share 1 student, but run as one in a period, so that is no clash."
    ]
