import errno
import os
from dataclasses import replace

import pytest

from horarium import InputError, UnsupportedError, solve
from horarium.solvers.relay.checkpoint import writer
from horarium.solvers.solve import rank
from tests.random_courses import random_courses
from tests.random_problems import random_problem
from tests.solvers.relay.checkpoint.cutting import SETTINGS, counted_laps, cut, saved

PROBLEM = random_problem(0)
RANKED = replace(
    PROBLEM, constraints=tuple(replace(each, level=1 + n % 2) for n, each in enumerate(PROBLEM.constraints))
)


@pytest.fixture(scope="module")
def uncut():
    return solve(PROBLEM, **SETTINGS).timetable


@pytest.mark.parametrize("problem", [RANKED, random_courses(0)])
def test_a_search_that_is_cut_again_and_again_ends_like_one_that_is_not(problem, path):
    whole = solve(problem, **SETTINGS)
    cut(problem, path, lap=1)
    for _ in range(100):
        with counted_laps(cut_at=2):
            result = solve(problem, checkpoint=path, **SETTINGS)
        if not result.interrupted:
            break
    assert saved(path)["laps"] > 2
    assert result.resumed
    assert (result.timetable, result.iterations) == (whole.timetable, whole.iterations)


def test_an_improvement_with_pins_goes_on_exactly(path):
    start = solve(PROBLEM, iterations=0, workers=1).timetable
    pinned = start.placements[0]
    improving = {"start": start, "improve": True, "pins": [pinned.activity]}
    cut(PROBLEM, path, **improving)
    result = solve(PROBLEM, checkpoint=path, **SETTINGS, **improving)
    assert result.timetable == solve(PROBLEM, **SETTINGS, **improving).timetable
    assert result.timetable.placement_of[pinned.activity].period == pinned.period


@pytest.mark.parametrize(
    "settings", [SETTINGS, {"time": 0.05}, {"iterations": 0}, SETTINGS | {"method": "colour"}]
)
def test_a_finished_search_gives_its_timetable_at_once(settings, path, notes):
    first = solve(PROBLEM, checkpoint=str(path), **settings)
    assert not first.resumed and not notes
    content = path.read_bytes()
    with counted_laps() as laps:
        again = solve(PROBLEM, checkpoint=path, **settings)
    assert not laps
    assert (again.timetable, again.iterations) == (first.timetable, first.iterations)
    assert notes == [f"The search in {path} has finished, so this is its timetable."]
    assert path.read_bytes() == content


def test_without_a_budget_it_has_that_of_the_checkpoint(path, notes, uncut):
    cut(PROBLEM, path)
    spent = saved(path)["moves_each"]
    result = solve(PROBLEM, checkpoint=path, seed=3, workers=2)
    assert result.timetable == uncut
    assert notes == [f"Going on from {path}, with {spent:,} of 64,000 moves spent."]


def test_by_the_clock_a_cut_lap_keeps_its_best_and_its_time(path):
    first = cut(PROBLEM, path, lap=2, time=1, iterations=None)
    before, fractions = saved(path)["seconds"], []

    def stop(progress):
        fractions.append(progress.fraction)
        raise KeyboardInterrupt

    again = solve(PROBLEM, checkpoint=path, time=1, seed=3, progress=stop)
    assert 0 < before <= again.seconds
    assert fractions[0] >= min(1, before)
    assert rank(again.report) <= rank(first.report)


def test_it_goes_on_on_a_cluster(path, cluster, uncut):
    cut(PROBLEM, path)
    result = solve(PROBLEM, checkpoint=path, cluster=cluster.address, **SETTINGS)
    assert result.timetable == uncut


def test_a_repair_is_refused(path):
    start = solve(PROBLEM, iterations=0, workers=1).timetable
    with pytest.raises(UnsupportedError, match="repair cannot keep a checkpoint"):
        solve(PROBLEM, start=start, checkpoint=path)


@pytest.mark.parametrize(("name", "cause"), [("missing/run", "does not exist"), (".", "is a folder")])
def test_a_place_that_cannot_be_written_fails_before_the_search(name, cause, tmp_path):
    with counted_laps() as laps, pytest.raises(InputError, match=cause):
        solve(PROBLEM, checkpoint=tmp_path / name, **SETTINGS)
    assert not laps


def test_a_disk_that_fills_up_spoils_neither_the_search_nor_the_file(path, notes, uncut, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    cut(PROBLEM, path)
    content = path.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    monkeypatch.setattr(writer, "SECONDS_BETWEEN_WRITES", 0)
    assert solve(PROBLEM, checkpoint=path, **SETTINGS).timetable == uncut
    assert "out of date" in notes[1] and "No space left" in notes[1]
    assert path.read_bytes() == content
    assert list(path.parent.iterdir()) == [path]
    with counted_laps() as laps, pytest.raises(InputError, match="No space left"):
        solve(PROBLEM, checkpoint=path.with_name("new"), **SETTINGS)
    assert not laps
