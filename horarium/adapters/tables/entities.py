"""The tables of things: exams, people, rooms and what ties them."""

import re
from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import product
from typing import Generic, TypeVar

from horarium.adapters.ids import IdMatcher, loosely, unpunctuated
from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.enrolments import (
    BLANK_DURATION,
    Enrolments,
    Parsers,
    check_not_rounded,
    unwrapped,
)
from horarium.adapters.tables.finding import Tables
from horarium.adapters.tables.selecting import Selector
from horarium.adapters.text import quoted
from horarium.errors import InputError, remark
from horarium.ontology.entities import (
    Course,
    Demand,
    Department,
    Distance,
    Entity,
    Exam,
    Product,
    Room,
    StaffMember,
    Student,
)
from horarium.ontology.problem import Problem
from horarium.spelling import folded

E = TypeVar("E", bound=Entity)
Details = Callable[[Row], dict[str, object]]


class Register(Generic[E]):
    """The entities of a collection. Without a table of their own, they are whichever get mentioned."""

    def __init__(
        self, kind: type[E], noun: str, table: Table | None, details: Details = lambda row: {}
    ) -> None:
        self._kind, self._table = kind, table
        self._entities = listed(kind, noun, table, details)
        self._matcher = IdMatcher(set(self._entities), noun)
        self._mentioned: dict[str, str] = {}
        self._spelling = {unpunctuated(id_): id_ for id_ in self._entities}
        self._known: dict[str, str] = {}
        # An office may list only the students that it has something to say about.
        self._is_closed = bool(self._entities) and kind is not Student

    @property
    def entities(self) -> tuple[E, ...]:
        return tuple(self._entities.values())

    def id(self, text: str) -> str:
        if text not in self._known:
            self._known[text] = self._look_up(text)
        return self._known[text]

    def ids(self, text: str) -> frozenset[str]:
        return frozenset(values.each_of(values.items(text), lambda item: [self.id(item.text)]))

    def lists(self, text: str) -> bool:
        return self._matcher.find(text) is not None

    def _look_up(self, text: str) -> str:
        check_not_rounded(text)
        # What its own table lists is meant letter for letter.
        text = text if text in self._entities else unwrapped(text)
        if self._table and self._is_closed:
            return self._matcher.require(
                text, f"Correct it, or add it to the {self._table.layout.name} table."
            )
        id_ = self._matcher.find(text) or self._mention(text)
        if id_ not in self._entities:
            self._entities[id_] = self._kind(id=id_)
            if (first := self._spelling.setdefault(unpunctuated(id_), id_)) != id_:
                names = f"{self._matcher.noun} ids {quoted(first)} and {quoted(id_)}"
                remark(f"The {names} count as two. If they are one, write them alike.")
        return id_

    def _mention(self, text: str) -> str:
        first = self._mentioned.setdefault(loosely(text), text)
        if folded(first) != folded(text):
            cause = f"{quoted(text)} and {quoted(first)} may be one {self._matcher.noun} or two"
            fix = (
                f"Write them alike, or list both in the {self._matcher.noun} column of a table of their own."
            )
            raise InputError(cause, fix=fix)
        if self._kind in (Exam, Course) and re.search("[,;\n]", text):
            noun, article = self._matcher.noun, "an" if self._kind is Exam else "a"
            fix = (
                f"Give each {noun} its own row or, if this is one {noun}, list it in {article} {noun}s table."
            )
            raise InputError(f"{quoted(text)} may be several {noun}s", fix=fix)
        return first


