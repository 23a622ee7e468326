"""Reading a timetable whose problem has changed since.

Only an RDF result and a school's tables hold their own problem. Any other file is read into today's problem,
widened by a stand-in for each activity, period, room and person that the file names and the problem lacks.
"""

import datetime
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from os import PathLike
from pathlib import Path

from horarium.adapters import csv_timetable, numbered_timetable, rdf_files, table, workbook
from horarium.adapters.curriculum import solution as curriculum_solution
from horarium.adapters.curriculum.courses import lectures_of
from horarium.adapters.formats import FORMATS
from horarium.adapters.ids import IdMatcher, loosely
from horarium.adapters.itc2019 import shapes as itc2019_shapes
from horarium.adapters.itc2019 import solution as itc2019_solution
from horarium.adapters.itc2019.times import Start, grid_of, read_start, start_of
from horarium.adapters.people_cells import STAFF, STUDENTS
from horarium.adapters.reading import read_timetable
from horarium.adapters.table import Row, Sheet
from horarium.adapters.tables.finding import candidates
from horarium.adapters.tables.school.reading import has_school_names
from horarium.adapters.tables.shifts import grid as shift_grid
from horarium.adapters.text import Source, is_whole_number, read_source
from horarium.adapters.toronto import solution as toronto_solution
from horarium.adapters.xml_stream import stream
from horarium.errors import InputError, collected_notes, remark
from horarium.ontology import lessons
from horarium.ontology.entities import Activity, Period, Product, Room, Section, StaffMember, Student
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import count

_MOST_STAND_INS = 1000
"""For numbered periods and rooms. A number further out is a slip, which the reader then names."""


def read_earlier(path: str | PathLike[str], problem: Problem) -> Timetable:
    """The timetable with the problem that it was made for, as far as the file tells what that was."""
    timetable = _master(path) if _is_tables(path) else _from_file(path, problem)
    if timetable.placements and problem.activity.keys().isdisjoint(timetable.placement_of):
        fix = "Check that this is the right file."
        raise InputError("none of its activities is in the problem", path=Path(path), fix=fix)
    return timetable


def holds_its_problem(path: str | PathLike[str]) -> bool:
    return _is_tables(path) or rdf_files.recognises(read_source(path))


def _is_tables(path: str | PathLike[str]) -> bool:
    if Path(path).is_dir():
        return True
    return Path(path).suffix.lower() == ".xlsx" and has_school_names(candidates(read_source(path)))


def _master(path: str | PathLike[str]) -> Timetable:
    # Its notes are those of a problem, and have been given for today's.
    with collected_notes():
        return read_timetable(path)


def _from_file(path: str | PathLike[str], problem: Problem) -> Timetable:
    source = read_source(path)
    formats = (each for each in FORMATS if each.suits(problem) and each.recognises(source))
    reader = next((each.read_timetable for each in formats), None)
    if reader is rdf_files.read_timetable:
        return read_timetable(path)
    if reader is None or reader not in _WIDENERS:
        return read_timetable(path, problem)
    widened = _WIDENERS[reader](source, problem)
    # Its notes would be that the file and the problem disagree, which is expected here.
    with collected_notes():
        return reader(source, widened)


def _for_csv(source: Source, problem: Problem) -> Problem:
    return _for_sheet(table.read_sheet(source, csv_timetable.header_score), problem)


def _for_workbook(source: Source, problem: Problem) -> Problem:
    sheets = (each.from_header(csv_timetable.header_score) for each in workbook.read_sheets(source))
    return _for_sheet(next(filter(None, sheets), None), problem)


