"""Whether the date, day, start and end in a timetable's row are right, however they have been respelt."""

import datetime
import re

from horarium.adapters.table import Row
from horarium.adapters.text import quoted
from horarium.ontology import lessons
from horarium.ontology.entities import Period, minutes_of_day
from horarium.ontology.problem import Problem
from horarium.wording import listing

_DATE = re.compile(r"\s*(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})")


def require_agreement(row: Row, period: Period, longest_wait: int, problem: Problem) -> None:
    """Someone who moves an exam by editing only its date must not be told that all is well."""
    for column, differs in (
        ("date", _is_other_date(row.cell("date"), period)),
        ("day", _is_other_day(row.cell("day"), period)),
        ("start", _is_other_start(row.cell("start"), period, longest_wait)),
    ):
        if differs:
            cause = f"the {column} {quoted(row.cell(column))} is not that of {period.label}"
            choices = _periods_on(row.cell("date"), problem) or _periods_at(row, problem)
            raise row.line.error(cause, f"Correct the period, or correct or clear the {column}.{choices}")


def is_other_time(cell: str, time: datetime.time | None) -> bool:
    minutes = _minutes(cell)
    return minutes is not None and time is not None and minutes != minutes_of_day(time)


def _periods_on(cell: str, problem: Problem) -> str:
    """A sentence that names the periods to choose from, or '' if the cell is no date."""
    dated = [period for period in problem.periods if period.date]
    if not dated or not _DATE.match(cell):
        return ""
    choices = [period.label for period in dated if not _is_other_date(cell, period)]
    return f" That date has {listing(choices) if choices else 'no period'}."


def _periods_at(row: Row, problem: Problem) -> str:
    """A sentence that names the weekly periods with the row's day and start, or '' if it names no day."""
    days = lessons.weekdays_named(row.cell("day"))
    if not days or not lessons.is_weekly(problem):
        return ""
    on_day = [period for period in problem.periods if days <= period.days]
    choices = [each for each in on_day if not _is_other_start(row.cell("start"), each, 0)] or on_day
    # The id is what has to be typed, and a label may stand in for it.
    names = (each.label if each.id in each.label else f"period {each.id}" for each in choices)
    return f" That day has {listing(names) or 'no period'}."


def _is_other_day(cell: str, period: Period) -> bool:
    days = lessons.weekdays_named(cell)
    return bool(period.days) and (days != period.days if len(days) > 1 else not days <= period.days)


def _is_other_date(cell: str, period: Period) -> bool:
    """Spreadsheets respell dates, so the day and month may come either way round unless the year leads."""
    match = _DATE.match(cell)
    if not match or period.date is None:
        return False
    year, month, day = period.date.timetuple()[:3]
    spellings = [
        order for y in (year, year % 100) for order in [(y, month, day), (day, month, y), (month, day, y)]
    ]
    return tuple(map(int, match.groups())) not in spellings


def _is_other_start(cell: str, period: Period, longest_wait: int) -> bool:
    """An exam that runs after others in its period starts later than the period does."""
    minutes = _minutes(cell)
    if minutes is None or period.start is None:
        return False
    return (minutes - minutes_of_day(period.start)) % (24 * 60) > longest_wait


def _minutes(cell: str) -> int | None:
    match = re.match(r"\s*(\d{1,2}):(\d\d)(?::\d\d)?\s*([ap]?)", cell.lower())
    if not match:
        return None
    hour = int(match[1]) % 12 + 12 * (match[3] == "p") if match[3] else int(match[1])
    return (60 * hour + int(match[2])) % (24 * 60)
