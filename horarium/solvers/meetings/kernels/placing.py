"""Lifting a class, finding it a place and putting it down."""

from horarium.solvers.engine.chance import below, tolerated_rise
from horarium.solvers.engine.compiling import inline, kernel
from horarium.solvers.meetings.kernels.arrays import FORBIDDEN, NONE, Plan
from horarium.solvers.meetings.kernels.costs import (
    is_private,
    load_change,
    load_relief,
    present_load_cost,
    room_cost,
    set_time,
    tenants_of,
    time_cost,
)
from horarium.solvers.meetings.kernels.pairs import breaks, is_within

NO_LIMIT = FORBIDDEN - 1


@inline
def put(plan: Plan, own: int, option: int, room: int) -> None:
    spot = plan.spots[own]
    set_time(spot, plan.options[option])
    spot.option, spot.room = option, room
    plan.tenants[room, 0] += 1
    plan.tenants[room, plan.tenants[room, 0]] = own
    update_loads(plan, own)


@inline
def remove(plan: Plan, own: int) -> None:
    """Its spot remembers the option and the room."""
    tenants, place = plan.tenants[plan.spots[own].room], 1
    while tenants[place] != own:
        place += 1
    tenants[place] = tenants[tenants[0]]
    tenants[0] -= 1
    plan.spots[own].days = 0
    update_loads(plan, own)


@inline
def update_loads(plan: Plan, own: int) -> None:
    for number in plan.listed[plan.classes[own].first_load : plan.classes[own + 1].first_load]:
        plan.loads[number].cost = present_load_cost(plan, number)


@kernel
def lift(plan: Plan, own: int) -> int:
    """Remove it, and return what that saves."""
    remove(plan, own)
    return cost_in(plan, own, plan.spots[own].option, plan.spots[own].room)


@inline
def cost_in(plan: Plan, own: int, option: int, room: int) -> int:
    cost = time_cost(plan, own, option, NO_LIMIT) + load_change(plan, own, option)
    return cost + room_cost(plan, own, option, choice_of(plan, own, room), NO_LIMIT)


@inline
def choice_of(plan: Plan, own: int, room: int) -> int:
    choice: int = plan.classes[own].first_room
    while plan.rooms[choice].room != room:
        choice += 1
    return choice


@inline
def any_option(plan: Plan, own: int) -> int:
    first: int = plan.classes[own].first_option
    return first + below(plan.status, plan.classes[own + 1].first_option - first)


@inline
def any_choice(plan: Plan, own: int) -> int:
    first: int = plan.classes[own].first_room
    return first + below(plan.status, plan.classes[own + 1].first_room - first)


@inline
def try_option(plan: Plan, own: int, option: int, choice: int, limit: int) -> int:
    """Its cost in this choice of room, or else in the best. If within the limit, status has the place."""
    bound = min(NO_LIMIT, limit + load_relief(plan, own))
    cost = time_cost(plan, own, option, bound)
    if cost > bound:
        return FORBIDDEN
    first, end = plan.classes[own].first_room, plan.classes[own + 1].first_room
    if choice != NONE:
        first, end = choice, choice + 1
    chosen, least = NONE, bound - cost + 1
    turn = first + below(plan.status, end - first)
    for _ in range(end - first):
        turn = turn + 1 if turn + 1 < end else first
        if plan.rooms[turn].cost < least:
            price = room_cost(plan, own, option, turn, least - 1)
            if price < least:
                chosen, least = turn, price
    if chosen == NONE:
        return FORBIDDEN
    cost += least + load_change(plan, own, option)
    if cost <= limit:
        plan.status.option, plan.status.room = option, plan.rooms[chosen].room
    return cost


@kernel
def best_place(plan: Plan, own: int, limit: int, noise: float) -> int:
    """The cost of the best within the limit, each being marked down by chance. Status has the place."""
    first, end = plan.classes[own].first_option, plan.classes[own + 1].first_option
    option, best, bar = any_option(plan, own), FORBIDDEN, limit
    for _ in range(end - first):
        option = option + 1 if option + 1 < end else first
        rebate = tolerated_rise(plan.status, noise)
        ceiling = min(limit, bar + rebate)
        cost = try_option(plan, own, option, NONE, ceiling)
        if cost <= ceiling:
            best, bar = cost, cost - rebate - 1
    return best


@kernel
def list_rivals(plan: Plan, own: int, option: int, room: int) -> int:
    """Into Plan.near: the classes that it would break a hard tie with there, or share the room with."""
    when, count = plan.options[option], 0
    for number in range(plan.classes[own].first_tie, plan.classes[own + 1].first_tie):
        tie = plan.ties[number]
        if tie.is_hard and breaks(plan, tie, when, room):
            plan.near[count].other, plan.near[count].tie = tie.other, number
            count += 1
    if is_private(plan, room):
        for other in tenants_of(plan, room):
            if other != own and is_within(0, when, plan.spots[other]):
                plan.near[count].other, plan.near[count].tie = other, NONE
                count += 1
    return count


@inline
def list_present_rivals(plan: Plan, own: int) -> int:
    return list_rivals(plan, own, plan.spots[own].option, plan.spots[own].room)
