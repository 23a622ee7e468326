"""The few cost terms that all constraint kinds are lowered to, in whole numbers."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from copy import copy
from typing import NamedTuple

import numpy as np

from horarium.ontology.arrangements import Sitting
from horarium.ontology.problem import Problem
from horarium.solvers.engine.arrays import HARD, Integers


class Layer(NamedTuple):
    """Pairs of activities that cost their weight times table[period of the first, period of the second]."""

    pairs: Integers  # rows of (first, second, weight)
    table: Integers


class Sharing(NamedTuple):
    """What two sittings cost in one room, if forbids() says so. It treats those of one likeness alike."""

    likeness: Callable[[Sitting], Hashable]
    forbids: Callable[[Sitting, Sitting], bool]
    cost: int


class Together(NamedTuple):
    """A cost for each further duration in a room, or room in a period, among these sittings."""

    sittings: list[int]
    cost: int


class Splitting(NamedTuple):
    """What these sittings pay for each room that they take, by its turn, and for each pair of rooms."""

    sittings: list[int]
    turn_cost: Integers
    apart_cost: Integers


class Counter(NamedTuple):
    """A cost for each unit of load over the limit, in each cell that activities add their amounts to."""

    amounts: Mapping[int, int]
    cells: Sequence[range]  # [period]
    limit: int
    cost: int


class Terms:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.sittings = [sitting for each in problem.arrangements.sittings.values() for sitting in each]
        self.ordinary_sitting = {
            each.activity: n for n, each in enumerate(self.sittings) if not each.extra_time
        }
        self.period_cost = np.zeros((len(problem.activities), len(problem.periods)), np.int64)
        self.layers: list[Layer] = []
        self.counters: list[Counter] = []
        self.room_cost = np.zeros((len(self.sittings), len(problem.rooms)), np.int64)
        self.closure_cost = np.zeros((len(problem.periods), len(problem.rooms)), np.int64)
        self.overflow_cost = 0
        self.sharing: list[Sharing] = []
        self.mixing: list[Together] = []
        self.groups: list[Together] = []
        self.splitting: list[Splitting] = []

    def copy(self) -> "Terms":
        """One that more can be lowered into. Its lists and arrays are its own."""
        twin = copy(self)
        vars(twin).update({name: copy(part) for name, part in vars(self).items() if name != "problem"})
        return twin

    def worst_cost(self) -> int:
        """No timetable costs more than this under the terms so far."""
        students = sum(len(sitting.students) for sitting in self.sittings)
        bookings = min(self.room_cost.size, students + len(self.sittings))
        booking_cost = _most(self.room_cost) + _most(self.closure_cost)
        booking_cost += sum(rule.cost for rule in [*self.mixing, *self.groups])
        booking_cost += sum(rule.cost for rule in self.sharing) * len(self.sittings)
        booking_cost += sum(
            _most(rule.turn_cost) + _most(rule.apart_cost) * len(rule.apart_cost) for rule in self.splitting
        )
        return (
            sum(self.period_cost.max(axis=1, initial=0).tolist())
            + sum(int(pairs[:, 2].sum()) * _most(table) for pairs, table in self.layers)
            + sum(
                each.cost * sum(each.amounts.values()) * max(map(len, each.cells), default=0)
                for each in self.counters
            )
            + self.overflow_cost * students
            + booking_cost * bookings
        )


def capped(costs: Integers) -> Integers:
    """Breaking two hard constraints at once is no more forbidden than breaking one."""
    return np.minimum(costs, HARD)


def _most(costs: Integers) -> int:
    return int(costs.max(initial=0))
