"""The tables of things: exams, people, rooms and what ties them."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Generic, TypeVar

from horarium.adapters.ids import IdMatcher, folded
from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.finding import Tables
from horarium.adapters.tables.selecting import Selector
from horarium.ontology.entities import (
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

E = TypeVar("E", bound=Entity)
Details = Callable[[Row], dict[str, object]]


class Register(Generic[E]):
    """The entities of a collection. Without a table of their own, they are whichever get mentioned."""

    def __init__(
        self, kind: type[E], noun: str, table: Table | None, details: Details = lambda row: {}
    ) -> None:
        self._kind, self._table = kind, table
        self._entities = _listed(kind, noun, table, details)
        self._matcher = IdMatcher(set(self._entities), noun)
        self._mentioned: dict[str, str] = {}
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

    def _look_up(self, text: str) -> str:
        if self._table and self._is_closed:
            return self._matcher.require(
                text, f"Correct it, or add it to the {self._table.layout.name} table."
            )
        id_ = self._matcher.find(text) or self._mentioned.setdefault(folded(text), text)
        if id_ not in self._entities:
            self._entities[id_] = self._kind(id=id_)
        return id_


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
    exams = Register(Exam, "exam", tables.get("exams"), partial(_exam_details, departments, staff, products))
    attendees = _attendees(tables["enrolments"], exams, students)
    rooms = tuple(_listed(Room, "room", tables.get("rooms"), partial(_room_details, departments)).values())
    return Problem(
        activities=tuple(replace(exam, attendees=frozenset(attendees[exam.id])) for exam in exams.entities),
        rooms=rooms,
        distances=tuple(_distances(tables.get("distances") or (), Selector(Problem(rooms=rooms)))),
        students=students.entities,
        staff=staff.entities,
        departments=departments.entities,
        demands=demands.entities,
        products=products.entities,
    )


def _listed(kind: type[E], noun: str, table: Table | None, details: Details) -> dict[str, E]:
    """A row that is repeated exactly is harmless. Two rows that disagree are not."""
    make: Callable[..., E] = kind
    entities: dict[str, E] = {}
    first_row: dict[str, int] = {}
    for row in table or ():
        id_, stated = row.need(noun, str), details(row)
        if id_ is not None:
            entity = make(id=id_, title=row.text("title"), **stated)
            first = first_row.setdefault(id_, row.number)
            if entities.setdefault(id_, entity) != entity:
                row.fault(
                    noun, f"{noun} {id_} is already in row {first}, with other details", "Keep one row."
                )
    return entities


def _exam_details(
    departments: Register[Department], staff: Register[StaffMember], products: Register[Product], row: Row
) -> dict[str, object]:
    return {
        "duration": row.get("duration", partial(values.minutes, heading=row.table.heading("duration"))),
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


def _attendees(table: Table, exams: Register[Exam], students: Register[Student]) -> dict[str, set[str]]:
    attendees = defaultdict(set)
    for row in table:
        student, exam = row.need("student", students.id), row.need("exam", exams.id)
        if student is not None and exam is not None:
            attendees[exam].add(student)
    return attendees


def _distances(rows: Iterable[Row], select: Selector) -> Iterable[Distance]:
    """Among the rooms of a row or, if it has other rooms too, from each of those to each of these."""
    for row in rows:
        rooms, others = row.need("rooms", select.rooms) or frozenset(), row.get("other rooms", select.rooms)
        length = row.need("distance", values.whole_number) or 0
        pairs = (
            frozenset(pair) for pair in product(sorted(rooms), sorted(others or ())) if pair[0] != pair[1]
        )
        yield from (Distance(rooms=group, length=length) for group in (pairs if others else [rooms]))
