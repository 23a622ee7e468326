import pytest

from horarium.ontology.constraints import (
    DifferentPeriods,
    NoClash,
    NoStaffClash,
    Precedence,
    Proximity,
    SamePeriod,
)
from tests.ontology.constraints.objects import exam, found, timetable

A, B, C, D = (exam(id_) for id_ in "ABCD")


def test_a_clash_names_the_shared_students():
    places = (exam("A", "xyz"), "mon9"), (exam("B", "xy"), "mon9"), (exam("C", "w"), "mon9")
    [violation] = NoClash().violations(timetable(*places, (exam("D", "x"), "mon11"), (exam("E", "x"), None)))

    assert violation.sentence == "A and B share 2 students and clash in period mon9 (2027-01-11 09:00)."
    assert violation[1:] == (("A", "B"), ("x", "y"), 2)


def test_overlapping_periods_clash_unless_the_problem_ignores_overlaps():
    places = (exam("A", "x"), "tue10"), (exam("B", "x"), "tue9")
    assert found(NoClash(), *places) == {"AB": 1}
    assert found(NoClash(), *places, ignores_overlaps=True) == {}


def test_a_scope_must_hold_both_activities():
    places = [(exam(id_, "x"), "mon9") for id_ in "ABC"]
    assert found(NoClash(applies_to=frozenset("AC")), *places) == {"AC": 1}


def test_staff_clashes_ignore_students():
    places = (exam("A", "x", staff="t"), "mon9"), (exam("B", staff="t"), "mon9"), (exam("C", "x"), "mon9")
    assert found(NoStaffClash(), *places) == {"AB": 1}


@pytest.mark.parametrize(
    ("constraint", "expected"),
    [
        (Proximity(max_gap=1), {"AB": 2, "BC": 1, "CD": 1}),
        (Proximity(max_gap=1, days_apart=0), {"AB": 2, "BC": 1}),
        (Proximity(min_gap=2), {"AC": 1, "AD": 1, "BD": 1}),
        (Proximity(min_gap=2, days_apart=0), {"AC": 1}),
    ],
)
def test_proximity_counts_each_student_within_the_gaps(constraint, expected):
    monday = (exam("A", "xy"), "mon9"), (exam("B", "xy"), "mon11"), (exam("C", "x"), "mon15")
    assert found(constraint, *monday, (exam("D", "x"), "tue9"), (exam("E", "z"), "mon11")) == expected


def test_same_period_finds_the_pairs_that_are_apart():
    places = (A, "tue9"), (B, "tue9"), (C, "tue10"), (D, "mon9")
    assert found(SamePeriod(applies_to=frozenset("ABC")), *places) == {"AC": 1, "BC": 1}


def test_same_period_may_let_off_a_pair_that_shares_a_student():
    places = (exam("B", "x"), "mon9"), (exam("A", "x"), "mon11"), (C, "mon9")
    assert found(SamePeriod(), *places) == {"BA": 1, "AC": 1}
    assert found(SamePeriod(unless_shared=True), *places) == {"AC": 1}


def test_different_periods_must_not_even_overlap():
    places = (A, "tue9"), (B, "tue10"), (C, "mon9"), (D, "mon9")
    assert found(DifferentPeriods(applies_to=frozenset("ABC")), *places) == {"AB": 1}


@pytest.mark.parametrize(("later", "broken"), [("mon9", 1), ("mon11", 1), ("mon15", 0), (None, 0)])
def test_precedence_is_strict(later, broken):
    constraint = Precedence(applies_to=frozenset("A"), successors=frozenset("B"))
    assert len(found(constraint, (A, "mon11"), (B, later), (C, "tue9"))) == broken


def test_everything_else_must_end_before_the_last_activity_starts():
    places = (A, "mon9"), (B, "tue9"), (C, "tue10")
    assert found(Precedence(successors=frozenset("C")), *places) == {"BC": 1}
