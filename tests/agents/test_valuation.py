import pytest

from horarium.agents.valuation import Valuation
from horarium.ontology import constraints as kinds
from tests.random_problems import random_problem, random_timetable

NEGOTIABLE = kinds.PeriodConstraint, kinds.PairConstraint, kinds.AvoidRooms


def reference_cost(wish, violations):
    return wish.weight * sum(violation.amount for violation in violations)


@pytest.mark.parametrize("seed", range(20))
def test_a_valuation_agrees_with_the_reference_as_a_whole_and_for_each_activity(seed):
    problem = random_problem(seed)
    timetable = random_timetable(problem, seed)
    wishes = [each for each in problem.constraints if isinstance(each, NEGOTIABLE) and not each.hard]
    assert wishes
    for wish in wishes:
        valuation, violations = Valuation(wish, problem), list(wish.violations(timetable))
        assert valuation.cost(problem.activity, timetable.placement_of) == reference_cost(wish, violations)
        for activity in problem.activity:
            own = [each for each in violations if activity in each.activities]
            assert valuation.cost([activity], timetable.placement_of) == reference_cost(wish, own)
