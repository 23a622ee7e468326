"""A problem lowered so that some of its criteria can be weighed again and again."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from fractions import Fraction
from math import lcm
from typing import NamedTuple

import numpy as np

from horarium.ontology.constraints import Constraint, PairConstraint
from horarium.ontology.costs import Heading
from horarium.ontology.problem import Problem
from horarium.solvers.annealer import Outcome
from horarium.solvers.engine import colouring
from horarium.solvers.lowering.hidden import forbid_hidden_conflicts
from horarium.solvers.lowering.kinds import forbid_broken_runs, lower
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.lowering.terms import Layer, Terms, capped
from horarium.solvers.lowering.weights import hard_cost, pursued, weigh
from horarium.solvers.repair.damage import Damage

_NOTCHES = 32
LIGHTEST, HEAVIEST = 1 / _NOTCHES, 128
"""The range of a factor, by which a criterion's own weights are multiplied."""


class Point(NamedTuple):
    """A timetable in the engine's terms, with its costs under the problem's own weights."""

    outcome: Outcome
    pressing: tuple[int, int]
    """How many are unplaced, and the engine's cost on the levels above the criteria."""
    costs: tuple[float, ...]
    rest: float
    """What the other criteria of their level cost."""
    below: int


class Scales:
    def __init__(self, problem: Problem, criteria: Sequence[Heading], start: Damage | None = None) -> None:
        self.problem, self.criteria, self._start = problem, criteria, start
        self._base = _Reweighable(problem, criteria)
        self.unit = self._base.unit
        """What a cost of 1 on the criteria's level is to the engine, at a factor of 1."""
        self.mask = self._base.mask
        weighty = [each for each in problem.constraints if each.weight and each.level == criteria[0].level]
        self.has_rest = any((each.name, each.level) not in criteria for each in weighty)
        self.grains = [
            min(float(each.weight or 0) for each in weighty if each.name == name) for name, _ in criteria
        ]
        """The least that each criterion can cost, other than nothing."""
        self.own = self.weighed([1] * len(criteria))
        self._gauges = list(map(self._base.weighed, np.eye(len(criteria) + 1, len(criteria), -1).tolist()))

    def weighed(self, factors: Sequence[float]) -> Lowered:
        lowered, start = self._base.weighed(factors), self._start
        return lowered.holding(start.usable, start.held) if start else lowered

    def measure(self, outcome: Outcome) -> Point:
        """The engine has one cost, so it is asked without the criteria, and then with each alone."""
        bare, *singles = (_cost(gauge, outcome) for gauge in self._gauges)
        lowest = self.mask & -self.mask
        costs = tuple((each - bare) / self.unit for each in singles)
        pressing = outcome.standing[0], bare & -(self.mask + lowest)
        return Point(outcome, pressing, costs, (bare & self.mask) / self.unit, bare & (lowest - 1))


def _cost(gauge: Lowered, outcome: Outcome) -> int:
    search = gauge.new_search(np.random.SeedSequence(0))
    colouring.load(search, outcome.period_of, outcome.bookings)
    return int(search.status["cost"])


class _Reweighable(Lowered):
    """All but the criteria is lowered once, which makes a change of weights about ten times quicker."""

    def __init__(self, problem: Problem, criteria: Sequence[Heading]) -> None:
        own = [each for each in problem.constraints if each.weight and each.level == criteria[0].level]
        whole = _NOTCHES * lcm(*(Fraction(each.weight or 0).denominator for each in own))

        def widest(rule: Constraint) -> Constraint:
            if not rule.weight or rule.level != criteria[0].level:
                return rule
            is_chosen = (rule.name, rule.level) in criteria
            return replace(rule, weight=rule.weight * whole * (HEAVIEST if is_chosen else 1))

        # Each level gets bits enough for the heaviest weights that it may be given.
        _, self.levels = weigh(replace(problem, constraints=tuple(map(widest, problem.constraints))))
        self.scale, self.pursued = self.levels[0].scale, pursued(problem.constraints)
        level = next(each for each in self.levels if each.constraints[0].level == criteria[0].level)
        self.unit = whole * level.scale
        self.mask = next(mask for mask in self.level_masks if mask >> level.shift & 1)
        self._rules = [[each for each in own if each.name == criterion.name] for criterion in criteria]
        self._layers = {
            id(rule): _layers(problem, rule)
            for rules in self._rules
            for rule in rules
            if lower.dispatch(type(rule)) is lower.dispatch(PairConstraint)
        }
        self._fixed = self._fixed_terms(problem, criteria)

    def _fixed_terms(self, problem: Problem, criteria: Sequence[Heading]) -> Terms:
        terms = Terms(problem)
        for level in self.levels:
            for rule in level.constraints:
                if (rule.name, rule.level) not in criteria:
                    lower(rule, terms, int((rule.weight or 0) * level.scale))
        forbid_broken_runs(terms)
        for rule in problem.constraints:
            if rule.hard:
                lower(rule, terms, hard_cost(rule))
        forbid_hidden_conflicts(terms)
        return terms

    def weighed(self, factors: Sequence[float]) -> Lowered:
        terms, twin = self._fixed.copy(), copy(self)
        for rules, factor in zip(self._rules, factors, strict=True):
            for rule in rules:
                cost = int((rule.weight or 0) * self.unit / _NOTCHES) * round(factor * _NOTCHES)
                if id(rule) in self._layers:
                    terms.layers += [
                        Layer(pairs, capped(cost * table)) for pairs, table in self._layers[id(rule)]
                    ]
                else:
                    lower(rule, terms, cost)
        twin._build(terms)
        return twin


def _layers(problem: Problem, rule: Constraint) -> list[Layer]:
    """At a cost of 1. Listing pairs is most of the time that lowering takes."""
    terms = Terms(problem)
    lower(rule, terms, 1)
    return terms.layers
