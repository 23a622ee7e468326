import csv
from dataclasses import replace

import pytest

from horarium.adapters import read_timetable, write
from horarium.errors import HorariumWarning, InputError
from horarium.ontology.entities import Exam, Period, Room
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from tests.adapters.samples import exam_problem, save
from tests.random_problems import random_problem, random_timetable

CSV = """\
activity,title,period,date,start,room,seats
0,,0,2027-01-11,09:00,0,2
0,,0,2027-01-11,09:00,1,1
1,,,,,,
2,,2,2027-01-11,15:00,0,2
3,,2,2027-01-11,15:00,0,0
"""


@pytest.fixture
def problem(tmp_path):
    return exam_problem(tmp_path)


@pytest.fixture
def timetable(problem, tmp_path):
    return read_timetable(save(tmp_path, "clean.csv", CSV), problem)


def test_a_row_for_each_room_and_for_each_unplaced_activity(timetable, tmp_path):
    bare = tuple(replace(each, record=None) for each in timetable.placements)
    write(replace(timetable, placements=bare), tmp_path / "out.csv")

    assert timetable.placement_of["0"].bookings == [Booking(room="0", seats=2), Booking(room="1", seats=1)]
    assert timetable.unplaced == ["1"]
    assert (tmp_path / "out.csv").read_text() == CSV


@pytest.mark.parametrize("rooms", [True, False])
@pytest.mark.parametrize("seed", range(10))
def test_random_timetables_read_back_equal(seed, rooms, tmp_path):
    timetable = random_timetable(random_problem(seed, rooms=rooms), seed)
    write(timetable, tmp_path / "out.csv")
    assert read_timetable(tmp_path / "out.csv", timetable.problem) == timetable


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@A1", "\t=1", " =1", "'=1", "'a", 'é,"x"\r\ny'])
def test_users_text_stays_text_and_reads_back(text, tmp_path):
    problem = Problem(
        activities=(Exam(id=text, title=text), Exam(id=f"'{text}")),
        periods=(Period(id=text),),
        rooms=(Room(id=text, capacity=1),),
    )
    placement = Placement(activity=text, period=text, assignments=(Booking(room=text, seats=0, role=text),))
    timetable = Timetable(problem=problem, placements=(placement,))

    write(timetable, tmp_path / "out.csv")

    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell.startswith(tuple("=+-@\t "))]
    assert read_timetable(tmp_path / "out.csv", problem) == timetable


@pytest.mark.parametrize(
    "text",
    [
        CSV.replace(",", ";"),
        CSV.replace(",", "\t"),
        CSV.replace(",", " , "),
        CSV.upper(),
        "Exams in January,,\n\n" + CSV + ",,,,,,\n",
        CSV.replace("2027-01-11", "1/11/27").replace("15:00", "3:00:00 PM"),
        CSV.replace("2027-01-11", "11.01.2027").replace("09:00", "9:00"),
        CSV.replace("1,,,,,,\n", ""),
        "room,seats,note,period,activity\n0,2.0,x,0,0\n1,1,,0,0\n0,,,2,2\n0,,,2,3\n",
    ],
)
def test_a_table_reads_alike_however_it_was_saved(timetable, tmp_path, text):
    assert read_timetable(save(tmp_path, "saved.txt", text), timetable.problem) == timetable


def test_ids_that_lost_their_zeros_match_unless_that_is_ambiguous(tmp_path):
    problem = Problem(activities=(Exam(id="007"),), periods=(Period(id="Mon"),))
    path = save(tmp_path, "t.csv", "activity,period\n7,MON\n")

    assert read_timetable(path, problem).placements == (Placement(activity="007", period="Mon"),)
    with pytest.raises(InputError, match="ambiguous"):
        read_timetable(path, replace(problem, activities=(Exam(id="007"), Exam(id="07"))))


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("activity", "exam", 1, "no header"),
        ("title", "room", 1, "more than one column is called room"),
        ("1,,,,,,", "9,,,,,,", 4, "no activity '9'"),
        ("1,,,,,,", "1,,9,,,,", 4, "no period '9'"),
        ("1,,,,,,", "1,,1,,,9,", 4, "no room '9'"),
        ("1,,,,,,", "1,,,,,0,", 4, "period is blank"),
        ("1,,,,,,", "1,,1,2027-01-12,,0,", 4, "date '2027-01-12' is not that of period 1"),
        ("1,,,,,,", "1,,1,,09:00,0,", 4, "start '09:00' is not that of period 1"),
        ("1,,,,,,", "0,,1,,,,", 4, "another period on line 2"),
        ("1,,,,,,", "1,,,,,,,x", 4, "more cells"),
        ("1,,,,,,", '1,"open,,,,,', 4, "unclosed quote"),
        ("09:00,1,1", "09:00,0,1", 3, "already has a row for room 0"),
        ("09:00,1,1", "09:00,1,", 3, "number of seats"),
        ("15:00,0,0\n", "15:0", 6, "middle of a row"),
    ],
)
def test_a_bad_row_is_refused_with_its_line(problem, tmp_path, old, new, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_timetable(save(tmp_path, "t.csv", CSV.replace(old, new)), problem)
    assert caught.value.line == line


def test_one_reading_lists_every_bad_row(problem, tmp_path):
    text = CSV.replace("09:00,0,2", "09:00,8,2").replace("1,,,,,,", "9,,,,,,\n1,,,,,,,x")
    with pytest.raises(InputError, match="4 faults") as caught:
        read_timetable(save(tmp_path, "t.csv", text.replace(",,2,2027", ",,7,2027")), problem)
    assert [each.line for each in caught.value.errors] == [2, 4, 5, 6]
    assert "no period '7'" in str(caught.value) and "So too on line 7." in str(caught.value)


def test_a_changed_title_is_noted(timetable, tmp_path):
    with pytest.warns(HorariumWarning, match=r"the title column differs .* for 2 \(row 5\)\."):
        assert (
            read_timetable(save(tmp_path, "t.csv", CSV.replace("2,,2", "2,Law,2")), timetable.problem)
            == timetable
        )
