"""Towards feasibility: classes in trouble move to their best place, and what stays broken grows heavier."""

from horarium.solvers.engine.arrays import Integers
from horarium.solvers.engine.chance import below
from horarium.solvers.engine.compiling import entry_point, inline, spliced
from horarium.solvers.meetings.kernels.arrays import FORBIDDEN, NONE, Plan
from horarium.solvers.meetings.kernels.placing import (
    NO_LIMIT,
    best_place,
    lift,
    list_present_rivals,
    put,
    remove,
    update_loads,
)


@entry_point
def load(plan: Plan, options: Integers, rooms: Integers) -> None:
    """Put each class there, or leave it out if it has no option."""
    for own in range(len(plan.spots)):
        if plan.spots[own].days:
            remove(plan, own)
        if options[own] != NONE:
            put(plan, own, options[own], rooms[own])


@entry_point
def mend(plan: Plan, waiting: Integers, limit: int, steps: int, increase: int, noise: float) -> int:
    """First those that wait get their best places, if these are within the limit.

    Returns how many steps it took after that. It stops early only if nothing is broken.
    """
    for own in waiting:
        if best_place(plan, own, limit, noise) < FORBIDDEN:
            put(plan, own, plan.status.option, plan.status.room)
    plan.status.queued = 0
    for own in range(len(plan.spots)):
        plan.classes[own].is_queued = 0
        _queue(plan, own)
    taken = 0
    while plan.status.queued and taken < steps:
        place = below(plan.status, plan.status.queued)
        own = plan.steps[place].moved
        if _faults_of(plan, own):
            _mend(plan, own, increase, noise)
            taken += 1
        else:
            plan.status.queued -= 1
            plan.steps[place].moved, plan.classes[own].is_queued = plan.steps[plan.status.queued].moved, 0
    return taken


@entry_point
def count_faults(plan: Plan, faults: Integers) -> None:
    for own in range(len(plan.spots)):
        faults[own] = _faults_of(plan, own)


@inline
def _faults_of(plan: Plan, own: int) -> int:
    if not plan.spots[own].days:
        return 0
    faults = list_present_rivals(plan, own)
    for number in plan.listed[plan.classes[own].first_load : plan.classes[own + 1].first_load]:
        faults += plan.loads[number].is_hard and plan.loads[number].cost > 0
    return faults


@inline
def _weigh_more(plan: Plan, own: int, increase: int) -> None:
    """Whatever a placed class breaks."""
    for rival in plan.near[: list_present_rivals(plan, own)]:
        if rival.tie == NONE:
            plan.classes[own].weight += increase
        else:
            plan.ties[rival.tie].cost += increase
            plan.ties[plan.ties[rival.tie].twin].cost += increase
    for number in plan.listed[plan.classes[own].first_load : plan.classes[own + 1].first_load]:
        if plan.loads[number].is_hard and plan.loads[number].cost:
            plan.loads[number].weight += increase
    update_loads(plan, own)


@spliced
def _mend(plan: Plan, own: int, increase: int, noise: float) -> None:
    now = lift(plan, own)
    cost = best_place(plan, own, NO_LIMIT, noise)
    put(plan, own, plan.status.option, plan.status.room)
    if cost > now - increase // 2:
        _weigh_more(plan, own, increase)
    for rival in plan.near[: list_present_rivals(plan, own)]:
        _queue(plan, rival.other)
    for number in plan.listed[plan.classes[own].first_load : plan.classes[own + 1].first_load]:
        if plan.loads[number].is_hard and plan.loads[number].cost:
            for member in plan.listed[plan.loads[number].first_member : plan.loads[number + 1].first_member]:
                _queue(plan, member)


@inline
def _queue(plan: Plan, own: int) -> None:
    if not plan.classes[own].is_queued:
        plan.steps[plan.status.queued].moved, plan.classes[own].is_queued = own, 1
        plan.status.queued += 1
