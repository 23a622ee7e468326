"""The course tracks' published timetables cost what their authors say, and the instances survive RDF/XML."""

import pytest

from horarium.adapters import read, read_timetable, write
from horarium.ontology.evaluation import check
from tests.public_data import DATA, expected_rows, needs_data

pytestmark = needs_data

PATTERNS = "itc2007-ctt/**/*.ctt", "itc2007-ctt/**/*.ectt", "itc2007-pe/**/*.tim"
INSTANCES = sorted(path for pattern in PATTERNS for path in DATA.glob(pattern))


def rows_of(path):
    return sorted(map(str.split, filter(str.strip, path.read_text().splitlines())))


@pytest.mark.parametrize("row", expected_rows("itc2007-ctt", "itc2007-pe"), ids=lambda row: row["timetable"])
def test_a_published_timetable_has_its_stated_cost(row, tmp_path):
    problem = read(DATA / row["problem"])
    timetable = read_timetable(DATA / row["timetable"], problem)

    report = check(timetable)

    assert (report.hard, report.soft) == (int(row["hard"]), int(row["soft"]))
    distance = int(row["note"].partition("distance to feasibility")[2] or 0)
    assert sum(problem.activity[id_].size for id_ in report.unplaced) == distance
    write(timetable, tmp_path / "again.sol")
    assert rows_of(tmp_path / "again.sol") == rows_of(DATA / row["timetable"])


@pytest.mark.parametrize("path", INSTANCES, ids=lambda path: path.name)
def test_an_instance_comes_back_from_rdf_to_its_own_format(path, tmp_path):
    problem, back = read(path), tmp_path / path.name

    write(problem, tmp_path / "via.rdf")
    from_rdf = read(tmp_path / "via.rdf")
    write(from_rdf, back)

    assert from_rdf == problem
    assert back.read_text().split() == path.read_text().split() or read(back) == problem
