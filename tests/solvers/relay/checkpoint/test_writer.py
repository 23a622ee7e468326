import pytest

from horarium import solve
from horarium.solvers.progress import Progress
from horarium.solvers.relay.checkpoint import writer
from horarium.solvers.relay.coach import Coach
from tests.random_problems import random_problem
from tests.solvers.relay.checkpoint.cutting import SETTINGS, counted_laps, saved

PROBLEM = random_problem(0)


@pytest.mark.parametrize("seconds_a_lap", [0, 1])
def test_it_writes_at_the_start_every_few_seconds_and_at_the_end(seconds_a_lap, path, monkeypatch):
    written = []
    with counted_laps() as laps:
        monkeypatch.setattr(writer, "monotonic", lambda: seconds_a_lap * len(laps))
        monkeypatch.setattr(writer, "write_bytes", lambda *_: written.append(len(laps)))
        solve(PROBLEM, checkpoint=path, **SETTINGS)
    assert len(laps) > 6
    assert written == [0, *(range(3, len(laps) + 1, 3) if seconds_a_lap else ()), len(laps)]


def test_by_the_clock_what_a_long_colouring_has_placed_outlives_a_crash(path, monkeypatch):
    placed = solve(PROBLEM, iterations=0).timetable

    def crash_while_colouring(coach, keep):
        coach._options.progress(Progress("colouring", 0.1, len(placed.unplaced), None, lambda: placed))
        raise MemoryError

    with monkeypatch.context() as patch, pytest.raises(MemoryError):
        patch.setattr(writer, "SECONDS_BETWEEN_WRITES", 0)
        patch.setattr(writer, "_SEARCHING_TO_WRITING", 0)
        patch.setattr(Coach, "run", crash_while_colouring)
        solve(PROBLEM, time=100, checkpoint=path)
    assert saved(path)["seconds"] > 0
    assert solve(PROBLEM, time=0, checkpoint=path).timetable == placed
