"""The published solutions cost what is recorded, and the instances survive being written."""

from functools import lru_cache

import pytest

from horarium.adapters import read, read_timetable, write
from horarium.ontology.evaluation import check
from tests.adapters.itc2019.samples import dtd_faults
from tests.public_data import DATA, expected_rows, needs_data

pytestmark = needs_data

ROWS = sorted(expected_rows("itc2019"), key=lambda row: row["problem"])
INSTANCES = sorted(DATA.glob("itc2019/*.xml"))
SMALL = 1_500_000
read_once = lru_cache(maxsize=1)(read)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["timetable"])
def test_a_published_solution_has_its_recorded_cost(row, tmp_path):
    problem = read_once(DATA / row["problem"])
    timetable = read_timetable(DATA / row["timetable"], problem)

    report = check(timetable)

    assert (report.soft, report.unplaced) == (int(row["soft"]), ())
    # A row with no count of hard violations is of a solution that enrols nobody.
    assert report.hard == int(row["hard"] or sum(len(each.requests) for each in problem.students))
    write(timetable, tmp_path / "again.xml")
    assert dtd_faults(tmp_path / "again.xml") == []
    assert read_timetable(tmp_path / "again.xml", problem).placements == timetable.placements


@pytest.mark.parametrize("path", INSTANCES, ids=lambda path: path.name)
def test_an_instance_comes_back_equal_from_rdf(path, tmp_path):
    problem = read(path)
    write(problem, tmp_path / "via.rdf")
    assert read(tmp_path / "via.rdf") == problem


@pytest.mark.parametrize(
    "path", [each for each in INSTANCES if each.stat().st_size < SMALL], ids=lambda p: p.name
)
def test_a_small_instance_comes_back_equal_from_its_own_format(path, tmp_path):
    problem = read(path)
    write(problem, tmp_path / "again.xml")
    assert dtd_faults(tmp_path / "again.xml") == []
    assert read(tmp_path / "again.xml") == problem
