from dataclasses import replace
from fractions import Fraction

import pytest

from horarium import InputError, check, solve
from horarium.ontology.constraints import AvoidPeriods
from horarium.solvers.budget import Budget
from horarium.solvers.methods.run import Run
from tests.solvers.graphs import graph_problem
from tests.solvers.methods.making import SPREAD, new_run, periods_in, spread_problem

PAIR = graph_problem(2, [(0, 1)], periods=4, constraints=SPREAD)


def test_a_move_is_made_only_within_its_rise_and_never_into_a_clash():
    run = new_run(PAIR, periods=[0, 2])
    assert not run.move("1", "0", rise=1e30)
    assert not run.move("1", "1", rise=7)
    assert run.move("1", "3")
    assert run.move("1", "1", rise=12)
    assert (run.period_of("1"), run.cost, run.best_cost) == ("1", 16, 4)
    assert periods_in(run.timetable()) == [0, 3]


def test_an_offer_is_taken_only_if_it_is_better():
    run = new_run(PAIR, periods=[0, 2])
    assert not run.offer(new_run(PAIR, periods=[0, 1]).timetable())
    assert run.offer(solve(PAIR, iterations=1000).timetable)
    assert check(run.timetable()).soft == 4


def test_a_part_takes_its_share_of_what_is_left_and_counts_against_the_whole():
    run = new_run(spread_problem(), iterations=1000)
    run.spend(200)
    part = run.part(0.5)
    part.spend(100)
    assert (part.used, run.used) == (0.25, 0.3)


def test_a_later_part_anneals_for_its_own_iterations():
    run = new_run(spread_problem(), iterations=100_000)
    run.colour()
    run.spend(50_000)
    run.part(0.5).anneal()
    assert 0.75 <= run.used < 0.8


def test_it_goes_on_from_a_worse_timetable_and_remembers_the_best():
    run = new_run(PAIR, periods=[0, 3])
    run.go_on_from(new_run(PAIR, periods=[2, 1]).timetable())
    assert (periods_in(run.present()), run.cost) == ([2, 1], 16)
    assert (periods_in(run.timetable()), run.best_cost) == ([0, 3], 4)


def test_placing_is_worth_any_rise_and_a_wrong_id_is_named():
    run = new_run(PAIR)
    assert run.move("0", "0") and run.move("1", "1")
    with pytest.raises(InputError, match="no period '9'"):
        run.move("0", "9")


def test_a_level_goes_on_when_a_more_pressing_one_gains_meanwhile():
    rules = [
        AvoidPeriods(periods=frozenset("0"), weight=Fraction(1)),
        *(replace(each, level=2) for each in SPREAD),
    ]
    *_, last = new_run(graph_problem(2, [(0, 1)], periods=4, constraints=rules), periods=[0, 3]).levels()
    assert last.move("0", "1")
    assert (last.cost, last.is_over) == (8, False)


@pytest.mark.parametrize(("seconds", "second_walk"), [(0.05, 10), (0.0, 200)])
def test_by_the_clock_slow_walks_get_shorter_and_quick_ones_longer(monkeypatch, seconds, second_walk):
    monkeypatch.setattr("horarium.solvers.methods.run.perf_counter", iter([0, seconds, 0, 0]).__next__)
    run = Run(new_run(PAIR, periods=[0, 1]).worker, Budget(60))
    run.walk("kempe")
    run.walk("kempe")
    assert run.worker.iterations == 100 + second_walk
