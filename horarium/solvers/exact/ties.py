"""The room terms that reach across periods, in an exact model: a series' rooms, and journeys."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

from ortools.sat.python.cp_model import IntVar, LinearExpr

from horarium.solvers.exact.charges import Charges
from horarium.solvers.exact.places import Places
from horarium.solvers.lowering.terms import Journeys, Series, Terms


def charge_ties(terms: Terms, places: Places, charges: Charges) -> None:
    for series in terms.series if places.booked else ():
        if series.stability_cost:
            _charge_rooms(series, places, charges)
        if series.lone_cost:
            _charge_lone(series, places, charges)
    for journeys in terms.journeys:
        _charge_journeys(journeys, terms, places, charges)


def _charge_rooms(series: Series, places: Places, charges: Charges) -> None:
    in_room = defaultdict(list)
    for sitting in series.sittings:
        for (_, room), booking in places.first_room(sitting).items():
            in_room[room].append(booking)
    charges.over([places.any_of(each) for each in in_room.values()], 1, len(in_room), series.stability_cost)


def _charge_lone(series: Series, places: Places, charges: Charges) -> None:
    problem, model = places.problem, places.model
    day_of = [problem.calendar.place[period.id].day for period in problem.periods]
    for sitting in series.sittings:
        others = [each for each in series.sittings if each != sitting]
        is_lone = model.new_bool_var("")
        excuses = [is_lone, *_beside_another(sitting, others, day_of, places)]
        for other in others:
            for day in range(len(problem.calendar.days)):
                starts = (places.starts[places.activity_of[each]].items() for each in (sitting, other))
                both = [start for own in starts for period, start in own if day_of[period] == day]
                model.add(LinearExpr.sum(both) <= 1 + LinearExpr.sum(excuses))
        charges.each(is_lone, series.lone_cost)


def _beside_another(sitting: int, others: list[int], day_of: list[int], places: Places) -> Iterator[IntVar]:
    """Literals that can be true only if one of the others is in its room just before or after it."""
    length = {each: places.length[places.activity_of[each]] for each in (sitting, *others)}
    for (period, room), booking in places.first_room(sitting).items():
        neighbours = [
            places.first_room(other)[start, room]
            for other in others
            for start in (period - length[other], period + length[sitting])
            if (start, room) in places.first_room(other) and day_of[start] == day_of[period]
        ]
        beside = places.model.new_bool_var("")
        places.model.add_implication(beside, booking)
        places.model.add_bool_or([~beside, *neighbours])
        yield beside


def _charge_journeys(rule: Journeys, terms: Terms, places: Places, charges: Charges) -> None:
    campus_of = [terms.campuses.index(room.campus) for room in terms.problem.rooms]
    on_campus: dict[int, dict[tuple[int, int], list[IntVar]]] = defaultdict(lambda: defaultdict(list))
    for sitting in sorted(set(rule.pairs[:, :2].ravel().tolist())):
        for (period, room), booking in places.first_room(sitting).items():
            on_campus[sitting][period, campus_of[room]].append(booking)
    for *pair, people in rule.pairs.tolist():
        for first, second in permutations(pair):
            length = places.length[places.activity_of[first]]
            meetings = [
                bookings + too_far
                for (period, campus), bookings in on_campus[first].items()
                if (too_far := _out_of_reach(rule, period + length - 1, campus, on_campus[second]))
            ]
            charges.once(meetings, people * rule.costs.max())


def _out_of_reach(
    rule: Journeys, last: int, campus: int, bookings: dict[tuple[int, int], list[IntVar]]
) -> list[IntVar]:
    return [
        booking
        for (following, other_campus), each in bookings.items()
        if rule.rushed[last, following] and rule.costs[campus, other_campus]
        for booking in each
    ]
