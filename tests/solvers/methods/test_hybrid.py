from dataclasses import replace
from itertools import combinations

from horarium import solve
from horarium.ontology import constraints as kinds
from horarium.solvers.methods.hybrid import Hybrid
from tests.solvers.graphs import graph_problem
from tests.solvers.methods.making import SPREAD, new_run, periods_in, spread_problem

# Three exams in two periods: 2 shares one student with 0, and three with 1.
TRIANGLE = graph_problem(3, [*[(0, 1)] * 9, (0, 2), *[(1, 2)] * 3], periods=2, constraints=SPREAD)


def test_the_first_stage_takes_the_smallest_domain_first_to_its_earliest_period():
    only_early = kinds.OnlyPeriods(applies_to=frozenset("2"), periods=frozenset("01"))
    run = new_run(graph_problem(4, combinations(range(3), 2), periods=9, constraints=[only_early, *SPREAD]))
    Hybrid().build(run)
    assert periods_in(run.timetable()) == [1, 2, 0, 0]


def test_annealing_brings_exams_back_from_dummy_periods():
    run = new_run(spread_problem(40, periods=6, density=0.3, seed=1))
    Hybrid().build(run)
    assert run.timetable().unplaced
    Hybrid().anneal(run)
    assert not run.timetable().unplaced


def test_hill_climbing_makes_a_kempe_move_where_no_exam_can_move_alone():
    run = new_run(
        graph_problem(3, [*[(0, 1)] * 9, (0, 2), (1, 2)], periods=3, constraints=SPREAD), periods=[0, 1, 2]
    )
    Hybrid().climb(run)
    assert periods_in(run.timetable())[2] == 1


def test_a_leftover_goes_where_it_has_the_fewest_clashes():
    result = solve(TRIANGLE, iterations=20_000, workers=1, method="hybrid")
    assert result.timetable.period_of["2"] == result.timetable.period_of["0"]
    assert (result.report.feasible, result.report.hard, result.report.unplaced) == (False, 1, ())
    assert result.timetable.problem == TRIANGLE


def test_a_leftover_stays_out_sooner_than_break_another_hard_rule_or_if_asked_to():
    one_a_period = replace(TRIANGLE, constraints=(*TRIANGLE.constraints, kinds.ActivitiesPerPeriod(limit=1)))
    for problem, method in [(one_a_period, "hybrid"), (TRIANGLE, "hybrid:clashes=no")]:
        report = solve(problem, iterations=20_000, workers=1, method=method).report
        assert (report.hard, len(report.unplaced)) == (0, 1)
