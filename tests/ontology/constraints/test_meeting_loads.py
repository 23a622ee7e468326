from fractions import Fraction

import pytest

from horarium.ontology import constraints as kinds
from tests.ontology.constraints.patterns import At, found

LOAD = {"max_minutes": 120}
BREAKS = {"limit": 1, "minutes": 10}
BLOCK = {"max_minutes": 120, "minutes": 10}


def first_monday(*intervals):
    return [At("M", start, end, "1") for start, end in intervals]


def test_days_are_counted_whatever_their_weeks():
    places = At("MW", weeks="1"), At("WF", weeks="2"), None
    assert found(kinds.MaxDays(limit=3), *places) == {}
    assert found(kinds.MaxDays(limit=2), *places) == {"AB": 1}
    assert found(kinds.MaxDays(limit=1), *places) == {"AB": 2}


def test_a_days_load_is_over_by_slots_on_each_day_of_each_week():
    rule = kinds.MaxDayLoad(**LOAD)
    assert found(rule, *first_monday((0, 60), (200, 260))) == {}
    assert found(rule, *first_monday((0, 60), (200, 265))) == {"AB": 1}
    assert found(rule, At("MW"), At("MWF", 0, 70, "123"), At("T")) == {"AB": 2 * 2 * 3}
    assert found(rule, At(weeks="12"), At("M", 0, 120, "34")) == {}


def test_a_break_is_longer_than_the_minutes():
    rule = kinds.MaxBreaks(**BREAKS)
    assert found(rule, *first_monday((0, 60), (70, 100), (200, 260))) == {}
    assert found(rule, *first_monday((0, 60), (75, 100), (200, 260))) == {"ABC": 1}


def test_a_meeting_inside_another_does_not_end_the_block():
    assert found(kinds.MaxBreaks(limit=0, minutes=10), *first_monday((0, 120), (10, 20), (130, 160))) == {}


def test_a_block_includes_its_pauses():
    rule = kinds.MaxBlock(**BLOCK)
    assert found(rule, *first_monday((0, 60), (70, 120))) == {}
    assert found(rule, *first_monday((0, 60), (70, 125))) == {"AB": 1}
    assert found(rule, *first_monday((0, 60), (75, 180))) == {}
    assert found(rule, *first_monday((0, 60), (60, 125), (200, 260), (260, 325))) == {"ABCD": 2}


def test_one_long_meeting_is_no_block_and_nor_are_two_at_the_very_same_time():
    rule = kinds.MaxBlock(**BLOCK)
    assert found(rule, *first_monday((0, 180))) == {}
    assert found(rule, *first_monday((0, 180), (0, 180))) == {}
    assert found(rule, *first_monday((0, 180), (0, 175))) == {"AB": 1}


@pytest.mark.parametrize(
    ("kind", "fields", "day"),
    [
        (kinds.MaxDayLoad, LOAD, [(0, 60), (200, 265)]),
        (kinds.MaxBreaks, BREAKS, [(0, 60), (75, 100), (200, 260)]),
        (kinds.MaxBlock, BLOCK, [(0, 60), (70, 125)]),
    ],
)
@pytest.mark.parametrize(
    ("penalty", "weeks", "amount"),
    [(3, "1", 0), (4, "1", 1), (1, "123", 0), (1, "1234", 1), (3, "123", 2), (5, "123", 3)],
)
def test_the_penalty_comes_before_rounding_and_the_weight_after(kind, fields, day, penalty, weeks, amount):
    """Each of the weeks has an excess of 1, and the problem has four."""
    places = [At("M", start, end, weeks) for start, end in day]

    assert sum(found(kind(**fields, penalty=penalty, weight=Fraction(10)), *places).values()) == amount
    assert sum(found(kind(**fields, penalty=penalty), *places).values()) == len(weeks)
