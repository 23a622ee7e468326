"""The periods of a teaching week."""

import datetime
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from horarium.adapters.tables import dates, values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.periods import date_orders, read_period, read_periods, start_and_end
from horarium.ontology.entities import WEEKDAYS, Period, minutes_of_day

_WORKING_DAYS = range(5)
_USUAL_HOURS = range(9, 17)


def read_week(table: Table | None) -> tuple[Period, ...]:
    """In time order, with ids such as "Mon 09:00". Without a table, hours from nine to five on weekdays."""
    rows = list(table or ())
    if table and any(row.text("date") for row in rows):
        return read_periods(table, date_orders(table))
    if not rows:
        hours = [Period(id="", start=datetime.time(hour), duration=60) for hour in _USUAL_HOURS]
        return tuple(_named(each, False) for each in _in_order(_on_days(hours, _WORKING_DAYS)))
    has_days = any(row.text("days") for row in rows)
    stated = [(row, period) for row in rows for period in _periods_of(row, has_days)]
    uses = Counter(period.id for period in {period for _, period in stated})
    is_daily = any(times > 1 for id_, times in uses.items() if id_)
    periods: dict[str, Period] = {}
    for row, period in stated:
        named = _named(period, is_daily)
        if periods.setdefault(named.id, named) != named:
            row.fault("start", f"another row gives {named.id} other details", "Keep one row for each period.")
    return tuple(_in_order(periods.values()))


def _periods_of(row: Row, has_days: bool) -> list[Period]:
    if not row.text("period"):
        row.need("start", str)
    if has_days and not row.text("days"):
        row.fault("days", "the days are blank, unlike others", "Write them like Mon-Fri or Sat.")
    if row.text("every"):
        periods = list(_cut_up(row))
        days = row.get("days", values.weekdays)
    else:
        period = read_period(row, dates.ORDERS, bool(row.text("period")))
        periods, days = [period] if period.id or period.start else [], period.days
    if has_days or row.text("start"):
        return _on_days(periods, sorted(days or ()) if has_days else _WORKING_DAYS)
    return periods


def _cut_up(row: Row) -> Iterator[Period]:
    """A row that spans several periods, one starting every so many minutes."""
    step = row.get("every", partial(values.minutes, heading=row.table.heading("every")))
    length = row.get("duration", partial(values.duration, heading=row.table.heading("duration"))) or step
    start, end = row.get("start", start_and_end) or (None, None)
    end = end or row.need("end", dates.time_of_day)
    if step is None or length is None or start is None or end is None:
        return
    if not 0 < length <= step:
        row.fault("every", "the periods would overlap", "Make it at least as long as the duration.")
        return
    starts = range(minutes_of_day(start), minutes_of_day(end) - length + 1, step)
    if not starts:
        row.fault("end", f"no period fits from {start:%H:%M} to {end:%H:%M}", "Use the 24-hour clock.")
    for minute in starts:
        yield Period(
            id="", title=row.text("title"), start=datetime.time(*divmod(minute, 60)), duration=length
        )


def _on_days(periods: list[Period], days: Iterable[int]) -> list[Period]:
    return [replace(period, days=frozenset({day})) for day in days for period in periods]


def _named(period: Period, ids_repeat_daily: bool) -> Period:
    if not period.days or (period.id and not ids_repeat_daily):
        return period
    day = WEEKDAYS[min(period.days)][:3]
    return replace(period, id=f"{day} {period.id or format(period.start, '%H:%M')}")


def _in_order(periods: Iterable[Period]) -> list[Period]:
    return sorted(periods, key=lambda each: (min(each.days, default=0), each.start or datetime.time.min))
