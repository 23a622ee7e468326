"""Looking for a small impossible part of a problem around the activities that a search left out."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem
from horarium.solvers.budget import Budget
from horarium.solvers.infeasibility.chains import links_of
from horarium.solvers.infeasibility.crowding import parted_from
from horarium.solvers.infeasibility.findings import Verdict
from horarium.solvers.infeasibility.housing import Numbers, as_rows
from horarium.solvers.infeasibility.openings import Openings
from horarium.solvers.infeasibility.trials import hard_rules, part, trial

_MOST_SEEDS = 4
_FIRST_SIZE = 8
_NAMED_TOGETHER = (kinds.PairConstraint, kinds.ActivitiesPerPeriod, kinds.SameRoom, kinds.SeriesConstraint)


def impossible_part(problem: Problem, seeds: Sequence[str], budget: Budget) -> tuple[Verdict, list[str]]:
    """The verdict on the whole problem and, if it is impossible, activities that are so on their own."""
    rivalry, rules = Rivalry(Openings(problem)), hard_rules(problem)
    orders = [
        rivalry.around(seed) for seed in rivalry.tightest(seeds or list(problem.activity))[:_MOST_SEEDS]
    ]
    grown: list[list[str]] = [[] for _ in orders]
    tried: set[frozenset[str]] = set()
    size = _FIRST_SIZE
    while size < len(problem.activities) and budget.left:
        for order, activities in zip(orders, grown, strict=True):
            activities += islice(order, size - len(activities))
            if budget.left and frozenset(activities) not in tried:
                tried.add(frozenset(activities))
                if trial(part(problem, activities, rules), budget.share(3)) == "impossible":
                    return "impossible", activities
        size *= 2
    verdict = trial(problem, budget)
    return verdict, [*grown[0], *orders[0]] if verdict == "impossible" else []


class Rivalry:
    """How likely two activities are to get in each other's way, if they are placed by lot."""

    def __init__(self, openings: Openings) -> None:
        self._problem = problem = openings.problem
        ids = list(problem.activity)
        self._times = _chances([openings.reach.get(id_, 0) for id_ in ids], len(problem.periods))
        rooms = [openings.usable.get(id_, 0) for id_ in ids]
        self._rooms = _chances(rooms, len(problem.rooms))
        self._parted = parted_from(openings)
        self._fill = self._room_shares(openings)
        self._scopes = [
            [problem.activity_position[id_] for id_ in rule.applies_to]
            for rule in openings.hard
            if isinstance(rule, _NAMED_TOGETHER) and rule.applies_to
        ]
        self._scopes += (
            [problem.activity_position[id_] for id_ in link[:2]]
            for own in links_of(openings).values()
            for link in own
        )

    def tightest(self, activities: Sequence[str]) -> list[str]:
        """Those with the most rivals for each period that is open to them first."""
        position = self._problem.activity_position
        return sorted(
            activities,
            key=lambda id_: -self._times[position[id_]].max() * (1 + len(self._parted[position[id_]])),
        )

    def around(self, seed: str) -> Iterator[str]:
        """All activities, each the strongest rival of those before it."""
        pressure, last = np.zeros(len(self._parted)), self._problem.activity_position[seed]
        for _ in self._parted:
            yield self._problem.activities[last].id
            pressure += self._with(last)
            pressure[last] = -np.inf
            last = int(pressure.argmax())

    def _with(self, activity: int) -> Numbers:
        trouble = (self._rooms @ self._rooms[activity]) * np.minimum(self._fill, self._fill[activity])
        trouble[list(self._parted[activity])] = 1
        chance: Numbers = trouble * (self._times @ self._times[activity])
        for scope in self._scopes:
            if activity in scope:
                chance[scope] += 1 / len(scope)
        return chance

    def _room_shares(self, openings: Openings) -> Numbers:
        """How much of a room each takes."""
        problem = self._problem
        shares = np.array([float(each.size) for each in problem.activities]) * bool(openings.capacity_rules)
        shares = np.minimum(
            1, shares / np.maximum(1, self._rooms @ [each.capacity for each in problem.rooms])
        )
        for rule in openings.of_kind(kinds.ExclusiveRoom):
            shares[[problem.activity_position[each.id] for each in rule.scope(problem)]] = 1
        return np.asarray(shares, np.float64)


def _chances(sets: list[int], width: int) -> Numbers:
    rows = as_rows(sets, width)
    return np.asarray(rows / np.maximum(1, rows.sum(axis=1, keepdims=True)), np.float64)
