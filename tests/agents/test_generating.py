from itertools import combinations

import pytest

from horarium import InputError
from horarium.agents.briefing import wishes_by_department
from horarium.agents.generating import with_found_departments, with_random_wishes
from tests.agents.campus import CAMPUS
from tests.solvers.graphs import graph_problem


def test_three_loosely_linked_cliques_become_three_departments():
    edges = [pair for first in range(3) for pair in combinations(range(first, 15, 3), 2)] + [(0, 1), (1, 2)]
    found = with_found_departments(graph_problem(15, edges, periods=5), 3)
    assert [each.department for each in found.activities] == ["D1", "D2", "D3"] * 5


@pytest.mark.parametrize("number", [1, 2, 6])
def test_even_one_clique_gives_as_many_departments_as_asked(number):
    found = with_found_departments(graph_problem(6, combinations(range(6), 2), periods=6), number)
    assert len({each.department for each in found.activities}) == number


def test_real_departments_are_not_replaced():
    with pytest.raises(InputError, match="of its own"):
        with_found_departments(CAMPUS, 2)


def test_wishes_follow_the_seed_and_say_that_they_are_synthetic():
    assert with_random_wishes(CAMPUS, 1) == CAMPUS != with_random_wishes(CAMPUS, 2)
    wishes = [each for own in wishes_by_department(CAMPUS).values() for each in own]
    assert len(wishes) == len(CAMPUS.activities) / 2
    assert all("synthetic" in each.title for each in wishes)
