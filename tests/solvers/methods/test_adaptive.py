import numpy as np

from horarium import solve
from horarium.solvers.methods.adaptive import Adaptive
from horarium.solvers.methods.building import UNPLACEABLE
from tests.solvers.methods.making import spread_problem


def test_the_unplaced_are_promoted_most_then_the_dear_and_the_cheap_not_at_all():
    cheap, _, _, dear, unplaced = Adaptive(tolerance=0.75).promotions(np.array([0, 3, 5, 90, UNPLACEABLE]))
    assert 0 == cheap < dear < unplaced


def test_it_is_promotion_that_makes_later_rounds_better():
    def cost(settings):
        return solve(spread_problem(), iterations=10**6, workers=1, method=f"adaptive:{settings}").report.soft

    assert cost("rounds=200") < cost("rounds=200,promotion=0") == cost("rounds=1")
