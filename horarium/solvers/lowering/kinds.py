"""Each constraint kind as cost terms. A kind that has no lowering is refused by name."""

from functools import singledispatch

import numpy as np

from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.solvers.lowering.terms import Mixing, Sharing, Terms


@singledispatch
def lower(constraint: kinds.Constraint, terms: Terms, cost: int) -> None:
    """Add the constraint to the terms, at this cost for each unit of a violation's amount."""
    raise UnsupportedError(f"The solver cannot honour the constraint '{constraint.name}'.")


@lower.register
def _period_constraint(constraint: kinds.PeriodConstraint, terms: Terms, cost: int) -> None:
    problem = terms.problem
    for activity in constraint.scope(problem):
        amounts = np.array(
            [constraint.amount(problem, activity, period) for period in problem.periods], np.int64
        )
        terms.period_cost[problem.activity_position[activity.id]] += cost * amounts


@lower.register
def _pair_constraint(constraint: kinds.PairConstraint, terms: Terms, cost: int) -> None:
    problem, position = terms.problem, terms.problem.activity_position
    pairs = [
        (position[pair.first], position[pair.second], len(pair.people) or 1)
        for pair in constraint.pairs(problem)
    ]
    if pairs:
        amounts = [
            [constraint.amount(problem, row, column) for column in problem.periods] for row in problem.periods
        ]
        terms.add_layer(np.array(pairs, np.int64), cost * np.array(amounts, np.int64))


@lower.register
def _room_capacity(constraint: kinds.RoomCapacity, terms: Terms, cost: int) -> None:
    _refuse_overlapping_periods(constraint, terms)
    terms.overflow_cost += cost


@lower.register
def _avoid_rooms(constraint: kinds.AvoidRooms, terms: Terms, cost: int) -> None:
    rooms = [terms.problem.room_position[room] for room in constraint.rooms]
    terms.room_cost[np.ix_(_positions(constraint, terms), rooms)] += cost


@lower.register
def _exclusive_room(constraint: kinds.ExclusiveRoom, terms: Terms, cost: int) -> None:
    _refuse_overlapping_periods(constraint, terms)
    terms.sharing.append(Sharing(constraint.applies_to, constraint.forbids, cost))


@lower.register
def _no_mixed_durations(constraint: kinds.NoMixedDurations, terms: Terms, cost: int) -> None:
    terms.mixing.append(Mixing(_positions(constraint, terms), cost))


@lower.register
def _split_limit(constraint: kinds.SplitLimit, terms: Terms, cost: int) -> None:
    """The engine gives each activity one room, which keeps within any limit."""


def _positions(constraint: kinds.ActivityConstraint, terms: Terms) -> list[int]:
    return [terms.problem.activity_position[activity.id] for activity in constraint.scope(terms.problem)]


def _refuse_overlapping_periods(constraint: kinds.Constraint, terms: Terms) -> None:
    problem = terms.problem
    for period, running in problem.running_at_start.items() if problem.rooms else ():
        if len(running) > 1:
            raise UnsupportedError(
                f"The solver cannot honour '{constraint.name}' where periods overlap, as "
                f"{problem.period[running[1]].label} and {problem.period[period].label} do. "
                "Shorten one of them."
            )
