"""The `when` cell. A list means any of its entries, and an entry means all of its words: "Thursday pm"."""

import datetime
import operator
import re
from collections.abc import Callable, Collection, Iterator
from typing import Any

from horarium.adapters.ids import IdMatcher
from horarium.adapters.tables import dates
from horarium.adapters.tables.selecting import matches_nothing, select
from horarium.adapters.tables.values import items
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.entities import Period, minutes_of_day
from horarium.ontology.problem import Problem
from horarium.spelling import folded

Test = Callable[[Period], bool]
Measure = Callable[[Period], Any]

_COMPARISONS = {"before": operator.lt, "after": operator.gt, "from": operator.ge, "until": operator.le}
_BOUND = f"({'|'.join(_COMPARISONS)})"
_TO = r" ?(?:\bto\b|\.\.|[-\u2013]) ?"
_WIDE_TO = r" (?:to|-) | ?(?:\.\.|\u2013) ?|(?<=\d{4}-\d\d-\d\d)[-/](?=\d{4})"
_FILLERS = r"\b(?:any|every|all|on|at|in|of|the|slots?|periods?|sessions?)\b"
_HOURS = {
    "am|mornings?": range(12),
    "pm": range(12, 24),
    "afternoons?": range(12, 17),
    "evenings?": range(17, 24),
}
_DAYS = {"weekends?": range(5, 7), "weekdays?": range(5)}
# "9 am" is a time, except where the 9 may end a date, as in "Jan 9 am".
_BARE_HOUR = re.compile(r"((?:^|(?:at|before|after|from|until|m to|day) )\d\d?) ([ap]m)\b")
_HELP = "Write a period's id, or something like 2027-01-12, before 2027-01-15, Thursday pm or 09:00."
_PART_OF_DAY = rf"(?:{dates.TIME}|\b(?:{'|'.join(_HOURS)})\b)"
_MONTH = r"\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b"
_DAY_NUMBER = r"(?<![\d:])\d\d?(?:st|nd|rd|th)?"
_DAY_AND_MONTH = rf"(?:{_DAY_NUMBER} (?:of )?{_MONTH}|{_MONTH} {_DAY_NUMBER}\b)"
_DATE = rf"(?:\d+[-/.]\d+[-/.]\d+|{_DAY_AND_MONTH}(?:,? \d{{4}}(?![-/.]\d))?)"
# The first day of "Mon 11 to Wed 13 Jan" has no month of its own.
_MONTH_LEFT_OUT = re.compile(
    rf"({dates.WEEKDAY} {_DAY_NUMBER})(?=(?: to |{_TO}{dates.WEEKDAY} ){_DAY_NUMBER} ({_MONTH}))"
)
# Wording whose everyday sense is not that of its words taken one by one, with what to write instead.
_UNCLEAR_LISTS = {
    rf"{_DATE}, ?{_PART_OF_DAY} ?(?:[,;]|$)": "Leave out the comma for that time on that day, "
    "or write a semicolon for the day and the time.",
    rf"(?:^|[,;]) ?{_DAY_NUMBER}, ?{_DAY_NUMBER} {_MONTH}": "Give each day its month, "
    "or write a semicolon after a period's id.",
}
_UNCLEAR_ENTRIES = {
    rf"{_PART_OF_DAY}{_TO}(?:{dates.WEEKDAY}|{_DATE})": "Write the range with periods' ids, as in 4-7, "
    "or list its first and last days apart.",
    rf"\b{_BOUND} (?:{dates.WEEKDAY} )?{_DATE} (?:at )?{_PART_OF_DAY}": "For a moment, name its period, "
    "as in 'before 8'. For a time on each of those days, put it first, as in 'am before 15 Jan'.",
    rf"{dates.WEEKDAY}.*{_PART_OF_DAY}.*{dates.WEEKDAY}.*{_PART_OF_DAY}"
    rf"|{_PART_OF_DAY}.*{dates.WEEKDAY}.*{_PART_OF_DAY}.*{dates.WEEKDAY}": "Put a comma between the days.",
}


