from datetime import time

import pytest

from horarium import query
from horarium.errors import InputError
from tests.tiny_roster import FOR_ROSTERS, PROBLEM, ROSTER, weekly

MORNING = ("2027-05-03", None, time(9), time(11), "morning", "Algebra")
AFTERNOON = ("2027-05-03", None, time(14), time(17), "afternoon", "Optics")
WATCH = ("2027-05-03", None, time(22), time(6), "watch", None)
EXPECTED = {
    "duty-staff": (
        {"duty": "morning"},
        [("chief", "A", "Member <A>"), ("helper", "007", None), ("helper", "D; E", None)],
    ),
    "room-duties": (
        {"room": "HALL"},
        [(*MORNING, "chief: A; helper: 007, D; E"), (*AFTERNOON, "chief: B; helper: A, 1 vacant")],
    ),
    # The watch is B's anyway: it takes hours, and is no post.
    "staff-duties": (
        {"person": "B"},
        [(*AFTERNOON, "chief", "HALL", "chief: B; helper: A, 1 vacant"), (*WATCH, None, None, "B; 007")],
    ),
    "staff-loads": (
        {},
        [
            ("A", "Member <A>", 2, 2, 5),
            ("007", None, 2, 2, 10),
            ("B", None, 1, 2, 11),
            ("D; E", None, 1, 1, 2),
        ],
    ),
    "vacancies": ({}, [(*AFTERNOON, "HALL", "helper", 2, 1)]),
}


@pytest.mark.parametrize("name", sorted(FOR_ROSTERS))
def test_each_gives_its_expected_answer(name):
    parameters, rows = EXPECTED[name]
    assert query(ROSTER, saved=name, parameters=parameters).rows == rows


def test_before_it_is_solved_every_post_is_vacant():
    assert sum(row[-1] for row in query(PROBLEM, saved="vacancies").rows) == 7


def test_a_cycle_names_its_days_and_weeks():
    rows = query(weekly(), saved="staff-duties", parameters={"person": "007"}).rows
    assert [row[:2] for row in rows] == [("Sunday", "week 1"), ("Sunday", "week 2")]


def test_a_mistyped_person_does_not_look_idle():
    with pytest.raises(InputError, match="no staff member has the id 'Z'"):
        query(ROSTER, saved="staff-duties", parameters={"person": "Z"})
