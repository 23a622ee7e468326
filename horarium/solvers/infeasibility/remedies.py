"""The smallest change of each kind after which a reason's activities are seen to have a timetable."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

from horarium.errors import UnsupportedError
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.infeasibility.changes import Change, Series, series_for
from horarium.solvers.infeasibility.findings import Extent, Remedy
from horarium.solvers.infeasibility.reason import Reason
from horarium.solvers.infeasibility.trials import (
    MOST_FOR_AN_EXACT_MODEL,
    hard_rules,
    is_ruled_out,
    part,
    trial,
)

_MOST_REMEDIES = 6
_SECONDS_A_SEARCH = 1.0
_ENROLMENTS_A_SECOND = 30_000
"""Roughly how fast a problem is made ready for a search, which no clock can cut short."""


def remedies(problem: Problem, reason: Reason, budget: Budget, start: Timetable | None) -> Iterator[Remedy]:
    """Where other rules stand in the way of every change, a change need only meet the reason's own."""
    extents: tuple[Extent, ...] = ("activities", "conflict")
    for extent in extents:
        found = 0
        for series in series_for(problem, reason):
            cut = partial(_cut, reason, extent)
            if found < _MOST_REMEDIES and (change := _least(series, cut, budget.share(1.5), start)):
                found += 1
                is_all = extent == "activities" and len(reason.activities) == len(problem.activities)
                yield Remedy(change.sentence, change.problem, "problem" if is_all else extent)
        if found:
            return


def tried_on_the_whole(remedy: Remedy, budget: Budget, start: Timetable | None) -> Remedy:
    problem = remedy.problem
    is_cheap = start is not None or len(problem.activities) <= MOST_FOR_AN_EXACT_MODEL
    if remedy.verified_on == "activities" and is_cheap and _has_timetable(problem, budget, start):
        return replace(remedy, verified_on="problem")
    return remedy


def _cut(reason: Reason, extent: Extent, change: Change) -> Problem:
    rules = hard_rules(change.problem) if extent == "activities" else [*reason.rules, *change.eased]
    return part(change.problem, reason.activities, rules)


def _least(
    series: Series, cut: Callable[[Change], Problem], budget: Budget, start: Timetable | None
) -> Change | None:
    @cache
    def works(number: int) -> bool:
        return bool(budget.left) and _has_timetable(cut(series.change(number)), budget.share(2), start)

    def may_work(number: int) -> bool:
        return bool(budget.left) and not is_ruled_out(cut(series.change(number)))

    numbers = range(series.size)
    if not series.grows:
        change = next((series.change(number) for number in numbers if works(number)), None)
        return change or (series.otherwise and _least(series.otherwise, cut, budget, start))
    # The quick checks give a floor, which is often the answer.
    number = _first(numbers, may_work)
    number = None if number is None else _first(numbers[number:], works)
    return None if number is None else series.change(number)


def _first(numbers: range, holds: Callable[[int], bool]) -> int | None:
    """It holds for the one returned, even if it does not for all that follow."""
    if not numbers or holds(numbers[0]):
        return next(iter(numbers), None)
    if len(numbers) == 1 or not holds(numbers[-1]):
        return None
    return numbers[bisect_left(numbers, True, 1, len(numbers) - 1, key=holds)]


def _has_timetable(problem: Problem, budget: Budget, start: Timetable | None) -> bool:
    if start is None or len(problem.activities) <= MOST_FOR_AN_EXACT_MODEL:
        return trial(problem, budget) == "possible"
    enrolments = sum(len(each.attendees) for each in problem.activities)
    if budget.left <= enrolments / _ENROLMENTS_A_SECOND / 2 or is_ruled_out(problem):
        return False
    from horarium.solvers.solve import solve  # Nothing else here needs Numba.

    try:
        result = solve(
            problem, time=min(budget.left, _SECONDS_A_SEARCH), workers=1, method="colour", start=start
        )
    except UnsupportedError:
        return False
    if result.interrupted:
        raise KeyboardInterrupt
    return result.report.feasible