def read_entities(tables: Tables) -> Problem:
    """A problem that has no periods and no constraints yet."""
    departments = Register(Department, "department", tables.get("departments"))
    staff = Register(StaffMember, "staff", tables.get("staff"))
    students = Register(Student, "student", tables.get("students"))
    demands = Register(
        Demand,
        "demand",
        tables.get("demands"),
        lambda row: {"department": row.get("department", departments.id)},
    )
    products = Register(
        Product,
        "product",
        tables.get("products"),
        lambda row: {"satisfies": row.get("satisfies", demands.ids) or frozenset()},
    )
    details = partial(_exam_details, departments, staff, products, _size_column(tables))
    exams = Register(Exam, "exam", tables.get("exams"), details)
    enrolments = None
    if "enrolments" in tables:
        parsers = {} if exams.entities else _detail_parsers(tables["enrolments"], departments)
        enrolments = Enrolments(tables["enrolments"], students.id, exams.id, parsers)
    _check_timed_alike(tables.get("exams") or ())
    rooms = tuple(listed(Room, "room", tables.get("rooms"), partial(_room_details, departments)).values())
    return Problem(
        activities=tuple(map(enrolments.complete, exams.entities)) if enrolments else exams.entities,
        rooms=rooms,
        distances=tuple(distances(tables.get("distances") or (), Selector(Problem(rooms=rooms)))),
        students=students.entities,
        staff=staff.entities,
        departments=departments.entities,
        demands=demands.entities,
        products=products.entities,
    )


def listed(kind: type[E], noun: str, table: Table | None, details: Details) -> dict[str, E]:
    """A row that is repeated exactly is harmless. Two rows that disagree are not."""
    make: Callable[..., E] = kind
    entities: dict[str, E] = {}
    first_row: dict[str, int] = {}
    for row in table or ():
        id_, stated = row.need(noun, str), details(row)
        if id_ is not None:
            entity = make(id=id_, title=row.text("title"), stated_in=row.place, **stated)
            first = first_row.setdefault(id_, row.number)
            if entities.setdefault(id_, entity) != entity:
                row.fault(
                    noun, f"{noun} {id_} is already in row {first}, with other details", "Keep one row."
                )
    return entities


def _size_column(tables: Tables) -> str:
    """A plain size is read only where no enrolments give the real one."""
    exams = tables.get("exams")
    if exams is None or "size" not in exams.positions:
        return "expected size"
    is_enrolled = "enrolments" in tables and len(tables["enrolments"].sheet.records) > 1
    if not is_enrolled and "expected size" not in exams.positions:
        return "size"
    unread = f"the column {quoted(exams.heading('size'))} is not read as part of the exams table."
    exams.remark(f"{unread} Sizes come from the enrolments, or from a column 'expected size'.")
    return "expected size"


def _exam_details(
    departments: Register[Department],
    staff: Register[StaffMember],
    products: Register[Product],
    size_column: str,
    row: Row,
) -> dict[str, object]:
    return {
        "headcount": row.get(size_column, values.whole_number),
        "duration": row.get("duration", partial(values.duration, heading=row.table.heading("duration"))),
        "department": row.get("department", departments.id),
        "staff": row.get("staff", staff.ids) or frozenset(),
        "produces": row.get("produces", products.ids) or frozenset(),
    }


def _room_details(departments: Register[Department], row: Row) -> dict[str, object]:
    return {
        "capacity": row.need("capacity", values.whole_number) or 0,
        "building": row.text("building"),
        "department": row.get("department", departments.id),
    }


def _detail_parsers(table: Table, departments: Register[Department]) -> Parsers:
    """Without an exams table, the enrolments are all that describes the exams."""
    minutes = cache(partial(values.duration, heading=table.heading("duration")))
    return {"title": str, "duration": minutes, "department": departments.id}


def _check_timed_alike(table: Iterable[Row]) -> None:
    """An exam without a duration fits any period."""
    rows = [row for row in table if row.text("exam")]
    if any(row.text("duration") for row in rows):
        for row in rows:
            if not row.text("duration"):
                row.fault("duration", *BLANK_DURATION)


def distances(rows: Iterable[Row], select: Selector) -> Iterable[Distance]:
    """Among the rooms of a row or, if it has other rooms too, from each of those to each of these."""
    for row in rows:
        rooms, others = row.need("rooms", select.rooms) or frozenset(), row.get("other rooms", select.rooms)
        length = row.need("distance", values.whole_number) or 0
        pairs = (
            frozenset(pair) for pair in product(sorted(rooms), sorted(others or ())) if pair[0] != pair[1]
        )
        yield from (Distance(rooms=group, length=length) for group in (pairs if others else [rooms]))
