import pytest

from horarium import check
from horarium.reports import plots, statistics
from horarium.reports.editions import private_edition
from tests import tiny_week
from tests.reports.samples import TIMETABLE

EDITION = private_edition(TIMETABLE, check(TIMETABLE), "")


def test_exams_a_day_shows_the_free_weekend():
    assert [bar[:2] for bar in statistics.exams_a_day(EDITION)] == [
        ("Fri", 2),
        ("Sat", 0),
        ("Sun", 0),
        ("Mon", 2),
    ]


def test_gaps_count_calendar_days():
    assert [bar[:2] for bar in statistics.gaps(EDITION) if bar.value] == [("3 days", 2)]


def test_room_use_counts_periods_and_the_seats_taken_in_them():
    details = {bar.label: bar.detail for bar in statistics.room_use(EDITION)}
    assert details["HALL"] == "1 of 2 periods, 100% full"
    assert details["ANNEX"] == "2 of 2 periods, 75% full"


def test_a_week_counts_a_double_in_both_its_periods():
    edition = private_edition(tiny_week.TIMETABLE, check(tiny_week.TIMETABLE), "")
    assert [bar[:2] for bar in statistics.classes_a_day(edition)] == [("Monday", 4), ("Tuesday", 1)]
    assert [bar.value for bar in statistics.classes_an_hour(edition)] == [2, 2, 2, 1]
    # The two practicals have the room in different weeks, so their seats do not add up.
    assert {bar.label: bar.detail for bar in statistics.room_use(edition)}[
        "LAB"
    ] == "2 of 6 periods, 80% full"


@pytest.mark.parametrize(("largest", "ticks"), [(0, [0, 1]), (3, [0, 1, 2, 3]), (139, [0, 50, 100, 150])])
def test_an_axis_has_round_ticks_that_reach_the_tallest_bar(largest, ticks):
    assert plots.ticks(largest) == ticks
