"""Each saved query against the timetable drawn in tests/tiny_session.py."""

import datetime
from collections import Counter

import pytest

from horarium.errors import InputError
from horarium.ontology.saved_queries import saved_queries
from horarium.ontology.sparql import query
from tests.random_problems import random_problem, random_timetable
from tests.tiny_session import MONDAY, NINE, PROBLEM, TIMETABLE, TUESDAY, TWO, WEDNESDAY

EXPECTED = {
    "student-timetable": (
        {"student": "ann"},
        [
            (MONDAY, NINE, "mon-am", "ALG", "Algebra", 120, "HALL"),
            (MONDAY, TWO, "mon-pm", "STAT", "Statistics", 120, "B1"),
            (TUESDAY, NINE, "tue", "MECH", "Mechanics", 120, "B1"),
            (TUESDAY, NINE, "tue", "MECH", "Mechanics", 120, "HALL"),
            (None, None, None, "OPT", "Optics", 120, None),
        ],
    ),
    "room-timetable": (
        {"room": "B1"},
        [
            (MONDAY, TWO, "mon-pm", "STAT", "Statistics", 120, 2),
            (TUESDAY, NINE, "tue", "MECH", "Mechanics", 120, 1),
        ],
    ),
    # The department's demand has a department too, and is no exam.
    "department-timetable": (
        {"department": "PHYS"},
        [
            (TUESDAY, NINE, "tue", "MECH", "Mechanics", "B1", 1),
            (TUESDAY, NINE, "tue", "MECH", "Mechanics", "HALL", 2),
            (None, None, None, "OPT", "Optics", None, None),
        ],
    ),
    # MECH is in two rooms on Tuesday, but is one exam.
    "two-exams-in-a-day": ({}, [(MONDAY, "ann", 2, "ALG, STAT"), (MONDAY, "bo", 2, "ALG, STAT")]),
    "free-rooms": (
        {"date": "2027-05-10", "time": "15:00"},
        [("HALL", "Main Hall", "North", 5), ("IDLE", None, None, 1)],
    ),
    # HALL: 2 of 4 periods, and 6 of the 10 seats that it has in them.
    "room-utilisation": (
        {},
        [
            ("HALL", "Main Hall", 5, 3, 2, 50, 60),
            ("B1", None, 2, 2, 2, 50, 75),
            ("IDLE", None, 1, 0, 0, 0, None),
        ],
    ),
    "seats-per-day": ({}, [(MONDAY, 3, 2, 6), (TUESDAY, 1, 2, 3), (WEDNESDAY, 0, 0, 0)]),
}


@pytest.mark.parametrize("name", saved_queries())
def test_each_gives_its_expected_answer(name):
    parameters, rows = EXPECTED[name]
    assert query(TIMETABLE, saved=name, parameters=parameters).rows == rows
    assert saved_queries()[name].summary


@pytest.mark.parametrize(
    ("time", "free"),
    [("8:59", True), ("09:00", False), ("11:59", False), ("12:00", True), (datetime.time(10), False)],
)
def test_a_room_is_taken_from_the_start_of_its_period_until_its_end(time, free):
    answer = query(TIMETABLE, saved="free-rooms", parameters={"date": MONDAY, "time": time})
    assert ("HALL" in [row["room"] for row in answer]) == free


@pytest.mark.parametrize("seed", range(3))
def test_two_in_a_day_agrees_with_a_count_in_python(seed):
    timetable = random_timetable(random_problem(seed), seed)
    sittings = Counter(
        (period.date, student)
        for id_, period in timetable.period_of.items()
        for student in timetable.problem.activity[id_].attendees
    )
    answer = query(timetable, saved="two-exams-in-a-day")
    assert {row[:2]: row[2] for row in answer.rows} == {key: n for key, n in sittings.items() if n > 1}


def test_a_student_with_no_exams_has_an_empty_timetable():
    assert query(TIMETABLE, saved="student-timetable", parameters={"student": "ed"}).rows == []


def test_a_problem_alone_gives_the_exams_without_times():
    answer = query(PROBLEM, saved="student-timetable", parameters={"student": "bo"})
    assert [(row["exam"], row["period"]) for row in answer] == [("ALG", None), ("STAT", None)]


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("student-timetabel", {}, "Did you mean 'student-timetable'"),
        ("../sparql", {}, "no saved query is called"),
        ("student-timetable", {}, r"needs student \(the student's id\)"),
        ("student-timetable", {"student": "ann", "exam": "ALG"}, "no parameter 'exam'. It takes student"),
        ("student-timetable", {"student": "HALL"}, "no student has the id 'HALL'"),
        ("student-timetable", {"student": '" } UNION { ?s ?p ?o } #'}, "no student has the id"),
        ("room-timetable", {"room": "hall"}, "Did you mean 'HALL'"),
        ("free-rooms", {"date": "10/05/2027", "time": "9:00"}, "must be a date such as"),
        ("free-rooms", {"date": "2027-05-10", "time": "25:00"}, "must be a local time"),
    ],
)
def test_slips_are_named(name, parameters, message):
    with pytest.raises(InputError, match=message):
        query(TIMETABLE, saved=name, parameters=parameters)
