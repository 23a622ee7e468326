"""The things that a problem is made of. Each class and field mirrors a term of the ontology.

Entities refer to each other by the user's own ids. An id is unique within its collection of the problem,
so exam "7", room "7" and student "7" are three things.
"""

import datetime
from dataclasses import dataclass, field
from typing import Annotated, NamedTuple


class IdIn(NamedTuple):
    """Marks a string as the id of an entity in this collection of the problem."""

    collection: str


ActivityId = Annotated[str, IdIn("activities")]
PeriodId = Annotated[str, IdIn("periods")]
RoomId = Annotated[str, IdIn("rooms")]
StudentId = Annotated[str, IdIn("students")]
StaffId = Annotated[str, IdIn("staff")]
DepartmentId = Annotated[str, IdIn("departments")]
DemandId = Annotated[str, IdIn("demands")]
ProductId = Annotated[str, IdIn("products")]


class Reference(NamedTuple):
    """An entity of any collection."""

    collection: str
    id: str


@dataclass(frozen=True, kw_only=True)
class Individual:
    """Anything that is a node in RDF. It keeps the IRI that it was read with, to be written back with it."""

    iri: str | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class Entity(Individual):
    id: str
    title: str = ""


@dataclass(frozen=True, kw_only=True)
class Department(Entity):
    pass


@dataclass(frozen=True, kw_only=True)
class Resource(Entity):
    pass


@dataclass(frozen=True, kw_only=True)
class Student(Resource):
    pass


@dataclass(frozen=True, kw_only=True)
class StaffMember(Resource):
    pass


@dataclass(frozen=True, kw_only=True)
class Room(Resource):
    """The department, if any, owns it and has first call on it in a negotiation."""

    capacity: int
    building: str = ""
    department: DepartmentId | None = None


@dataclass(frozen=True, kw_only=True)
class Distance(Individual):
    """How far each of these rooms is from each of the others, in any unit that the problem keeps to."""

    rooms: frozenset[RoomId]
    length: int


@dataclass(frozen=True, kw_only=True)
class Demand(Entity):
    """A need that the timetable serves, such as a module's need to be examined."""

    department: DepartmentId | None = None


@dataclass(frozen=True, kw_only=True)
class Product(Entity):
    """What an activity yields, such as an assessment."""

    satisfies: frozenset[DemandId] = frozenset()


@dataclass(frozen=True, kw_only=True)
class Activity(Entity):
    """Something to be given a time. Its duration is in minutes."""

    duration: int | None = None
    department: DepartmentId | None = None
    attendees: frozenset[StudentId] = frozenset()
    staff: frozenset[StaffId] = frozenset()
    produces: frozenset[ProductId] = frozenset()

    @property
    def size(self) -> int:
        return len(self.attendees)


@dataclass(frozen=True, kw_only=True)
class Exam(Activity):
    pass


@dataclass(frozen=True, kw_only=True)
class Period(Entity):
    """A time that activities can be given: a date, or days and weeks of a cycle. No weeks means every week.

    Days count from 0 (Monday), weeks from 1, and the duration is in minutes.
    """

    date: datetime.date | None = None
    days: frozenset[int] = frozenset()
    weeks: frozenset[int] = frozenset()
    start: datetime.time | None = None
    duration: int | None = None

    @property
    def label(self) -> str:
        """How a sentence names the period."""
        if self.date is None or self.start is None:
            return f"period {self.id}"
        return f"period {self.id} ({self.date.isoformat()} {self.start:%H:%M})"

    def shares_day_with(self, other: "Period") -> bool:
        if self.date is not None and other.date is not None:
            return self.date == other.date
        shares_week = not self.weeks or not other.weeks or bool(self.weeks & other.weeks)
        return shares_week and bool(self.days & other.days)

    def is_running_at_start_of(self, other: "Period") -> bool:
        if self.start is None or other.start is None or not self.shares_day_with(other):
            return False
        return 0 <= minutes_of_day(other.start) - minutes_of_day(self.start) < (self.duration or 1)


def minutes_of_day(time: datetime.time) -> int:
    return 60 * time.hour + time.minute
