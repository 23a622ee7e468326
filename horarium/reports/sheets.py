"""An edition as tables, for the workbook and for CSV."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

from horarium.adapters import table
from horarium.reports.editions import Edition
from horarium.reports.events import name_of

Cell = str | int | float | datetime.date | datetime.time | None


class Column(NamedTuple):
    name: str
    value: Callable[[Any], Cell]


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: list[Column]
    items: Sequence[object]
    page_starts: Sequence[int] = ()
    """The items that begin a printed page."""

    def rows(self, part: slice = slice(None)) -> Iterator[list[Cell]]:
        values = [column.value for column in self.columns]
        return ([value(item) for value in values] for item in self.items[part])

    def as_csv(self) -> bytes:
        rows = (
            [f"{cell:%H:%M}" if isinstance(cell, datetime.time) else cell for cell in row]
            for row in self.rows()
        )
        return table.encode([[column.name for column in self.columns], *rows])


_CLASS = [
    Column("Weeks", lambda event: event.weeks),
    Column("Class", lambda event: event.activity.id),
    Column("Course", lambda event: event.course),
    Column("Title", lambda event: event.title),
    Column("Kind", lambda event: event.kind),
]
_CLOCK = [Column("Start", lambda event: event.start), Column("End", lambda event: event.end)]
_GROUPS = Column("Groups", lambda event: event.group_names)
_LECTURERS = Column("Lecturers", lambda event: event.staff_names)
_DEPARTMENT = Column("Department", lambda event: event.department and name_of(event.department))
_ROOM = Column("Room", lambda event: event.place)
_SIZE = Column("Students", lambda event: event.size)
_EXTRA_TIME = Column("Extra time (%)", lambda event: event.extra_time or None)
_STUDENT = [Column("Student", lambda seat: seat.student.id), Column("Name", lambda seat: seat.student.title)]
_SEAT = Column("Seat", lambda seat: seat.number)


def sheets(edition: Edition) -> list[Sheet]:
    """The master list, and those of the others that have any rows."""
    when, mark = _when(edition), "Draft" if edition.warning else ""
    status = Column("Status", lambda event: mark if event.period else event.day)
    if edition.weekly:
        return _weekly_sheets(edition, status)
    by_room = [room.events for room in edition.rooms]
    by_department = [department.events for department in edition.departments]
    by_student = [seat for seats in edition.seats_of_student.values() for seat in seats]
    seat_lists = [seats for room in edition.seat_lists.values() for seats in room.values()]
    named = [
        Column(edition.noun.capitalize(), lambda event: event.activity.id),
        Column("Title", lambda event: event.activity.title),
    ]
    own_exam = _of_seat(*when, *named, _ROOM)
    own_notes = _of_seat(_EXTRA_TIME, status)
    master, *others = [
        sheet_of("Master list", [*when, *named, _DEPARTMENT, _SIZE, _ROOM, status], [edition.events]),
        sheet_of("By room", [_ROOM, *when, *named, _SIZE, _EXTRA_TIME, status], by_room),
        sheet_of("By department", [_DEPARTMENT, *when, *named, _SIZE, _ROOM, status], by_department),
        sheet_of("By student", [*_STUDENT, *own_exam, _SEAT, *own_notes], [by_student]),
        sheet_of(
            "Seat lists",
            [*_of_seat(_ROOM, *when), _SEAT, *_STUDENT, *_of_seat(*named), *own_notes],
            seat_lists,
        ),
    ]
    return [master, *(sheet for sheet in others if sheet.items)]


def _weekly_sheets(edition: Edition, status: Column) -> list[Sheet]:
    """The workbook has grids for groups, lecturers and rooms, and the master list can be filtered by them."""
    timed = all(period.start for period in edition.problem.periods)
    when = [
        Column("Day", lambda event: event.period and event.day),
        *([] if timed else [Column("Period", lambda event: event.period and event.hours)]),
        *_CLOCK,
    ]
    whole = [*when, *_CLASS, _ROOM, _GROUPS, _LECTURERS, _SIZE]
    by_student = [seat for seats in edition.seats_of_student.values() for seat in seats]
    master, *others = [
        sheet_of("Master list", [*whole, _DEPARTMENT, status], [edition.events]),
        sheet_of(
            "By department", [_DEPARTMENT, *whole, status], [each.events for each in edition.departments]
        ),
        sheet_of("By student", [*_STUDENT, *_of_seat(*when, *_CLASS, _ROOM, status)], [by_student]),
    ]
    return [master, *(sheet for sheet in others if sheet.items)]


def _when(edition: Edition) -> list[Column]:
    all_dated = all(period.date and period.start for period in edition.problem.periods)
    return [
        *([] if all_dated else [Column("Period", lambda event: event.period and event.period.id)]),
        Column("Date", lambda event: event.date),
        *_CLOCK,
    ]


def _of_seat(*columns: Column) -> list[Column]:
    def of_event(column: Column) -> Column:
        return Column(column.name, lambda seat: column.value(seat.event))

    return list(map(of_event, columns))


def sheet_of(name: str, columns: list[Column], pages: Sequence[Sequence[object]]) -> Sheet:
    """Without the columns that would be empty."""
    items = [item for page in pages for item in page]
    used = [column for column in columns if any(column.value(item) not in (None, "") for item in items)]
    starts = list(accumulate(len(page) for page in pages if page))[:-1]
    return Sheet(name, used or columns, items, starts)