def _for_sheet(sheet: Sheet | None, problem: Problem) -> Problem:
    rows = list(table.read_rows(sheet)) if sheet else []
    activities = _unknown((row.cell("activity") for row in rows), problem.activity)
    titles = {row.cell("activity").strip(): row.cell("title") for row in rows}
    periods, rows_in = IdMatcher(problem.period, "period"), defaultdict(list)
    for row in rows:
        if cell := row.cell("period").strip():
            rows_in[periods.find(cell) or cell].append(row)
    stated = {id_: _as_stated(problem.period.get(id_, Period(id=id_)), own) for id_, own in rows_in.items()}
    if problem.has_sections:
        problem = _with_students(problem, (id_ for row in rows for id_ in STUDENTS.ids_in(row)))
    if problem.has_duties:
        gone = _unknown((id_ for row in rows for id_ in STAFF.ids_in(row)), problem.staff_member)
        problem = replace(problem, staff=(*problem.staff, *(StaffMember(id=id_) for id_ in gone)))
    return replace(
        _with_rooms(problem, _unknown((row.cell("room") for row in rows), problem.room)),
        activities=(*problem.activities, *(Activity(id=id_, title=titles[id_]) for id_ in activities)),
        periods=tuple({**problem.period, **stated}.values()),
    )


def _as_stated(period: Period, rows: list[Row]) -> Period:
    """Taking a period out may renumber the rest, so the time that its rows give counts before its id."""
    dates, days = {row.cell("date").strip()[:10] for row in rows}, {row.cell("day") for row in rows}
    starts = [re.fullmatch(r"\s*(\d\d?):(\d\d)(?::00)?\s*", row.cell("start")) for row in rows]
    with suppress(ValueError):
        if len(dates) == 1 and (period.date or not period.days):
            period = replace(period, date=datetime.date.fromisoformat(dates.pop()))
    if len(days) == 1 and (named := lessons.weekdays_named(days.pop())):
        period = period if period.date or named <= period.days else replace(period, days=named)
    with suppress(ValueError):
        # One that runs after another in its period starts later than the period. So may a slip in one row.
        times = Counter(datetime.time(int(each[1]), int(each[2])) for each in starts if each)
        if all(starts) and period.start not in times:
            period = replace(period, start=min(times))
    return period


def _for_toronto(source: Source, problem: Problem) -> Problem:
    pairs = [pair for line in source.lines for pair in zip(line.fields[::2], line.fields[1::2], strict=False)]
    exams = IdMatcher(problem.activity, "exam")
    ids = dict.fromkeys(exams.find(exam) or exam for exam, _ in pairs)
    activities = tuple(problem.activity.get(id_, Activity(id=id_)) for id_ in ids)
    return _with_periods(replace(problem, activities=activities), (period for _, period in pairs))


def _for_numbered(source: Source, problem: Problem) -> Problem:
    lines, known = [line.fields for line in source.lines], len(problem.activities)
    if len(lines) != known:
        remark(
            f"{source.path} has {count(len(lines), 'line')} for {count(known, 'activity')}, and no ids. "
            "Whatever was added or withdrawn is taken to be last in the list."
        )
    stand_ins = (Activity(id=id_) for id_ in _numbers(known, len(lines), problem.activity))
    problem = replace(problem, activities=(*problem.activities[: len(lines)], *stand_ins))
    rooms = _needed(len(problem.rooms), (fields[-1] for fields in lines))
    problem = _with_rooms(problem, _numbers(len(problem.rooms), rooms, problem.room))
    return _with_periods(problem, (fields[0] for fields in lines))


def _for_curricula(source: Source, problem: Problem) -> Problem:
    lines = [line.fields for line in source.lines if len(line.fields) == 4]
    lectures = lectures_of(problem)
    courses = IdMatcher(lectures, "course")
    stand_ins = [
        Activity(id=f"{course} lecture {number + 1}", produces=frozenset({course}))
        for course, lines_of in Counter(courses.find(each[0]) or each[0] for each in lines).items()
        for number in range(len(lectures.get(course, ())), lines_of)
    ]
    new_courses = _unknown((each[0] for each in lines), lectures)
    return replace(
        _with_rooms(problem, _unknown((each[1] for each in lines), problem.room)),
        activities=(*problem.activities, *stand_ins),
        products=(*problem.products, *(Product(id=id_) for id_ in new_courses)),
        periods=tuple(_whole_week(problem, lines)),
    )


