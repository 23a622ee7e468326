"""Each saved query against the timetable drawn in tests/tiny_session.py."""

import datetime
from collections import Counter
from dataclasses import replace

import pytest

from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.saved_queries import saved_queries
from horarium.ontology.sparql import query
from horarium.ontology.timetable import Booking, Placement
from tests.random_problems import random_problem, random_timetable
from tests.tiny_roster import FOR_ROSTERS
from tests.tiny_session import MONDAY, NINE, PROBLEM, TIMETABLE, TUESDAY, TWO, WEDNESDAY

EXPECTED = {
    # A timetable alone has no history. tests/agents/test_transcript.py asks these three of a transcript.
    "origins": ({}, []),
    "why-did-this-exam-move": ({"exam": "ALG"}, []),
    "payments": ({}, []),
    "messages-by-round": ({}, []),
    # It has no prerequisites. test_prerequisites.py asks these two of a network.
    "prerequisite-layers": ({}, []),
    "prerequisite-weights": ({}, []),
    "student-timetable": (
        {"student": "ann"},
        [
            (MONDAY, NINE, "mon-am", "ALG", "Algebra", 120, "HALL", None, None),
            (MONDAY, TWO, "mon-pm", "STAT", "Statistics", 120, "B1", None, None),
            (TUESDAY, NINE, "tue", "MECH", "Mechanics", 120, "B1, HALL", None, None),
            (None, None, None, "OPT", "Optics", 120, None, None, None),
        ],
    ),
    "room-timetable": (
        {"room": "B1"},
        [
            (MONDAY, TWO, "mon-pm", "STAT", "Statistics", 120, 2, None),
            (TUESDAY, NINE, "tue", "MECH", "Mechanics", 120, 1, None),
        ],
    ),
    # The department's demand has a department too, and is no exam.
    "department-timetable": (
        {"department": "PHYS"},
        [
            (TUESDAY, NINE, "tue", "MECH", "Mechanics", "B1, HALL", 3, None),
            (None, None, None, "OPT", "Optics", None, None, None),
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


# tests/ontology/test_weekly_queries.py asks these, and all the others, of a week of teaching.
FOR_TEACHING = {"group-timetable", "lecturer-timetable", "two-classes-in-a-day"}
FOR_TEACHING |= {"class-list", "course-timetable", "section-fill", "unmet-requests"}


@pytest.mark.parametrize("name", sorted(saved_queries().keys() - FOR_TEACHING - FOR_ROSTERS))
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


def ruled_by(rule, *placements):
    """The timetable with one more rule, and these placements in place of their activities' old ones."""
    changed = TIMETABLE.placement_of | {each.activity: each for each in placements}
    problem = replace(PROBLEM, constraints=(*PROBLEM.constraints, rule))
    return replace(TIMETABLE, problem=problem, placements=tuple(changed.values()))


def test_a_closed_room_is_not_free_and_its_closed_periods_are_not_idle():
    timetable = ruled_by(kinds.ClosedRooms(rooms=frozenset({"HALL"}), periods=frozenset({"mon-pm", "wed"})))
    for time, free in (("15:00", ["IDLE"]), ("16:00", ["HALL", "B1", "IDLE"])):
        answer = query(timetable, saved="free-rooms", parameters={"date": MONDAY, "time": time})
        assert [row["room"] for row in answer] == free
    assert [row["percent_used"] for row in query(timetable, saved="room-utilisation")] == [100, 50, 0]


def test_students_are_sent_to_the_rooms_of_their_own_sitting():
    bookings = (Booking(room="HALL", seats=2), Booking(room="IDLE", seats=1, extra_time=25))
    timetable = ruled_by(
        kinds.ExtraTime(students=frozenset({"bo"}), percent=25, applies_to=frozenset({"ALG"})),
        Placement(activity="ALG", period="mon-am", assignments=bookings),
    )
    for student, seat in (("ann", ("HALL", None)), ("bo", ("IDLE", 25))):
        answer = query(timetable, saved="student-timetable", parameters={"student": student})
        assert [(row["rooms"], row["extra_percent"]) for row in answer][:2] == [seat, ("B1", None)]


def test_two_bookings_of_one_room_are_one_exam_there():
    bookings = (Booking(room="B1", seats=1), Booking(room="B1", seats=1, extra_time=25))
    timetable = ruled_by(
        kinds.FitsPeriod(), Placement(activity="STAT", period="mon-pm", assignments=bookings)
    )
    for name, parameters in (("room-timetable", {"room": "B1"}), ("room-utilisation", {})):
        assert query(timetable, saved=name, parameters=parameters).rows == EXPECTED[name][1]


@pytest.mark.parametrize(("name", "id_"), [("student", "cy"), ("room", "HALL"), ("department", "MATH")])
def test_an_exam_that_starts_after_another_says_so(name, id_):
    """STAT is in another period, so ALG does not wait for it."""
    rule = kinds.OneAfterAnother(applies_to=frozenset({"LAW", "STAT"}), successors=frozenset({"ALG"}))
    answer = query(ruled_by(rule), saved=f"{name}-timetable", parameters={name: id_})
    assert [(row["exam"], row["after"]) for row in answer if row["after"]] == [("ALG", "LAW")]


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
