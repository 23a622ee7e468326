"""Timetables as CSV: one row for each activity and room."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from horarium.adapters import table
from horarium.adapters.ids import IdMatcher
from horarium.adapters.table import Row
from horarium.adapters.text import Source, quoted
from horarium.ontology.entities import Activity, Period
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable

_COLUMNS = ("activity", "title", "period", "date", "start", "room", "seats", "role")
_REQUIRED = ("activity", "period")


def recognises(source: Source) -> bool:
    return table.find_header(source, _REQUIRED) is not None


def encode(timetable: Timetable, path: Path) -> bytes:
    has_roles = any(booking.role for each in timetable.placements for booking in each.bookings)
    columns = _COLUMNS if has_roles else _COLUMNS[:-1]
    rows = [row for activity in timetable.problem.activities for row in _rows(timetable, activity)]
    return table.encode([columns, *([row.get(column, "") for column in columns] for row in rows)])


def _rows(timetable: Timetable, activity: Activity) -> Iterator[dict[str, object]]:
    row: dict[str, object] = {"activity": activity.id, "title": activity.title}
    placement = timetable.placement_of.get(activity.id)
    if placement:
        period = timetable.period_of[activity.id]
        row |= {"period": period.id, "date": period.date, "start": period.start and f"{period.start:%H:%M}"}
    if not placement or not placement.bookings:
        yield row
        return
    for booking in placement.bookings:
        yield row | {"room": booking.room, "seats": booking.seats, "role": booking.role}


def read(source: Source, problem: Problem) -> Timetable:
    header = table.find_header(source, _REQUIRED)
    if header is None:
        fix = "A timetable's header names at least these two."
        raise source.lines[0].error("there is no header with the columns activity and period", fix)
    activities = IdMatcher(problem.activity, "activity")
    periods, rooms = IdMatcher(problem.period, "period"), IdMatcher(problem.room, "room")
    rows_of = defaultdict(list)
    for row in table.read_rows(source, header):
        rows_of[activities.match(row.cell("activity"), row.line)].append(row)
    placements = [
        Placement(activity=id_, period=period, assignments=_bookings(problem.activity[id_], rows, rooms))
        for id_, rows in rows_of.items()
        if (period := _one_period(id_, rows, periods, problem)) is not None
    ]
    return Timetable(problem=problem, placements=tuple(placements))


def _one_period(activity: str, rows: list[Row], periods: IdMatcher, problem: Problem) -> str | None:
    first, *others = (_period(row, periods, problem) for row in rows)
    for row, period in zip(rows[1:], others, strict=True):
        if period != first:
            cause = f"{activity} has another period on line {rows[0].line.number}"
            raise row.line.error(cause, "Give all the rows of an activity the same period.")
    return first


def _period(row: Row, periods: IdMatcher, problem: Problem) -> str | None:
    if not row.cell("period"):
        if row.cell("date") or row.cell("start") or row.cell("room"):
            fix = "Fill it in, or clear the date, start and room to leave the activity unplaced."
            raise row.line.error("the period is blank", fix)
        return None
    period = problem.period[periods.match(row.cell("period"), row.line)]
    # Someone who moves an exam by editing only its date must not be told that all is well.
    for column, differs in ("date", _is_other_date), ("start", _is_other_start):
        if differs(row.cell(column), period):
            cause = f"the {column} {quoted(row.cell(column))} is not that of {period.label}"
            raise row.line.error(cause, f"Correct the period, or correct or clear the {column}.")
    return period.id


def _is_other_date(cell: str, period: Period) -> bool:
    """Spreadsheets respell dates, so the day and month may come either way round unless the year leads."""
    match = re.match(r"\s*(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})", cell)
    if not match or period.date is None:
        return False
    year, month, day = period.date.timetuple()[:3]
    spellings = [
        order for y in (year, year % 100) for order in [(y, month, day), (day, month, y), (month, day, y)]
    ]
    return tuple(map(int, match.groups())) not in spellings


def _is_other_start(cell: str, period: Period) -> bool:
    match = re.match(r"\s*(\d{1,2}):(\d\d)(?::\d\d)?\s*([ap]?)", cell.lower())
    if not match or period.start is None:
        return False
    hour = int(match[1]) % 12 + 12 * (match[3] == "p") if match[3] else int(match[1])
    return (hour, int(match[2])) != (period.start.hour, period.start.minute)


def _bookings(activity: Activity, rows: list[Row], rooms: IdMatcher) -> tuple[Booking, ...]:
    bookings: dict[tuple[str, str], Booking] = {}
    roomed = [row for row in rows if row.cell("room")]
    for row in roomed:
        room, role = rooms.match(row.cell("room"), row.line), row.cell("role")
        if (room, role) in bookings:
            raise row.line.error(f"{activity.id} already has a row for room {room}", "Keep one of the two.")
        seats = activity.size if len(roomed) == 1 and not row.cell("seats") else _seats(row)
        bookings[room, role] = Booking(room=room, seats=seats, role=role)
    return tuple(bookings.values())


def _seats(row: Row) -> int:
    """A column with blanks comes back from some tools as decimals: 12.0 or 12,00."""
    whole = re.sub(r"[.,]0{1,2}$", "", row.cell("seats").strip())
    return row.line.whole_number(whole, "the number of seats")
