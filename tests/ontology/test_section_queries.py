"""The saved queries against the timetable drawn in tests/tiny_sections.py."""

from fractions import Fraction

import pytest

from horarium.errors import InputError
from horarium.ontology.lessons import DASH
from horarium.ontology.sparql import query
from tests.tiny_sections import ANN, BOB, CY, TIMETABLE, TUE, changed


def rows(saved, columns="", timetable=TIMETABLE, **parameters):
    answer = query(timetable, saved=saved, parameters=parameters)
    return [tuple(row[name] for name in columns.split()) for row in answer] if columns else answer.rows


def test_a_student_has_a_row_for_each_day_of_each_class_in_the_order_of_the_week():
    assert rows("student-timetable", "day class", student=ANN) == [
        ("Monday", "L"),
        ("Tuesday", "T1"),
        ("Wednesday", "L"),
    ]
    assert rows("student-timetable", "class weeks rooms", student=CY)[1:] == [
        ("L", None, "HALL"),
        ("W", f"weeks 3{DASH}4", None),
        ("T2", "odd weeks", "LAB"),
    ]


def test_rooms_and_courses_have_their_timetables():
    assert rows("room-timetable", "day class seats", room="LAB") == [
        ("Tuesday", "T1", 2),
        ("Wednesday", "T2", 1),
    ]
    assert rows("course-timetable", "class", course="MATH") == [("L",), ("T1",), ("L",), ("T2",)]


@pytest.mark.parametrize(
    ("day", "time", "week", "free"),
    [
        ("wed", "10:14", 0, ["LAB"]),
        ("wed", "10:15", 0, ["HALL", "LAB"]),
        ("wed", "10:30", 3, ["HALL"]),
        ("wed", "10:30", 2, ["HALL", "LAB"]),
        ("mon", "11:00", 1, ["HALL", "LAB"]),
        ("mon", "11:00", 2, ["HALL"]),
        ("mon", "11:00", 0, ["HALL"]),
    ],
)
def test_rooms_are_free_by_the_clock_and_the_week(day, time, week, free):
    assert rows("free-rooms", "room", day=day, time=time, week=week) == [(each,) for each in free]


@pytest.mark.parametrize("wrong", [{"time": "2"}, {"week": 5}])
def test_there_is_no_second_period_and_no_fifth_week(wrong):
    with pytest.raises(InputError):
        rows("free-rooms", **{"day": "mon", "time": "09:00"} | wrong)


def test_utilisation_is_by_the_clock():
    # Teaching takes 75 minutes on Monday, 50 on Tuesday and 130 on Wednesday. LAB is closed for 75 in week 2.
    assert rows("room-utilisation", "room classes percent_used percent_full") == [
        ("HALL", 1, 59, 50),
        ("LAB", 2, 32, 83),
    ]
    assert rows("room-utilisation", "classes percent_used", week=2) == [(1, 59), (1, 28)]
    assert Fraction(str(rows("room-utilisation", "hours")[0][0])) == Fraction(5, 2)


def test_a_class_counts_on_each_of_its_days():
    assert rows("seats-per-day") == [("Monday", 1, 1, 3), ("Tuesday", 1, 1, 2), ("Wednesday", 3, 2, 4)]
    assert rows("two-classes-in-a-day", "day student classes weeks") == [
        ("Wednesday", CY, "L, T2", "week 1"),
        ("Wednesday", CY, "L, W", "week 4"),
        ("Wednesday", CY, "L, W, T2", "week 3"),
    ]


def test_class_lists_and_fill():
    assert rows("class-list", **{"class": "T1"}) == [(ANN, None), (BOB, None)]
    assert rows("section-fill") == [
        ("T1", "MATH", "tutorial", 2, 2, 0, 100),
        ("W", "ART", "online", 1, 1, 0, 100),
        ("L", "MATH", "lecture", 3, 4, 1, 75),
        ("T2", "MATH", "tutorial", 1, 3, 2, 33),
    ]


def test_a_course_that_is_half_taken_is_unmet():
    assert rows("unmet-requests", "student course required", changed(T1=(TUE, "LAB", [ANN]))) == [
        (ANN, "ART", False),
        (BOB, "MATH", True),
    ]
