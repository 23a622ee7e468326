"""The unavailable table."""

import datetime
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from copy import copy
from fractions import Fraction
from typing import NamedTuple

from horarium.adapters.tables import dates, values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.entities import Register
from horarium.adapters.tables.when import falls_on
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.constraints import Unavailable
from horarium.ontology.entities import MINUTES_A_DAY, Period, StaffMember, minutes_of_day

_RANGE = r"\s+(?:to|until|-)\s+|\s*(?:\.\.|[\u2013\u2014])\s*|(?<=[-/.]\d{4})-|(?<=\d{4}-\d\d-\d\d)[-/]"
_NOON = MINUTES_A_DAY // 2
_PARTS_OF_A_DAY = {
    **dict.fromkeys(("am", "morning"), (0, _NOON)),
    **dict.fromkeys(("pm", "afternoon"), (_NOON, MINUTES_A_DAY)),
    "all day": (0, MINUTES_A_DAY),
}


class _Absence(NamedTuple):
    spans: list[tuple[datetime.date, datetime.date]]
    days: frozenset[int]
    start: int
    end: int

    def overlaps(self, period: Period) -> bool:
        start = 0 if period.start is None else minutes_of_day(period.start)
        end = MINUTES_A_DAY if period.start is None else start + (period.duration or 1)
        # A night shift runs on into the next day.
        return any(
            self._is_on(period, later) and start < self.end + offset and self.start + offset < end
            for later, offset in enumerate((0, MINUTES_A_DAY))
        )

    def _is_on(self, period: Period, later: int) -> bool:
        if self.days and not falls_on(period, [(day - later) % 7 for day in self.days]):
            return False
        date = period.date and period.date + datetime.timedelta(later)
        return not self.spans or any(date and first <= date <= last for first, last in self.spans)


def read_unavailable(
    table: Iterable[Row] | None,
    staff: Register[StaffMember],
    periods: Sequence[Period],
    order: str | None = None,
) -> list[Unavailable]:
    """One rule for each person and weight. The order is the setting 'dates', if there is one."""
    rows = list(table or ())
    texts = (end for row in rows for each in _entries(row) for end in re.split(_RANGE, each))
    orders = {order} if order else dates.orders_that_fit(texts)
    away: dict[tuple[str, Fraction | None], set[str]] = defaultdict(set)
    first_row: dict[tuple[str, Fraction | None], str] = {}
    for row in rows:
        people = row.need("staff", lambda text: {staff.id(text)} if staff.lists(text) else staff.ids(text))
        absence, weight = _absence(row, orders), row.get("weight", _weight)
        _check_comparable(row, absence, periods)
        for member in sorted(people or ()):
            away[member, weight].update(each.id for each in periods if absence.overlaps(each))
            first_row.setdefault((member, weight), row.place)
    return [
        Unavailable(
            title="unavailable" if weight is None else "would rather be free",
            stated_in=first_row[member, weight],
            whose="staff",
            for_staff=frozenset({member}),
            periods=frozenset(during),
            weight=weight,
        )
        for (member, weight), during in away.items()
        if during
    ]


def absences_in(staff: Table, column: str) -> Iterator[Row]:
    """The filled cells of a column of the staff table, as rows of the unavailable table."""
    if column in staff.positions:
        twin = copy(staff)
        twin.positions = {"staff": staff.positions.get("staff", 0), "date": staff.positions[column]}
        yield from (row for row in twin if row.text("date"))


def _absence(row: Row, orders: Collection[str]) -> _Absence:
    def date(text: str) -> datetime.date:
        return dates.date(text, orders)

    days = row.get("days", values.weekdays) or frozenset()
    spans = []
    if re.fullmatch(rf"(?:{dates.WEEKDAY}|{dates.TO}|[,; ]|weekdays?)+", row.text("date").casefold()):
        days |= row.get("date", values.weekdays) or frozenset()
    else:
        spans = row.get("date", lambda text: [_span(each, date) for each in _parts(text)]) or []
    if last := row.get("last date", date):
        if len(spans) == 1 and spans[0][0] <= last:
            spans = [(spans[0][0], last)]
        elif spans or not row.text("date"):
            row.fault("last date", "the last date does not follow one first date", "Correct one of them.")
    if not any(map(row.text, ("date", "last date", "days", "start", "end"))):
        row.fault("date", "the row does not say when", "Give a date, a weekday or times, or delete the row.")
    for column in ("date", "last date"):
        # A spreadsheet puts midnight after a plain date.
        if (time := re.search(dates.TIME, row.text(column).casefold())) and time[0].strip("0:. "):
            row.fault(column, "the date has a time of day", "Put times in the columns 'start' and 'end'.")
    start, end = row.get("start", _times) or (0, MINUTES_A_DAY)
    end = row.get("end", _end) or end
    if end <= start:
        row.fault(
            "end", "the absence ends before it starts", "Use the 24-hour clock, and a row for each day."
        )
    return _Absence(spans, days, start, end)


def _check_comparable(row: Row, absence: _Absence, periods: Sequence[Period]) -> None:
    """An absence that can match nothing would silently leave the person free."""
    if periods and absence.spans and not any(each.date for each in periods):
        row.fault("date", "the periods have no dates", "Give them dates, or delete the row.")
    elif periods and absence.days and not any(each.date or each.days for each in periods):
        row.fault("days", "the periods have no weekdays", "Give them dates, or delete the row.")


def _entries(row: Row) -> list[str]:
    return [*_parts(row.text("date")), row.text("last date")]


def _parts(text: str) -> list[str]:
    """The commas of "Monday, Jan 11, 2027" part no list."""
    return [text] if dates.readings(text) else [item.text for item in values.items(text)]


def _span(text: str, date: Callable[[str], datetime.date]) -> tuple[datetime.date, datetime.date]:
    ends = [date(each) for each in ([text] if dates.readings(text) else re.split(_RANGE, text, maxsplit=1))]
    if ends[-1] < ends[0]:
        raise InputError(f"{quoted(text)} ends before it starts", fix="Put the earlier date first.")
    return ends[0], ends[-1]


def _times(text: str) -> tuple[int, int]:
    """From 09:00, 09:00-12:00 or pm."""
    if part := _PARTS_OF_A_DAY.get(text.casefold().removesuffix("s")):
        return part
    first, *last = re.split(dates.TO, text, maxsplit=1)
    return minutes_of_day(dates.time_of_day(first)), _end(last[0]) if last else MINUTES_A_DAY


def _end(text: str) -> int:
    return MINUTES_A_DAY if text == "24:00" else minutes_of_day(dates.time_of_day(text)) or MINUTES_A_DAY


def _weight(text: str) -> Fraction | None:
    return None if text.casefold() == "hard" else values.fraction(text)
