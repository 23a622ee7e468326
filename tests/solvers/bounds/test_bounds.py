import pytest

import horarium
from horarium.solvers.analysis.conflicts import Conflicts
from horarium.solvers.bounds.alone import ImpossibleError
from horarium.solvers.bounds.bounds import Bounds
from horarium.solvers.budget import Budget
from tests.brute_force import feasible_timetables, tiny_problem
from tests.public_data import DATA, needs_data

AMPLE = 600


def optimum(bound, timetables):
    return min(
        sum(each.cost for each in report.criteria if each.name in bound.criteria) for _, report in timetables
    )


@pytest.mark.parametrize("seed", range(24))
def test_no_bound_exceeds_the_optimum_and_each_exact_one_meets_it(seed):
    problem = tiny_problem(seed)
    timetables, bounds = feasible_timetables(problem), Bounds(Conflicts(problem), may_search=False)
    if not timetables:
        with pytest.raises(ImpossibleError):
            bounds.improve(Budget(AMPLE), None)
        return
    bounds.improve(Budget(AMPLE), None)

    assert {name for each in bounds.found for name in each.criteria} == {
        each.name for each in problem.constraints if each.weight
    }
    for bound in bounds.found:
        assert bound.lower <= optimum(bound, timetables)
        assert bound.method == "cliques" or bound.lower == bound.reached == optimum(bound, timetables)


def test_with_no_time_every_bound_is_zero():
    bounds = Bounds(Conflicts(tiny_problem(0)), may_search=False)
    bounds.improve(Budget(0), None)

    assert {each.lower for each in bounds.found} == {0}


@needs_data
def test_published_costs_are_not_below_the_bounds():
    problem = horarium.read(DATA / "itc2007-exam" / "exam_comp_set6.exam")
    bounds = Bounds(Conflicts(problem), may_search=False)
    bounds.improve(Budget(2), None)

    assert 0 < sum(each.lower for each in bounds.found) <= 25_740
