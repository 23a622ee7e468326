"""The room terms that reach across periods, as the engine's arrays."""

import numpy as np

from horarium.solvers.engine.arrays import HARD, LINK, Integers, Ties
from horarium.solvers.lowering.terms import Terms


def build_ties(terms: Terms, order: Integers) -> Ties:
    """The engine numbers the terms' sittings in the given order."""
    problem, number = terms.problem, np.argsort(order)
    sittings = np.arange(len(order) + 1)
    rows = [(index, number[each]) for index, series in enumerate(terms.series) for each in series.sittings]
    by_series = np.array(rows, np.int64).reshape(-1, 2)
    by_sitting = by_series[np.argsort(by_series[:, 1], kind="stable")]
    lone_cost = np.array([series.lone_cost for series in terms.series], np.int64)

    links = _directed_journeys(terms, number)
    journeys = np.zeros(len(links), LINK)
    journeys["unit"], journeys["table"], journeys["weight"] = links[:, 1:].T
    periods, campuses = len(problem.periods), len(terms.campuses)
    travel_cost = np.array([each.costs for each in terms.journeys], np.int64).reshape(-1, campuses, campuses)

    relief = np.zeros(len(order), np.int64)
    np.add.at(relief, by_sitting[:, 1], 3 * lone_cost[by_sitting[:, 0]])
    np.add.at(relief, links[:, 0], links[:, 3] * travel_cost.max(axis=(1, 2))[links[:, 2]])
    return Ties(
        in_use=terms.switch(terms.series or terms.journeys),
        length=np.array([problem.activity[each.activity].period_count for each in terms.sittings], int)[
            order
        ],
        day=np.array([problem.calendar.place[period.id].day for period in problem.periods], np.int64),
        first_series=np.searchsorted(by_sitting[:, 1], sittings),
        series=by_sitting[:, 0].copy(),
        first_member=np.searchsorted(by_series[:, 0], np.arange(len(terms.series) + 1)),
        members=by_series[:, 1].copy(),
        stability_cost=np.array([series.stability_cost for series in terms.series], np.int64),
        lone_cost=lone_cost,
        campus=np.array([terms.campuses.index(room.campus) for room in problem.rooms], np.int64),
        first_journey=np.searchsorted(links[:, 0], sittings),
        journeys=journeys,
        rushed=np.array([each.rushed for each in terms.journeys], np.int64).reshape(
            len(terms.journeys), periods, periods
        ),
        travel_cost=travel_cost,
        relief=np.minimum(relief, HARD),
    )


def _directed_journeys(terms: Terms, number: Integers) -> Integers:
    """Sorted rows of (sitting, other sitting, rule, people)."""
    rows = [np.zeros((0, 4), np.int64)]
    for rule, (pairs, _, _) in enumerate(terms.journeys):
        for own, other in ((0, 1), (1, 0)):
            ends = number[pairs[:, own]], number[pairs[:, other]]
            rows.append(np.column_stack([*ends, np.full(len(pairs), rule), pairs[:, 2]]))
    links = np.concatenate(rows)
    return links[np.argsort(links[:, 0], kind="stable")]
