"""The terms on rooms within a period, in an exact model."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import combinations

from ortools.sat.python.cp_model import IntVar, LinearExpr

from horarium.solvers.exact.charges import Charges
from horarium.solvers.exact.places import Box, Places
from horarium.solvers.lowering.terms import Sharing, Splitting, Terms, Together

Crowd = list[tuple[int, Box]]


def charge_seating(terms: Terms, places: Places, charges: Charges) -> None:
    _charge_bookings(terms, places, charges)
    for room, crowd in _crowds(terms, places) if terms.overflow_cost else ():
        seats = [places.seats[sitting][box] for sitting, box in crowd]
        most = sum(terms.sittings[sitting].size for sitting, _ in crowd)
        charges.over(seats, terms.problem.rooms[room].capacity, most, terms.overflow_cost)
    for sharing in terms.sharing:
        (_forbid_sharing if charges.hard else _charge_sharing)(sharing, terms, places, charges)
    for mixing in terms.mixing:
        _charge_mixing(mixing, places, charges)
    for group in terms.groups:
        _charge_group(group, places, charges)
    for splitting in terms.splitting:
        _charge_splitting(splitting, places, charges)


def charge_pooled_seats(terms: Terms, places: Places, charges: Charges) -> None:
    """As if all the rooms were one."""
    problem = terms.problem
    seats = sum(room.capacity for room in problem.rooms)
    for week in problem.attendance.by_week(problem.activity) if terms.overflow_cost and problem.rooms else ():
        sizes = {problem.activity_position[each]: problem.activity[each].size for each in week}
        for period in range(len(problem.periods)):
            load = [size * start for each, size in sizes.items() for start in places.running(each, period)]
            charges.over(load, seats, sum(sizes.values()), terms.overflow_cost)


def _charge_bookings(terms: Terms, places: Places, charges: Charges) -> None:
    for sitting, booked in enumerate(places.booked):
        length = places.length[places.activity_of[sitting]]
        costs = (terms.closure_cost[terms.period_counts.index(length)] + terms.room_cost[sitting]).tolist()
        for (period, room), booking in booked.items():
            charges.each(booking, costs[period][room])


def _crowds(terms: Terms, places: Places) -> Iterator[tuple[int, Crowd]]:
    """Each room with those that may be in it at once: in one period, and one kind of week."""
    problem = terms.problem
    for week in map(set, problem.attendance.by_week(problem.activity)):
        for (_, room), crowd in places.occupants.items():
            yield room, [each for each in crowd if terms.sittings[each[0]].activity in week]


def _forbid_sharing(rule: Sharing, terms: Terms, places: Places, charges: Charges) -> None:
    likeness = [rule.likeness(sitting) for sitting in terms.sittings]
    example = dict(zip(likeness, terms.sittings, strict=True))
    for _, crowd in _crowds(terms, places):
        alike: dict[Hashable, list[IntVar]] = defaultdict(list)
        for sitting, box in crowd:
            alike[likeness[sitting]].append(places.booked[sitting][box])
        loners = {kind for kind in alike if rule.forbids(example[kind], example[kind])}
        charges.once([alike[kind] for kind in alike if kind in loners], rule.cost)
        foes = [pair for pair in combinations(alike, 2) if rule.forbids(*map(example.__getitem__, pair))]
        present = {
            kind: bookings if kind in loners else [places.any_of(bookings)]
            for kind, bookings in alike.items()
            if any(kind in pair for pair in foes)
        }
        charges.once([present[one] + present[other] for one, other in foes], rule.cost)


def _charge_sharing(rule: Sharing, terms: Terms, places: Places, charges: Charges) -> None:
    """Each pair pays once in each room, however many periods they share it for."""
    meetings = defaultdict(list)
    for (_, room), crowd in places.occupants.items():
        charges.mind_the_time()
        for (one, box), (other, other_box) in combinations(crowd, 2):
            pair = terms.sittings[one], terms.sittings[other]
            meet = one != other and terms.problem.attendance.meet(pair[0].activity, pair[1].activity)
            if meet and rule.forbids(*pair):
                meetings[one, other, room].append([places.booked[one][box], places.booked[other][other_box]])
    for each in meetings.values():
        charges.once(each, rule.cost)


def _charge_mixing(rule: Together, places: Places, charges: Charges) -> None:
    minutes = {each: places.problem.activities[places.activity_of[each]].duration for each in rule.sittings}
    for crowd in places.occupants.values():
        by_length = defaultdict(list)
        for sitting, box in crowd:
            if sitting in minutes:
                by_length[minutes[sitting]].append(places.booked[sitting][box])
        charges.over([places.any_of(each) for each in by_length.values()], 1, len(by_length), rule.cost)


def _charge_group(rule: Together, places: Places, charges: Charges) -> None:
    members, rooms_in = set(rule.sittings), defaultdict(list)
    for (period, _), crowd in places.occupants.items():
        if bookings := [places.booked[sitting][box] for sitting, box in crowd if sitting in members]:
            rooms_in[period].append(places.any_of(bookings))
    for rooms in rooms_in.values():
        charges.over(rooms, 1, len(rooms), rule.cost)


def _charge_splitting(rule: Splitting, places: Places, charges: Charges) -> None:
    free_turns = int((rule.turn_cost == 0).sum())
    for sitting in rule.sittings if places.booked else ():
        in_room = defaultdict(list)
        for (_, room), booking in places.booked[sitting].items():
            in_room[room].append(booking)
        most = 1 if places.most_rooms[sitting] == 1 else len(in_room)
        bookings = [LinearExpr.sum(each) for each in in_room.values()]
        charges.over(bookings, free_turns, most, rule.turn_cost.max())
        for one, other in combinations(in_room, 2) if most > 1 else ():
            if cost := rule.apart_cost[one, other]:
                charges.once([in_room[one] + in_room[other]], cost)
