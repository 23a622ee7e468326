from fractions import Fraction
from itertools import combinations, permutations, product

import numpy as np
import pytest

from horarium import UnsupportedError, check, solve
from horarium.ontology import constraints as kinds
from horarium.solvers.methods.hybrid import Hybrid
from horarium.solvers.methods.relaxing import relaxed
from horarium.solvers.methods.tabu import Tabu
from horarium.solvers.methods.tabu_steps import Neighbourhood, take_steps
from tests.solvers.graphs import graph_problem
from tests.solvers.methods.making import SPREAD, new_run, spread_problem

# All three periods are taken, so no exam can move alone. The best has 2 between the others.
TRIANGLE = graph_problem(3, [*[(0, 1)] * 9, (0, 2), (1, 2)], periods=3, constraints=SPREAD)


def relaxed_search(run, method):
    lenient, start = relaxed(run.lowered, "tabu"), run.worker.search
    search = run.loaded(start.best_period, start.best_bookings, lenient.timing)
    return search, method.memory(run.lowered, lenient)


def after(kind, run, patience=50):
    Tabu().descend(run, relaxed(run.lowered, "tabu"), run.worker.search, kind, patience)
    return run.best_cost


@pytest.mark.parametrize("kind", Neighbourhood, ids=lambda each: each.name)
def test_each_neighbourhood_gets_out_where_no_feasible_move_of_one_exam_exists(kind):
    run = new_run(TRIANGLE, periods=[0, 1, 2])
    assert run.cost == 9 * 16 + 16 + 8
    assert after(kind, run) == 9 * 8 + 16 + 16


def exchanges(problem, periods):
    for one, other in combinations(range(len(problem.periods)), 2):
        yield [{one: other, other: one}.get(each, each) for each in periods]


def kicks(problem, periods):
    for pair in problem.shared_students:
        for (unit, other), period in product(permutations(map(int, pair)), range(len(problem.periods))):
            yield [{unit: periods[other], other: period}.get(*each) for each in enumerate(periods)]


def recolourings(problem, periods):
    for unit, period in product(range(len(periods)), range(len(problem.periods))):
        yield [*periods[:unit], period, *periods[unit + 1 :]]


@pytest.mark.parametrize(
    ("kind", "neighbours"), [*zip(Neighbourhood, [recolourings, exchanges, kicks], strict=True)]
)
def test_a_step_goes_to_the_best_neighbour_that_the_reference_finds(kind, neighbours):
    problem = spread_problem(9, periods=6, density=0.5)
    run = new_run(problem)
    Hybrid().build(run)
    search, memory = relaxed_search(run, Tabu())
    reports = [
        check(run.lowered.timetable(np.array(each), search.best_bookings))
        for each in neighbours(problem, search.periods.period.tolist())
    ]
    take_steps(search, memory, int(kind), 1, 1)
    assert search.status["cost"] == min(each.soft for each in reports if each.feasible) < run.cost


def test_an_exam_that_has_moved_stays_put_unless_moving_gives_a_new_best():
    run = new_run(spread_problem())
    run.colour()
    (search, memory), moved_at, rises = relaxed_search(run, Tabu(tenure=5)), {}, 0
    for step in range(300):
        before, cost, best = search.periods.period.copy(), search.status["cost"], search.status["best_cost"]
        take_steps(search, memory, int(Neighbourhood.RECOLOUR), 10**6, 1)
        ((unit,),) = (before != search.periods.period).nonzero()
        assert step - moved_at.get(unit, -9) > 5 or search.status["cost"] < best
        moved_at[unit], rises = step, rises + (search.status["cost"] > cost)
    assert rises > 50


def test_the_ring_does_better_than_recolouring_alone():
    def total(settings):
        method = f"tabu:restarts=no,patience=100,{settings}"
        runs = (
            solve(spread_problem(seed=seed), iterations=10**8, workers=1, method=method) for seed in range(4)
        )
        return sum(each.report.soft for each in runs)

    assert total("kicks=yes") < total("shakes=0,kicks=no")


@pytest.mark.parametrize("method", ["tabu", "genetic"])
def test_a_weight_too_large_to_count_clashes_above_is_refused_by_name(method):
    heavy = kinds.Proximity(title="far too heavy", weight=Fraction(2**31))
    with pytest.raises(UnsupportedError, match=f"'{method}' cannot weigh clashes above 'far too heavy'"):
        solve(graph_problem(2, [(0, 1)] * 200, periods=3, constraints=[heavy]), method=method)
