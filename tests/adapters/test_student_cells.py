"""Timetables of sections as tables, and read again after their problem has changed."""

from dataclasses import replace

import pytest

import horarium
from horarium.adapters.earlier_timetable import read_earlier
from horarium.errors import HorariumError, HorariumWarning
from horarium.ontology.changes import carried_over, vanished
from horarium.ontology.entities import Student
from horarium.ontology.provenance import imported, records_of
from horarium.ontology.timetable import Timetable, placed_whole
from tests.tiny_sections import ANN, BOB, CY, ODD, PROBLEM, SWAPPED, TIMETABLE, TUE, without


@pytest.mark.parametrize("name", ["t.csv", "t.xlsx"])
def test_any_ids_come_back_even_if_they_overflow_a_cell(tmp_path, name):
    ids = ["=1+1", "a; b", " 007", "50%3B", "x\ny", *(f"{'s' * 90}{n}" for n in range(800))]
    problem = replace(PROBLEM, students=tuple(Student(id=each) for each in ids))
    placements = (
        placed_whole(problem.activity["T1"], TUE, "LAB", ids),
        placed_whole(problem.activity["W"], ODD, None, ids[:1]),
    )
    timetable = Timetable(problem=problem, placements=placements)
    horarium.write(timetable, tmp_path / name)

    assert horarium.read_timetable(tmp_path / name, problem) == timetable


def edited(tmp_path, *replacements):
    path = tmp_path / "t.csv"
    horarium.write(imported(TIMETABLE, "first.xml"), path)
    text = path.read_text(encoding="utf-8-sig")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")
    return horarium.read_timetable(path, PROBLEM)


def test_seats_follow_a_student_who_is_moved_and_no_class_counts_as_edited(tmp_path):
    moved = edited(
        tmp_path, (f",{ANN}; {BOB}\n", f",{ANN}\n"), (f'=1 sound=no",{CY}', f'=1 sound=no",{CY};{BOB}')
    )

    assert moved == SWAPPED
    assert {each.origin.kind for each in records_of(moved).values()} == {"import"}


@pytest.mark.parametrize(
    ("edit", "said"),
    [(("Monday/Wednesday", "Monday/Thursday"), "is not that of"), ((BOB, "nobody"), "no student")],
)
def test_other_days_and_unknown_students_are_refused(tmp_path, edit, said):
    with pytest.raises(HorariumError, match=said):
        edited(tmp_path, edit)


def test_other_weeks_are_remarked_on(tmp_path):
    with pytest.warns(HorariumWarning, match="weeks column.*follows from the period"):
        edited(tmp_path, ('"weeks 1, 3"', "week 2"))


@pytest.mark.parametrize("name", ["t.csv", "t.xlsx", "t.sol", "t.ttl"])
def test_an_earlier_timetable_may_name_what_has_gone(tmp_path, name):
    horarium.write(TIMETABLE, tmp_path / name)
    problem = without(activities="W", rooms="HALL", students=BOB, periods=ODD)
    old = read_earlier(tmp_path / name, problem)
    gone, left = vanished(old, problem), carried_over(old, problem)

    assert len(gone.pop("period")) == 1
    assert gone == {"activity": ["W"], "room": ["HALL"], "student": [BOB]}
    assert left.enrolled == {"L": {ANN, CY}, "T1": {ANN}}
    assert [(each.room, each.seats) for p in left.placements for each in p.bookings] == [("LAB", 1)]
