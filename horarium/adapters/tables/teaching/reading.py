"""A faculty's tables to a problem."""

from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from horarium.adapters.tables import dates, values
from horarium.adapters.tables.cells import Faults, Table
from horarium.adapters.tables.entities import Register, distances
from horarium.adapters.tables.finding import Candidate, Tables, find_tables
from horarium.adapters.tables.rule_reading import read_rules, read_wishes
from horarium.adapters.tables.selecting import Selector
from horarium.adapters.tables.settings import SETTINGS, read_settings
from horarium.adapters.tables.teaching.courses import Syllabus
from horarium.adapters.tables.teaching.meetings import Meetings
from horarium.adapters.tables.teaching.plans import Planner, read_meetings
from horarium.adapters.tables.teaching.resources import Resources
from horarium.adapters.tables.teaching.rule_reading import TeachingReader
from horarium.adapters.tables.teaching.schema import FACULTY
from horarium.adapters.tables.teaching.terms import Weeks, read_weeks
from horarium.adapters.tables.teaching.week import read_week
from horarium.errors import InputError
from horarium.ontology.entities import Course, Student
from horarium.ontology.problem import Problem

_MOST_WEEKS = 106


def suits_faculty(problem: Problem) -> bool:
    """Courses that have no classes yet are a faculty's too."""
    if problem.activities:
        return problem.is_teaching
    return bool(problem.groups) or any(isinstance(each, Course) for each in problem.demands)


def assemble_faculty(found: list[Candidate], path: Path, lectures: int | None = None) -> Problem:
    faults = Faults()
    tables = find_tables(found, FACULTY, faults)
    faults.raise_any()  # Without one of the tables, every cell that refers to it would be blamed too.
    if not tables.keys() & {"courses", "classes", "enrolments"}:
        fix = "Name a folder or workbook that has one, with the columns course and lectures."
        raise InputError("this holds no problem, as there is no courses table", path=path, fix=fix)
    settings = read_settings(tables.get("settings"), {**SETTINGS, "lectures": read_meetings, "weeks": _count})
    if lectures is not None:
        settings["lectures"] = lectures
    if "courses" in tables and "classes" not in tables and "lectures" not in settings:
        _check_counted(tables["courses"])
    weeks = read_weeks(tables.get("terms"), settings.get("dates"), settings.get("weeks"))
    problem = _without_rules(tables, path, settings, weeks)
    reader = TeachingReader(problem, dates.ORDERS, weeks)
    rows = chain.from_iterable(tables.get(name) or () for name in ("rules", "fixed", "unavailable"))
    constraints = read_rules(rows, reader)
    wishes = read_wishes(tables.get("wishes") or (), reader)
    faults.raise_any()
    return replace(problem, constraints=(*constraints, *wishes))


def _check_counted(courses: Table) -> None:
    """Under a heading that is not known, all the classes would vanish."""
    if not courses.positions.keys() & set(courses.layout.one_of):
        cause = "the courses table has no column 'lectures', 'tutorials' or 'practicals'"
        fix = "Rename the one that says how many there are in a week."
        courses.fault(courses.sheet.records[0][0], 0, InputError(cause, fix=fix))


def _without_rules(tables: Tables, path: Path, settings: dict[str, Any], weeks: Weeks) -> Problem:
    resources = Resources(tables)
    students = Register(Student, "student", tables.get("students"))
    planner = Planner(resources, weeks, settings.get("lectures", 0))
    syllabus = Syllabus(tables, resources, planner)
    meetings = Meetings(syllabus, tables.get("enrolments"), students)
    return Problem(
        title=settings.get("title") or path.resolve().stem,
        activities=meetings.lessons,
        periods=read_week(tables.get("periods")),
        terms=weeks.terms,
        rooms=resources.rooms,
        distances=tuple(distances(tables.get("distances") or (), Selector(Problem(rooms=resources.rooms)))),
        students=students.entities,
        groups=resources.groups,
        staff=resources.lecturers.entities,
        departments=resources.departments.entities,
        demands=syllabus.courses.entities,
        products=meetings.products,
        ignores_overlaps=settings.get("overlaps") == "ignore",
    )


def _count(text: str) -> int:
    if not 1 <= (weeks := values.whole_number(text)) <= _MOST_WEEKS:
        raise InputError(f"a timetable cannot run for {weeks} weeks", fix=f"Write 1 to {_MOST_WEEKS}.")
    return weeks
