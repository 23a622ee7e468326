"""What a class that has been lifted would cost in a place. A sum stops once it is over its limit."""

from typing import Any

from horarium.solvers.engine.compiling import inline, spliced
from horarium.solvers.meetings.kernels.arrays import FORBIDDEN, MOVING, NONE, Load, Plan, Tie
from horarium.solvers.meetings.kernels.loads import load_cost
from horarium.solvers.meetings.kernels.pairs import breaks_rooms, breaks_times, gap, is_within


@inline
def time_cost(plan: Plan, own: int, option: int, limit: int) -> int:
    """All that no room can change. It lists the classes that are so near in time that travel matters."""
    when = plan.options[option]
    plan.status.near = 0
    cost: int = when.cost
    if cost <= limit:
        cost += _tie_costs(plan, own, when, limit - cost)
    if cost <= limit:
        cost += _student_costs(plan, own, when, limit - cost)
    return cost


@inline
def load_change(plan: Plan, own: int, option: int) -> int:
    first, end = plan.classes[own].first_load, plan.classes[own + 1].first_load
    if first == end:
        return 0
    set_time(plan.spots[own], plan.options[option])
    change = 0
    for number in plan.listed[first:end]:
        change += present_load_cost(plan, number) - plan.loads[number].cost
    plan.spots[own].days = 0
    return change


@inline
def load_relief(plan: Plan, own: int) -> int:
    """The most that placing it could take off its loads, as by filling a gap."""
    relief = 0
    for number in plan.listed[plan.classes[own].first_load : plan.classes[own + 1].first_load]:
        relief += plan.loads[number].cost if plan.loads[number].kind == Load.BREAKS else 0
    return relief


@inline
def present_load_cost(plan: Plan, number: int) -> int:
    return load_cost(plan.status, plan.loads, plan.listed, plan.spots, plan.weeks, plan.day, number)


@inline
def room_cost(plan: Plan, own: int, option: int, choice: int, limit: int) -> int:
    """After the time_cost of the same option. The choice is a row of Plan.rooms."""
    when, room, row = plan.options[option], plan.rooms[choice].room, plan.classes[own]
    cost: int = plan.rooms[choice].cost + plan.closure[when.period, room]
    cost += moving_cost(row, option, room)
    if cost <= limit and is_private(plan, room):
        cost += _sharing_cost(plan, own, when, room, limit - cost)
    if cost > limit:
        return cost
    for tie in plan.ties[row.first_tie : row.first_time_tie]:
        if breaks_rooms(tie, room, plan.spots[tie.other]):
            cost = min(FORBIDDEN, cost + _tie_cost(plan, tie))
    for other in plan.near[: plan.status.near]:
        if other.gap < plan.travel[room, other.room]:
            cost = min(FORBIDDEN, cost + other.cost)
    return cost


@inline
def moving_cost(row: Any, option: int, room: int) -> int:
    return MOVING if row.home_option != NONE and (option != row.home_option or room != row.home_room) else 0


@inline
def is_private(plan: Plan, room: int) -> bool:
    return plan.status.is_exclusive != 0 and room < len(plan.travel) - 1


@spliced
def tenants_of(plan: Plan, room: int) -> Any:
    return plan.tenants[room, 1 : 1 + plan.tenants[room, 0]]


@inline
def set_time(spot: Any, when: Any) -> None:
    spot.start, spot.end, spot.opening = when.start, when.end, when.opening
    spot.days, spot.weeks = when.days, when.weeks


@inline
def _tie_costs(plan: Plan, own: int, when: Any, limit: int) -> int:
    cost, reach = 0, plan.status.longest_travel
    for tie in plan.ties[plan.classes[own].first_time_tie : plan.classes[own + 1].first_tie]:
        other = plan.spots[tie.other]
        if tie.kind == Tie.ATTEND_BOTH:
            if not is_within(reach, when, other):
                continue
            cost += _conflict_cost(plan, when, other, _tie_cost(plan, tie))
        elif breaks_times(tie, when, other):
            cost += _tie_cost(plan, tie)
        if cost > limit:
            break
    return cost


@inline
def _student_costs(plan: Plan, own: int, when: Any, limit: int) -> int:
    cost, reach = 0, plan.status.longest_travel
    for mate in plan.mates[own, : plan.classes[own].mates]:
        other = plan.spots[mate.other]
        if is_within(reach, when, other):
            cost += _conflict_cost(plan, when, other, mate.students * plan.status.conflict_cost)
            if cost > limit:
                break
    return cost


@inline
def _conflict_cost(plan: Plan, when: Any, other: Any, cost: int) -> int:
    """If they overlap. Otherwise it is left to the room."""
    minutes = gap(when, other)
    if minutes < 0:
        return cost
    near = plan.near[plan.status.near]
    near.room, near.gap, near.cost = other.room, minutes, cost
    plan.status.near += 1
    return 0


@inline
def _sharing_cost(plan: Plan, own: int, when: Any, room: int, limit: int) -> int:
    cost = 0
    for other in tenants_of(plan, room):
        if is_within(0, when, plan.spots[other]):
            cost += _hard_cost(plan, other, plan.classes[own].weight + plan.classes[other].weight)
            if cost > limit:
                break
    return cost


@inline
def _tie_cost(plan: Plan, tie: Any) -> int:
    return _hard_cost(plan, tie.other, tie.cost) if tie.is_hard else tie.cost


@inline
def _hard_cost(plan: Plan, other: int, weight: int) -> int:
    """While a chain is built, a class that is in the way will be pushed out, unless it is fixed."""
    if not plan.status.pushing_cost:
        return weight
    return FORBIDDEN if plan.classes[other].is_fixed else plan.status.pushing_cost
