"""Each saved query against the timetable drawn in tests/tiny_week.py."""

from collections import defaultdict
from dataclasses import replace
from datetime import time

import pytest

import horarium
from horarium.agents.transcript import write_transcript
from horarium.errors import InputError
from horarium.ontology.saved_queries import saved_queries
from horarium.ontology.sparql import query
from tests.random_courses import random_courses
from tests.random_problems import random_timetable
from tests.tiny_roster import FOR_ROSTERS
from tests.tiny_session import placement
from tests.tiny_week import DASH, NUMBERED, PROBLEM, TIMETABLE, changed

# Up to the weeks, all the timetables have the same columns.
ALG_L = ("Monday", time(9), time(9, 50), "Mon 09:00", "ALG-L", "ALG", "Algebra", "Lecture", None)
ALG_T = ("Tuesday", time(9), time(9, 50), "Tue 09:00", "ALG-T", "ALG", "Algebra", "Tutorial", None)
DOUBLE = ("Monday", time(10), time(11, 50), "Mon 10:00")
MECH_A = (*DOUBLE, "MECH-A", "MECH", "Mechanics", "Practical", "odd weeks")
MECH_B = (*DOUBLE, "MECH-B", "MECH", "Mechanics", "Practical", "even weeks")
ETH = ("Monday", time(14), time(14, 50), "Mon 14:00", "ETH", None, "Ethics", None, f"weeks 1{DASH}3")

TWO_IN_A_DAY = [
    ("Monday", "zq01x", None, 2, "ALG-L, ETH", f"weeks 1{DASH}3"),
    ("Monday", None, "A", 2, "ALG-L, MECH-A", "odd weeks"),
    ("Monday", None, "B", 2, "ALG-L, MECH-B", "even weeks"),
]
EXPECTED = {
    "origins": ({}, []),
    "why-did-this-exam-move": ({"exam": "ETH"}, []),
    "payments": ({}, []),
    # It has no sections. test_section_queries.py asks these two of some.
    "section-fill": ({}, []),
    "unmet-requests": ({}, []),
    "class-list": ({"class": "ALG-T"}, []),
    "course-timetable": (
        {"course": "ALG"},
        [(*ALG_L[:5], *ALG_L[6:], "HALL", "Y1, Y2", "L1"), (*ALG_T[:5], *ALG_T[6:], "SEM", "Y2", "L1")],
    ),
    "messages-by-round": ({}, []),
    # It has no prerequisites. test_prerequisites.py asks these two of a network.
    "prerequisite-layers": ({}, []),
    "prerequisite-weights": ({}, []),
    "student-timetable": ({"student": "zq01x"}, [(*ALG_L, "HALL", "L1"), (*ETH, "HALL", None)]),
    # Its own lecture, and the practical of each half.
    "group-timetable": (
        {"group": "Y1"},
        [(*ALG_L, "HALL", "Y1, Y2", "L1"), (*MECH_A, "LAB", "A", "L2, L3"), (*MECH_B, "LAB", "B", "L2")],
    ),
    "lecturer-timetable": (
        {"lecturer": "L1"},
        [(*ALG_L, "HALL", "Y1, Y2", "L1"), (*ALG_T, "SEM", "Y2", "L1")],
    ),
    "room-timetable": ({"room": "LAB"}, [(*MECH_A, 20, "A", "L2, L3"), (*MECH_B, 20, "B", "L2")]),
    # The practicals through their course, and ETH by its own word.
    "department-timetable": (
        {"department": "PHYS"},
        [(*MECH_A, "LAB", "A", "L2, L3"), (*MECH_B, "LAB", "B", "L2"), (*ETH, "HALL", None, None)],
    ),
    "two-classes-in-a-day": ({}, TWO_IN_A_DAY),
    "two-exams-in-a-day": ({}, TWO_IN_A_DAY),
    # HALL is booked and SEM is closed.
    "free-rooms": ({"day": "mon", "time": "09:30"}, [("LAB", None, None, None, 25)]),
    # HALL: 2 of 6 periods, and 53 of 120 seats. SEM is open in 5 periods.
    "room-utilisation": (
        {},
        [
            ("HALL", "Main Hall", 60, 2, 2, 33, 44),
            ("LAB", None, 25, 2, 2, 33, 80),
            ("SEM", None, 10, 1, 1, 20, 100),
        ],
    ),
    "seats-per-day": ({}, [("Monday", 4, 2, 93), ("Tuesday", 1, 1, 10)]),
}


def column(name, saved, timetable=TIMETABLE, **parameters):
    return [row[name] for row in query(timetable, saved=saved, parameters=parameters)]


@pytest.mark.parametrize("name", sorted(saved_queries().keys() - FOR_ROSTERS))
def test_each_gives_its_expected_answer(name):
    parameters, rows = EXPECTED[name]
    assert query(TIMETABLE, saved=name, parameters=parameters).rows == rows


def test_a_part_has_the_classes_of_its_whole_but_not_of_the_other_part():
    assert column("class", "group-timetable", group="B") == ["ALG-L", "MECH-B"]


def test_unplaced_classes_come_last_and_a_lecturer_may_have_none():
    assert column("period", "lecturer-timetable", changed(without="ALG-L"), lecturer="L1") == [
        "Tue 09:00",
        None,
    ]
    assert column("class", "lecturer-timetable", PROBLEM, lecturer="L2") == ["MECH-A", "MECH-B"]
    assert column("class", "lecturer-timetable", lecturer="L4") == []


