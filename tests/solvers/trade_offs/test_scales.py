import numpy as np
import pytest

from horarium import check, solve
from horarium.solvers.trade_offs.criteria import cost_of, criteria_of
from horarium.solvers.trade_offs.scales import Scales
from horarium.solvers.worker import Worker
from tests.random_courses import random_courses
from tests.random_problems import random_problem


@pytest.mark.parametrize("make", [random_problem, random_courses])
@pytest.mark.parametrize("seed", range(6))
def test_the_engine_measures_and_reweighs_each_criterion_as_check_costs_it(make, seed):
    problem = make(seed)
    every = criteria_of(problem)
    level = every[0].level
    chosen = [each for each in every if each.level == level][:3]
    factors = [0.25, 8, 1][: len(chosen)]
    scales = Scales(problem, chosen)
    worker = Worker(scales.weighed(factors), np.random.SeedSequence(0))
    worker.resume(solve(problem, iterations=0, workers=1).timetable)

    point, report = scales.measure(worker.best), check(worker.glimpse())

    costs = [float(cost_of(each, report)) for each in chosen]
    assert point.costs == pytest.approx(costs)
    assert point.rest == pytest.approx(float(report.at_level(level)) - sum(costs))
    assert (worker.standing[1] & scales.mask) / scales.unit == pytest.approx(
        point.rest + np.dot(factors, costs)
    )
