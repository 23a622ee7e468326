"""The optimum of one criterion, were it the only one: closed in on from below and from above."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from horarium.ontology.arrangements import ARRANGING
from horarium.ontology.constraints import ActivityConstraint, ClosedRooms, Constraint, ExtraTime
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.restriction import restricted
from horarium.ontology.timetable import Timetable
from horarium.solvers.analysis.conflicts import Conflicts
from horarium.solvers.bounds.pooling import Pools, pooled_models
from horarium.solvers.budget import Budget
from horarium.solvers.cliques import cliques_of
from horarium.solvers.exact.charges import OutOfTimeError
from horarium.solvers.exact.model import ExactModel
from horarium.solvers.lowering.terms import Terms
from horarium.solvers.lowering.weights import summed_terms

_FIRST_PART = 25
_VARIABLES_A_SECOND = 15_000
"""A larger model would use up its time in being built and presolved."""


class ImpossibleError(Exception):
    """Some of the activities cannot all be placed, so there is nothing to bound."""


class Part(NamedTuple):
    """A relaxation: so many of the activities that matter most, with their rooms or with seats pooled."""

    size: int
    has_rooms: bool


class AloneBound:
    method = "exact"

    def __init__(self, conflicts: Conflicts, rules: Sequence[Constraint], may_search: bool) -> None:
        self.rules, self._conflicts, self._may_search = rules, conflicts, may_search
        self.lower = Fraction()
        self.reached: Fraction | None = None
        """The least that it has cost in a feasible timetable."""
        self._best: Timetable | None = None

    @property
    def is_done(self) -> bool:
        return self.lower == self.reached

    def offer(self, timetable: Timetable) -> None:
        report = check(replace(timetable, problem=self._problem))
        if report.feasible and (self.reached is None or report.soft < self.reached):
            self.reached, self._best = report.soft, timetable

    def improve(self, budget: Budget) -> None:
        seconds = budget.seconds or 0
        self.lower = max(self.lower, self._cheapest_places())
        for pools in self._pools:
            if not self.is_done:
                pools.improve(budget.slice(0, 0.5))
                self.lower = max(self.lower, Fraction(pools.bound, self._soft[1]))
        if self._may_search and not self.is_done:
            self._search(budget.share(2.5))
        for part in [each for each in self._parts if self._variables(each) <= _VARIABLES_A_SECOND * seconds]:
            if self.is_done or not budget.left:
                return
            try:
                self._relax(part, budget)
            except OutOfTimeError:
                return

    @cached_property
    def _problem(self) -> Problem:
        """The other soft rules stay at no weight, as some of them change what the hard ones mean."""
        problem, own = self._conflicts.problem, set(map(id, self.rules))
        rules = (
            replace(each, level=1) if each.hard or id(each) in own else replace(each, weight=Fraction())
            for each in problem.constraints
            if each.hard or id(each) in own or isinstance(each, ARRANGING)
        )
        return replace(problem, constraints=tuple(rules))

    @cached_property
    def _soft(self) -> tuple[Terms, int]:
        return summed_terms(self._conflicts.problem, self.rules)

    @cached_property
    def _pools(self) -> list[Pools]:
        return list(pooled_models(self._conflicts, self._soft[0].period_cost))

    @cached_property
    def _by_stake(self) -> list[str]:
        """Those that the rules name or charge come first, and among them the largest."""
        problem = self._conflicts.problem
        scopes = (each.scope(problem) for each in self.rules if isinstance(each, ActivityConstraint))
        named = {activity.id for scope in scopes for activity in scope}
        return [each.id for each in sorted(problem.activities, key=lambda a: (a.id not in named, -a.size))]

    @cached_property
    def _parts(self) -> list[Part]:
        """Those not yet solved to the end."""
        return sorted(self._all_parts(), key=self._variables)

    def _all_parts(self) -> Iterator[Part]:
        problem, size = self._conflicts.problem, _FIRST_PART
        while size < 2 * len(problem.activities) or size == _FIRST_PART:
            if problem.rooms and (self._may_skip_sittings or not self._soft[0].charges_rooms):
                yield Part(min(size, len(problem.activities)), has_rooms=False)
            if not self._may_skip_sittings:
                yield Part(min(size, len(problem.activities)), has_rooms=True)
            size *= 2

    @cached_property
    def _may_skip_sittings(self) -> bool:
        """The model books each sitting with extra time apart. Fewer bookings may cost these rules less."""
        problem = self._conflicts.problem
        has_extra_time = any(isinstance(each, ExtraTime) for each in problem.constraints)
        counts_them = any(isinstance(each, ExtraTime | ClosedRooms) for each in self.rules)
        return bool(problem.rooms) and has_extra_time and counts_them

    def _variables(self, part: Part) -> int:
        problem = self._conflicts.problem
        return part.size * len(problem.periods) * (1 + part.has_rooms * len(problem.rooms))

    def _cheapest_places(self) -> Fraction:
        """As if each activity had the periods and the rooms to itself."""
        (soft, scale), hard = self._soft, self._conflicts.terms
        choices = (soft.period_cost, hard.period_cost == 0), (soft.room_cost, hard.open_rooms())
        cheapest = (np.ma.array(costs, mask=~is_open).min(axis=1) for costs, is_open in choices if costs.size)
        return Fraction(sum(int(each.filled(0).sum()) for each in cheapest), scale)

    def _search(self, budget: Budget) -> None:
        from horarium.solvers.solve import solve  # Only now is the engine loaded.

        result = solve(self._problem, time=budget.seconds, seed=int(1000 * (budget.seconds or 0)))
        if result.interrupted:
            raise KeyboardInterrupt
        self.offer(result.timetable)

    def _relax(self, part: Part, budget: Budget) -> None:
        problem = restricted(self._problem, self._by_stake[: part.size])
        soft = [each for each in problem.constraints if each.weight]
        model = ExactModel(problem, soft, part.has_rooms, budget.share(2))
        model.cut(self._cliques(problem))
        outcome = model.solve(budget.left / 2, self._best, workers=2)
        if outcome.verdict == "infeasible":
            raise ImpossibleError
        self.lower = max(self.lower, outcome.bound)
        if outcome.timetable and problem is self._problem and part.has_rooms:
            self.offer(outcome.timetable)
        if outcome.verdict == "optimal":
            self._parts.remove(part)

    def _cliques(self, part: Problem) -> list[list[int]]:
        """Of the general graph, which knows of the activities and rooms that the part leaves out."""
        kept = [self._conflicts.problem.activity_position[id_] for id_ in part.activity]
        return cliques_of(self._conflicts.general[np.ix_(kept, kept)])
