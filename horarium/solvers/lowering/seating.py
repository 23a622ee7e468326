"""The room terms as the engine's arrays."""

from collections.abc import Sequence

import numpy as np

from horarium.solvers.engine.arrays import HARD, NOBODY, Integers, Seating
from horarium.solvers.lowering.terms import Sharing, Terms, capped


def build_seating(terms: Terms, unit_of: Integers, order: Integers) -> Seating:
    """The engine numbers the activities in the given order, which keeps each unit's together."""
    problem = terms.problem
    company, sharing_cost = _companies([activity.id for activity in problem.activities], terms.sharing)
    return Seating(
        first_activity=np.searchsorted(unit_of[order], np.arange(unit_of.max(initial=-1) + 2)),
        unit_of=unit_of[order],
        size=np.array([activity.size for activity in problem.activities], np.int64)[order],
        capacity=np.array([room.capacity for room in problem.rooms], np.int64),
        room_cost=capped(terms.room_cost)[order],
        overflow_cost=min(terms.overflow_cost, HARD),
        company=company[order],
        sharing_cost=sharing_cost,
        length=_lengths(terms)[order],
        mixing_cost=np.array([rule.cost for rule in terms.mixing], np.int64),
    )


def _companies(activities: Sequence[str], rules: Sequence[Sharing]) -> tuple[Integers, Integers]:
    """Activities that the same rules name are alike, so one of them can stand for all."""
    rules_naming = [tuple(activity in rule.members for rule in rules) for activity in activities]
    example_of = dict(zip(rules_naming, activities, strict=True))
    costs = np.zeros((len(example_of), len(example_of)), np.int64)
    for rule in rules:
        forbidden = [
            [rule.forbids(one, other) for other in example_of.values()] for one in example_of.values()
        ]
        costs = capped(costs + rule.cost * np.array(forbidden, np.int64).reshape(costs.shape))
    number = {naming: index for index, naming in enumerate(example_of)}
    return np.array([number[naming] for naming in rules_naming], np.int64), costs


def _lengths(terms: Terms) -> Integers:
    lengths = np.full((len(terms.problem.activities), len(terms.mixing)), NOBODY, np.int64)
    numbers: dict[tuple[int, int | None], int] = {}
    for index, rule in enumerate(terms.mixing):
        for activity in rule.activities:
            key = index, terms.problem.activities[activity].duration
            lengths[activity, index] = numbers.setdefault(key, len(numbers))
    return lengths
