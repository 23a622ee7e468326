"""A school's tables to a master timetable with its problem."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from horarium.adapters.tables.cells import Faults
from horarium.adapters.tables.entities import Register, distances
from horarium.adapters.tables.finding import Candidate, find_tables, is_table_name, looks_like
from horarium.adapters.tables.school.meetings import in_time_order
from horarium.adapters.tables.school.requests import read_requests
from horarium.adapters.tables.school.schema import REQUESTS, SCHOOL, SECTIONS
from horarium.adapters.tables.school.sections import Master, Meeting
from horarium.adapters.tables.selecting import Selector
from horarium.adapters.tables.settings import read_settings
from horarium.errors import InputError, remark
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Course, Room, Student
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, placed_whole
from horarium.wording import listing

_RULES = (
    kinds.StudentConflicts(title="no student clashes"),
    kinds.SectionLimits(),
    kinds.MeetRequests(title="required requests met", among="required"),
)


def has_school_names(found: list[Candidate]) -> bool:
    return all(any(table.is_called(each.name) for each in found) for table in (SECTIONS, REQUESTS))


def is_school(found: list[Candidate]) -> bool:
    """By the names of the two tables, or by the columns of the sections where nothing says otherwise."""
    if has_school_names(found):
        return True
    has_requests = any(REQUESTS.is_called(each.name) for each in found)
    named = [each for each in found if SECTIONS.is_called(each.name)]
    others = [each for each in found if is_table_name(each.name) and not _is_ours(each.name)]
    unnamed = [each for each in found if not each.is_aside and (has_requests or not others)]
    return any(looks_like(SECTIONS, each) for each in ([] if others else named) + unnamed)


def assemble_school(found: list[Candidate], path: Path) -> Timetable:
    faults = Faults()
    found = [each._replace(is_aside=False) if _is_ours(each.name) else each for each in found]
    tables = find_tables(found, SCHOOL, faults)
    faults.raise_any()
    if "requests" not in tables:
        fix = (
            "Name a folder or workbook that has one beside the sections, with the columns student and course."
        )
        raise InputError("there is no requests table", path=path, fix=fix)
    settings = read_settings(tables.get("settings"), {"title": str})
    courses = Register(Course, "course", tables.get("courses"))
    master = Master(tables["sections"], courses)
    students = read_requests(
        tables["requests"], Register(Student, "student", tables.get("students")), courses
    )
    rooms = _rooms(master.meetings)
    travel = tuple(distances(tables.get("travel") or (), Selector(Problem(rooms=rooms))))
    faults.raise_any()
    if untaught := sorted(frozenset().union(*(each.wanted for each in students)) - master.titles.keys()):
        remark(f"Students ask for {listing(untaught)}, of which the sections table has no section.")
    problem = Problem(
        title=settings.get("title") or path.resolve().stem,
        activities=tuple(each.section for each in master.meetings),
        periods=tuple(sorted({each.period for each in master.meetings}, key=in_time_order)),
        rooms=rooms,
        distances=travel,
        students=students,
        staff=master.teachers.entities,
        demands=tuple(replace(c, title=c.title or master.titles.get(c.id, "")) for c in courses.entities),
        products=master.subparts,
        constraints=(*_RULES, *_held_in_place(master.meetings)),
    )
    placements = (placed_whole(each.section, each.period.id, each.room) for each in master.meetings)
    return Timetable(problem=problem, placements=tuple(placements))


def _held_in_place(meetings: list[Meeting]) -> Iterator[kinds.Constraint]:
    """No rule keeps rooms or teachers from being double-booked, so no search may move a section."""
    at: dict[str, set[str]] = defaultdict(set)
    within: dict[str, set[str]] = defaultdict(set)
    for section, period, room in meetings:
        at[period.id].add(section.id)
        if room is not None:
            within[room].add(section.id)
    for id_, own in at.items():
        yield kinds.OnlyPeriods(title="master times", applies_to=frozenset(own), periods=frozenset({id_}))
    for id_, own in within.items():
        yield kinds.OnlyRooms(title="master rooms", applies_to=frozenset(own), rooms=frozenset({id_}))


def _is_ours(name: str) -> bool:
    return any(layout.is_called(name) for layout in SCHOOL.layouts)


def _rooms(meetings: list[Meeting]) -> tuple[Room, ...]:
    """The tables give no capacities, so each room has that of the largest limit that is held in it."""
    limit = {each.section.id: each.section.limit or 0 for each in meetings}
    capacity: dict[str, int] = {}
    for section, _, room in meetings:
        if room is not None:
            own = limit[section.id if section.produces else str(section.parent)]
            capacity[room] = max(capacity.get(room, 0), own)
    return tuple(Room(id=id_, capacity=seats) for id_, seats in capacity.items())
