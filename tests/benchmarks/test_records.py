from pathlib import Path

import pytest

import benchmarks
import horarium
from benchmarks.instances import find_instances
from tests.public_data import DATA, needs_data

RECORDS = sorted(Path(benchmarks.__file__).with_name("records").glob("*.sol"))


@needs_data
@pytest.mark.parametrize("path", RECORDS, ids=lambda path: path.name)
def test_a_kept_record_is_feasible_and_below_the_best_known_cost(path):
    name, _, claimed = path.stem.partition(".")
    instance = {each.name: each for each in find_instances(DATA)}[name]

    problem = horarium.read(instance.path, periods=instance.periods)
    report = horarium.check(horarium.read_timetable(path, problem))

    assert report.feasible
    assert report.soft < instance.references["best_known"]
    assert claimed in ("", str(report.soft))
