from dataclasses import replace

import pytest

from horarium.ontology import lessons
from horarium.ontology.entities import Lesson, Term
from tests import tiny_session
from tests.tiny_week import DASH, NUMBERED, PROBLEM, SPRING, march


def test_only_teaching_on_days_of_the_week_is_weekly():
    assert lessons.is_weekly(PROBLEM)
    assert not lessons.is_weekly(replace(PROBLEM, periods=tiny_session.PROBLEM.periods))
    assert not lessons.is_weekly(replace(tiny_session.PROBLEM, periods=PROBLEM.periods))


@pytest.mark.parametrize(
    ("weeks", "words"),
    [
        ([], ""),
        (range(1, 7), ""),
        (range(1, 53, 2), "odd weeks"),
        ([2, 4, 6], "even weeks"),
        ([1, 2], "Early"),
        ([1, 3], "weeks 1, 3"),
        ([1, 3, 4, 5], "weeks 1, 3-5"),
        ([9], "week 9"),
    ],
)
def test_weeks_in_words(weeks, words):
    early = Term(id="Early", first_date=march(15), last_date=march(26))
    assert lessons.Weeks([SPRING, early]).in_words(frozenset(weeks)) == words.replace("-", DASH)


def test_without_terms_alternate_weeks_name_their_ends_unless_they_fill_the_year():
    in_words = lessons.Weeks([]).in_words
    assert in_words(frozenset(range(2, 53, 2))) == "even weeks"
    assert in_words(frozenset(range(1, 12, 2))) == f"odd weeks 1{DASH}11"


@pytest.mark.parametrize(("duration", "minutes"), [(None, 110), (100, 110), (80, 90), (50, 50), (30, 30)])
def test_a_double_lasts_through_its_break(duration, minutes):
    assert lessons.minutes_of(Lesson(id="", duration=duration), PROBLEM.periods[:2]) == minutes


def test_periods_without_a_clock_give_no_length():
    assert lessons.minutes_of(Lesson(id=""), NUMBERED.problem.periods[:2]) is None
