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
        period = _period(row, orders, has_ids)
        identity = period.id or (period if period.date and period.start else row.number)
        first, earlier = periods.setdefault(identity, (row, period))
        if earlier != period:
            row.fault("period", f"period {period.id} is already in row {first.number}", "Rename one of them.")
    _check_dated_alike(rows)
    ordered = [period for _, period in periods.values()]
    if all(period.date for period in ordered):
        ordered.sort(key=lambda period: (period.date, period.start or datetime.time.min))
    return tuple(replace(period, id=period.id or str(n)) for n, period in enumerate(ordered, 1))


def _period(row: Row, orders: Collection[str], has_ids: bool) -> Period:
    start = row.get("start", dates.time_of_day)
    if "start" not in row.table.positions and re.search(dates.TIME, row.text("date")):
        start = row.get("date", dates.time_of_day)
    day_column = "day" if dates.readings(row.text("day")) and not row.text("date") else "date"
    date = row.get(day_column, lambda _: dates.date(_date_text(row), orders))
    days = row.get("days" if row.text(day_column) or row.text("days") else "day", _days)
    return Period(
        id=(row.need("period", str) or "") if has_ids else "",
        title=row.text("title"),
        date=date,
        days=days or frozenset(),
        weeks=row.get("weeks", _weeks) or frozenset(),
        start=start,
        duration=_duration(row, start),
    )


def _date_text(row: Row) -> str:
    """With the day of the week from the column beside it, which can settle a date or show it to be wrong."""
    day, date = row.text("day"), row.text("date")
    return f"{day} {date}" if date and re.fullmatch(dates.WEEKDAY, day.casefold()) else date or day


def _duration(row: Row, start: datetime.time | None) -> int | None:
    if row.text("duration") or start is None:
        return row.get("duration", partial(values.minutes, heading=row.table.heading("duration")))
    end = row.get("end", dates.time_of_day)
    if end is not None and end <= start:
        row.fault("end", f"the period ends at {end:%H:%M}, before it starts", "Use the 24-hour clock.")
    return None if end is None else minutes_of_day(end) - minutes_of_day(start)


def _days(text: str) -> frozenset[int]:
    return frozenset(dates.weekday(item.text) for item in values.items(text))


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
