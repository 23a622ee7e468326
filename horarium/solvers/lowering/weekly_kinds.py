"""The constraint kinds on people's days and on series, as cost terms."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Period
from horarium.solvers.engine.arrays import Integers
from horarium.solvers.lowering.kinds import lower
from horarium.solvers.lowering.terms import Counter, DayCosts, Journeys, Series, Terms, Track

PURSUED = (kinds.WeekConstraint, kinds.Travel, kinds.RoomStability, kinds.BackToBack)
"""Kinds that, when hard, are annealed away before all else. A half-built timetable may not keep them."""

_MOST_PERIODS_A_DAY = 20


@lower.register
def _week_constraint(constraint: kinds.WeekConstraint, terms: Terms, cost: int) -> None:
    problem, days = terms.problem, terms.problem.calendar.days
    if max(map(len, days), default=0) > _MOST_PERIODS_A_DAY:
        raise UnsupportedError(
            f"The solver cannot honour '{constraint.name}' on days of over {_MOST_PERIODS_A_DAY} periods. "
            "Use fewer, longer periods."
        )
    for activities, people, _ in constraint.weeks(problem):
        track = Track(tuple(problem.activity_position[each] for each in activities), len(people))
        costs = _day_costs(constraint.for_week(problem, activities), terms, cost)
        terms.tracks[track] = (*terms.tracks.get(track, ()), costs)


def _day_costs(rule: kinds.DayConstraint, terms: Terms, cost: int) -> DayCosts:
    """Rules that differ only in whom they concern share their tables."""
    nobody: frozenset[str] = frozenset()
    bare = replace(rule, title="", applies_to=nobody, for_groups=nobody, for_staff=nobody, imposed_by=None)
    if (bare, cost) not in terms.day_costs:
        days = terms.problem.calendar.days
        by_likeness = {rule.likeness(day): day for day in days}
        tables = {key: cost * _amounts(rule, day) for key, day in by_likeness.items()}
        terms.day_costs[bare, cost] = DayCosts([tables[rule.likeness(day)] for day in days])
    return terms.day_costs[bare, cost]


def _amounts(rule: kinds.DayConstraint, day: Sequence[Period]) -> Integers:
    """For each bit mask of busy periods."""
    patterns: list[tuple[int, ...]] = [()]
    for place in range(len(day)):
        patterns += [(*busy, place) for busy in patterns]
    return np.array([0, *(rule.amount(day, busy) for busy in patterns[1:])], np.int64)


@lower.register
def _spread_over_days(constraint: kinds.SpreadOverDays, terms: Terms, cost: int) -> None:
    problem = terms.problem
    cells = terms.cells_by_start([problem.calendar.place[period.id].day for period in problem.periods])
    for series in constraint.series(problem):
        if (wanted := constraint.days_wanted(problem, len(series))) > 1:
            terms.counters.append(Counter(_one_each(series, terms), cells, 1, cost, len(series) - wanted))


@lower.register
def _mixed_times(constraint: kinds.MixedTimes, terms: Terms, cost: int) -> None:
    cells = terms.cells_by_start([int(period.id in constraint.periods) for period in terms.problem.periods])
    for series in constraint.series(terms.problem):
        terms.counters.append(Counter(_one_each(series, terms), cells, constraint.half(len(series)), cost))


@lower.register
def _room_stability(constraint: kinds.RoomStability, terms: Terms, cost: int) -> None:
    terms.series += [Series(terms.ordinary(each), cost, 0) for each in constraint.series(terms.problem)]


@lower.register
def _back_to_back(constraint: kinds.BackToBack, terms: Terms, cost: int) -> None:
    terms.series += [Series(terms.ordinary(each), 0, cost) for each in constraint.series(terms.problem)]


@lower.register
def _travel(constraint: kinds.Travel, terms: Terms, cost: int) -> None:
    problem, sitting = terms.problem, terms.ordinary_sitting
    apart = np.array([[constraint.separates(a, b) for b in terms.campuses] for a in terms.campuses], np.int64)
    if apart.any():
        pairs = [
            (sitting[pair.first], sitting[pair.second], len(pair.people))
            for pair in constraint.pairs(problem)
            if pair.first in sitting and pair.second in sitting
        ]
        rushed = [[constraint.is_rushed(problem, a, b) for b in problem.periods] for a in problem.periods]
        terms.journeys.append(
            Journeys(np.array(pairs, np.int64).reshape(-1, 3), np.array(rushed, np.int64), cost * apart)
        )


def _one_each(series: Sequence[str], terms: Terms) -> dict[int, int]:
    return {terms.problem.activity_position[activity]: 1 for activity in series}
