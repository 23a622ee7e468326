"""What a roster is judged by, from the most pressing down, in whole numbers."""

from collections.abc import Mapping
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from horarium.errors import UnsupportedError
from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.solvers.rosters.seats import Roster, timetable_of

HARD, KEPT = -1, 0
"""The tiers before the problem's own priority levels: hard rules, and appointments lost in a repair."""

_HEAVIEST = 2**30


class Standing(NamedTuple):
    costs: Mapping[int, int]
    """By tier, in order."""
    people: Mapping[int, list[str]]
    """Those whom each tier's violations name."""

    @property
    def rank(self) -> tuple[int, ...]:
        return tuple(self.costs.values())


class Tiers:
    def __init__(self, problem: Problem, earlier: Roster = frozenset()) -> None:
        self.problem, self.earlier = problem, earlier
        self.rules = [each for each in problem.constraints if each.weight != 0]
        soft = [each for each in self.rules if each.weight]
        self.scale = lcm(*(Fraction(each.weight or 0).denominator for each in soft))
        self.all = [HARD, KEPT, *sorted({each.level for each in soft})]
        for rule in (each for each in soft if self.weight(each) > _HEAVIEST):
            raise UnsupportedError(f"The solver cannot weigh '{rule.name}' exactly. Use fewer digits.")

    def of(self, rule: Constraint) -> int:
        return HARD if rule.hard else rule.level

    def weight(self, rule: Constraint) -> int:
        return 1 if rule.weight is None else int(rule.weight * self.scale)

    def standing(self, roster: Roster) -> Standing:
        """By the reference evaluators."""
        timetable = timetable_of(self.problem, roster).staffed
        costs = dict.fromkeys(self.all, 0)
        people: dict[int, list[str]] = {each: [] for each in self.all}
        for rule in self.rules:
            for violation in rule.violations(timetable):
                costs[self.of(rule)] += self.weight(rule) * violation.amount
                people[self.of(rule)] += violation.people
        people[KEPT] = sorted(seat.member for seat in self.earlier - roster)
        costs[KEPT] = len(people[KEPT])
        return Standing(costs, people)
