import pytest

from horarium.ontology.constraints import (
    Combined,
    DaysBetween,
    DifferentPeriods,
    DirectlyBefore,
    OneAfterAnother,
    Precedence,
    SamePeriod,
    SpreadOut,
)
from horarium.ontology.entities import Period
from tests.ontology.constraints.objects import exam, found

A, B, C, D = (exam(id_) for id_ in "ABCD")
A_THEN_B = {"applies_to": frozenset("A"), "successors": frozenset("B")}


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


def test_combined_codes_are_in_one_period():
    places = (A, "mon9"), (B, "mon9"), (C, "mon11"), (D, "tue9")
    assert found(Combined(applies_to=frozenset("ABC")), *places) == {"AC": 1, "BC": 1}


@pytest.mark.parametrize(
    ("first", "second", "broken"),
    [
        ("mon9", "mon11", 0),
        ("mon11", "mon9", 1),
        ("mon9", "mon15", 1),
        ("mon15", "tue9", 1),
        ("mon9", "mon9", 1),
    ],
)
def test_directly_before_means_the_next_period_of_that_day(first, second, broken):
    assert len(found(DirectlyBefore(**A_THEN_B), (A, first), (B, second), (C, "tue10"))) == broken


def test_one_after_another_stays_within_a_period():
    assert found(OneAfterAnother(**A_THEN_B), (A, "mon9"), (B, "mon9"), (C, "tue9")) == {}
    assert found(OneAfterAnother(**A_THEN_B), (A, "mon9"), (B, "mon11")) == {"AB": 1}


def test_days_between_counts_each_day_short():
    places = (A, "mon9"), (B, "mon15"), (C, "tue9"), (D, "mon9")
    assert found(DaysBetween(applies_to=frozenset("ABC"), min_days=2), *places) == {"AB": 2, "AC": 1, "BC": 1}


def test_three_spread_over_twelve_periods_keep_three_apart():
    periods = tuple(Period(id=str(n)) for n in range(12))
    places = (A, "0"), (B, "3"), (C, "4"), (D, "4")
    assert found(SpreadOut(applies_to=frozenset("ABC")), *places, periods=periods) == {"BC": 2}