class When:
    _whole, _help = "this session", _HELP

    def __init__(self, problem: Problem, date_orders: Collection[str]) -> None:
        self._problem, self._orders = problem, date_orders
        self._matcher = IdMatcher(problem.period, "period")
        self._dates = sorted({period.date for period in problem.periods if period.date})

    def periods(self, text: str) -> frozenset[str]:
        if not any(item.is_quoted for item in items(text)) and not self._is_only_ids(text):
            text = re.sub(rf"(?i)(?:({dates.WEEKDAY}), ?)?({_DATE})", self._without_commas, text)
            _check_clear(text, folded(text), _UNCLEAR_LISTS)
        return select(text, self._matcher, self._problem.period, self._entry)

    def _is_only_ids(self, text: str) -> bool:
        return all(self._matcher.find(item.text) is not None for item in items(text))

    def _without_commas(self, match: re.Match[str]) -> str:
        """The commas of "Monday, Jan 11, 2027" part no list, if that date is a Monday."""
        day, date = match[1], match[2].replace(",", "")
        if day is None:
            return date
        return f"{day} {date}" if self._is_on(day, date) else f"{day}, {date}"

    def _is_on(self, day: str, date: str) -> bool:
        point = self._point(folded(date))
        found = point[1] if point else None
        return isinstance(found, datetime.date) and found.weekday() == dates.weekday(day)

    def _without_weekday(self, match: re.Match[str]) -> str:
        """In "before Mon 30 Jan" the weekday is part of the date, and picks out nothing."""
        day, date = match[1], match[2]
        if self._point(date) and not self._is_on(day, date):
            name = dates.WEEKDAYS[dates.weekday(day)].title()
            cause = f"{quoted(match[0].title())} matches no period, since that date is not a {name}"
            raise InputError(cause, fix="Correct the day or the date.")
        return date

    def _entry(self, text: str) -> list[str]:
        tests, rest = [], _BARE_HOUR.sub(r"\1\2", folded(text))
        _check_clear(text, rest, _UNCLEAR_ENTRIES)
        rest = re.sub(
            rf"({dates.WEEKDAY}) ({_DATE})", self._without_weekday, _MONTH_LEFT_OUT.sub(r"\1 \2", rest)
        )
        for pattern, make in self._phrases():
            if found := [make(match) for match in re.finditer(pattern, rest)]:
                tests += found if _BOUND in pattern else [_any(found)]
                rest = re.sub(pattern, " ", rest)
        if rest := " ".join(re.sub(_FILLERS, " ", rest).split()):
            tests.append(self._dates_or_ids(rest, text))
        chosen = [period.id for period in self._problem.periods if all(test(period) for test in tests)]
        if not chosen or not tests:
            raise matches_nothing(text, "period")
        return chosen

    def _phrases(self) -> Iterator[tuple[str, Callable[[re.Match[str]], Test]]]:
        time, day = f"({dates.TIME})", f"({dates.WEEKDAY})"
        clock = dates.time_of_day
        yield rf"(?:from )?{time}{_TO}{time}", lambda m: self._span(clock(m[1]), clock(m[2]))
        yield rf"\b{_BOUND} {time}", lambda m: self._bound(m[1], clock(m[2]))
        yield time, lambda m: _between(_start, clock(m[1]), clock(m[1]))
        yield rf"(?:from )?{day}{_TO}{day}", lambda m: _on(dates.run_of_days(*map(dates.weekday, m.groups())))
        yield day, lambda m: _on([dates.weekday(m[1])])
        yield rf"\b(?:{'|'.join(_DAYS)})\b", lambda m: _on(_meaning(_DAYS, m[0]))
        yield rf"\b(?:{'|'.join(_HOURS)})\b", lambda m: _in_hours(_meaning(_HOURS, m[0]))

    def _span(self, first: datetime.time, last: datetime.time) -> Test:
        return _between(_start, first, last)

    def _bound(self, word: str, time: datetime.time) -> Test:
        return _compared(_start, word, time)

    def _dates_or_ids(self, rest: str, text: str) -> Test:
        if point := self._point(rest):
            return _between(point[0], point[1], point[1])
        for first, last in _ranges(rest.removeprefix("from ")):
            low, high = self._point(first), self._point(last)
            if low and high and low[0] == high[0]:
                return _between(low[0], low[1], high[1])
        if (bound := re.fullmatch(f"{_BOUND} (.+)", rest)) and (point := self._point(bound[2])):
            return _compared(point[0], bound[1], point[1])
        raise InputError(f"{quoted(text)} is not a time in {self._whole}", fix=self._help)

    def _point(self, text: str) -> tuple[Measure, object] | None:
        """A period or a date, with the measure that puts periods on the same scale."""
        if (id_ := self._matcher.find(text)) is not None:
            return self._position, self._problem.period_position[id_]
        if not dates.readings(text):
            if not self._dates or not re.search(r"[a-z]{3}", text):
                return None
            # Without a year, it is the one that brings the date nearest to the session.
            years = sorted({day.year for day in self._dates})
            options = [day for year in years for day in dates.readings(f"{text} {year}").values()]
            return (_date, min(options, key=lambda day: abs(day - self._dates[0]))) if options else None
        return _date, dates.date(text, self._orders_for(text))

    def _orders_for(self, text: str) -> Collection[str]:
        """Where the tables leave the order open, a reading that falls in the session settles it."""
        found = dates.readings(text)
        inside = [order for order in self._orders if order in found and self._is_in_session(found[order])]
        return inside or self._orders

    def _is_in_session(self, day: datetime.date) -> bool:
        return bool(self._dates) and self._dates[0] <= day <= self._dates[-1]

    def _position(self, period: Period) -> int:
        return self._problem.period_position[period.id]


