from fractions import Fraction

import pytest

from horarium import UnsupportedError
from horarium.ontology.constraints import AvoidPeriods
from horarium.solvers.lowering.weights import weigh
from tests.solvers.graphs import graph_problem


def avoiding(*weights):
    rules = [AvoidPeriods(periods=frozenset({str(n)}), weight=weight) for n, weight in enumerate(weights)]
    return graph_problem(1, [], periods=len(weights), constraints=rules)


def test_fractions_become_whole_numbers_in_the_same_proportion():
    terms, scale_of_level = weigh(avoiding(Fraction(1, 3), Fraction(1, 2)))
    assert terms.period_cost.tolist() == [[2, 3]]
    assert scale_of_level == {1: 6}


def test_weights_that_would_overflow_are_refused_and_not_rounded():
    with pytest.raises(UnsupportedError, match="avoid periods"):
        weigh(avoiding(Fraction(1, 10**15), Fraction(1)))
