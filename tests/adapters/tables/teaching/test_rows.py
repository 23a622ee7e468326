"""Problems of teaching to tables and back."""

from dataclasses import replace

import pytest

from horarium.adapters import read, write
from horarium.adapters.tables.teaching.rulebook import RULES
from horarium.errors import InputError, UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Period
from tests.adapters.tables.office import save_folder
from tests.adapters.tables.teaching.faculty import EXAMPLE, TABLES, of, save
from tests.public_data import DATA, needs_data
from tests.random_courses import random_courses


def round_trip(problem, path):
    write(problem, path)
    return read(path)


def within_the_rulebook(problem):
    """Where people are named, `whose` has no effect, and tables do not keep it."""
    kept = (
        replace(each, whose="students")
        if isinstance(each, kinds.DiaryConstraint) and (each.for_groups or each.for_staff)
        else each
        for each in problem.constraints
        if type(each) in {rule.kind for rule in RULES} and not getattr(each, "unless_shared", False)
    )
    return replace(problem, constraints=tuple(kept))


@pytest.mark.parametrize("name", ["tables", "tables.xlsx"])
def test_the_example_reads_back_equal(name, tmp_path):
    assert round_trip(read(EXAMPLE), tmp_path / name) == read(EXAMPLE)


@pytest.mark.parametrize("seed", range(16))
def test_random_problems_read_back_equal(seed, tmp_path):
    problem = within_the_rulebook(random_courses(seed, rooms=seed % 5 > 0))
    assert round_trip(problem, tmp_path / ("tables" if seed % 4 else "tables.xlsx")) == problem


@needs_data
@pytest.mark.parametrize("pattern", ["comp01.ectt", "*.tim"])
def test_public_instances_read_back_equal(pattern, tmp_path):
    problem = read(min(DATA.rglob(pattern), key=lambda path: (path.stat().st_size, path)))
    assert round_trip(problem, tmp_path / "tables") == problem


def test_courses_without_classes_stay_a_faculty(tmp_path):
    problem = of(tmp_path, courses="course,lectures\nA,0\n")
    assert round_trip(problem, tmp_path / "tables") == problem


def test_what_the_tables_cannot_hold_is_refused_by_name(tmp_path):
    problem = of(tmp_path, **TABLES)
    with pytest.raises(UnsupportedError, match='the hard constraint "no two in a row"'):
        write(replace(problem, constraints=(kinds.Proximity(title="no two in a row"),)), tmp_path / "tables")
    with pytest.raises(UnsupportedError, match="the periods"):
        write(
            replace(problem, constraints=(), periods=(Period(id="1", days=frozenset({8})),)),
            tmp_path / "tables",
        )
    assert not (tmp_path / "tables").exists()


def test_earlier_tables_do_not_linger_and_an_exam_session_is_not_overwritten(tmp_path):
    problem = of(tmp_path, **TABLES)
    assert round_trip(problem, save(tmp_path, {"unavailable": "lecturer,when\nX,Mon\n"})) == problem
    with pytest.raises(InputError, match="holds an exam session's tables"):
        write(problem, save_folder(tmp_path))
