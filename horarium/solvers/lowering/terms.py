"""The few cost terms that all constraint kinds are lowered to, in whole numbers, activity by activity."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from horarium.ontology.problem import Problem
from horarium.solvers.engine.arrays import HARD, Integers


class Layer(NamedTuple):
    """Pairs of activities that cost their weight times table[period of the first, period of the second]."""

    pairs: Integers  # rows of (first, second, weight)
    table: Integers


class Sharing(NamedTuple):
    """What two activities cost in one room, if forbids() says so of their ids."""

    members: frozenset[str]
    forbids: Callable[[str, str], bool]
    cost: int


class Mixing(NamedTuple):
    """What each further duration among these activities costs in a room."""

    activities: list[int]
    cost: int


@dataclass
class Terms:
    problem: Problem
    period_cost: Integers = field(init=False)  # [activity, period]
    room_cost: Integers = field(init=False)  # [activity, room]
    layers: dict[bytes, Layer] = field(default_factory=dict)
    overflow_cost: int = 0
    sharing: list[Sharing] = field(default_factory=list)
    mixing: list[Mixing] = field(default_factory=list)

    def __post_init__(self) -> None:
        problem = self.problem
        self.period_cost = np.zeros((len(problem.activities), len(problem.periods)), np.int64)
        self.room_cost = np.zeros((len(problem.activities), len(problem.rooms)), np.int64)

    def add_layer(self, pairs: Integers, table: Integers) -> None:
        """Constraints on the same pairs share one table, so ten spread rules cost no more time than one."""
        key = pairs.tobytes()
        if key in self.layers:
            table = table + self.layers[key].table
        self.layers[key] = Layer(pairs, capped(table))

    def worst_cost(self) -> int:
        """No timetable costs more than this under the terms so far."""
        activities = self.problem.activities
        return (
            sum(sum(costs.max(axis=1, initial=0).tolist()) for costs in (self.period_cost, self.room_cost))
            + sum(int(pairs[:, 2].sum()) * int(table.max(initial=0)) for pairs, table in self.layers.values())
            + self.overflow_cost * sum(activity.size for activity in activities)
            + sum(rule.cost * len(rule.members or activities) * len(activities) for rule in self.sharing)
            + sum(rule.cost * len(rule.activities) for rule in self.mixing)
        )


def capped(costs: Integers) -> Integers:
    """Breaking two hard constraints at once is no more forbidden than breaking one."""
    return np.minimum(costs, HARD)
