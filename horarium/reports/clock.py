"""Clock times for a week whose periods are only numbered."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from horarium.errors import InputError
from horarium.ontology.entities import minutes_of_day
from horarium.ontology.timetable import Timetable
from horarium.wording import count

Hours = tuple[datetime.time, datetime.time]


def with_times(timetable: Timetable, times: Sequence[Hours]) -> Timetable:
    """The same, with each day's first period at the first of these times, and so on."""
    problem = timetable.problem
    if any(period.start for period in problem.periods):
        raise InputError("the periods have their own clock times", fix="Leave out --times.")
    if len(times) != (longest := max(map(len, problem.calendar.days))):
        cause = f"the longest day has {count(longest, 'period')}, but there are times for {len(times)}"
        raise InputError(cause, fix="Give a start and an end for each.")
    _check_order(times)
    periods = []
    for period in problem.periods:
        start, end = times[problem.calendar.place[period.id].slot]
        periods.append(replace(period, start=start, duration=minutes_of_day(end) - minutes_of_day(start)))
    timed = replace(timetable, problem=replace(problem, periods=tuple(periods)))
    for id_, run in timetable.run_of.items():
        if len(timed.run_of[id_]) < len(run):
            fix = "Correct the times, or give them in the problem and solve it again."
            raise InputError(f"these times put a long break in the middle of {id_}", fix=fix)
    return timed


def _check_order(times: Sequence[Hours]) -> None:
    fix = "Give the times in order, on the 24-hour clock."
    for start, end in times:
        if end <= start:
            raise InputError(f"a period cannot last from {start:%H:%M} to {end:%H:%M}", fix=fix)
    for (_, end), (start, _) in pairwise(times):
        if start < end:
            raise InputError(f"the period at {start:%H:%M} starts before the one before it ends", fix=fix)
