"""The terms on periods alone, in an exact model."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
from ortools.sat.python.cp_model import IntVar, LinearExprT

from horarium.solvers.cliques import covering_cliques
from horarium.solvers.engine.arrays import Integers
from horarium.solvers.exact.charges import Charges
from horarium.solvers.exact.places import Places
from horarium.solvers.lowering.terms import Counter, Terms, Track


def charge_timing(terms: Terms, places: Places, charges: Charges) -> None:
    for starts, costs in zip(places.starts, terms.period_cost.tolist(), strict=True):
        for period, start in starts.items():
            charges.each(start, costs[period])
    _charge_pairs(terms, places, charges)
    for counter in terms.counters:
        _charge_counter(counter, places, charges)
    for track, rules in terms.tracks.items():
        for day in range(len(terms.problem.calendar.days)):
            _charge_day(track, day, np.sum([rule.tables[day] for rule in rules], axis=0), places, charges)


def keep_apart(cliques: Iterable[Sequence[int]], places: Places) -> None:
    """Clique cuts: at most one of each clique starts in any period."""
    for clique in cliques:
        for period in range(len(places.problem.periods)):
            starts = (places.starts[each].get(period) for each in clique)
            places.model.add_at_most_one(each for each in starts if each is not None)


def _charge_pairs(terms: Terms, places: Places, charges: Charges) -> None:
    """Pairs that may never overlap are gathered into cliques, which say more in fewer constraints."""
    periods = np.arange(len(terms.problem.periods))
    offset, rivals = periods - periods[:, np.newaxis], []
    for pairs, table in terms.layers:
        first, second = pairs[0, :2]
        overlap = (offset < places.length[first]) & (-offset < places.length[second])
        are_open = np.outer(_whole_runs(first, places), _whole_runs(second, places))
        if charges.hard and table[overlap & are_open].all():
            rivals += pairs[:, :2].tolist()
            table = np.where(overlap, 0, table)
        _charge_layer(pairs, np.minimum(table, 1) if charges.hard else table, places, charges)
    for clique in covering_cliques(len(places.starts), rivals):
        charges.mind_the_time()
        for period in periods.tolist():
            places.model.add_at_most_one(start for each in clique for start in places.running(each, period))


def _whole_runs(activity: int, places: Places) -> list[bool]:
    problem, length = places.problem, places.length[activity]
    return [len(problem.calendar.run(start, length)) == length for start in problem.periods]


def _charge_layer(pairs: Integers, table: Integers, places: Places, charges: Charges) -> None:
    """A table is a staircase: each step is paid by the pairs whose cost is at least that high."""
    heights = np.unique(table[table > 0]).tolist()
    for below, height in zip([0, *heights], heights, strict=False):
        reached = [np.flatnonzero(row >= height).tolist() for row in table]
        for first, second, weight in pairs.tolist():
            others = places.starts[second]
            meetings = [
                [start, *(others[each] for each in reached[period] if each in others)]
                for period, start in places.starts[first].items()
            ]
            charges.once(meetings, weight * (height - below))


def _charge_counter(counter: Counter, places: Places, charges: Charges) -> None:
    loads: dict[int, list[LinearExprT]] = defaultdict(list)
    for activity, amount in counter.amounts.items():
        for period, start in places.starts[activity].items():
            for cell in counter.cells[places.length[activity]][period]:
                loads[cell].append(amount * start)
    most = sum(counter.amounts.values())
    if counter.slack:
        excesses = [charges.excess(load, counter.limit, most) for load in loads.values()]
        charges.over(excesses, counter.slack, most * len(loads), counter.cost)
    else:
        for load in loads.values():
            charges.over(load, counter.limit, most, counter.cost)


def _charge_day(track: Track, day: int, costs: Integers, places: Places, charges: Charges) -> None:
    problem, model = places.problem, places.model
    masks = np.arange(len(costs))
    masks = masks[np.bitwise_count(masks) <= sum(places.length[each] for each in track.activities)]
    if not costs[masks].any():
        return
    busy: list[IntVar] = [
        places.any_of(
            start
            for activity in track.activities
            for start in places.running(activity, problem.period_position[period.id])
        )
        for period in problem.calendar.days[day]
    ]
    masks = masks[costs[masks] == 0] if charges.hard else masks
    cost = model.new_int_var(0, int(costs[masks].max(initial=0)), "")
    rows = np.column_stack([masks[:, np.newaxis] >> np.arange(len(busy)) & 1, costs[masks]])
    model.add_allowed_assignments([*busy, cost], rows.tolist())
    charges.each(cost, track.people)
