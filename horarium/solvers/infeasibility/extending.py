"""Periods that a problem could be given after its last."""

import datetime
from collections.abc import Container, Iterator
from dataclasses import replace
from itertools import count, islice

from horarium.ontology.entities import WEEKDAYS, Period
from horarium.ontology.problem import Problem

_SATURDAY = 5


def further_periods(problem: Problem) -> list[Period]:
    """New days like the one with the longest period, until there are twice as many or the week is over."""
    if not problem.periods:
        return []
    model = max(problem.calendar.days, key=lambda day: (max(each.duration or 0 for each in day), len(day)))
    if all(each.period_count == 1 for each in problem.activities):  # The short ones may be of no use.
        longest = max(each.duration or 0 for each in model)
        model = tuple(each for each in model if (each.duration or 0) == longest)
    copies = (
        replace(each, date=date, days=days, title="", iri=None, stated_in="")
        for date, days in _further_days(problem)
        for each in model
    )
    return [
        replace(each, id=unused_id(f"new period {number}", problem.period))
        for number, each in enumerate(islice(copies, max(len(problem.periods), len(model) + 2)), 1)
    ]


def unused_id(wanted: str, taken: Container[str]) -> str:
    while wanted in taken:
        wanted += "+"
    return wanted


def _further_days(problem: Problem) -> Iterator[tuple[datetime.date | None, frozenset[int]]]:
    last = problem.periods[-1]
    if last.date:
        dates = (
            last.date + datetime.timedelta(days) for days in range(1, (datetime.date.max - last.date).days)
        )
        return ((date, frozenset()) for date in dates if date.weekday() < _SATURDAY)
    if last.days:
        first = 1 + max(day for each in problem.periods for day in each.days)
        return ((None, frozenset({day})) for day in range(first, len(WEEKDAYS)))
    return ((None, frozenset()) for _ in count())
