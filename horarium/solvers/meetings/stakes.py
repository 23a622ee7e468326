"""The temperatures for a problem with sections, from what its classes stand to gain and lose."""

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.meetings.kernels.arrays import MOVING, Plan, Records
from horarium.solvers.schedule import Cooling

_CHANCE_OF_BREAKING = 0.1
"""That a class in some other place breaks a given tie, or conflicts with a given class."""
_HOT, _COLD = 2.0, 0.2


def plan_cooling(plan: Plan, movable: NDArray[np.bool_], scale: int) -> Cooling:
    """From where most classes move freely, down to where the smallest usual cost is seldom accepted."""
    ties, loads = plan.ties, plan.loads[:-1]
    soft_loads = (loads["weight"] * loads["penalty"])[loads["is_hard"] == 0]
    conflicts = [int(plan.status["conflict_cost"])] * bool(plan.classes["mates"].any())
    terms = [
        plan.options["cost"],
        plan.rooms["cost"],
        ties["cost"][ties["is_hard"] == 0],
        soft_loads,
        conflicts,
    ]
    positive = [costs[costs > 0] for costs in map(np.asarray, terms)]
    smallest = min((float(np.quantile(costs, 0.1)) for costs in positive if len(costs)), default=float(scale))
    stakes = np.maximum(_stakes(plan), smallest)
    heavy = max(np.quantile(stakes[movable], 0.9), soft_loads.max(initial=0)) if movable.any() else smallest
    return Cooling(float(_HOT * heavy), _COLD * smallest, np.where(movable, stakes, 0), pressing=-1)


def plan_homecoming(movable: NDArray[np.bool_]) -> Cooling:
    """For the level of a repair on which each class that has moved costs the same."""
    return Cooling(0.4 * MOVING, 0.08 * MOVING, np.where(movable, float(MOVING), 0), pressing=-MOVING)


def _stakes(plan: Plan) -> NDArray[np.float64]:
    """For each class, about how much its cost varies from one place to another."""
    classes, ties = plan.classes, plan.ties
    soft_ties = np.split(np.where(ties["is_hard"], 0.0, ties["cost"]), classes["first_tie"][1:-1])
    students = (mates["students"][:count] for mates, count in zip(plan.mates, classes["mates"], strict=False))
    conflicts = (each * float(plan.status["conflict_cost"]) for each in students)
    squares = [own @ own + shared @ shared for own, shared in zip(soft_ties, conflicts, strict=True)]
    own_costs = _variances(plan.options, classes["first_option"]) + _variances(
        plan.rooms, classes["first_room"]
    )
    return np.asarray(np.sqrt(own_costs + _CHANCE_OF_BREAKING * np.array(squares)))


def _variances(choices: Records, firsts: Records) -> NDArray[np.float64]:
    return np.array([own.var() if len(own) else 0.0 for own in np.split(choices["cost"], firsts[1:-1])])
