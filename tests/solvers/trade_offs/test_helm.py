import math

import pytest

from horarium.solvers.trade_offs.helm import Helm


def test_weights_change_one_at_a_time_and_in_turn():
    helm = Helm(3, is_relative=False)

    helm.correct([0.5, 0, -0.5])
    assert helm.factors[0] > 1 and helm.factors[1:] == [1, 1]

    first = helm.factors[0]
    helm.correct([0.5, 0, -0.5])
    assert helm.factors[:2] == [first, 1] and helm.factors[2] < 1


@pytest.mark.parametrize("elasticity", [0.2, 2])
def test_it_finds_the_weight_however_strongly_the_cost_answers(elasticity):
    helm = Helm(1, is_relative=False)
    for _ in range(25):
        helm.correct([elasticity * math.log(10 / helm.factors[0])])

    assert helm.factors[0] == pytest.approx(10, rel=0.06)


def test_an_error_that_all_share_changes_nothing_where_only_proportions_count():
    helm = Helm(2, is_relative=True)
    helm.correct([0.5, 0.5])

    assert helm.factors == [1, 1]
