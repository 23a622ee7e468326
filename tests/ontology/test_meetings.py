import datetime

from horarium.ontology.entities import Lesson, Period
from horarium.ontology.meetings import Meetings, meetings_of
from horarium.ontology.problem import Problem


def meetings(days, weeks, start, end):
    return Meetings(frozenset(days), frozenset(weeks), start, end)


def hour(at, **fields):
    return Period(id=f"{at} {fields}", start=datetime.time(at), duration=60, **fields)


def test_a_pattern_with_no_weeks_has_all_of_the_problems():
    period = hour(9, days=frozenset({0, 2}))
    when = meetings_of(Problem(periods=(period,), week_count=3), period)
    assert when == meetings({0, 2}, {1, 2, 3}, 540, 600)
    assert when.minutes == 2 * 3 * 60


def test_an_activity_has_its_own_length_and_weeks():
    periods = tuple(hour(at, days=frozenset({1}), weeks=frozenset({1, 2})) for at in (9, 10, 11))
    double = Lesson(id="a", period_count=2, weeks=frozenset({2, 3}))
    problem = Problem(activities=(double,), periods=periods)
    assert meetings_of(problem, periods[0], double) == meetings({1}, {2}, 540, 660)


def test_dates_are_weekdays_of_weeks_that_start_on_mondays():
    friday, monday = (hour(9, date=datetime.date(2027, 1, day)) for day in (8, 11))
    problem = Problem(periods=(friday, monday))
    assert meetings_of(problem, friday) == meetings({4}, {1}, 540, 600)
    assert meetings_of(problem, monday) == meetings({0}, {2}, 540, 600)


def test_periods_without_clock_times_follow_each_other():
    periods = tuple(Period(id=id_, days=frozenset({0})) for id_ in "abc")
    first, second, third = (meetings_of(Problem(periods=periods), each) for each in periods)
    assert (first.gap(first), first.gap(second), third.gap(first)) == (-1, 0, 1)


def test_nearness_needs_a_common_day_and_a_common_week():
    first = meetings({0, 2}, {1, 2}, 540, 600)
    assert first.is_within(11, meetings({2}, {2}, 610, 700))
    assert not first.is_within(10, meetings({2}, {2}, 610, 700))
    assert not first.is_within(11, meetings({1}, {2}, 610, 700))
    assert not first.is_within(11, meetings({2}, {3}, 610, 700))
