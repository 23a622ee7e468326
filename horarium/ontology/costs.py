"""Violations and their amounts as costs, under the headings that reports use."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from horarium.ontology.constraints.base import Violation
from horarium.ontology.problem import Problem

Rule = int | str
"""The position of a constraint in its problem, or the name of a rule that holds without being stated."""
Found = Mapping[Rule, Sequence[Violation]]


class Heading(NamedTuple):
    """What reports add up under. A hard rule has no level."""

    name: str
    level: int | None


class Breach(NamedTuple):
    rule: Rule
    heading: Heading
    violation: Violation
    cost: Fraction

    @property
    def hard(self) -> bool:
        return self.heading.level is None


@dataclass(frozen=True)
class Price:
    """A rise in cost, or a fall, under each soft criterion that changes."""

    parts: Mapping[Heading, int]
    denominator: int

    @staticmethod
    def of(problem: Problem, amounts: Iterable[tuple[Rule, int]]) -> "Price":
        denominator, weights = whole_weights(problem)
        parts: dict[Heading, int] = {}
        for rule, amount in amounts:
            if rule in weights:
                name, weight = weights[rule]
                parts[name] = parts.get(name, 0) + weight * amount
        return Price({name: part for name, part in parts.items() if part}, denominator)

    @property
    def by_criterion(self) -> dict[Heading, Fraction]:
        return {name: Fraction(part, self.denominator) for name, part in self.parts.items()}

    @property
    def soft(self) -> Fraction:
        return Fraction(sum(self.parts.values()), self.denominator)

    def at_level(self, level: int) -> Fraction:
        return Fraction(
            sum(part for name, part in self.parts.items() if name.level == level), self.denominator
        )


def heading(problem: Problem, rule: Rule) -> Heading:
    if isinstance(rule, str):
        return Heading(rule, None)
    return problem.remembered(
        "headings",
        lambda: [Heading(each.name, None if each.hard else each.level) for each in problem.constraints],
    )[rule]


def whole_weights(problem: Problem) -> tuple[int, Mapping[Rule, tuple[Heading, int]]]:
    """A common denominator, and over it the weight of each soft constraint. Fractions are slow to add."""

    def work_out() -> tuple[int, Mapping[Rule, tuple[Heading, int]]]:
        weights = {number: each.weight for number, each in enumerate(problem.constraints) if each.weight}
        whole = lcm(*(each.denominator for each in weights.values()))
        return whole, {rule: (heading(problem, rule), int(each * whole)) for rule, each in weights.items()}

    return problem.remembered("whole weights", work_out)


def soft_levels(problem: Problem) -> list[int]:
    """The most pressing first."""
    return sorted({each.level for each in problem.constraints if each.weight})


def breaches(problem: Problem, found: Found) -> tuple[Breach, ...]:
    result = []
    for rule, violations in found.items():
        name, weight = heading(problem, rule), weight_of(problem, rule) or Fraction()
        result += [Breach(rule, name, each, weight * each.amount) for each in violations]
    return tuple(result)


def weight_of(problem: Problem, rule: Rule) -> Fraction | None:
    return None if isinstance(rule, str) else problem.constraints[rule].weight
