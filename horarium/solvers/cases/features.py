"""What is measured of a problem, and how far apart that puts two. Only totals: no name and no id."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from horarium.ontology.problem import Problem

HARD, SOFT = "hardKind", "softKind"
_KINDS_STEP = 0.5


class Features(NamedTuple):
    numbers: Mapping[str, float]
    """By term. A saved case lacks those that were added after it."""
    kinds: frozenset[tuple[str, str]] = frozenset()
    """HARD or SOFT, with the name of a kind of constraint."""


def _by_factor(factor: float) -> Callable[[float], float]:
    return lambda value: math.log(1 + value, factor)


def _by_step(step: float) -> Callable[[float], float]:
    return lambda value: value / step


SCALES = {
    "activityCount": _by_factor(4),
    "meanSize": _by_factor(4),
    "periodsOffered": _by_factor(2.5),
    "conflictDensity": _by_step(0.25),
    "tightness": _by_factor(2.5),
    "roomCount": _by_factor(8),
    "seatLoad": _by_step(0.5),
    "levelCount": _by_step(1),
}
"""On each, 1 is a large difference. They are fixed, so that adding a case moves no other."""


def features_of(problem: Problem) -> Features:
    activities, periods = len(problem.activities), len(problem.periods)
    pairs = len({*problem.shared_students, *problem.shared_groups, *problem.shared_staff})
    needed = sum(each.size * each.period_count for each in problem.activities)
    numbers = {
        "activityCount": activities,
        "meanSize": _ratio(sum(each.size for each in problem.activities), activities),
        "periodsOffered": periods,
        "conflictDensity": _ratio(2 * pairs, activities * (activities - 1)),
        "tightness": _ratio(2 * pairs, activities * periods),
        "roomCount": len(problem.rooms),
        "seatLoad": _ratio(needed, periods * sum(each.capacity for each in problem.rooms)),
        "levelCount": len({each.level for each in problem.constraints if each.weight}),
    }
    in_force = (each for each in problem.constraints if each.hard or each.weight)
    kinds = frozenset((HARD if each.hard else SOFT, type(each).__name__) for each in in_force)
    return Features(numbers, kinds)


def distance(first: Features, second: Features) -> float:
    """The root mean square of the differences, in the features that both have."""
    gaps = [
        scale(first.numbers[term]) - scale(second.numbers[term])
        for term, scale in SCALES.items()
        if term in first.numbers and term in second.numbers
    ]
    if not gaps:
        return math.inf
    if first.kinds and second.kinds:
        gaps.append(len(first.kinds ^ second.kinds) / len(first.kinds | second.kinds) / _KINDS_STEP)
    return math.hypot(*gaps) / math.sqrt(len(gaps))


def _ratio(part: int, whole: int) -> float:
    """Rounded, so that it is the same when read back from a file."""
    return round(part / whole, 4) if whole else 0
