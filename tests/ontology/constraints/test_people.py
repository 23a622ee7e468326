import pytest

from horarium.ontology.constraints import (
    NoClash,
    NoStaffClash,
    Proximity,
)
from tests.ontology.constraints.objects import exam, found, period, timetable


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


def test_proximity_can_single_out_the_night_between_two_days():
    periods = period("mon", 11, 15), period("tue", 12, 9), period("thu", 14, 9)
    places = [(exam(id_, "x"), when.id) for id_, when in zip("ABC", periods, strict=True)]
    assert found(Proximity(max_gap=1, days_apart=1), *places, periods=periods) == {"AB": 1}


def test_a_free_weekend_can_count_as_periods():
    # Two periods a day, so Friday afternoon is 1 + 4 places from Monday morning.
    periods = period("fri9", 15, 9), period("fri14", 15, 14), period("mon9", 18, 9)
    places = (exam("A", "x"), "fri14"), (exam("B", "x"), "mon9")
    assert found(Proximity(max_gap=4), *places, periods=periods) == {"AB": 1}
    assert found(Proximity(max_gap=4, counts_free_days=True), *places, periods=periods) == {}
    assert found(Proximity(min_gap=5, max_gap=5, counts_free_days=True), *places, periods=periods) == {
        "AB": 1
    }
