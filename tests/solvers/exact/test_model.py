"""With a timetable fixed, the exact model must judge it as the reference evaluators do."""

from dataclasses import replace
from fractions import Fraction

import pytest
from ortools.sat.python.cp_model import CpModel

from horarium.ontology.constraints import ExclusiveRoom, RoomCapacity
from horarium.ontology.evaluation import check
from horarium.ontology.restriction import restricted
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.exact.charges import OutOfTimeError
from horarium.solvers.exact.model import ExactModel
from horarium.solvers.exact.running import proven_bound, run
from tests.random_courses import random_courses
from tests.random_problems import random_problem, random_timetable

SEEDS = range(10)
MAKERS = [random_problem, random_courses]


def few_of(problem, count=5):
    return restricted(problem, [each.id for each in problem.activities[:count]])


def soft_of(problem):
    return [each for each in problem.constraints if each.weight]


@pytest.mark.parametrize("make", MAKERS)
@pytest.mark.parametrize("seed", SEEDS)
def test_the_optimum_is_feasible_and_costs_what_the_model_says(make, seed):
    problem = few_of(make(seed), 3)
    outcome = ExactModel(problem, soft_of(problem)).solve(60)

    assert outcome.verdict in ("optimal", "infeasible")
    if outcome.timetable:
        report = check(outcome.timetable)
        assert report.feasible
        assert report.soft == outcome.bound


@pytest.mark.parametrize("make", MAKERS)
@pytest.mark.parametrize("seed", SEEDS)
def test_it_admits_a_timetable_by_lot_under_all_the_rules_that_it_keeps(make, seed):
    whole = make(seed)
    drawn = random_timetable(whole, seed)
    uncut = [id_ for id_, run in drawn.run_of.items() if len(run) == whole.activity[id_].period_count]
    problem = restricted(whole, [each for each in uncut if each not in whole.arrangements.bundle][:6])
    # Beside doubles and weeks, these two can be hard but not weighed.
    rules = [each for each in problem.constraints if not isinstance(each, ExclusiveRoom | RoomCapacity)]
    timetable = Timetable(problem=problem, placements=tuple(map(drawn.placement_of.get, problem.activity)))
    weights = (Fraction(n) if any(each.violations(timetable)) else None for n, each in enumerate(rules, 1))
    kept = [replace(each, weight=None) for each in problem.constraints if not any(each.violations(timetable))]
    weighed = (replace(rule, weight=weight) for rule, weight in zip(rules, weights, strict=True))
    judged = replace(problem, constraints=(*kept, *(each for each in weighed if each.weight)))
    model = ExactModel(judged, soft_of(judged))
    model.fix(timetable)
    outcome = model.solve(60)

    assert outcome.verdict == "optimal"
    assert check(outcome.timetable).soft == outcome.bound <= check(replace(timetable, problem=judged)).soft


def test_building_ends_with_its_budget():
    problem = random_problem(0)
    with pytest.raises(OutOfTimeError):
        ExactModel(problem, soft_of(problem), budget=Budget(0))


def test_a_model_whose_sums_might_overflow_proves_nothing():
    model = CpModel()
    model.minimize(sum(2**40 * model.new_int_var(1, 2**30, "") for _ in range(2)))
    verdict, solver = run(model, 60, seed=0, workers=1)

    assert (verdict, proven_bound(verdict, solver)) == ("unknown", 0)
