"""The nearest cases vote for a method."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from horarium.solvers.cases.case import Allowance, Case
from horarium.solvers.cases.contest import Regrets, contests
from horarium.solvers.cases.features import Features, distance
from horarium.solvers.methods import DEFAULT

NEIGHBOURS = 3
_FARTHEST = 1.0
_TIME_FACTOR = 20
"""So many times more or less time is a distance of 1."""
_UNLIKE_BUDGETS = 0.5
"""Between a time and a number of iterations."""
_SAME = 0.05
"""Keeps the weight of a case at no distance finite."""


class Neighbour(NamedTuple):
    case: Case
    distance: float
    regrets: Regrets


class Choice(NamedTuple):
    method: str
    neighbours: Sequence[Neighbour] = ()


def choose(
    cases: Iterable[Case],
    features: Features,
    seconds: float | None,
    is_usable: Callable[[str], bool] = lambda method: True,
    neighbours: int = NEIGHBOURS,
) -> Choice:
    """The method whose worst defeat by another is the smallest.

    Methods are compared in pairs, in the cases that ran both: to be the best of a weak field proves little.
    """
    found = (_neighbour(each, features, seconds, is_usable) for each in cases)
    near = sorted(filter(None, found), key=lambda each: (each.distance, each.case.iri))[:neighbours]
    methods = list(dict.fromkeys(method for each in near for method in sorted(each.regrets)))

    def standing(method: str) -> tuple[float, bool]:
        return max(_defeat(method, rival, near) for rival in methods), method != DEFAULT

    return Choice(min(methods, key=standing, default=DEFAULT), near)


def _neighbour(
    case: Case, features: Features, seconds: float | None, is_usable: Callable[[str], bool]
) -> Neighbour | None:
    """A case has one vote, from the allowance nearest to this one, or else the largest."""
    apart = distance(features, case.features)
    held = contests(case, is_usable) if apart <= _FARTHEST else {}
    if not held:
        return None
    allowance = max(
        held, key=lambda each: (-_time_gap(each, seconds), each.seconds or each.iterations or 0, each.workers)
    )
    apart = math.hypot(apart, _time_gap(allowance, seconds))
    return Neighbour(case, apart, held[allowance]) if apart <= _FARTHEST else None


def _time_gap(allowance: Allowance, seconds: float | None) -> float:
    if allowance.seconds is None or seconds is None:
        return 0.0 if allowance.seconds == seconds else _UNLIKE_BUDGETS
    return abs(math.log((allowance.seconds + 0.001) / (seconds + 0.001), _TIME_FACTOR))


def _defeat(method: str, rival: str, near: Sequence[Neighbour]) -> float:
    both = [each for each in near if method in each.regrets and rival in each.regrets]
    weights = [(each.distance + _SAME) ** -2 for each in both]
    behind = [each.regrets[method] - each.regrets[rival] for each in both]
    return sum(weight * by for weight, by in zip(weights, behind, strict=True)) / (sum(weights) or 1)
