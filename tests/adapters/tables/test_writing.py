from dataclasses import replace

import pytest
from openpyxl import load_workbook

from horarium.adapters import read, read_timetable, write
from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Period, Room
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from tests.adapters.samples import exam_problem, toronto_problem
from tests.adapters.tables.office import save_folder
from tests.public_data import DATA, needs_data
from tests.random_problems import random_problem, random_timetable

OUTPUTS = pytest.mark.parametrize("name", ["tables", "tables.xlsx"])


def round_trip(problem, path):
    write(problem, path)
    return read(path)


@OUTPUTS
@pytest.mark.parametrize("seed", range(16))
def test_random_problems_read_back_equal(seed, name, tmp_path):
    problem = random_problem(seed, rooms=seed % 4 > 0)
    assert round_trip(problem, tmp_path / name) == problem


@OUTPUTS
@pytest.mark.parametrize(
    "make", [toronto_problem, exam_problem, lambda tmp_path: read(save_folder(tmp_path))]
)
def test_problems_of_each_format_read_back_equal_even_without_constraints(make, name, tmp_path):
    for problem in make(tmp_path), replace(make(tmp_path), constraints=()):
        assert round_trip(problem, tmp_path / name) == problem


@needs_data
@pytest.mark.parametrize(
    ("file", "periods"), [("toronto/hec-s-92.crs", 18), ("itc2007-exam/exam_comp_set8.exam", None)]
)
def test_public_instances_read_back_equal(file, periods, tmp_path):
    problem = read(DATA / file, periods=periods)
    assert round_trip(problem, tmp_path / "tables") == problem


@OUTPUTS
@pytest.mark.parametrize("text", ["=1+1", "-1", "007", "'a", 'a, "b"; c', "all except x", "Monday", "exam"])
def test_awkward_ids_survive(text, name, tmp_path):
    ids = frozenset({text})
    problem = Problem(
        activities=(Exam(id=text, title=text), Exam(id="7")),
        periods=(Period(id=text, days=frozenset({0, 2}), weeks=frozenset({1, 3})), Period(id="7")),
        rooms=(Room(id=text, capacity=1), Room(id="7", capacity=1)),
        constraints=(kinds.OnlyPeriods(applies_to=ids, periods=ids), kinds.OnlyRooms(title=text, rooms=ids)),
    )
    assert round_trip(problem, tmp_path / name) == problem


def test_what_would_come_back_changed_is_refused_and_leaves_no_folder(tmp_path):
    with pytest.raises(UnsupportedError, match="spelling or order of the activities"):
        write(Problem(activities=(Exam(id=" a"),), periods=(Period(id="1"),)), tmp_path / "tables")
    assert not list(tmp_path.iterdir())


def test_tables_of_an_earlier_problem_do_not_linger(tmp_path):
    write(random_problem(1), tmp_path / "tables")
    assert round_trip(toronto_problem(tmp_path), tmp_path / "tables") == toronto_problem(tmp_path)


@pytest.mark.parametrize("seed", range(5))
def test_timetables_read_back_equal_from_a_workbook(seed, tmp_path):
    timetable = random_timetable(random_problem(seed), seed)
    write(timetable, tmp_path / "out.xlsx")

    assert read_timetable(tmp_path / "out.xlsx", timetable.problem) == timetable
    assert all(cell.data_type != "f" for row in load_workbook(tmp_path / "out.xlsx").active for cell in row)


def test_a_timetable_shows_extra_time_and_the_later_start_of_an_exam_that_follows(tmp_path):
    rules = "rule,exams,other exams\none after another,FR1,MA/1\n"
    bookings = Booking(room="Hall", seats=1), Booking(room="Gym", seats=1, extra_time=25)
    placements = (
        Placement(activity="MA/1", period="1", assignments=bookings),
        Placement(activity="FR1", period="1"),
    )
    timetable = Timetable(problem=read(save_folder(tmp_path, rules=rules)), placements=placements)

    write(timetable, tmp_path / "out.csv")

    assert (tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()[:3] == [
        "activity,title,period,date,start,room,seats,extra_time",
        'MA/1,"Sums, I",1,2027-01-14,10:00,Hall,1,',
        'MA/1,"Sums, I",1,2027-01-14,10:00,Gym,1,25',
    ]
    assert read_timetable(tmp_path / "out.csv", timetable.problem) == timetable