def _for_itc2019(source: Source, problem: Problem) -> Problem:
    classes = list(stream(source, "solution", itc2019_shapes.SOLUTION))[1:]
    grid, known = grid_of(problem), {start_of(problem, each) for each in problem.periods}
    starts = dict.fromkeys(read_start(each, grid) for each in classes)
    # That format's ids are matched exactly.
    ids, rooms = (
        dict.fromkeys(each.get(name) for each in classes if each.get(name)) for name in ("id", "room")
    )
    students = {student.get("id") for each in classes for student in each.children}
    gone = sorted(students - {each.id for each in problem.students})
    return replace(
        _with_rooms(problem, (id_ for id_ in rooms if id_ not in problem.room)),
        activities=(*problem.activities, *(Section(id=id_) for id_ in ids if id_ not in problem.activity)),
        periods=(*problem.periods, *(_lengthless(each) for each in starts if each not in known)),
        students=(*problem.students, *(Student(id=id_) for id_ in gone)),
    )


def _lengthless(start: Start) -> Period:
    """A solution does not say how long a time is."""
    period = Period(id="", days=start.days, weeks=start.weeks, start=datetime.time(*divmod(start.minute, 60)))
    return replace(
        period, id=f"{period.short_days} {period.start:%H:%M} {lessons.weeks_in_words(start.weeks)}"
    )


def _whole_week(problem: Problem, lines: list[list[str]]) -> Iterator[Period]:
    days = problem.calendar.days
    for number in range(_needed(len(days), (each[2] for each in lines))):
        own = days[number] if number < len(days) else ()
        weekdays = own[0].days if own else frozenset({number})
        yield from own
        for slot in range(
            len(own), _needed(max(1, len(own)), (each[3] for each in lines if each[2] == str(number)))
        ):
            yield Period(id=f"{slot} of day {number}", days=weekdays)


def _with_rooms(problem: Problem, ids: Iterable[str]) -> Problem:
    return replace(problem, rooms=(*problem.rooms, *(Room(id=id_, capacity=0) for id_ in ids)))


def _with_students(problem: Problem, named: Iterable[str]) -> Problem:
    gone = _unknown(dict.fromkeys(named), (each.id for each in problem.students))
    return replace(problem, students=(*problem.students, *(Student(id=id_) for id_ in gone)))


def _with_periods(problem: Problem, numbers: Iterable[str]) -> Problem:
    ids = _numbers(len(problem.periods), _needed(len(problem.periods), numbers), problem.period)
    return replace(problem, periods=(*problem.periods, *(Period(id=id_) for id_ in ids)))


def _needed(known: int, fields: Iterable[str]) -> int:
    """How many there must be for each of these numbers, counted from 0, to name one."""
    numbers = (int(each) + 1 for each in fields if is_whole_number(each) and len(each) < 9)
    return max([known, *(each for each in numbers if each <= known + _MOST_STAND_INS)])


def _numbers(first: int, end: int, taken: Iterable[str]) -> list[str]:
    ids = set(taken)
    return [f"number {each}" if str(each) in ids else str(each) for each in range(first, end)]


def _unknown(cells: Iterable[str], known: Iterable[str]) -> list[str]:
    """Each once, however it is spelt."""
    alike = set(map(loosely, known))
    return [
        id_
        for key, id_ in {loosely(each): each.strip() for each in cells}.items()
        if key and key not in alike
    ]


_WIDENERS: dict[Callable[[Source, Problem], Timetable], Callable[[Source, Problem], Problem]] = {
    csv_timetable.read: _for_csv,
    shift_grid.read_workbook: _for_workbook,
    toronto_solution.read: _for_toronto,
    numbered_timetable.read: _for_numbered,
    curriculum_solution.read: _for_curricula,
    itc2019_solution.read: _for_itc2019,
}
