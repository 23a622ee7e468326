"""A count from scratch, between rounds of moves."""

from horarium.solvers.engine.compiling import entry_point, inline
from horarium.solvers.meetings.kernels.arrays import FORBIDDEN, Plan, Roll
from horarium.solvers.meetings.kernels.costs import moving_cost, present_load_cost
from horarium.solvers.meetings.kernels.pairs import breaks, in_conflict
from horarium.solvers.meetings.kernels.placing import choice_of


@entry_point
def review(plan: Plan, roll: Roll) -> tuple[int, int, int]:
    """The soft cost without the students' conflicts, those conflicts, and the binding requests not met."""
    soft = conflicts = unmet = 0
    for own in range(len(plan.spots)):
        if plan.spots[own].days:
            soft += _own_cost(plan, own) + _soft_tie_costs(plan, own)
            conflicts += _conflicts(plan, own)
    for load in plan.loads:
        soft += 0 if load.is_hard else load.cost
    for request in roll.requests:
        if not request.way:
            unmet += request.unmet_cost == FORBIDDEN
            soft += request.unmet_cost % FORBIDDEN
        soft += plan.status.leaving_cost if request.home and request.way != request.home else 0
    return soft, conflicts, unmet


@entry_point
def reweigh(plan: Plan, keep: float, floor: int) -> None:
    """Each hard weight keeps this share of what it has above the floor."""
    for tie in plan.ties:
        if tie.is_hard:
            tie.cost = floor + int(keep * max(0, tie.cost - floor))
    for row in plan.classes:
        row.weight = floor // 2 + int(keep * max(0, row.weight - floor // 2))
    for number in range(len(plan.loads) - 1):
        load = plan.loads[number]
        if load.is_hard:
            load.weight = floor + int(keep * max(0, load.weight - floor))
            load.cost = present_load_cost(plan, number)


@inline
def _own_cost(plan: Plan, own: int) -> int:
    spot, row = plan.spots[own], plan.classes[own]
    when, room = plan.options[spot.option], plan.rooms[choice_of(plan, own, spot.room)]
    cost: int = when.cost + room.cost + plan.closure[when.period, spot.room]
    return cost + moving_cost(row, spot.option, spot.room)


@inline
def _soft_tie_costs(plan: Plan, own: int) -> int:
    spot, cost = plan.spots[own], 0
    for tie in plan.ties[plan.classes[own].first_tie : plan.classes[own + 1].first_tie]:
        if not tie.is_hard and tie.other < own and breaks(plan, tie, spot, spot.room):
            cost += tie.cost
    return cost


@inline
def _conflicts(plan: Plan, own: int) -> int:
    spot, conflicts = plan.spots[own], 0
    for mate in plan.mates[own, : plan.classes[own].mates]:
        if mate.other < own and in_conflict(plan, spot, spot.room, plan.spots[mate.other]):
            conflicts += mate.students
    return conflicts
