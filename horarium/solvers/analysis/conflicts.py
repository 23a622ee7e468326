"""Which activities cannot start in one period: for the people they share, and for every other reason."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from horarium.ontology.constraints import NoClash
from horarium.ontology.problem import Problem
from horarium.solvers.cliques import largest_clique
from horarium.solvers.lowering.hidden import hidden_conflicts, stated_conflicts
from horarium.solvers.lowering.units import find_units
from horarium.solvers.lowering.weights import hard_terms

Graph = NDArray[np.bool_]
"""Symmetric, by the positions of the activities."""


class Conflicts:
    """Each of its graphs holds the one before it."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.terms = problem, hard_terms(problem)
        self.unit_of = find_units(self.terms)

    @cached_property
    def by_people(self) -> Graph:
        problem, position = self.problem, self.problem.activity_position
        rules = (each for each in problem.constraints if each.hard and isinstance(each, NoClash))
        pairs = [
            (position[pair.first], position[pair.second]) for rule in rules for pair in rule.pairs(problem)
        ]
        return self._graph(pairs)

    @cached_property
    def by_rules(self) -> Graph:
        """Such as precedence and exclusion."""
        return self._graph(stated_conflicts(self.terms))

    @cached_property
    def by_ties(self) -> Graph:
        """What conflicts with an activity conflicts with all that must coincide with it."""
        return self._through_units(self.by_rules)

    @cached_property
    def general(self) -> Graph:
        """With the pairs that the rooms, or a limit on a period, cannot take together."""
        return self.by_ties | self._through_units(self._graph(hidden_conflicts(self.terms, self.unit_of)))

    @cached_property
    def largest_clique(self) -> list[int]:
        return largest_clique([np.flatnonzero(row).tolist() for row in self.general])

    def _graph(self, pairs: object) -> Graph:
        graph = np.zeros((len(self.unit_of),) * 2, np.bool_)
        first, second = np.array(pairs, np.int64).reshape(-1, 2).T
        graph[first, second] = graph[second, first] = True
        return graph

    def _through_units(self, graph: Graph) -> Graph:
        between_units = self._graph(self.unit_of[np.argwhere(graph)])
        return graph | between_units[np.ix_(self.unit_of, self.unit_of)]


def edge_count(graph: Graph) -> int:
    return int(np.count_nonzero(graph)) // 2
