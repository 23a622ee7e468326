"""The two kinds of soft cost that the exact model spells out for the sake of its bounds, in compact form.

CP-SAT improves a timetable by solving one neighbourhood after another, and each costs a pass over the model.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product

import numpy as np
from ortools.sat.python.cp_model import IntVar, LinearExpr

from horarium.solvers.engine.arrays import Integers
from horarium.solvers.exact.charges import Charges
from horarium.solvers.exact.places import Places
from horarium.solvers.lowering.terms import DayCosts, Layer, Terms

Pattern = tuple[int, tuple[int, ...], int]
"""The first period of a stretch of a day, which of its periods are busy, and what that costs."""


def charge_layer(layer: Layer, places: Places, charges: Charges) -> None:
    """One cost for each activity, bounded from below by what it would pay its partners in each period."""
    model, table = places.model, layer.table.tolist()

    @cache
    def felt(activity: int, period: int) -> IntVar:
        """What a partner in this period pays for each unit of weight."""
        near = {each: cost for each in places.starts[activity] if (cost := table[period][each])}
        variable = model.new_int_var(0, max(near.values(), default=0), "")
        starts = [places.starts[activity][each] for each in near]
        model.add(variable == LinearExpr.weighted_sum(starts, list(near.values())))
        return variable

    partners: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for first, second, weight in layer.pairs.tolist():
        partners[first].append((second, weight))
    for activity, own in partners.items():
        others, weights = zip(*own, strict=True)
        cost = model.new_int_var(0, sum(weights) * int(layer.table.max()), "")
        for period, start in places.starts[activity].items():
            if any(table[period]):
                paid = LinearExpr.weighted_sum([felt(each, period) for each in others], weights)
                model.add(cost >= paid).only_enforce_if(start)
        charges.each(cost, 1)


def charge_days(terms: Terms, places: Places, charges: Charges) -> None:
    """A penalty and a clause for each pattern that someone's day may show."""
    problem, model = terms.problem, places.model

    @cache
    def patterns_of(rules: tuple[DayCosts, ...], day: int) -> list[Pattern]:
        return list(patterns(np.sum([rule.tables[day] for rule in rules], axis=0)))

    for (track, rules), (day, periods) in product(terms.tracks.items(), enumerate(problem.calendar.days)):
        positions = [problem.period_position[period.id] for period in periods]
        busy = [_busy(track.activities, each, places) for each in positions]
        for first, shape, cost in patterns_of(rules, day):
            shows = model.new_bool_var("")
            differs = (~busy[n] if is_busy else busy[n] for n, is_busy in enumerate(shape, first))
            model.add_bool_or([shows, *differs])
            charges.each(shows, cost * track.people)


def patterns(costs: Integers) -> Iterator[Pattern]:
    """A table of costs by the bit mask of a day, as a sum of short patterns such as three in a row."""
    rest, masks, count = costs.copy(), np.arange(len(costs)), len(costs).bit_length() - 1
    for length in range(count + 1):
        for first, shape in product(range(count - length + 1), range(1 << length)):
            matches = masks >> first & (1 << length) - 1 == shape
            if cost := int(rest[matches].min()):
                rest[matches] -= cost
                yield first, tuple(shape >> bit & 1 for bit in range(length)), cost


def _busy(activities: Sequence[int], period: int, places: Places) -> IntVar:
    return places.any_of(start for each in activities for start in places.running(each, period))
