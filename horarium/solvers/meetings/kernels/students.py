"""Moving students between the ways of a course."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.engine.arrays import Integers
from horarium.solvers.engine.chance import below, tolerated_rise
from horarium.solvers.engine.compiling import entry_point, inline, kernel, spliced
from horarium.solvers.meetings.kernels.arrays import FORBIDDEN, NONE, Plan, Roll
from horarium.solvers.meetings.kernels.pairs import in_conflict

_PARTNERS_TRIED = 12
_WAYS_TRIED = 24
_RESTLESS = 20
"""The per cent of tries in which a student with no conflict may move too, and so make space for others."""
_BOND = 1.0
"""Joining two classes that share no other student counts against a move, by this times the temperature.

The fewer classes share students, the more freely they move.
"""


@entry_point
def enrol(plan: Plan, roll: Roll, ways: Integers, order: Integers, limits: NDArray[np.int32]) -> None:
    """Afresh, within these limits. Requests get these ways if they can, and else, in order, the best left."""
    for number in range(len(roll.requests)):
        _change(plan, roll, number, 0)
    for own, limit in enumerate(limits):
        roll.space[own] = limit
    for number, way in enumerate(ways):
        if _fits(roll, way) and not (plan.status.forbids_conflicts and _is_barred(plan, roll, number, way)):
            _change(plan, roll, number, way)
    for number in order:
        if not roll.requests[number].way:
            _change(plan, roll, number, _first_of_the_best(plan, roll, number))


@entry_point
def move_students(plan: Plan, roll: Roll, temperature: float, moves: int) -> None:
    bond = int(_BOND * temperature)
    for _ in range(moves):
        number = roll.open_requests[below(plan.status, len(roll.open_requests))]
        _move(plan, roll, number, tolerated_rise(plan.status, temperature), bond)


@spliced
def _move(plan: Plan, roll: Roll, number: int, allowed: int, bond: int) -> None:
    """To any other way. If that is full, a student who is in the way makes room."""
    request, diary = roll.requests[number], _list_diary(roll, number)
    old = request.way
    now = _way_cost(plan, roll, request, old, diary)
    if not now and below(plan.status, 100) >= _RESTLESS:
        return
    new = _any_way(plan, roll, request)
    change = _way_cost(plan, roll, request, new, diary) - now
    strangers = bond * _more_strangers(plan, roll, old, new, diary)
    if new == old or change + strangers > allowed:
        return
    _take_seats(roll, old, -1)
    _take_seats(roll, new, 1)
    partner, way = NONE, 0
    if _is_overfull(roll, new):
        partner, way, rise = _make_room(plan, roll, number, new, allowed - change - strangers, bond)
        change += rise
    is_made = partner != NONE or not _is_overfull(roll, new)
    _take_seats(roll, new, -1)
    _take_seats(roll, old, 1)
    if is_made:
        _change(plan, roll, number, new)
        if partner != NONE:
            _change(plan, roll, partner, way)
        plan.status.change += change


@kernel
def _make_room(plan: Plan, roll: Roll, number: int, full: int, limit: int, bond: int) -> tuple[int, int, int]:
    """Another request that can leave the full classes, with its new way and the change in its cost."""
    course = roll.requests[number].course
    first, end = roll.courses[course].first_request, roll.courses[course + 1].first_request
    for _ in range(_PARTNERS_TRIED):
        partner = roll.by_course[first + below(plan.status, end - first)]
        old, way, rise = roll.requests[partner].way, NONE, 0
        _take_seats(roll, old, -1)
        if partner != number and not _is_overfull(roll, full):
            way, rise = _other_way(plan, roll, partner, roll.requests[number].way, limit, bond)
        _take_seats(roll, old, 1)
        if way != NONE:
            return partner, way, rise
    return NONE, 0, 0


@inline
def _other_way(plan: Plan, roll: Roll, number: int, vacated: int, limit: int, bond: int) -> tuple[int, int]:
    """The first that fits within the limit, and its change in cost."""
    request, diary = roll.requests[number], _list_diary(roll, number)
    now = _way_cost(plan, roll, request, request.way, diary)
    ways = roll.courses[request.course + 1].first_way - roll.courses[request.course].first_way
    for turn in range(min(_WAYS_TRIED, ways - (request.unmet_cost == FORBIDDEN))):
        way = _any_way(plan, roll, request) if turn else vacated
        if _fits(roll, way):
            rise = _way_cost(plan, roll, request, way, diary) - now
            if rise + bond * _more_strangers(plan, roll, request.way, way, diary) <= limit:
                return way, rise
    return NONE, 0


@inline
def _more_strangers(plan: Plan, roll: Roll, old: int, new: int, diary: Any) -> int:
    return _strangers(plan, roll, new, diary, 0) - _strangers(plan, roll, old, diary, 1)


@inline
def _strangers(plan: Plan, roll: Roll, way: int, diary: Any, own_count: int) -> int:
    """The pairs of classes that only this student would join."""
    count = 0
    for own in _classes(roll, way):
        for other in diary:
            slot = roll.mate_slot[own, other]
            count += slot == 0 or plan.mates[own, slot - 1].students <= own_count
    return count


@inline
def _is_barred(plan: Plan, roll: Roll, number: int, way: int) -> bool:
    return _way_cost(plan, roll, roll.requests[number], way, _list_diary(roll, number)) >= FORBIDDEN


@inline
def _first_of_the_best(plan: Plan, roll: Roll, number: int) -> int:
    """So that students with the same requests, who come one after another, stay together."""
    request, diary = roll.requests[number], _list_diary(roll, number)
    best, least = 0, request.unmet_cost
    for way in range(roll.courses[request.course].first_way, roll.courses[request.course + 1].first_way):
        cost = _way_cost(plan, roll, request, way, diary) if _fits(roll, way) else FORBIDDEN
        if cost < least:
            best, least = way, cost
    return best


@inline
def _any_way(plan: Plan, roll: Roll, request: Any) -> int:
    first, end = roll.courses[request.course].first_way, roll.courses[request.course + 1].first_way
    way: int = first + below(plan.status, end - first + (request.unmet_cost < FORBIDDEN))
    return way if way < end else 0


@inline
def _way_cost(plan: Plan, roll: Roll, request: Any, way: int, diary: Any) -> int:
    classes, conflicts = _classes(roll, way), 0
    for place, own in enumerate(classes):
        spot = plan.spots[own]
        for other in diary:
            conflicts += in_conflict(plan, spot, spot.room, plan.spots[other])
        for other in classes[:place]:
            conflicts += in_conflict(plan, spot, spot.room, plan.spots[other])
    if conflicts and plan.status.forbids_conflicts:
        return FORBIDDEN
    cost: int = conflicts * plan.status.conflict_cost if way else request.unmet_cost
    return cost + (plan.status.leaving_cost if request.home and way != request.home else 0)


@spliced
def _list_diary(roll: Roll, number: int) -> Any:
    """The student's classes in all other courses."""
    return roll.diary[: _fill_diary(roll, number)]


