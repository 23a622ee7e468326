"""Timetables as a CSV file or a workbook's sheet: one row for each booking of a room, or each post."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from horarium.adapters import record_cells, table, time_cells, workbook
from horarium.adapters.ids import loosely
from horarium.adapters.people_cells import STAFF, STUDENTS
from horarium.adapters.placement_rows import PlacementRows
from horarium.adapters.table import Row, Sheet
from horarium.adapters.text import Source
from horarium.errors import remark
from horarium.ontology import lessons, provenance
from horarium.ontology.crews import crews_of
from horarium.ontology.entities import Activity
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.spelling import folded
from horarium.wording import listing

_COLUMNS = ("activity", "title", "period", "date", "start", "room", "seats")
_WEEKLY_COLUMNS = (
    *("activity", "title", "course", "kind", "period", "date", "day", "start", "end", "weeks"),
    *("room", "seats", "groups", "lecturers"),
)
_ROSTER_COLUMNS = ("activity", "title", "period", "date", "weeks", "day", "start", "end", "room")
_OPTIONAL = ("role", "extra_time", *record_cells.COLUMNS)
_SETTLED = ("course", "kind", "weeks", "groups", "lecturers")
_REQUIRED = ("activity", "period")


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
    about = _about(timetable)
    rows = [row | about.get(each.id, {}) for each in problem.activities for row in _rows(timetable, each)]
    recorded = {id_: record_cells.cells_of(each) for id_, each in provenance.records_of(timetable).items()}
    rows = [row | recorded.get(str(row["activity"]), {}) for row in rows]
    if problem.has_sections:
        rows = [row | _students(timetable, str(row["activity"])) for row in rows]
    usual = _roster_columns(rows) if problem.has_duties else _WEEKLY_COLUMNS if about else _COLUMNS
    columns = [
        *usual,
        *(column for column in _OPTIONAL if column not in usual and any(row.get(column) for row in rows)),
        *(STUDENTS.columns_of(rows) if problem.has_sections else ()),
    ]
    return [columns, *([row.get(column, "") for column in columns] for row in rows)]


def _roster_columns(rows: list[dict[str, object]]) -> list[str]:
    used = (each for each in _ROSTER_COLUMNS if each in _REQUIRED or any(row.get(each) for row in rows))
    return [*used, "role", *STAFF.columns_of(rows), "vacant"]


def _students(timetable: Timetable, activity: str) -> dict[str, object]:
    """In the problem's order."""
    order = timetable.problem.student_position
    return STUDENTS.cells_of(sorted(timetable.enrolled.get(activity, ()), key=order.__getitem__))


def _about(timetable: Timetable) -> dict[str, dict[str, object]]:
    if timetable.problem.has_duties:
        return {each.id: _about_duty(each, timetable) for each in timetable.problem.activities}
    return dict(_about_classes(timetable)) if lessons.is_weekly(timetable.problem) else {}


def _about_duty(duty: Activity, timetable: Timetable) -> dict[str, object]:
    row: dict[str, object] = {"title": duty.title}
    if period := timetable.period_of.get(duty.id):
        end, weeks = _end_of(duty, timetable), lessons.weeks_of(duty, period)
        row["end"] = end and f"{end:%H:%M}"
        row["day"] = period.day_name if period.days and not period.date else ""
        row["weeks"] = lessons.weeks_in_words(weeks) if weeks else ""
    return row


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
        if period and period.weeks and problem.has_sections:
            # The timetable chooses them, so they are spelt out even if they are all the weeks.
            row["weeks"] = lessons.weeks_in_words(lessons.weeks_of(activity, period))
        if period:
            end = _end_of(activity, timetable)
            row |= {"day": period.day_name, "end": end and f"{end:%H:%M}"}
        yield activity.id, row


def _end_of(activity: Activity, timetable: Timetable) -> datetime.time | None:
    minutes = lessons.minutes_of(activity, timetable.run_of[activity.id])
    return lessons.end_of(timetable.start_of(activity.id), minutes)


def _rows(timetable: Timetable, activity: Activity) -> Iterator[dict[str, object]]:
    row: dict[str, object] = {"activity": activity.id, "title": activity.title}
    placement = timetable.placement_of.get(activity.id)
    if placement:
        period, start = timetable.period_of[activity.id], timetable.start_of(activity.id)
        row |= {"period": period.id, "date": period.date, "start": start and f"{start:%H:%M}"}
    if timetable.problem.has_duties:
        row["room"] = timetable.room_of.get(activity.id)
        crews = crews_of(timetable, activity.id)
        for crew in crews:
            yield row | {"role": crew.role, "vacant": crew.vacant or None} | STAFF.cells_of(crew.people)
        yield from [] if crews else [row | STAFF.cells_of(sorted(activity.staff))]
        return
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
    rows = PlacementRows(sheet, problem)
    timetable = Timetable(problem=problem, placements=rows.placements)
    _remark_on_edits(sheet, timetable, rows.rows_of)
    return provenance.imported(timetable, sheet.path.name)


def _remark_on_edits(sheet: Sheet, timetable: Timetable, rows_of: dict[str, list[Row]]) -> None:
    """No error, because it may be the problem that has changed since."""
    problem, edits = timetable.problem, defaultdict(list)
    about = _about(timetable)
    for activity in problem.activities:
        settled = about.get(activity.id, {"title": activity.title})
        for row in rows_of.get(activity.id, ()):
            for column in _edited_columns(row, settled, activity, timetable):
                edits[column].append(f"{activity.id} (row {row.line.number})")
    for column, rows in edits.items():
        fix = (
            "It follows from the period and the length"
            if column == "end" or (column == "weeks" and problem.has_sections)
            else "The problem's tables settle this"
        )
        remark(
            f"{sheet.place}: the {column} column differs from the problem for {listing(rows)}. "
            f"{fix}, so make any change there."
        )


def _edited_columns(
    row: Row, settled: dict[str, object], activity: Activity, timetable: Timetable
) -> Iterator[str]:
    # A row that was typed in may give no more than a period and a room.
    for column in _SETTLED if any(map(row.cell, _SETTLED)) else ():
        if (
            column in row.cells
            and column in settled
            and _words(row.cell(column)) != _words(str(settled[column]))
        ):
            yield column
    if row.cell("title") and _letters(row.cell("title")) != _letters(str(settled["title"])):
        yield "title"
    has_end = row.cell("end") and activity.id in timetable.placement_of
    if has_end and time_cells.is_other_time(row.cell("end"), _end_of(activity, timetable)):
        yield "end"


def _letters(title: str) -> str:
    """What is left of a title in any code page, and after a spreadsheet has taken it for a number."""
    return loosely(re.sub(r"[^a-z0-9]", "", title.lower()))


def _words(cell: str) -> list[str]:
    """In any order, and however a spreadsheet has respelt them."""
    return sorted(map(loosely, re.findall(r"\w+|-", folded(cell).replace(lessons.DASH, "-"))))
