"""The periods table."""

import datetime
import re
from collections.abc import Collection
from dataclasses import replace
from functools import partial

from horarium.adapters.tables import dates, values
from horarium.adapters.tables.cells import Row, Table
from horarium.ontology.entities import Period, minutes_of_day


def date_orders(table: Table | None) -> frozenset[str]:
    return dates.orders_that_fit(_date_text(row) for row in table or ())


def read_periods(table: Table, orders: Collection[str]) -> tuple[Period, ...]:
    """In time order, and numbered from 1 unless the table gives ids."""
    rows = list(table)
    has_ids = any(row.text("period") for row in rows)
    periods: dict[object, tuple[Row, Period]] = {}
    for row in rows:
        period = read_period(row, orders, has_ids)
        identity = period.id or (period if period.date and period.start else row.number)
        first, earlier = periods.setdefault(identity, (row, period))
        if earlier != period:
            row.fault("period", f"period {period.id} is already in row {first.number}", "Rename one of them.")
    _check_dated_alike(rows)
    _check_within_a_year(periods.values())
    ordered = [period for _, period in periods.values()]
    if all(period.date for period in ordered):
        ordered.sort(key=lambda period: (period.date, period.start or datetime.time.min))
    return tuple(replace(period, id=period.id or str(n)) for n, period in enumerate(ordered, 1))


def read_period(row: Row, orders: Collection[str], has_ids: bool) -> Period:
    start, end = row.get("start", start_and_end) or (None, None)
    if "start" not in row.table.positions and re.search(dates.TIME, row.text("date")):
        start = row.get("date", dates.time_of_day)
    day_column = "day" if dates.readings(row.text("day")) and not row.text("date") else "date"
    date = row.get(day_column, lambda _: dates.date(_date_text(row), orders))
    days = row.get("days" if row.text(day_column) or row.text("days") else "day", values.weekdays)
    return Period(
        id=(row.need("period", str) or "") if has_ids else "",
        title=row.text("title"),
        date=date,
        days=days or frozenset(),
        weeks=row.get("weeks", _weeks) or frozenset(),
        start=start,
        duration=_duration(row, start, end),
        stated_in=row.place,
    )


def _date_text(row: Row) -> str:
    """With the day of the week from the column beside it, which can settle a date or show it to be wrong."""
    day, date = row.text("day"), row.text("date")
    return f"{day} {date}" if date and re.fullmatch(dates.WEEKDAY, day.casefold()) else date or day


def start_and_end(text: str) -> tuple[datetime.time, datetime.time | None]:
    """From 09:00, or from 09:00-12:00."""
    parts = re.split(dates.TO, text)
    if len(parts) == 2 and all(parts) and not dates.readings(text):
        return dates.time_of_day(parts[0]), dates.time_of_day(parts[1])
    return dates.time_of_day(text), None


def _duration(row: Row, start: datetime.time | None, range_end: datetime.time | None) -> int | None:
    """The duration, the end and a range of times must all agree, where a row has several."""
    length = row.get("duration", partial(values.duration, heading=row.table.heading("duration")))
    if start is None:
        return length
    for column, end in ("start", range_end), ("end", row.get("end", dates.time_of_day)):
        if end is None:
            continue
        span = minutes_of_day(end) - minutes_of_day(start)
        if length is None and span <= 0:
            row.fault(column, f"the period ends at {end:%H:%M}, before it starts", "Use the 24-hour clock.")
        elif length is None:
            length = span
        elif (span - length) % (24 * 60):
            cause = f"{start:%H:%M} to {end:%H:%M} is not the period's {length} minutes"
            row.fault(column, cause, "Correct the start, the end or the duration.")
    return length


def _check_within_a_year(periods: Collection[tuple[Row, Period]]) -> None:
    """Measured from the middle date, so that the mistyped year gets the blame."""
    dated = [(row, period.date) for row, period in periods if period.date]
    days = sorted(date for _, date in dated)
    if days and (days[-1] - days[0]).days >= 365:
        middle = days[(len(days) - 1) // 2]
        row, date = max(dated, key=lambda each: abs(each[1] - middle))
        cause = f"the date {date} makes the session last a year or more, from {days[0]} to {days[-1]}"
        row.fault("date", cause, "Check the years, and write them in full, like 2027-01-31.")


def _weeks(text: str) -> frozenset[int]:
    return frozenset(values.whole_number(item.text) for item in values.items(text))


def _check_dated_alike(rows: list[Row]) -> None:
    """People leave a date blank, or merge cells, to mean "as above". That is not guessed."""
    if any(row.text("date") for row in rows):
        for row in rows:
            if (
                not row.text("date")
                and not row.text("days")
                and (row.text("start") or not row.text("period"))
            ):
                row.fault("date", "the date is blank", "Give every period its date.")