@inline
def _fill_diary(roll: Roll, number: int) -> int:
    student, count = roll.requests[number].student, 0
    for other in range(roll.first_request[student], roll.first_request[student + 1]):
        for own in _classes(roll, roll.requests[other].way if other != number else 0):
            roll.diary[count], count = own, count + 1
    return count


@kernel
def _change(plan: Plan, roll: Roll, number: int, way: int) -> None:
    diary = _list_diary(roll, number)
    _join(plan, roll, roll.requests[number].way, diary, -1)
    _join(plan, roll, way, diary, 1)
    roll.requests[number].way = way


@inline
def _join(plan: Plan, roll: Roll, way: int, diary: Any, students: int) -> None:
    _take_seats(roll, way, students)
    classes = _classes(roll, way)
    for place, own in enumerate(classes):
        for others in (diary, classes[:place]):
            for other in others:
                _share(plan, roll, own, other, students)
                _share(plan, roll, other, own, students)


@inline
def _share(plan: Plan, roll: Roll, own: int, other: int, students: int) -> None:
    row, mates = plan.classes[own], plan.mates[own]
    if not roll.mate_slot[own, other]:
        mates[row.mates].other, mates[row.mates].students = other, 0
        row.mates += 1
        roll.mate_slot[own, other] = row.mates
    mate = mates[roll.mate_slot[own, other] - 1]
    mate.students += students
    if not mate.students:
        row.mates -= 1
        mate.other, mate.students = mates[row.mates].other, mates[row.mates].students
        roll.mate_slot[own, mate.other] = roll.mate_slot[own, other]
        roll.mate_slot[own, other] = 0


@spliced
def _classes(roll: Roll, way: int) -> Any:
    return roll.way_classes[roll.first_class[way] : roll.first_class[way + 1]]


@inline
def _take_seats(roll: Roll, way: int, students: int) -> None:
    for own in _classes(roll, way):
        roll.space[own] -= students


@inline
def _least_space(roll: Roll, way: int) -> int:
    least = 1
    for own in _classes(roll, way):
        least = min(least, roll.space[own])
    return least


@inline
def _fits(roll: Roll, way: int) -> bool:
    return _least_space(roll, way) > 0


@inline
def _is_overfull(roll: Roll, way: int) -> bool:
    return _least_space(roll, way) < 0
