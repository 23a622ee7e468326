"""Dates, times of day and weekdays, as people type them and as spreadsheets save them."""

import datetime
import re
from collections.abc import Collection, Iterable
from contextlib import suppress

from horarium.adapters.text import quoted
from horarium.errors import InputError

DAY_FIRST, MONTH_FIRST = "day first", "month first"
ORDERS = frozenset({DAY_FIRST, MONTH_FIRST})
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
WEEKDAY = r"\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?s?\b\.?"
TIME = r"(?<![\d:])\d{1,2}(?::\d\d(?::\d\d(?:\.0+)?)?(?: ?[ap]\.?m\b\.?)?|[ap]m\b)"
TO = r"\s*(?:[-\u2013\u2014]|\bto\b)\s*"

_YEAR_FIRST = ("%Y %m %d", "%Y %b %d", "%Y %B %d")
_MONTH_NAMED = ("%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%d %b %y", "%d %B %y")
_NUMERIC = {DAY_FIRST: ("%d %m %Y", "%d %m %y"), MONTH_FIRST: ("%m %d %Y", "%m %d %y")}
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
# Whoever types 1:30 for an exam means the afternoon, whatever the 24-hour clock says.
_SMALL_HOURS = range(1, 7)


def weekday(text: str) -> int:
    """From 0 for Monday."""
    if not re.fullmatch(WEEKDAY, text.casefold()):
        raise InputError(f"{quoted(text)} is not a day of the week", fix="Write it like Mon or Monday.")
    return [name[:3] for name in WEEKDAYS].index(text[:3].casefold())


def weekdays(text: str) -> list[int]:
    """From Mon, Mon-Fri or weekdays."""
    if text.casefold() in ("weekday", "weekdays"):
        return list(range(5))
    first, *last = re.split(TO, text, maxsplit=1)
    return run_of_days(weekday(first), weekday(last[0] if last else first))


def run_of_days(first: int, last: int) -> list[int]:
    return [(first + step) % 7 for step in range((last - first) % 7 + 1)]


def time_of_day(text: str) -> datetime.time:
    plain = text.casefold()
    if re.fullmatch(r"0[.,]\d+", plain):  # A spreadsheet's own number: the part of the day gone by.
        return datetime.time(*divmod(round(1440 * float(plain.replace(",", "."))) % 1440, 60))
    if readings(plain) and (within := re.search(TIME, plain)):
        plain = within[0]
    pattern = r"(\d{1,2}?)(?:[:.h]?(\d\d)(?::(\d\d)(?:\.0+)?)?|h)?\s?(?:([ap])\.?m\.?)?"
    if match := re.fullmatch(pattern, plain):
        hour, half = int(match[1]), match[4]
        if not half and len(match[1]) == 1 and hour in _SMALL_HOURS and "h" not in plain:
            minute = match[2] or "00"
            cause = f"{quoted(text)} may be in the night or in the afternoon"
            raise InputError(cause, fix=f"Write {hour + 12}:{minute} or {hour:02}:{minute}.")
        with suppress(ValueError):
            hour = hour % 12 + 12 * (half == "p") if half and hour <= 12 else hour
            return datetime.time(hour, int(match[2] or 0), int(match[3] or 0))
    raise InputError(f"{quoted(text)} is not a time of day", fix="Write it like 09:00 or 2:30 pm.")


def readings(text: str) -> dict[str, datetime.date]:
    """The date that the text means under each order of day and month that makes it one."""
    plain = text.casefold()
    days = {weekday(name) for name in re.findall(WEEKDAY, plain)}
    plain = re.sub(rf"{WEEKDAY}|(?:(?<=\d)t)?{TIME}z?|(?<=\d)(?:st|nd|rd|th)\b|\bof\b", " ", plain).strip(
        " ,"
    )
    found = _readings(plain)
    return {order: date for order, date in found.items() if days <= {date.weekday()}}


def orders_that_fit(texts: Iterable[str]) -> frozenset[str]:
    """One date such as 25/03/2027 settles all the others."""
    proven = {order for text in texts if len(found := readings(text)) == 1 for order in found}
    return frozenset(proven) or ORDERS


def date(text: str, orders: Collection[str] = ORDERS) -> datetime.date:
    found = readings(text)
    dates = sorted({found[order] for order in orders if order in found})
    if len(dates) > 1:
        cause = f"{quoted(text)} may be {_in_words(dates[0])} or {_in_words(dates[1])}"
        fix = f"Write {dates[0]} or {dates[1]}, or set 'dates' to {DAY_FIRST} or {MONTH_FIRST} in settings."
        raise InputError(cause, fix=fix)
    if not dates:
        why = f" with the {next(iter(orders))}" if found else ""
        why += " on that day of the week" if re.search(WEEKDAY, text.casefold()) else ""
        raise InputError(f"{quoted(text)} is not a date{why}", fix="Write it like 2027-01-31.")
    return dates[0]


def _readings(plain: str) -> dict[str, datetime.date]:
    if re.fullmatch(r"[2-7]\d{4}(?:\.0+)?", plain):  # A spreadsheet's own number: days since its epoch.
        return dict.fromkeys(ORDERS, _EXCEL_EPOCH + datetime.timedelta(int(plain[:5])))
    spaced = " ".join(re.findall(r"\d+|[^\W\d]+", plain)).replace("sept ", "sep ")
    if re.fullmatch(r"\d{8}", spaced):
        spaced = f"{spaced[:4]} {spaced[4:6]} {spaced[6:]}"
    # Where dates have dots, the day comes first.
    dotted = _NUMERIC[DAY_FIRST] if plain.count(".") >= 2 else ()
    if certain := _parse(spaced, (*_YEAR_FIRST, *_MONTH_NAMED, *dotted)):
        return dict.fromkeys(ORDERS, certain)
    return {order: found for order, patterns in _NUMERIC.items() if (found := _parse(spaced, patterns))}


def _parse(text: str, patterns: Iterable[str]) -> datetime.date | None:
    for pattern in patterns:
        with suppress(ValueError):
            return datetime.datetime.strptime(text, pattern).date()
    return None


def _in_words(day: datetime.date) -> str:
    return f"{day.day} {day:%B %Y}"
