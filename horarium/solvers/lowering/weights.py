"""Exact weights and priority levels as whole numbers. Each level has bits of its own in a cost."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from horarium.errors import UnsupportedError
from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.solvers.engine.arrays import HARD, HARD_BITS, PURSUED_BITS
from horarium.solvers.lowering.kinds import forbid_broken_runs, lower
from horarium.solvers.lowering.terms import Terms
from horarium.solvers.lowering.weekly_kinds import PURSUED

_SOFT_BITS = HARD_BITS - 2
_LARGEST_WEIGHT_BITS = 32
_FEWEST_SPARE_BITS = 4


class Level(NamedTuple):
    """Its costs are whole numbers once multiplied by the denominator, and are then shifted left."""

    constraints: Sequence[Constraint]
    denominator: int
    shift: int = 0

    @property
    def scale(self) -> int:
        """What a cost of 1 is to the engine."""
        return self.denominator << self.shift

    @property
    def heaviest(self) -> int:
        return max((int((each.weight or 0) * self.scale) for each in self.constraints), default=0)


def weigh(problem: Problem, denominator: int = 1) -> tuple[Terms, list[Level]]:
    """The problem's terms, and its levels from the last up. The last can take the given denominator too."""
    soft = [constraint for constraint in problem.constraints if constraint.weight]
    levels: list[Level] = []
    for number in sorted({constraint.level for constraint in soft}, reverse=True) or [1]:
        own = [each for each in soft if each.level == number]
        denominators = [Fraction(each.weight or 0).denominator for each in own]
        levels.append(Level(own, lcm(*denominators, 1 if levels else denominator)))
    if len(levels) > 1:
        levels = _stacked(problem, levels)
    terms = _soft_terms(problem, levels)
    forbid_broken_runs(terms)
    for constraint in problem.constraints:
        if constraint.hard:
            lower(constraint, terms, hard_cost(constraint))
    return terms, levels


def hard_terms(problem: Problem) -> Terms:
    """Those of its hard constraints alone, for analysis and exact models. Each cost is HARD or more."""
    terms = Terms(problem, takes_uneven_times=True)
    forbid_broken_runs(terms)
    for constraint in problem.constraints:
        if constraint.hard:
            lower(constraint, terms, HARD)
    return terms


def summed_terms(problem: Problem, soft: Sequence[Constraint]) -> tuple[Terms, int]:
    """Those of some soft constraints, whatever their levels, and what a cost of 1 is in them."""
    level = Level(soft, lcm(*(Fraction(each.weight or 0).denominator for each in soft)))
    return _soft_terms(problem, [level]), level.scale


def hard_cost(constraint: Constraint) -> int:
    return 1 << PURSUED_BITS if isinstance(constraint, PURSUED) else HARD


def pursued(constraints: Iterable[Constraint]) -> list[Constraint]:
    return [each for each in constraints if each.hard and isinstance(each, PURSUED)]


def _stacked(problem: Problem, levels: list[Level]) -> list[Level]:
    """Each level gets bits enough for its worst cost. If there are too few, the widest give some up."""
    widths = [_soft_terms(problem, [level]).worst_cost().bit_length() for level in levels]
    top_width, room = widths[-1], PURSUED_BITS if pursued(problem.constraints) else _SOFT_BITS
    while (crowded := sum(widths[:-1]) + top_width >= _SOFT_BITS) or sum(widths) > room:
        spare = [width - level.heaviest.bit_length() for width, level in zip(widths, levels, strict=True)]
        widest = max(range(len(levels) - crowded), key=spare.__getitem__)
        if spare[widest] <= _FEWEST_SPARE_BITS:
            raise _too_large(levels[widest])
        widths[widest] -= 1
    return [level._replace(shift=sum(widths[:index])) for index, level in enumerate(levels)]


def _soft_terms(problem: Problem, levels: Sequence[Level]) -> Terms:
    terms = Terms(problem)
    for level in levels:
        if level.heaviest >> (level.shift + _LARGEST_WEIGHT_BITS):
            raise _too_large(level)
        for constraint in level.constraints:
            lower(constraint, terms, int((constraint.weight or 0) * level.scale))
    if terms.worst_cost() >> _SOFT_BITS:
        raise _too_large(levels[-1])
    return terms


def _too_large(level: Level) -> UnsupportedError:
    heaviest = max(level.constraints, key=lambda each: each.weight or 0)
    return UnsupportedError(
        f"The solver cannot weigh '{heaviest.name}' exactly beside the other constraints. "
        "Use fewer priority levels, or weights with fewer digits."
    )
