"""Bounds on all the criteria of a problem, improved in turns until the time is up."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from horarium.ontology.constraints import Constraint, Proximity
from horarium.ontology.timetable import Timetable
from horarium.solvers.analysis.conflicts import Conflicts
from horarium.solvers.bounds.alone import AloneBound
from horarium.solvers.bounds.spreads import SpreadBound
from horarium.solvers.budget import Budget
from horarium.solvers.progress import Listener, Progress

_FIRST_TURN_SECONDS = 0.5


@dataclass(frozen=True)
class Bound:
    """No feasible timetable pays less than `lower` for these criteria together."""

    criteria: tuple[str, ...]
    level: int
    method: str
    lower: Fraction
    reached: Fraction | None
    """The least that a feasible timetable was seen to pay, if one was sought."""


class Bounds:
    """What it has is true whenever it is stopped."""

    def __init__(self, conflicts: Conflicts, may_search: bool, known: Timetable | None = None) -> None:
        self._known = known
        self._bounders = [
            SpreadBound(conflicts, rules) if _is_spread(rules) else AloneBound(conflicts, rules, may_search)
            for rules in _groups(conflicts.problem.constraints)
        ]

    @property
    def found(self) -> tuple[Bound, ...]:
        return tuple(
            Bound(
                tuple(dict.fromkeys(rule.name for rule in each.rules)),
                each.rules[0].level,
                each.method,
                each.lower,
                each.reached,
            )
            for each in self._bounders
        )

    def improve(self, budget: Budget, progress: Listener | None) -> None:
        """Turns double in length, so that what is easy is settled early and leaves its time to the rest."""
        for bounder in self._bounders:
            if self._known and isinstance(bounder, AloneBound) and budget.used(0) < 1:
                bounder.offer(self._known)
        turn = _FIRST_TURN_SECONDS
        while waiting := [each for each in self._bounders if not each.is_done]:
            share = budget.left / len(waiting)
            is_last = share < 3 * turn
            for place, bounder in enumerate(waiting):
                if budget.used(0) == 1:
                    return
                bounder.improve(budget.share(len(waiting) - place) if is_last else Budget(turn))
                if progress:
                    progress(Progress("bounding", budget.used(0)))
            if is_last:
                return
            turn *= 2


def _groups(constraints: Sequence[Constraint]) -> list[list[Constraint]]:
    """By criterion. On each level the spreads within a day go together, and so do the other spreads."""
    criteria = defaultdict(list)
    groups: dict[tuple[int, bool | str], list[Constraint]] = defaultdict(list)
    for rule in (each for each in constraints if each.weight):
        criteria[rule.level, rule.name].append(rule)
    for (level, name), rules in sorted(criteria.items(), key=lambda item: item[0][0]):
        within_a_day = all(isinstance(each, Proximity) and each.days_apart == 0 for each in rules)
        groups[level, within_a_day if _is_spread(rules) else name] += rules
    return list(groups.values())


def _is_spread(rules: Sequence[Constraint]) -> bool:
    return all(isinstance(each, Proximity) for each in rules)
