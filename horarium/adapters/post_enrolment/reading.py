"""A .tim file to a problem."""

from collections.abc import Iterator

from horarium.adapters.post_enrolment import rules
from horarium.adapters.post_enrolment.rules import SLOTS, SLOTS_A_DAY
from horarium.adapters.post_enrolment.values import Values
from horarium.adapters.text import Source
from horarium.ontology.entities import Lesson, Period, Room, Student
from horarium.ontology.problem import Problem


def read(source: Source, periods: int | None = None) -> Problem:
    values = Values(source)
    sizes = values.sizes
    seats = [values.number("a room's number of seats") for _ in range(sizes.rooms)]
    attendees = _attendees(values)
    offered = _features(values, sizes.rooms, "the rooms' features")
    needed = _features(values, sizes.events, "the events' features")
    barred = _barred_slots(values) if values.has_times else {}
    later = _successors(values) if values.has_times else {}
    slots = tuple(Period(id=str(n), days=frozenset({n // SLOTS_A_DAY})) for n in range(SLOTS))
    return Problem(
        title=source.path.stem,
        activities=tuple(
            Lesson(id=str(n), attendees=frozenset(attendees[n]), features=needed[n])
            for n in range(sizes.events)
        ),
        periods=slots,
        rooms=tuple(Room(id=str(n), capacity=seats[n], features=offered[n]) for n in range(sizes.rooms)),
        students=tuple(Student(id=str(n)) for n in range(sizes.students)),
        constraints=rules.constraints(slots, barred, later),
    )


def _where(row: list[str], value: str) -> Iterator[int]:
    return (column for column, each in enumerate(row) if each == value)


def _attendees(values: Values) -> list[list[str]]:
    sizes = values.sizes
    attendees: list[list[str]] = [[] for _ in range(sizes.events)]
    for student, row in enumerate(values.rows(sizes.students, sizes.events, "the students' events")):
        for event in _where(row, "1"):
            attendees[event].append(str(student))
    return attendees


def _features(values: Values, rows: int, name: str) -> list[frozenset[str]]:
    matrix = values.rows(rows, values.sizes.features, name)
    return [frozenset(map(rules.feature_name, _where(row, "1"))) for row in matrix]


def _barred_slots(values: Values) -> dict[str, list[str]]:
    matrix = values.rows(values.sizes.events, SLOTS, "the events' available slots")
    return {str(event): list(map(str, _where(row, "0"))) for event, row in enumerate(matrix)}


def _successors(values: Values) -> dict[str, set[str]]:
    """A 1 and the -1 that mirrors it say the same, and either is enough."""
    events = values.sizes.events
    later: dict[str, set[str]] = {str(event): set() for event in range(events)}
    for event, row in enumerate(values.rows(events, events, "the order of the events", signs=True)):
        for other in (*_where(row, "1"), *_where(row, "-1")):
            first, second = map(str, (event, other) if row[other] == "1" else (other, event))
            later[first].add(second)
            if first in later[second]:
                whom = "itself" if first == second else f"event {second}, and also after it"
                fix = "A 1 in row a and column b goes with a -1 in row b and column a."
                raise values.line(back=events - other).error(f"event {first} is to come before {whom}", fix)
    return later
