"""Problems with prerequisites: seeded synthetic ones for property tests, and the synthetic example."""

import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from horarium.ontology import constraints as kinds
from tests.random_problems import random_problem, scope, some

EXAMPLE = Path(__file__).parents[1] / "examples" / "prerequisites"


def random_network(seed):
    """A random problem whose exams have prerequisites, under one rule of each kind that reads them."""
    rng, problem = random.Random(seed), random_problem(seed, rooms=seed % 2 > 0)
    order = rng.sample(problem.activities, len(problem.activities))
    exams = tuple(
        replace(
            each,
            prerequisites=some(rng, order[: order.index(each)], 0, 2),
            layer=rng.choice([None, None, None, 2]),
            headcount=rng.choice([None, None, 8]),
        )
        for each in problem.activities
    )

    def arguments():
        names = "same_layer", "next_layer", "own_prerequisite", "other_department"
        own = {name: rng.randint(0, 12) for name in names if rng.random() < 0.6}
        return own | {"applies_to": scope(rng, problem), "weight": Fraction(rng.randint(1, 5), 2)}

    rules = (
        kinds.PrerequisiteSpread(min_days=rng.choice([None, 0, 1, 5]), **arguments()),
        kinds.PrerequisiteDistance(**arguments()),
    )
    return replace(problem, activities=exams, constraints=(*problem.constraints, *rules))


def closeness(problem):
    """Of each pair, under each rule on prerequisites."""
    rules = (each for each in problem.constraints if isinstance(each, kinds.ClosenessConstraint))
    return {
        (type(rule), *pair[:2]): rule.times(problem, pair) for rule in rules for pair in rule.pairs(problem)
    }
