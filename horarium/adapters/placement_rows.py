"""The rows of a timetable's table as placements. One reading finds every bad row."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from horarium.adapters import record_cells, table, time_cells
from horarium.adapters.ids import IdMatcher, loosely
from horarium.adapters.people_cells import STAFF, STUDENTS
from horarium.adapters.table import Row, Sheet
from horarium.adapters.tables.cells import TableErrors
from horarium.adapters.text import Line
from horarium.errors import InputError
from horarium.ontology import lessons
from horarium.ontology.crews import posts_of
from horarium.ontology.entities import Duty
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Appointment, Assignment, Booking, Enrolment, Placement
from horarium.wording import listing

_MOST_LINES_OF_A_FAULT = 50
_FIX_OF_IDS = "Correct the id, and put a semicolon between two."


class PlacementRows:
    def __init__(self, sheet: Sheet, problem: Problem) -> None:
        self._problem = problem
        known = {"activity": problem.activity, "period": problem.period, "room": problem.room}
        self._ids = {noun: IdMatcher(ids, noun) for noun, ids in known.items()}
        self._students = IdMatcher({each.id for each in problem.students}, "student")
        self._ids["staff"] = IdMatcher(problem.staff_member, "staff member")
        self._errors: list[InputError] = []
        self.rows_of: dict[str, list[Row]] = defaultdict(list)
        for row in self._rows(sheet):
            with self._noting():
                self.rows_of[self._id(row, "activity")].append(row)
        self.placements = tuple(filter(None, map(self._placement, self.rows_of)))
        if self._errors:
            raise TableErrors(_grouped(self._errors))

    @contextmanager
    def _noting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._errors.append(error)

    def _rows(self, sheet: Sheet) -> Iterator[Row]:
        spilled = {number for number, cells in sheet.records if table.spills(sheet, cells)}
        self._errors += [Line(sheet.path, number, "").error(*table.SPILLED) for number in spilled]
        return table.read_rows(sheet._replace(records=[r for r in sheet.records if r[0] not in spilled]))

    def _id(self, row: Row, noun: str) -> str:
        return self._ids[noun].match(row.cell(noun), row.line)

    def _respelt(self, noun: str, text: str) -> str:
        """A record may name what the problem no longer has."""
        try:
            return self._ids[noun].find(text) or text
        except InputError:
            return text

    def _placement(self, activity: str) -> Placement | None:
        rows = self.rows_of[activity]
        period, students = self._one_period(activity, rows), self._enrolled(rows)
        enrolment = (Enrolment(students=students),) if students else ()
        if self._problem.has_duties:
            assignments = (*self._room_of_duty(activity, rows), *self._appointments(activity, rows))
        else:
            assignments = (*self._bookings(activity, rows, len(students)), *enrolment)
        if period is None:
            return None
        record = next(filter(None, (record_cells.record_in(row.cell, self._respelt) for row in rows)), None)
        return Placement(activity=activity, period=period, assignments=assignments, record=record)

    def _enrolled(self, rows: list[Row]) -> frozenset[str]:
        """Without sections, a column of students is someone's own note."""
        students = set()
        for row in rows if self._problem.has_sections else ():
            with self._noting():
                students |= {self._students.match(id_, row.line, _FIX_OF_IDS) for id_ in STUDENTS.ids_in(row)}
        return frozenset(students)

    def _room_of_duty(self, duty: str, rows: list[Row]) -> tuple[Assignment, ...]:
        """Each of its rows repeats it. A table that has no such column leaves the duty where it is."""
        activity, rooms = self._problem.activity[duty], []
        for row in rows:
            with self._noting():
                rooms += [self._id(row, "room")] if row.cell("room") else []
        if isinstance(activity, Duty) and activity.room and "room" not in rows[0].cells:
            rooms = [activity.room]
        return tuple(Booking(room=room, seats=activity.size) for room in dict.fromkeys(rooms))

    def _appointments(self, duty: str, rows: list[Row]) -> tuple[Assignment, ...]:
        """In the order of its posts. A post may have several rows, and the only one need not be named."""
        held: dict[str, set[str]] = {post.role: set() for post in posts_of(self._problem.activity[duty])}
        roles = list(held)
        for row in rows:
            with self._noting():
                people = {self._ids["staff"].match(id_, row.line, _FIX_OF_IDS) for id_ in STAFF.ids_in(row)}
                if people and not row.cell("period"):
                    raise row.line.error("the period is blank", "Fill it in, or clear the staff.")
                if not roles:  # A commitment elsewhere shows its own staff, whom nobody appoints.
                    people -= self._problem.activity[duty].staff
                held.setdefault(_role(row.cell("role"), roles), set()).update(people)
        return tuple(Appointment(role=role, appointees=frozenset(ids)) for role, ids in held.items() if ids)

    def _one_period(self, activity: str, rows: list[Row]) -> str | None:
        first_line: dict[str | None, int] = {}
        for row in rows:
            with self._noting():
                period = self._period(activity, row)
                if first_line and period not in first_line:
                    cause = f"{activity} has another period on line {min(first_line.values())}"
                    raise row.line.error(cause, "Give all the rows of an activity the same period.")
                first_line.setdefault(period, row.line.number)
        return next(iter(first_line), None)

    def _period(self, activity: str, row: Row) -> str | None:
        problem = self._problem
        if not row.cell("period"):
            day = "day" if lessons.is_weekly(problem) else "date"
            if row.cell(day) or row.cell("start") or row.cell("room"):
                fix = f"Fill it in, or clear the {day}, start and room to leave the activity unplaced."
                raise row.line.error("the period is blank", fix)
            return None
        period = problem.period[self._id(row, "period")]
        time_cells.require_agreement(row, period, problem.arrangements.minutes_before(activity), problem)
        return period.id

    def _bookings(self, activity: str, rows: list[Row], enrolled: int) -> tuple[Booking, ...]:
        bookings: dict[tuple[str, str, int], Booking] = {}
        roomed = [row for row in rows if row.cell("room")]
        size = self._problem.activity[activity].size + enrolled
        for row in roomed:
            with self._noting():
                room, role = self._id(row, "room"), row.cell("role")
                extra = _whole(row, "extra_time", "the extra time") if row.cell("extra_time") else 0
                if (room, role, extra) in bookings:
                    raise row.line.error(
                        f"{activity} already has a row for room {room}", "Keep one of the two."
                    )
                # Whoever moves a student to another section need not count the seats again.
                takes_all = len(roomed) == 1 and (self._problem.has_sections or not row.cell("seats"))
                seats = size if takes_all else _whole(row, "seats", "the number of seats")
                bookings[room, role, extra] = Booking(room=room, seats=seats, role=role, extra_time=extra)
        return tuple(bookings.values())


def _role(cell: str, roles: list[str]) -> str:
    """One that the duty lacks is kept, for the check to name."""
    if cell in roles:
        return cell
    if not cell.strip() and len(roles) == 1:
        return roles[0]
    return next((each for each in roles if loosely(each) == loosely(cell)), cell.strip())


def _grouped(errors: list[InputError]) -> list[InputError]:
    """In the order of the file, with the lines that have the same fault together."""
    alike = defaultdict(list)
    for error in sorted(errors, key=lambda each: each.line or 0):
        alike[error.cause].append(error)
    for first, *others in alike.values():
        if others:
            lines = listing((str(each.line) for each in others), _MOST_LINES_OF_A_FAULT)
            first.fix += f" So too on {'lines' if len(others) > 1 else 'line'} {lines}."
    return [first for first, *_ in alike.values()]


def _whole(row: Row, column: str, name: str) -> int:
    """A column with blanks comes back from some tools as decimals: 12.0 or 12,00."""
    whole = re.sub(r"[.,]0{1,2}$|%$", "", row.cell(column).strip())
    return row.line.whole_number(whole, name)
