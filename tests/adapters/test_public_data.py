"""The published timetables cost what their authors say, and the public instances survive being written."""

import pytest

from horarium.adapters import read, read_timetable, write
from horarium.ontology.evaluation import check
from tests.adapters.samples import costs
from tests.public_data import DATA, expected_rows, needs_data

pytestmark = needs_data

PARTS = {
    "two_in_row": "two in a row",
    "two_in_day": "two in a day",
    "spread": "period spread",
    "mixed": "mixed durations",
    "front_load": "front load",
    "room": "room penalty",
    "period": "period penalty",
}


@pytest.mark.parametrize("row", expected_rows("toronto", "itc2007-exam"), ids=lambda row: row["timetable"])
def test_a_published_timetable_has_its_stated_cost(row, tmp_path):
    periods = int(row["options"].split()[1]) if row["options"] else None
    problem = read(DATA / row["problem"], periods=periods)
    timetable = read_timetable(DATA / row["timetable"], problem)

    report = check(timetable)

    assert (report.hard, report.soft, report.unplaced) == (int(row["hard"]), int(row["soft"]), ())
    parts = dict(part.split("=") for part in row["note"].split())
    assert {part: str(costs(report).get(PARTS[part], 0)) for part in parts} == parts
    for name in "again.sol", "again.csv":
        write(timetable, tmp_path / name)
        assert read_timetable(tmp_path / name, problem).placements == timetable.placements


@pytest.mark.parametrize(
    "path", sorted([*DATA.glob("toronto/*.crs"), *DATA.glob("itc2007-exam/**/*.exam")]), ids=lambda p: p.name
)
def test_an_instance_is_written_and_read_back_equal(path, tmp_path):
    periods = 20 if path.suffix == ".crs" else None
    problem = read(path, periods=periods)

    write(problem, tmp_path / path.name)

    assert read(tmp_path / path.name, periods=periods) == problem
