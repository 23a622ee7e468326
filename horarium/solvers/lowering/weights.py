"""Exact weights and priority levels as whole numbers."""

from fractions import Fraction
from math import lcm

from horarium.errors import UnsupportedError
from horarium.ontology.problem import Problem
from horarium.solvers.engine.arrays import HARD
from horarium.solvers.lowering.kinds import lower
from horarium.solvers.lowering.terms import Terms

_LARGEST_SOFT_TOTAL = HARD // 4


def weigh(problem: Problem, denominator: int = 1) -> tuple[Terms, dict[int, int]]:
    """The problem's terms, and for each level what a cost of 1 is in them.

    The smallest cost of a level outweighs all that the levels after it can cost together. The last level
    can also take weights with the given denominator.
    """
    terms, worst = Terms(problem), 0
    scale_of: dict[int, int] = {}
    soft = [constraint for constraint in problem.constraints if constraint.weight]
    for level in sorted({constraint.level for constraint in soft}, reverse=True):
        weights = [(each, Fraction(each.weight or 0)) for each in soft if each.level == level]
        denominators = [weight.denominator for _, weight in weights] + ([] if scale_of else [denominator])
        scale_of[level] = (worst + 1) * lcm(*denominators)
        for constraint, weight in weights:
            _refuse_if_too_large(int(weight * scale_of[level]) << 10, constraint.name)
            lower(constraint, terms, int(weight * scale_of[level]))
        worst = terms.worst_cost()
        _refuse_if_too_large(worst, weights[0][0].name)
    for constraint in problem.constraints:
        if constraint.hard:
            lower(constraint, terms, HARD)
    return terms, scale_of or {1: denominator}


def _refuse_if_too_large(cost: int, name: str) -> None:
    if cost > _LARGEST_SOFT_TOTAL:
        raise UnsupportedError(
            f"The solver cannot weigh '{name}' exactly beside the other constraints. "
            "Use fewer priority levels, or weights with fewer digits."
        )
