"""Timetables as a CSV file or a workbook's sheet: one row for each booking of a room."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from horarium.adapters import table, workbook
from horarium.adapters.ids import IdMatcher, folded, loosely
from horarium.adapters.table import Row, Sheet
from horarium.adapters.text import Source, quoted
from horarium.errors import remark
from horarium.ontology import lessons
from horarium.ontology.entities import Activity, Period, minutes_of_day
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.wording import listing

_COLUMNS = ("activity", "title", "period", "date", "start", "room", "seats")
_WEEKLY_COLUMNS = (
    *("activity", "title", "course", "kind", "period", "date", "day", "start", "end", "weeks"),
    *("room", "seats", "groups", "lecturers"),
)
_OPTIONAL = ("role", "extra_time")
_SETTLED = ("course", "kind", "weeks", "groups", "lecturers")
_REQUIRED = ("activity", "period")
_DATE = re.compile(r"\s*(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})")


def recognises(source: Source) -> bool:
    return table.find_header(source, header_score) is not None


def header_score(header: Sequence[str]) -> int:
    return int({name.strip().casefold() for name in header}.issuperset(_REQUIRED))


def opens_workbook(source: Source) -> bool:
    """Whether this is a workbook whose first sheet is a timetable."""
    sheets = workbook.read_sheets(source) if workbook.recognises(source) else []
    return any(sheet.from_header(header_score) for sheet in sheets[:1])


def encode(timetable: Timetable, path: Path) -> bytes:
    return table.encode(_table(timetable))


def encode_workbook(timetable: Timetable, path: Path) -> bytes:
    return workbook.encode(workbook.build({"timetable": _table(timetable)}, path))


def _table(timetable: Timetable) -> workbook.Rows:
    problem = timetable.problem
    about = dict(_about_classes(timetable)) if lessons.is_weekly(problem) else {}
    rows = [row | about.get(each.id, {}) for each in problem.activities for row in _rows(timetable, each)]
    columns = [
        *(_WEEKLY_COLUMNS if about else _COLUMNS),
        *(column for column in _OPTIONAL if any(row.get(column) for row in rows)),
    ]
    return [columns, *([row.get(column, "") for column in columns] for row in rows)]


def _about_classes(timetable: Timetable) -> Iterator[tuple[str, dict[str, object]]]:
    """For people to read. Only the day counts on the way back, since the problem settles the rest."""
    problem = timetable.problem
    courses, weeks = lessons.courses_of(problem), lessons.Weeks(problem.terms)
    for activity in problem.activities:
        period = timetable.period_of.get(activity.id)
        row: dict[str, object] = {
            "title": lessons.title_of(activity, courses[activity.id]),
            "course": lessons.joined(course.id for course in courses[activity.id]),
            "kind": lessons.kind_of(activity),
            "weeks": weeks.in_words(lessons.weeks_of(activity, period)),
            "groups": lessons.joined(sorted(activity.groups)),
            "lecturers": lessons.joined(sorted(activity.staff)),
        }
        if period:
            minutes = lessons.minutes_of(activity, timetable.run_of[activity.id])
            end = lessons.end_of(timetable.start_of(activity.id), minutes)
            row |= {"day": period.day_name, "end": end and f"{end:%H:%M}"}
        yield activity.id, row


def _rows(timetable: Timetable, activity: Activity) -> Iterator[dict[str, object]]:
    row: dict[str, object] = {"activity": activity.id, "title": activity.title}
    placement = timetable.placement_of.get(activity.id)
    if placement:
        period, start = timetable.period_of[activity.id], timetable.start_of(activity.id)
        row |= {"period": period.id, "date": period.date, "start": start and f"{start:%H:%M}"}
    if not placement or not placement.bookings:
        yield row
        return
    for booking in placement.bookings:
        extras = {"role": booking.role, "extra_time": booking.extra_time or None}
        yield row | {"room": booking.room, "seats": booking.seats} | extras


def read(source: Source, problem: Problem) -> Timetable:
    sheet = table.read_sheet(source, header_score)
    if sheet is None:
        fix = "A timetable's header names at least these two."
        raise source.lines[0].error("there is no header with the columns activity and period", fix)
    return _timetable(sheet, problem)


def read_workbook(source: Source, problem: Problem) -> Timetable:
    for sheet in workbook.read_sheets(source):
        if found := sheet.from_header(header_score):
            return _timetable(found, problem)
    fix = "Give a file that solve has written."
    raise source.error("the workbook has no timetable: no sheet has the columns activity and period", fix)


def _timetable(sheet: Sheet, problem: Problem) -> Timetable:
    activities = IdMatcher(problem.activity, "activity")
    periods, rooms = IdMatcher(problem.period, "period"), IdMatcher(problem.room, "room")
    rows_of = defaultdict(list)
    for row in table.read_rows(sheet):
        rows_of[activities.match(row.cell("activity"), row.line)].append(row)
    placements = [
        Placement(activity=id_, period=period, assignments=_bookings(problem.activity[id_], rows, rooms))
        for id_, rows in rows_of.items()
        if (period := _one_period(id_, rows, periods, problem)) is not None
    ]
    timetable = Timetable(problem=problem, placements=tuple(placements))
    if lessons.is_weekly(problem):
        _remark_on_edits(sheet, timetable, rows_of)
    return timetable


def _remark_on_edits(sheet: Sheet, timetable: Timetable, rows_of: dict[str, list[Row]]) -> None:
    """No error, because it may be the problem that has changed since."""
    edits = defaultdict(list)
    for id_, about in _about_classes(timetable):
        # A row that was typed in may give no more than a period and a room.
        for row in (each for each in rows_of.get(id_, ()) if any(map(each.cell, _SETTLED))):
            for column in _SETTLED:
                if column in row.cells and _words(row.cell(column)) != _words(str(about[column])):
                    edits[column].append(f"{id_} (row {row.line.number})")
    for column, rows in edits.items():
        remark(
            f"{sheet.place}: the {column} column differs from the problem for {listing(rows)}. "
            "The problem's tables settle this, so make any change there."
        )


def _words(cell: str) -> list[str]:
    """In any order, and however a spreadsheet has respelt them."""
    return sorted(map(loosely, re.findall(r"\w+|-", folded(cell).replace(lessons.DASH, "-"))))


def _one_period(activity: str, rows: list[Row], periods: IdMatcher, problem: Problem) -> str | None:
    first, *others = (_period(activity, row, periods, problem) for row in rows)
    for row, period in zip(rows[1:], others, strict=True):
        if period != first:
            cause = f"{activity} has another period on line {rows[0].line.number}"
            raise row.line.error(cause, "Give all the rows of an activity the same period.")
    return first


def _period(activity: str, row: Row, periods: IdMatcher, problem: Problem) -> str | None:
    if not row.cell("period"):
        day = "day" if lessons.is_weekly(problem) else "date"
        if row.cell(day) or row.cell("start") or row.cell("room"):
            fix = f"Fill it in, or clear the {day}, start and room to leave the activity unplaced."
            raise row.line.error("the period is blank", fix)
        return None
    period = problem.period[periods.match(row.cell("period"), row.line)]
    # Someone who moves an exam by editing only its date must not be told that all is well.
    wait = problem.arrangements.minutes_before(activity)
    for column, differs in (
        ("date", _is_other_date(row.cell("date"), period)),
        ("day", _is_other_day(row.cell("day"), period)),
        ("start", _is_other_start(row.cell("start"), period, wait)),
    ):
        if differs:
            cause = f"the {column} {quoted(row.cell(column))} is not that of {period.label}"
            fix = f"Correct the period, or correct or clear the {column}."
            raise row.line.error(
                cause, fix + (_periods_on(row.cell("date"), problem) or _periods_at(row, problem))
            )
    return period.id


def _periods_on(cell: str, problem: Problem) -> str:
    """A sentence that names the periods to choose from, or '' if the cell is no date."""
    dated = [period for period in problem.periods if period.date]
    if not dated or not _DATE.match(cell):
        return ""
    choices = [period.label for period in dated if not _is_other_date(cell, period)]
    return f" That date has {listing(choices) if choices else 'no period'}."


def _periods_at(row: Row, problem: Problem) -> str:
    """A sentence that names the weekly periods with the row's day and start, or '' if it names no day."""
    day = lessons.weekday_named(row.cell("day"))
    if day is None or not lessons.is_weekly(problem):
        return ""
    on_day = [period for period in problem.periods if day in period.days]
    choices = [each for each in on_day if not _is_other_start(row.cell("start"), each, 0)] or on_day
    # The id is what has to be typed, and a label may stand in for it.
    names = (each.label if each.id in each.label else f"period {each.id}" for each in choices)
    return f" That day has {listing(names) or 'no period'}."


