from dataclasses import replace

import pytest

from horarium.adapters import check_writable, read_timetable, write
from horarium.errors import InputError, UnsupportedError
from horarium.ontology.evaluation import check
from horarium.ontology.timetable import Timetable
from tests.adapters.course_samples import CTT_SOL, curriculum_problem
from tests.adapters.samples import save


@pytest.fixture
def problem(tmp_path):
    return curriculum_problem(tmp_path)


def test_a_timetable_is_written_as_it_was_read(problem, tmp_path):
    write(read_timetable(save(tmp_path, "t.txt", CTT_SOL), problem), tmp_path / "again.sol")

    assert (tmp_path / "again.sol").read_text() == CTT_SOL


def test_lines_may_come_in_any_order_and_case(problem, tmp_path):
    text = "\r\n".join(reversed(CTT_SOL.upper().splitlines()))

    report = check(read_timetable(save(tmp_path, "t.sol", text), problem))

    assert (report.feasible, report.soft) == (True, 18)


def test_a_lecture_without_a_line_is_unplaced(problem, tmp_path):
    timetable = read_timetable(save(tmp_path, "t.sol", CTT_SOL.replace("Alg rA 0 0\n", "")), problem)

    assert timetable.unplaced == ["Alg-3"]


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("Alg rA 0 0", "Alg rA 0", 1, "has 3 values"),
        ("Bio rA", "Geo rA", 4, "no course 'Geo'"),
        ("Bio rA", "Bio A", 4, "no room 'A'.*this one has 'rA'"),
        ("Bio rA 0 3", "Bio rA 3 0", 4, "no day 3"),
        ("Bio rA 0 3", "Bio rA 0 4", 4, "no period 4"),
        ("Draw", "Chem", 8, "Chem has 2 lectures, and this is one more"),
    ],
)
def test_a_bad_timetable_is_refused_with_its_line(problem, old, new, line, cause, tmp_path):
    with pytest.raises(InputError, match=cause) as caught:
        read_timetable(save(tmp_path, "t.sol", CTT_SOL.replace(old, new)), problem)
    assert caught.value.line == line


def test_what_could_not_be_read_back_is_refused_before_solving(problem, tmp_path):
    first, *others = problem.activities
    uneven = replace(problem, activities=(replace(first, period_count=2), *others))
    spaced = replace(problem, rooms=(*problem.rooms[:2], replace(problem.rooms[2], id="Old Hall")))

    with pytest.raises(UnsupportedError, match="those of Alg differ"):
        check_writable(uneven, tmp_path / "t.sol")
    with pytest.raises(UnsupportedError, match="'Old Hall'"):
        check_writable(spaced, tmp_path / "t.sol")


def test_a_timetable_with_nothing_placed_is_not_written_as_an_empty_file(problem, tmp_path):
    with pytest.raises(UnsupportedError, match="no lecture is placed"):
        write(Timetable(problem=problem, placements=()), tmp_path / "none.sol")
    assert not (tmp_path / "none.sol").exists()
