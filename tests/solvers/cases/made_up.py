"""Synthetic cases. No run gave these costs."""

from dataclasses import replace
from fractions import Fraction

from horarium.solvers.cases.case import Allowance, Case, Trial, case_of
from horarium.solvers.cases.features import Features


def trials(costs, seconds=1.0, seed=0):
    """For each method, a cost, or else its faults and the cost of each level."""
    rows = {method: cost if isinstance(cost, tuple) else (0, cost) for method, cost in costs.items()}
    allowance = Allowance(seconds, None if seconds else 100)
    return tuple(
        Trial(method, allowance, seed, faults, tuple(map(Fraction, levels)))
        for method, (faults, *levels) in rows.items()
    )


def sized(activities):
    return Features({"activityCount": activities})


def case(activities, costs, seconds=1.0):
    return Case(
        f"urn:synthetic:{activities}", sized(activities), trials(costs, seconds), f"size {activities}"
    )


def case_on(problem, costs, seconds=None):
    return replace(case_of(problem), trials=trials(costs, seconds))
