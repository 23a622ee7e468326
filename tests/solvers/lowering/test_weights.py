from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from horarium import UnsupportedError
from horarium.ontology.constraints import AvoidPeriods
from horarium.solvers.lowering.weights import weigh
from tests.solvers.graphs import graph_problem


def avoiding(*weights):
    rules = [AvoidPeriods(periods=frozenset({str(n)}), weight=weight) for n, weight in enumerate(weights)]
    return graph_problem(1, [], periods=len(weights), constraints=rules)


def test_fractions_become_whole_numbers_in_the_same_proportion():
    terms, (level,) = weigh(avoiding(Fraction(1, 3), Fraction(1, 2)))
    assert terms.period_cost.tolist() == [[2, 3]]
    assert level.scale == 6


def test_weights_that_would_overflow_are_refused_and_not_rounded():
    with pytest.raises(UnsupportedError, match="avoid periods"):
        weigh(avoiding(Fraction(1, 10**15), Fraction(1)))


def in_levels(count, activities):
    rules = avoiding(*[Fraction(1)] * count).constraints
    ranked = [replace(rule, level=level) for level, rule in enumerate(rules, start=1)]
    return graph_problem(activities, [], periods=count, constraints=ranked)


def test_a_level_outweighs_all_that_those_after_it_can_cost():
    _, levels = weigh(in_levels(3, activities=100))
    assert [level.scale for level in levels] == [1, 128, 128 * 128]


def test_levels_that_do_not_fit_share_the_bits_and_too_many_are_refused():
    _, levels = weigh(in_levels(6, activities=255))
    assert {upper.scale // lower.scale for lower, upper in pairwise(levels)} == {64, 128}
    with pytest.raises(UnsupportedError, match="fewer priority levels"):
        weigh(in_levels(9, activities=255))
