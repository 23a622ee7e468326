from dataclasses import replace

import pytest

from horarium import UnsupportedError
from horarium.ontology.entities import Room
from horarium.solvers.fewest import solve_in_fewest_periods
from tests.solvers.graphs import graph_problem


def test_an_odd_ring_needs_one_period_more_than_its_clique():
    ring = graph_problem(7, [(n, (n + 1) % 7) for n in range(7)], periods=1)
    fewest = solve_in_fewest_periods(ring, iterations=1000)
    assert fewest.result.report.feasible
    assert (len(fewest.result.timetable.problem.periods), len(fewest.clique)) == (3, 2)


def test_it_improves_on_a_greedy_colouring():
    crown = graph_problem(12, [(2 * i, 2 * j + 1) for i in range(6) for j in range(6) if i != j], periods=1)
    result = solve_in_fewest_periods(crown, iterations=1000).result
    assert result.report.feasible
    assert len(result.timetable.problem.periods) == 2


def test_rooms_are_refused():
    problem = replace(graph_problem(1, [], periods=1), rooms=(Room(id="hall", capacity=1),))
    with pytest.raises(UnsupportedError, match="no rooms"):
        solve_in_fewest_periods(problem, iterations=1)