class WeeklyWhen(When):
    """Classes follow each other, so a span of time means the periods that it overlaps."""

    _whole = "the week"
    _help = "Write something like Monday, Tue pm, Wed 09:00, Mon-Thu 12:00-14:00 or after 17:00."

    def _span(self, first: datetime.time, last: datetime.time) -> Test:
        after, before = self._bound("after", first), self._bound("before", last)
        return lambda period: after(period) and before(period)

    def _bound(self, word: str, time: datetime.time) -> Test:
        if word in ("before", "until"):
            return _compared(_start, "before", time)
        return _compared(_end, "after", minutes_of_day(time))


def _check_clear(text: str, plain: str, unclear: dict[str, str]) -> None:
    for pattern, fix in unclear.items():
        if re.search(pattern, plain):
            raise InputError(f"{quoted(text)} can be read in two ways", fix=fix)


def _ranges(text: str) -> Iterator[tuple[str, str]]:
    """The ways to read the text as a first and a last."""
    if short := re.fullmatch(rf"(\d\d?)(?:st|nd|rd|th)?{_TO}(\d\d?(?:st|nd|rd|th)? ([a-z].*))", text):
        yield f"{short[1]} {short[3]}", short[2]
    for separator in _WIDE_TO, "-":
        if len(ends := re.split(separator, text)) == 2:
            yield ends[0], ends[1]


def _start(period: Period) -> datetime.time | None:
    return period.start


def _end(period: Period) -> int | None:
    return None if period.start is None else minutes_of_day(period.start) + (period.duration or 1)


def _date(period: Period) -> datetime.date | None:
    return period.date


def _any(tests: list[Test]) -> Test:
    return lambda period: any(test(period) for test in tests)


def _between(measure: Measure, low: object, high: object) -> Test:
    return lambda period: measure(period) is not None and low <= measure(period) <= high


def _compared(measure: Measure, word: str, bound: Any) -> Test:
    return lambda period: measure(period) is not None and _COMPARISONS[word](measure(period), bound)


def _on(days: Collection[int]) -> Test:
    return lambda period: falls_on(period, days)


def falls_on(period: Period, days: Collection[int]) -> bool:
    return period.date.weekday() in days if period.date else not period.days.isdisjoint(days)


def _in_hours(hours: range) -> Test:
    return lambda period: period.start is not None and period.start.hour in hours


def _meaning(words: dict[str, range], word: str) -> range:
    return next(meaning for pattern, meaning in words.items() if re.fullmatch(pattern, word))
