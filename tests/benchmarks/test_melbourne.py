from dataclasses import replace

import pytest

from benchmarks.melbourne import Task, capacitated, row
from horarium import check
from horarium.ontology.timetable import Placement, Timetable
from tests.solvers.graphs import graph_problem

PAIR = graph_problem(2, [(0, 1), (0, 1)], periods=1)


def report(name, first, second, seats=9, problem=PAIR):
    problem = capacitated(problem, Task(name, "synthetic", 0, 20, seats))
    placed = zip("01", (problem.periods[first].id, problem.periods[second].id), strict=True)
    return check(
        Timetable(problem=problem, placements=tuple(Placement(activity=a, period=p) for a, p in placed))
    )


@pytest.mark.parametrize(
    ("first", "second", "costs"),
    [(0, 1, (2, 6)), (0, 2, (0, 0)), (2, 3, (0, 2)), (14, 15, (0, 2)), (15, 16, (0, 0)), (16, 17, (2, 6))],
)
def test_two_in_a_row_cost_on_one_day_and_in_p4_overnight_but_not_over_sunday(first, second, costs):
    assert tuple(report(name, first, second).soft for name in ("P3", "P4")) == costs


def test_seats_are_limited_and_a_long_exam_needs_a_morning():
    long = replace(PAIR, activities=tuple(replace(each, duration=150) for each in PAIR.activities))
    assert report("P3", 0, 3, problem=long).feasible
    assert not report("P3", 0, 4, problem=long).feasible
    assert not report("P3", 0, 3, seats=1).feasible


def test_a_mean_above_the_best_published_or_an_infeasible_run_is_a_miss():
    verdicts = [row(Task("P1", "synthetic", 19), each)[-1] for each in ([19, 19], [19, 20], [18, None])]
    assert verdicts == ["", "miss", "miss"]
