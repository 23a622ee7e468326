"""The .csv and .xlsx timetable of classes."""

import pytest

from horarium.adapters import read_timetable, write
from horarium.errors import HorariumWarning, InputError
from tests.adapters.samples import save
from tests.random_courses import random_courses
from tests.random_problems import random_timetable
from tests.tiny_week import DASH, NUMBERED, PROBLEM, changed

CSV = f"""\
activity,title,course,kind,period,date,day,start,end,weeks,room,seats,groups,lecturers
ALG-L,Algebra,ALG,Lecture,Mon 09:00,,Monday,09:00,09:50,,HALL,51,"Y1, Y2",L1
ALG-T,Algebra,ALG,Tutorial,,,,,,,,,Y2,L1
MECH-A,Mechanics,MECH,Practical,Mon 10:00,,Monday,10:00,11:50,odd weeks,LAB,20,A,"L2, L3"
MECH-B,Mechanics,MECH,Practical,Mon 10:00,,Monday,10:00,11:50,even weeks,LAB,20,B,L2
ETH,Ethics,,,Mon 14:00,,Monday,14:00,14:50,weeks 1{DASH}3,HALL,2,,
"""
pytestmark = pytest.mark.filterwarnings("error::horarium.errors.HorariumWarning")
PARTIAL = changed(without="ALG-T")


def test_a_row_says_what_a_class_is_when_it_ends_and_whom_it_is_for(tmp_path):
    write(PARTIAL, tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text("utf-8-sig") == CSV


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_timetables_read_back_equal(name, tmp_path):
    for timetable in PARTIAL, NUMBERED, *(random_timetable(random_courses(n), n) for n in range(4)):
        write(timetable, tmp_path / name)
        assert read_timetable(tmp_path / name, timetable.problem) == timetable


@pytest.mark.parametrize(
    "text",
    [
        CSV.replace("Monday", "mon."),
        CSV.replace("Monday", "lundi"),
        CSV.replace(",14:00,14:50", ",2:00 PM,2:50:00 PM"),
    ],
)
def test_a_day_or_start_may_be_respelt(text, tmp_path):
    assert read_timetable(save(tmp_path, "saved.csv", text), PROBLEM) == PARTIAL


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Monday,09:00", "Tuesday,09:00", "the day 'Tuesday' is not that of .* That day has .*Tue 09:00"),
        ("Monday,09:00", "Monday,11:00", "the start '11:00' is not that of .* That day has .*Mon 11:00"),
        ("Monday,09:00", "Sunday,09:00", "That day has no period"),
        ("Mon 09:00,,Monday,09:00,09:50,,HALL", ",,Monday,,,,", "period is blank"),
    ],
)
def test_a_class_moved_by_its_day_or_start_alone_is_refused(old, new, message, tmp_path):
    with pytest.raises(InputError, match=message) as caught:
        read_timetable(save(tmp_path, "edited.csv", CSV.replace(old, new)), PROBLEM)
    assert caught.value.line == 2


@pytest.mark.parametrize(
    ("old", "new", "column"),
    [
        ("B,L2", "B,L1", "lecturers"),
        ("B,L2", "A,L2", "groups"),
        ("even weeks", "", "weeks"),
        ("11:50,even", "12:50,even", "end"),
        ("B,Mechanics", "B,Optics", "title"),
    ],
)
def test_an_edit_to_what_the_problem_settles_is_noted(old, new, column, tmp_path):
    with pytest.warns(HorariumWarning, match=rf"the {column} column differs .* for MECH-B \(row 5\)\."):
        assert read_timetable(save(tmp_path, "edited.csv", CSV.replace(old, new)), PROBLEM) == PARTIAL


def test_a_respelt_or_bare_row_is_no_edit(tmp_path):
    text = CSV.replace("L2, L3", "l3; L2").replace(DASH, "-").replace("ALG,Tutorial,,,,,,,,,Y2,L1", "")
    assert read_timetable(save(tmp_path, "saved.csv", text), PROBLEM) == PARTIAL
