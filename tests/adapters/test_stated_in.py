"""Readers note where they found each thing, so that a reason can point at it."""

from dataclasses import replace
from pathlib import Path

import horarium
from horarium.ontology.constraints import OnlyPeriods, Unavailable
from tests.tiny_session import PROBLEM

FACULTY = Path(__file__).parents[2] / "examples" / "faculty"


def test_a_faculty_s_things_know_their_rows_and_defaults_have_none():
    problem = horarium.read(FACULTY)
    first = {type(each): each for each in reversed(problem.constraints) if each.hard}
    assert problem.activity["CS101-L2"].stated_in == "courses.csv, row 2"
    assert problem.room["Theatre A"].stated_in == "rooms.csv, row 3"
    assert problem.group["CS1A"].stated_in == "groups.csv, row 3"
    assert first[OnlyPeriods].stated_in == "fixed.csv, row 2"
    assert first[Unavailable].stated_in == "unavailable.csv, row 2"
    assert all(each.title.startswith("default") != bool(each.stated_in) for each in problem.constraints)


def test_a_workbook_names_the_sheet_and_the_place_is_no_part_of_the_problem(tmp_path):
    horarium.write(PROBLEM, tmp_path / "exams.xlsx")
    room = horarium.read(tmp_path / "exams.xlsx").rooms[0]
    assert room.stated_in.casefold() == "exams.xlsx, sheet rooms, row 2"
    assert room == replace(room, stated_in="")


def test_a_competition_file_gives_the_lines(tmp_path):
    lines = ["[Exams:2]", "60, 1", "60, 2", "[Periods:1]", "15:04:2005, 09:30:00, 90, 0", "[Rooms:1]", "9, 0"]
    lines += ["[PeriodHardConstraints]", "0, AFTER, 1", "[RoomHardConstraints]", "[InstitutionalWeightings]"]
    lines += ["TWOINAROW, 1", "TWOINADAY, 1", "PERIODSPREAD, 1", "NONMIXEDDURATIONS, 1", "FRONTLOAD, 1, 1, 1"]
    (tmp_path / "set.exam").write_text("\n".join(lines))
    problem = horarium.read(tmp_path / "set.exam")
    things = (*problem.activities, *problem.rooms, *problem.constraints)
    places = [each.stated_in for each in things if each.stated_in]
    assert places == [f"set.exam, line {number}" for number in (2, 3, 7, 9)]