def test_a_class_that_names_a_department_is_not_its_course_s():
    activities = (replace(PROBLEM.activities[0], department="PHYS"), *PROBLEM.activities[1:])
    timetable = changed(activities=activities)
    assert column("class", "department-timetable", timetable, department="MATH") == ["ALG-T"]


@pytest.mark.parametrize(
    ("moment", "free"),
    [
        ({"time": "09:50"}, "HALL LAB SEM"),
        ({"time": "10:55"}, "HALL SEM"),  # The break within a double.
        ({"time": "11:49"}, "HALL SEM"),
        ({"time": "11:50"}, "HALL LAB SEM"),
        ({"time": "3"}, "HALL SEM"),
        ({"time": "14:00"}, "LAB SEM"),
        ({"time": "14:00", "week": 3}, "LAB SEM"),
        ({"time": "14:00", "week": 4}, "HALL LAB SEM"),
        ({"time": "09:00", "week": 4}, "LAB"),
        ({"time": "09:00", "day": "Tuesday"}, "HALL LAB"),
    ],
)
def test_a_room_is_free_by_the_day_the_time_and_the_week(moment, free):
    assert column("room", "free-rooms", **{"day": "Monday"} | moment) == free.split()


def test_periods_without_a_clock_go_by_their_number():
    assert column("room", "free-rooms", NUMBERED, day="Mon", time=1) == ["LAB"]
    assert column("start", "room-timetable", NUMBERED, room="SEM") == [None]
    with pytest.raises(InputError, match="no clock times"):
        column("room", "free-rooms", NUMBERED, day="Mon", time="09:00")


def test_one_week_counts_only_its_own_classes():
    assert column("seats", "seats-per-day", week=4) == [51 + 20, 10]
    assert column("classes", "room-utilisation", week=4) == [1, 1, 1]


def test_two_classes_of_every_week_have_blank_weeks():
    answer = query(changed(placement("ALG-T", "Mon 11:00", SEM=10)), saved="two-classes-in-a-day")
    assert answer.rows[-1] == ("Monday", None, "Y2", 2, "ALG-L, ALG-T", None)


def test_a_lecturer_with_classes_in_alternate_weeks_never_has_two():
    text = "SELECT ?count ?weeks { [] ht:id 'L2' ; view:hasDay [ view:count ?count ; view:weeks ?weeks ] }"
    assert sorted(query(TIMETABLE, text).rows) == [(1, "even weeks"), (1, "odd weeks")]


@pytest.mark.parametrize("seed", range(1, 4))
def test_two_in_a_day_agrees_with_a_count_in_python(seed):
    problem = random_courses(seed)
    timetable, days = random_timetable(problem, seed), defaultdict(set)
    for person, classes in [*problem.activities_of_student.items(), *problem.activities_of_group.items()]:
        for id_ in timetable.period_of.keys() & classes:
            for week in filter(problem.activity[id_].runs_in, range(1, 5)):
                days[timetable.period_of[id_].day_name, person, week].add(id_)
    expected = {(day, person, len(ids)) for (day, person, _), ids in days.items() if len(ids) > 1}
    answer = query(timetable, saved="two-classes-in-a-day")
    assert expected
    assert {(row["day"], row["student"] or row["group"], row["count"]) for row in answer} == expected


def test_a_transcript_of_talks_about_classes_answers_too(tmp_path):
    talks = horarium.negotiate(PROBLEM, iterations=2000, rounds=2)
    write_transcript(talks, tmp_path / "talks.ttl")
    recorded = horarium.read_timetable(tmp_path / "talks.ttl")
    moves = column("new_period", "why-did-this-exam-move", recorded, exam="MECH-A")
    assert moves[-1] == talks.timetable.period_of["MECH-A"].id
    assert sum(column("sent", "messages-by-round", recorded)) == len(talks.sent)
    assert column("period", "lecturer-timetable", recorded, lecturer="L3") == moves[-1:]


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("group-timetable", {"group": "y1"}, "no group has the id 'y1'. Did you mean 'Y1'"),
        ("lecturer-timetable", {"lecturer": "Y1"}, "no staff member has the id 'Y1'"),
        ("free-rooms", {"date": "2027-03-15", "time": "9:00"}, "no parameter 'date'. It takes day, time"),
        ("free-rooms", {"day": "T", "time": "9:00"}, "must be a day of the week"),
        ("free-rooms", {"day": "Mon", "time": "9"}, "no day has a period number 9"),
        ("seats-per-day", {"week": "odd"}, "must be a whole number"),
        ("seats-per-day", {"week": 7}, "no week 7. Teaching weeks are counted from 1 to 6"),
    ],
)
def test_slips_are_named(name, parameters, message):
    with pytest.raises(InputError, match=message):
        query(TIMETABLE, saved=name, parameters=parameters)


@pytest.mark.parametrize("seed", range(1, 4))
def test_free_rooms_agree_with_the_timetable_s_own_occupants(seed):
    timetable = random_timetable(replace(random_courses(seed), constraints=()), seed)
    problem = timetable.problem
    for period in problem.periods[1::4]:
        held = {room: timetable.occupants.get((period.id, room), ()) for room in problem.room}
        free = {room for room in held if not any(problem.activity[each].runs_in(2) for each in held[room])}
        assert (
            set(column("room", "free-rooms", timetable, day=period.day_name, time=period.start, week=2))
            == free
        )
