"""The annealer's moves of classes."""

from horarium.solvers.engine.arrays import Integers
from horarium.solvers.engine.chance import below, tolerated_rise
from horarium.solvers.engine.compiling import entry_point, inline, kernel, spliced
from horarium.solvers.meetings.kernels.arrays import FORBIDDEN, NONE, Plan
from horarium.solvers.meetings.kernels.placing import (
    any_choice,
    any_option,
    best_place,
    cost_in,
    lift,
    list_rivals,
    put,
    remove,
    try_option,
)

_TRIES_A_VISIT = 6
_ANY_ROOM, _ANY_ROOM_IN_A_CHAIN = 20, 30
"""In so many per cent of the tries the room is drawn by chance, and is not the best."""
_SHORT_CHAIN, _LONG_CHAIN, _LONG_CHAINS = 7, 30, 5
"""The most classes in a chain. A few per cent may be long, to shift large sets of tied classes."""
_PUSHING_COST = 2.0
"""What a class that is pushed out is expected to cost, as a multiple of the temperature."""


@entry_point
def move_classes(plan: Plan, lots: Integers, temperature: float, visits: int, chains: int) -> None:
    for _ in range(visits):
        _visit(plan, lots[below(plan.status, len(lots))], temperature)
    for _ in range(chains):
        _chain(plan, lots[below(plan.status, len(lots))], temperature)


@spliced
def _visit(plan: Plan, own: int, temperature: float) -> None:
    """Several tries for one class, which share the work of lifting it."""
    status = plan.status
    status.option, status.room = plan.spots[own].option, plan.spots[own].room
    before = now = lift(plan, own)
    options = plan.classes[own + 1].first_option - plan.classes[own].first_option
    for _ in range(min(_TRIES_A_VISIT, options + 1)):
        choice = _some_choice(plan, own, _ANY_ROOM)
        limit = now + tolerated_rise(status, temperature)
        cost = try_option(plan, own, any_option(plan, own), choice, limit)
        if cost <= limit:
            now = cost
    put(plan, own, status.option, status.room)
    status.change += now - before


@spliced
def _chain(plan: Plan, own: int, temperature: float) -> None:
    """A class goes anywhere. Those in its way go to their best places, and may push out others in turn."""
    status, allowed = plan.status, tolerated_rise(plan.status, temperature)
    status.steps, longest = 0, _LONG_CHAIN if below(status, 100) < _LONG_CHAINS else _SHORT_CHAIN
    change, done = -_take(plan, own), 0
    while done < status.steps:
        mover = plan.steps[done].moved
        if not _find_place(plan, mover, max(0, longest - status.steps), allowed - change, temperature):
            break
        change += _push_in(plan, mover, status.option, status.room)
        done += 1
        if change > allowed:
            break
    if done == status.steps and change <= allowed:
        status.change += change
    else:
        _undo(plan)
    for step in plan.steps[: status.steps]:
        plan.classes[step.moved].is_fixed -= 1


@spliced
def _find_place(plan: Plan, own: int, spare: int, limit: int, temperature: float) -> bool:
    """Into status. While the chain has steps to spare, it may be one that others have to leave."""
    status, pushing = plan.status, 1 + int(_PUSHING_COST * temperature)
    status.pushing_cost = pushing if spare else FORBIDDEN
    if own != plan.steps[0].moved:
        is_found = best_place(plan, own, limit + min(1, spare) * pushing, temperature / 2) < FORBIDDEN
    else:
        option, choice = any_option(plan, own), _some_choice(plan, own, _ANY_ROOM_IN_A_CHAIN)
        limit += spare * pushing
        is_found = try_option(plan, own, option, choice, limit) <= limit
        is_found = is_found and (option != plan.steps[0].option or status.room != plan.steps[0].room)
    status.pushing_cost = 0
    return is_found


@inline
def _some_choice(plan: Plan, own: int, per_cent: int) -> int:
    return any_choice(plan, own) if below(plan.status, 100) < per_cent else NONE


@kernel
def _push_in(plan: Plan, own: int, option: int, room: int) -> int:
    """Returns the change in cost."""
    rivals, first, change = list_rivals(plan, own, option, room), plan.status.steps, 0
    for number in range(rivals):
        plan.steps[first + number].moved = plan.near[number].other
    for number in range(rivals):
        rival = plan.steps[first + number].moved
        if plan.spots[rival].days:
            change -= _take(plan, rival)
    change += cost_in(plan, own, option, room)
    put(plan, own, option, room)
    return change


@spliced
def _take(plan: Plan, own: int) -> int:
    step = plan.steps[plan.status.steps]
    step.moved, step.option, step.room = own, plan.spots[own].option, plan.spots[own].room
    plan.status.steps += 1
    plan.classes[own].is_fixed += 1
    return lift(plan, own)


@kernel
def _undo(plan: Plan) -> None:
    for step in plan.steps[: plan.status.steps]:
        if plan.spots[step.moved].days:
            remove(plan, step.moved)
        put(plan, step.moved, step.option, step.room)
