"""What all methods have in common."""

from dataclasses import replace
from fractions import Fraction

import pytest

from horarium import UnsupportedError, solve
from horarium.ontology import constraints as kinds
from horarium.solvers.lowering.lowered import Lowered
from tests.random_problems import random_problem
from tests.solvers.graphs import graph_problem
from tests.solvers.methods.making import spread_problem

CLASSIC = ["construct", "adaptive", "hill-climb", "ceiling", "warm-anneal", "hybrid:clashes=no", "tabu"]
CLASSIC += ["genetic", "genetic:start=random,selection=weighted,replacement=worst,periods=mixed"]
# Private rooms would compile each method a second time.
MIXED = [each for each in map(random_problem, range(30)) if Lowered(each).seating.private is None][:12]

pytestmark = pytest.mark.parametrize("method", CLASSIC)


def test_it_breaks_no_hard_rule_and_knows_its_cost_among_all_kinds_of_constraint(method):
    assert len(MIXED) == 12
    for problem in MIXED:
        seen = []
        report = solve(problem, iterations=5000, workers=1, method=method, progress=seen.append).report
        assert report.hard == 0
        assert seen[-1].unplaced == len(report.unplaced)
        assert seen[-1].cost in (None, report.soft)


def test_one_seed_gives_one_timetable(method):
    first, again, other = (
        solve(spread_problem(), iterations=20_000, seed=seed, workers=2, method=method).timetable.placements
        for seed in (1, 1, 2)
    )
    assert first == again != other


def test_pins_stay_and_a_start_is_never_made_worse(method):
    problem = spread_problem()
    start = solve(problem, iterations=0, method="colour")
    pins = ["3", "7", "20"]
    found = solve(problem, iterations=50_000, method=method, start=start.timetable, improve=True, pins=pins)
    assert all(found.timetable.period_of[each] == start.timetable.period_of[each] for each in pins)
    assert found.report.feasible
    assert found.report.soft <= start.report.soft


@pytest.mark.parametrize(("exams", "periods"), [(0, 2), (1, 1), (2, 1), (3, 2)])
def test_the_smallest_problems_end(method, exams, periods):
    problem = graph_problem(exams, [(0, 1)] if exams > 1 else [], periods=periods)
    report = solve(problem, iterations=2000, workers=1, method=method).report
    assert len(report.unplaced) == ((exams, periods) == (2, 1))


def test_a_pressing_level_comes_before_any_cost_below_it(method):
    rules = [
        kinds.AvoidPeriods(periods=frozenset("0"), weight=Fraction(1), level=1),
        kinds.Proximity(max_gap=1, weight=Fraction(100), level=2),
    ]
    problem = replace(graph_problem(2, [(0, 1)], periods=3), constraints=(kinds.NoClash(), *rules))
    report = solve(problem, iterations=20_000, workers=1, method=method).report
    assert (report.at_level(1), report.at_level(2)) == (0, 100)


def test_it_refuses_to_repair_or_to_keep_a_checkpoint(method, tmp_path):
    problem = spread_problem(5)
    with pytest.raises(UnsupportedError, match="cannot keep a checkpoint"):
        solve(problem, method=method, checkpoint=tmp_path / "run.json")
    with pytest.raises(UnsupportedError, match="cannot repair"):
        solve(problem, method=method, start=solve(problem, iterations=0).timetable)
    assert not list(tmp_path.iterdir())
