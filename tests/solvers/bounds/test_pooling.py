import pytest

import horarium
from horarium.solvers.analysis.conflicts import Conflicts
from horarium.solvers.bounds.pooling import pooled_models
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.weights import summed_terms
from tests.public_data import DATA, needs_data


@needs_data
@pytest.mark.parametrize(("number", "optimum"), [(1, 125), (4, 25)])
def test_it_proves_the_published_optimum_of_front_load(number, optimum):
    """Set 1 needs a clique cut. Set 4 needs its early periods taken one by one."""
    problem = horarium.read(DATA / "itc2007-exam" / f"exam_comp_set{number}.exam")
    terms, _ = summed_terms(problem, [each for each in problem.constraints if each.name == "front load"])
    models = list(pooled_models(Conflicts(problem), terms.period_cost))
    for model in models:
        model.improve(Budget(600))

    assert max(model.bound for model in models) == optimum
