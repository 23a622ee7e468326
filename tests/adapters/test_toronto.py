from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.adapters import check_writable, read, read_timetable, write
from horarium.errors import InputError, UnsupportedError
from horarium.ontology.constraints import AvoidPeriods, NoClash, NoStaffClash, Proximity
from horarium.ontology.entities import Exam, Room
from horarium.ontology.evaluation import check
from tests.adapters.samples import CRS, STU, TORONTO_SOL, costs, save, toronto_problem


@pytest.fixture
def problem(tmp_path):
    return toronto_problem(tmp_path)


def test_ids_keep_their_zeros_and_blank_lines_are_not_students(problem):
    assert {exam.id: exam.attendees for exam in problem.activities} == {
        "0001": {"1", "2"},
        "0002": {"1", "3"},
        "0010": {"2", "3"},
        "0011": set(),
    }
    assert [student.id for student in problem.students] == ["1", "2", "3"]
    assert list(problem.period) == list("0123456")


def test_the_cost_halves_with_each_period_between(problem, tmp_path):
    report = check(read_timetable(save(tmp_path, "t.sol", TORONTO_SOL), problem))

    # One student each has exams 1, 2 and 3 periods apart.
    assert list(costs(report).values()) == [16, 8, 4, 0, 0]
    assert list(costs(report))[:2] == ["1 period apart", "2 periods apart"]


def test_either_file_of_the_pair_may_be_named(problem, tmp_path):
    assert read(tmp_path / "synthetic.stu", periods=7) == problem


@pytest.mark.parametrize(("crs", "stu"), [("A.CRS", "A.STU"), ("a.txt", "a.stu")])
def test_the_pair_is_found_under_other_endings(problem, tmp_path, crs, stu):
    save(tmp_path, stu, STU)
    assert read(save(tmp_path, crs, CRS), periods=7) == problem


@pytest.mark.parametrize(
    ("crs", "stu", "place", "cause"),
    [
        (CRS, "0001 0002\n1 10\n", ("crs", 2), "should have 2 students, but synthetic.stu has 1"),
        (CRS, STU + "99\n", ("stu", 5), "exam 99 is not in synthetic.crs"),
        (CRS, STU + "maths\n", ("stu", 5), "an exam's number is 'maths'"),
        (CRS, "\n", ("stu", 1), "empty"),
        (CRS + "01 2\n", STU, ("crs", 5), "already listed on line 1"),
        (CRS + "0012", STU, ("crs", 5), "has 1 value"),
        ("0001 many\n", STU, ("crs", 1), "count of students is 'many'"),
    ],
)
def test_a_bad_problem_is_refused_with_its_line(tmp_path, crs, stu, place, cause):
    with pytest.raises(InputError, match=cause) as caught:
        toronto_problem(tmp_path, crs, stu)
    assert (caught.value.path.suffix[1:], caught.value.line) == place
    assert caught.value.fix


def test_a_missing_stu_is_named(tmp_path):
    with pytest.raises(InputError, match=r"alone\.stu, which lists the students, is missing"):
        read(save(tmp_path, "alone.crs", CRS), periods=7)


@pytest.mark.parametrize("periods", [None, 0])
def test_the_number_of_periods_must_be_given(tmp_path, periods):
    with pytest.raises(InputError, match="--periods N"):
        toronto_problem(tmp_path, periods=periods)


@pytest.mark.parametrize(
    "text", ["11 0\n10 3\n2 1\n1 0", "1 0;2 1;10 3;11 0;\n", TORONTO_SOL + "9.33\n", "1 0;2 1;10 3;11 0;28"]
)
def test_published_spellings_of_a_timetable_read_alike(problem, tmp_path, text):
    clean = read_timetable(save(tmp_path, "clean.sol", TORONTO_SOL), problem)
    assert read_timetable(save(tmp_path, "synthetic.txt", text), problem) == clean


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("1 0\n2 1\n10", 3, "ends without 2 exams of the problem: 0010 and 0011"),
        ("1 0\n3 1\n", 2, "no exam '3'"),
        ("1 0\n01 1\n", 2, "already on line 1"),
        ("1 7\n", 1, "no period 7.*--periods"),
        ("1 0\n2\n10 3\n", 2, "not an exam and its period"),
    ],
)
def test_a_bad_timetable_is_refused_with_its_line(problem, tmp_path, text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_timetable(save(tmp_path, "t.sol", text), problem)
    assert caught.value.line == line


def test_a_partial_timetable_survives(problem, tmp_path):
    text = TORONTO_SOL.replace("0002 1", "0002 -1")
    timetable = read_timetable(save(tmp_path, "t.sol", text), problem)

    write(timetable, tmp_path / "again.sol")

    assert timetable.unplaced == ["0002"]
    assert (tmp_path / "again.sol").read_text() == text


def test_ids_that_a_timetable_file_would_split_are_refused_early(problem, tmp_path):
    with pytest.raises(UnsupportedError, match="'Maths 1'"):
        check_writable(replace(problem, activities=(Exam(id="Maths 1"),)), tmp_path / "t.sol")


def test_the_same_costs_in_other_words_are_written(problem, tmp_path):
    # Nested ranges that add up to 16, 8, 4, 2 and 1.
    nested = [Proximity(max_gap=gap, weight=Fraction(w)) for gap, w in enumerate([8, 4, 2, 1, 1], 1)]

    write(replace(problem, constraints=(*nested, NoClash(title="mine"))), tmp_path / "out.crs")

    assert read(tmp_path / "out.crs", periods=7) == problem


@pytest.mark.parametrize(
    ("extra", "named"),
    [
        (AvoidPeriods(title="not Friday", periods=frozenset("4")), 'hard constraint "not Friday"'),
        (NoStaffClash(), "no staff clash"),
        (Proximity(title="far", min_gap=6, weight=Fraction(1)), '"far"'),
        (Proximity(weight=Fraction(0), level=2), "priority levels"),
    ],
)
def test_a_constraint_is_never_dropped(problem, tmp_path, extra, named):
    changed = replace(problem, constraints=(*problem.constraints, extra))
    with pytest.raises(UnsupportedError, match=named):
        write(changed, tmp_path / "out.crs", drop_names=True)
    assert not list(tmp_path.glob("out.*"))


def test_neither_rooms_nor_the_freedom_to_clash_are_dropped(problem, tmp_path):
    changed = replace(problem, rooms=(Room(id="1", capacity=5),), constraints=problem.constraints[1:])
    with pytest.raises(UnsupportedError, match=r"the rooms.*two exams at once"):
        write(changed, tmp_path / "out.crs", drop_names=True)


def test_names_are_dropped_only_on_request(problem, tmp_path):
    exams = tuple(replace(exam, id=f"M{exam.id}", title="Maths") for exam in problem.activities)
    named = replace(problem, activities=exams)
    with pytest.raises(UnsupportedError, match=r"activities' ids.*title.*--drop-names"):
        write(named, tmp_path / "out.crs")

    write(named, tmp_path / "out.crs", drop_names=True)

    assert (tmp_path / "out.crs").read_text() == "0001 2\n0002 2\n0003 2\n0004 0\n"
    assert (tmp_path / "out.stu").read_text() == "0001 0002\n0001 0003\n0002 0003\n"
