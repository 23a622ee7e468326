import json
import shutil
from pathlib import Path

import pytest

from horarium import InputError, read, solve
from tests.solvers.relay.checkpoint.cutting import altered, counted_laps, saved

# Never write these two again: they stand for what users have saved. The problem is synthetic.
VERSION_1 = Path(__file__).with_name("version-1.checkpoint")
PROBLEM = read(VERSION_1.with_suffix(".ttl"))


@pytest.fixture(autouse=True)
def copied(path):
    shutil.copy(VERSION_1, path)


def resumed(path, **settings):
    return solve(PROBLEM, checkpoint=path, workers=2, **settings)


def require_refused(path, cause):
    content = path.read_bytes()
    with pytest.raises(InputError, match=cause) as raised:
        resumed(path)
    assert raised.value.path == path
    assert path.read_bytes() == content


def test_a_checkpoint_of_version_1_gives_its_timetable_and_goes_on(path):
    before = saved(path)
    best = resumed(path, iterations=1)
    periods = [PROBLEM.period_position[each.period] for each in best.timetable.placements]
    assert periods == before["best"]["periods"]
    with counted_laps() as laps:
        result = resumed(path)
    assert laps[0][0].first > 0
    assert result.report.feasible and result.report.soft <= best.report.soft
    assert result.iterations > before["moves"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_editor_may_lay_it_out_anew(encoding, path):
    path.write_text(json.dumps(json.loads(path.read_bytes()), indent=2), encoding, newline="\r\n")
    assert resumed(path, iterations=1).resumed


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda content: b"", "empty file"),
        (lambda content: b"exam,period\nA,1\n", "not a checkpoint"),
        (lambda content: b"PK\x03\x04\xff\x00", "not a checkpoint"),
        (lambda content: b'{"placements": []}', "not a checkpoint"),
        (lambda content: b"[" * 100_000, "not a checkpoint"),
        (lambda content: content[:-50], "damaged .it is cut short"),
        (lambda content: content.replace(b'"laps":', b'"laps":1'), "damaged .* checksum"),
        (lambda content: content.replace(b'"version":1', b'"version":2'), "format 2.*Upgrade"),
        (lambda content: content.replace(b'"version":1', b'"version":"x"'), "no valid version"),
    ],
)
def test_other_files_are_refused_and_kept(change, cause, path):
    path.write_bytes(change(path.read_bytes()))
    require_refused(path, cause)


@pytest.mark.parametrize(
    ("place", "value", "cause"),
    [
        (("best", "periods", 0), -1, "best.periods.0"),
        (("best", "periods", 0), 99, "a period that the problem lacks"),
        (("best", "periods"), [0], "another number of activities"),
        (("best", "bookings", 0), [[0, -1, 0]], "best.bookings.0"),
        (("population", 0, "timetable", "bookings", 0), [[99, 1, 0]], "a room that the problem lacks"),
        (("population",), [], "no population"),
        (("course", "stakes"), [1.0], "another number of activities"),
        (("course", "hot"), float("nan"), "course.hot"),
        (("course", "done"), 10**6, "backwards"),
        (("levels_done",), 9, "past its last level"),
        (("budget", "seconds"), 1.0, "seconds or iterations"),
    ],
)
def test_nothing_out_of_range_reaches_the_engine(place, value, cause, path):
    with altered(path) as part:
        for key in place[:-1]:
            part = part[key]
        part[place[-1]] = value
    require_refused(path, f"damaged .*{cause}")


def test_what_the_engine_refuses_of_a_timetable_is_placed_again(path):
    with altered(path) as search:
        count = len(search["best"]["periods"])
        search["best"] = {"periods": [0] * count, "bookings": [[[0, 2**62, 0]] * 9] * count}
    assert resumed(path).report.feasible


def test_stakes_of_nothing_and_wild_temperatures_do_no_harm(path):
    with altered(path) as search:
        search["course"] |= {"stakes": [0] * len(PROBLEM.activities), "hot": 1e300, "cold": 0}
    assert resumed(path).report.feasible


def test_temperatures_follow_the_scale_of_the_engines_costs(path):
    with altered(path) as search:
        search["course"]["scale"] *= 4
    with counted_laps() as laps:
        resumed(path)
    assert laps[0][0].cooling.hot == saved(VERSION_1)["course"]["hot"] / 4


def test_an_engine_with_other_levels_cools_afresh(path):
    with altered(path) as search:
        search["levels"] += 1
    with counted_laps() as laps:
        assert resumed(path).report.feasible
    assert laps[0][0].first == 0
