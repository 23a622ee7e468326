"""More demand for some rooms in some periods than they can meet, counted in seats and in whole rooms."""

from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.solvers.cliques import members
from horarium.solvers.infeasibility.crowding import spans
from horarium.solvers.infeasibility.openings import Openings
from horarium.solvers.infeasibility.reason import Reason
from horarium.wording import count, listing

Numbers = NDArray[np.float64]


def too_few_seats(openings: Openings) -> Iterator[Reason]:
    problem = openings.problem
    seats = openings.seated if openings.capacity_rules else {}
    capacities = [room.capacity for room in problem.rooms]
    for ids, span, rooms, needed, offered in _shortages(openings, seats, capacities):
        sentence = (
            f"{listing(ids, most=4)} need {count(needed, 'seat')}, but {_places(openings, span, rooms)} "
            f"{offered:,}."
        )
        yield _reason(openings, sentence, ids, span, rooms, openings.capacity_rules)


def too_few_rooms(openings: Openings) -> Iterator[Reason]:
    """For those that cannot share one: by a rule, or because each fills over half of the largest."""
    problem, unshared = openings.problem, _unshared(openings)
    for ids, span, rooms, needed, offered in _shortages(
        openings, dict.fromkeys(unshared, 1), [1] * len(problem.rooms)
    ):
        sentence = (
            f"{listing(ids, most=4)} cannot share a room and need {count(needed, 'booking')}, "
            f"but {_places(openings, span, rooms)} {offered:,}."
        )
        yield _reason(openings, sentence, ids, span, rooms, [rule for id_ in ids for rule in unshared[id_]])


def as_rows(sets: Sequence[int], width: int) -> Numbers:
    """A row of zeros and ones for each set."""
    rows = {each: [each >> position & 1 for position in range(width)] for each in set(sets)}
    return np.array([rows[each] for each in sets], np.float64).reshape(len(sets), width)


def _unshared(openings: Openings) -> dict[str, Sequence[Constraint]]:
    """With the rules that make it so. Two that each fill over half of their largest room share none."""
    problem = openings.problem
    unshared: dict[str, Sequence[Constraint]] = {
        id_: openings.seating_rules(id_)
        for id_, size in openings.seated.items()
        if openings.is_whole(id_) and 2 * size > openings.most_seats(id_, openings.rooms[id_])
    }
    for rule in openings.of_kind(kinds.ExclusiveRoom):
        if not isinstance(rule, kinds.ExclusiveToGroup):
            own = (each.id for each in rule.scope(problem) if each.id in openings.seated)
            unshared |= {id_: [rule] for id_ in own}
    # Those run as one may share a room in spite of a rule.
    return {id_: rules for id_, rules in unshared.items() if id_ not in problem.arrangements.bundle}


def _shortages(
    openings: Openings, demand: dict[str, int], supply: list[int]
) -> Iterator[tuple[list[str], int, int, int, int]]:
    """Activities, the periods and rooms that they are confined to, what they need and what is on offer."""
    problem = openings.problem
    usable = {
        id_: openings.usable[id_]
        for id_ in problem.in_order(demand)
        if demand[id_] and id_ in openings.reach and openings.can_seat(id_, openings.rooms[id_])
    }
    if not usable:
        return
    times, in_time, timed = _confinement([openings.reach[id_] for id_ in usable], len(problem.periods))
    places, in_place, placed = _confinement(list(usable.values()), len(problem.rooms))
    offered = in_time @ (_open_rooms(openings) * supply) @ in_place.T
    for week in map(set, problem.attendance.by_week(usable)):
        loads = timed * [demand[id_] * openings.length[id_] * (id_ in week) for id_ in usable]
        needed = loads @ placed.T
        for time, place in np.argwhere(needed > offered).tolist():
            ids = list(compress(usable, loads[time] * placed[place]))
            yield ids, times[time], places[place], int(needed[time, place]), int(offered[time, place])


def _confinement(sets: list[int], width: int) -> tuple[list[int], Numbers, Numbers]:
    """The spans, what each is made of, and which of the sets lie within each."""
    wholes = spans(sets)
    rows, number = as_rows(wholes, width), {each: position for position, each in enumerate(wholes)}
    within = ((1 - rows) @ rows.T == 0).astype(np.float64)
    return wholes, rows, within[:, [number[each] for each in sets]]


def _open_rooms(openings: Openings) -> Numbers:
    problem = openings.problem
    is_open = np.ones((len(problem.periods), len(problem.rooms)))
    for rule in openings.of_kind(kinds.ClosedRooms):
        rooms = [problem.room_position[each] for each in rule.rooms]
        for period in rule.periods:
            is_open[problem.period_position[period], rooms] = 0
    return is_open


def _places(openings: Openings, span: int, rooms: int) -> str:
    problem = openings.problem
    ids = [problem.rooms[each].id for each in members(rooms)]
    which = (
        f"all {len(ids):,} rooms" if rooms == openings.all_rooms and len(ids) > 2 else listing(ids, most=4)
    )
    when = f"the {span.bit_count():,} periods open to them"
    if span.bit_count() == 1:
        when = problem.periods[next(members(span))].label
    return f"in {when} {which} can give only"


def _reason(
    openings: Openings, sentence: str, ids: list[str], span: int, rooms: int, own: Sequence[Constraint]
) -> Reason:
    problem, rules = openings.problem, [*own, *openings.confining(ids, span)]
    for id_ in ids:
        rules += openings.seating_rules(id_) if openings.rooms[id_] & ~rooms else ()
        rules += openings.housing(id_, rooms)
    rules += (
        rule
        for rule in openings.of_kind(kinds.ClosedRooms)
        if openings.room_bits(rule.rooms) & rooms and openings.period_bits(rule.periods) & span
    )
    return Reason.of(problem, sentence, ids, rules, (problem.rooms[each].id for each in members(rooms)))
