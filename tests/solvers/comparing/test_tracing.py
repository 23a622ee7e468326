from dataclasses import replace

import pytest

from horarium import check, read_timetable
from horarium.solvers.comparing.tracing import Trace
from tests.adapters.samples import TORONTO_SOL, save, toronto_problem


@pytest.fixture
def timetable(tmp_path):
    return read_timetable(save(tmp_path, "synthetic.sol", TORONTO_SOL), toronto_problem(tmp_path))


def test_it_keeps_the_first_timetable_and_the_last_of_a_span_if_they_are_feasible(timetable):
    trace, cost = Trace(60), check(timetable).soft
    for second in 0.1, 0.2, 0.3:
        trace.improved(second, lambda: timetable)
    trace.improved(30, lambda: replace(timetable, placements=()))
    trace.improved(40, lambda: timetable.problem.periods[99])
    trace.improved(50, lambda: timetable)

    assert trace.points(checking_seconds=60) == [(0.1, cost), (0.3, cost), (50, cost)]


def test_with_no_time_for_checking_a_few_points_still_span_the_run(timetable):
    trace = Trace(60)
    for tenth in range(600):
        trace.improved(tenth / 10, lambda: timetable)

    first, middle, last = (second for second, _ in trace.points(checking_seconds=-1))

    assert len(trace.points(checking_seconds=60)) == 21
    assert first == 0 and 10 < middle < 30 and last > 40


def test_without_a_time_a_long_search_keeps_no_more_points_and_they_still_span_it(timetable):
    trace = Trace(None)
    for second in range(1000):
        trace.improved(second, lambda: timetable)

    seconds = [second for second, _ in trace.points(checking_seconds=60)]

    assert 10 < len(seconds) <= 22
    assert (seconds[0], seconds[-1]) == (0, 999) and any(300 < each < 700 for each in seconds)
