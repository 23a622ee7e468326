import random
from dataclasses import replace

import pytest

from horarium.ontology.restriction import narrowed, restricted
from horarium.ontology.timetable import Timetable
from tests.random_courses import random_courses
from tests.random_problems import random_problem, random_timetable, some


def amount(rules, timetable):
    return sum(violation.amount for rule in rules for violation in rule.violations(timetable))


@pytest.mark.parametrize("make", [random_problem, random_courses])
@pytest.mark.parametrize("seed", range(40))
def test_no_rule_counts_more_against_a_part_than_against_the_whole(make, seed):
    problem = make(seed)
    drawn = (random_timetable(problem, 100 * seed + attempt) for attempt in range(100))
    whole = next(each for each in drawn if not each.unplaced)
    part = restricted(problem, some(random.Random(seed), problem.activities, 2, 12))
    kept = Timetable(problem=part, placements=tuple(map(whole.placement_of.get, part.activity)))

    for rule in problem.constraints:
        assert amount(narrowed(rule, problem, frozenset(part.activity)), kept) <= amount([rule], whole), rule


def test_a_rule_that_names_only_absent_activities_goes_and_does_not_come_to_cover_all():
    problem = random_problem(0)
    first, *others = problem.activity
    rule = replace(problem.constraints[0], applies_to=frozenset(others))

    assert restricted(replace(problem, constraints=(rule,)), [first]).constraints == ()
