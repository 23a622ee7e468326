"""What the formats for weekly teaching have in common."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeVar

from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem

K = TypeVar("K", bound=Hashable)


def sharing(values: Iterable[tuple[str, K]]) -> dict[K, frozenset[str]]:
    """The activities that have each value, so that one rule can serve them. Empty values are left out."""
    activities = defaultdict(set)
    for activity, value in values:
        if value:
            activities[value].add(activity)
    return {value: frozenset(ids) for value, ids in activities.items()}


def barred_periods(problem: Problem) -> dict[str, set[str]]:
    """For each activity, the periods that hard rules keep it out of."""
    barred: dict[str, set[str]] = {id_: set() for id_ in problem.activity}
    for rule in problem.constraints:
        if rule.hard and isinstance(rule, kinds.PeriodConstraint):
            for activity in rule.scope(problem):
                barred[activity.id] |= {p.id for p in problem.periods if rule.amount(problem, activity, p)}
    return barred