def _is_other_day(cell: str, period: Period) -> bool:
    day = lessons.weekday_named(cell)
    return day is not None and bool(period.days) and day not in period.days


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
    match = re.match(r"\s*(\d{1,2}):(\d\d)(?::\d\d)?\s*([ap]?)", cell.lower())
    if not match or period.start is None:
        return False
    hour = int(match[1]) % 12 + 12 * (match[3] == "p") if match[3] else int(match[1])
    return (60 * hour + int(match[2]) - minutes_of_day(period.start)) % (24 * 60) > longest_wait


def _bookings(activity: Activity, rows: list[Row], rooms: IdMatcher) -> tuple[Booking, ...]:
    bookings: dict[tuple[str, str, int], Booking] = {}
    roomed = [row for row in rows if row.cell("room")]
    for row in roomed:
        room, role = rooms.match(row.cell("room"), row.line), row.cell("role")
        extra_time = _whole(row, "extra_time", "the extra time") if row.cell("extra_time") else 0
        if (room, role, extra_time) in bookings:
            raise row.line.error(f"{activity.id} already has a row for room {room}", "Keep one of the two.")
        takes_all = len(roomed) == 1 and not row.cell("seats")
        seats = activity.size if takes_all else _whole(row, "seats", "the number of seats")
        bookings[room, role, extra_time] = Booking(room=room, seats=seats, role=role, extra_time=extra_time)
    return tuple(bookings.values())


def _whole(row: Row, column: str, name: str) -> int:
    """A column with blanks comes back from some tools as decimals: 12.0 or 12,00."""
    whole = re.sub(r"[.,]0{1,2}$|%$", "", row.cell(column).strip())
    return row.line.whole_number(whole, name)
