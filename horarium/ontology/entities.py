"""The things that a problem is made of. Each class and field mirrors a term of the ontology.

Entities refer to each other by the user's own ids. An id is unique within its collection of the problem,
so exam "7", room "7" and student "7" are three things.
"""

import datetime
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Annotated, NamedTuple

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MINUTES_A_DAY = 24 * 60


class IdIn(NamedTuple):
    """Marks a string as the id of an entity in this collection of the problem."""

    collection: str


ActivityId = Annotated[str, IdIn("activities")]
PeriodId = Annotated[str, IdIn("periods")]
RoomId = Annotated[str, IdIn("rooms")]
StudentId = Annotated[str, IdIn("students")]
StaffId = Annotated[str, IdIn("staff")]
GroupId = Annotated[str, IdIn("groups")]
DepartmentId = Annotated[str, IdIn("departments")]
DemandId = Annotated[str, IdIn("demands")]
ProductId = Annotated[str, IdIn("products")]
ConfigurationId = Annotated[str, IdIn("configurations")]


class Reference(NamedTuple):
    """An entity of any collection."""

    collection: str
    id: str


@dataclass(frozen=True, kw_only=True)
class Individual:
    """Anything that is a node in RDF. It keeps the IRI that it was read with, to be written back with it."""

    iri: str | None = field(default=None, compare=False, repr=False)
    stated_in: str = field(default="", compare=False, repr=False)
    """Where a reader found it, such as "rules.csv, row 5". No format stores this."""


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
    """Its requests are courses that it has to be put into, and its electives those that it would like too."""

    requests: frozenset[DemandId] = frozenset()
    electives: frozenset[DemandId] = frozenset()

    @property
    def wanted(self) -> frozenset[str]:
        return self.requests | self.electives


@dataclass(frozen=True, kw_only=True)
class StaffMember(Resource):
    """Its share is the part of a full load of duties that it takes. Its weekly minutes are its contract."""

    department: DepartmentId | None = None
    skills: frozenset[str] = frozenset()
    specialities: frozenset[str] = frozenset()
    weekly_minutes: int | None = None
    share: Fraction = Fraction(1)


@dataclass(frozen=True, kw_only=True)
class Group(Resource):
    """Students who are taught together. What is for a group is for all the groups that are part of it."""

    headcount: int = 0
    part_of: frozenset[GroupId] = frozenset()


@dataclass(frozen=True, kw_only=True)
class Room(Resource):
    """The department, if any, owns it and has first call on it in a negotiation."""

    capacity: int
    building: str = ""
    campus: str = ""
    features: frozenset[str] = frozenset()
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
class Course(Demand):
    """A subject's need to be taught."""


@dataclass(frozen=True, kw_only=True)
class Product(Entity):
    """What activities yield, such as an assessment or a week's lectures. Those of one are a series."""

    satisfies: frozenset[DemandId] = frozenset()


@dataclass(frozen=True, kw_only=True)
class Configuration(Entity):
    """One form in which a course is taught."""


@dataclass(frozen=True, kw_only=True)
class Subpart(Product):
    """A part of the course that it satisfies, such as the laboratory. A student takes one of its sections."""

    configuration: ConfigurationId | None = None


@dataclass(frozen=True, kw_only=True)
class Activity(Entity):
    """Something to be given a time. Its duration is in minutes.

    It takes period_count periods in a row, in its weeks, or every week if it has none. Its headcount stands
    in for attendees who are not named. It needs a room with its features. Its prerequisites are passed
    before it is taken, and decide its layer unless it states one.
    """

    duration: int | None = None
    department: DepartmentId | None = None
    attendees: frozenset[StudentId] = frozenset()
    staff: frozenset[StaffId] = frozenset()
    produces: frozenset[ProductId] = frozenset()
    groups: frozenset[GroupId] = frozenset()
    headcount: int | None = None
    period_count: int = 1
    weeks: frozenset[int] = frozenset()
    features: frozenset[str] = frozenset()
    prerequisites: frozenset[ActivityId] = frozenset()
    layer: int | None = None

    @property
    def needs_room(self) -> bool:
        """If the problem has any."""
        return True

    @property
    def size(self) -> int:
        return max(len(self.attendees), self.headcount or 0)

    def runs_in(self, week: int) -> bool:
        return not self.weeks or week in self.weeks


@dataclass(frozen=True, kw_only=True)
class Exam(Activity):
    pass


@dataclass(frozen=True, kw_only=True)
class Lesson(Activity):
    pass


@dataclass(frozen=True, kw_only=True)
class Lecture(Lesson):
    pass


@dataclass(frozen=True, kw_only=True)
class Tutorial(Lesson):
    pass


@dataclass(frozen=True, kw_only=True)
class Practical(Lesson):
    pass


@dataclass(frozen=True, kw_only=True)
class Section(Lesson):
    """A class whose students the timetable chooses, up to its limit. They are all in its parent too."""

    limit: int | None = None
    parent: ActivityId | None = None
    needs_room: bool = True


@dataclass(frozen=True, kw_only=True)
class Post(Individual):
    """A duty's need for so many people in one role, who have these skills."""

    role: str = ""
    headcount: int = 1
    skills: frozenset[str] = frozenset()

    @property
    def name(self) -> str:
        return self.role or "staff"


@dataclass(frozen=True, kw_only=True)
class Duty(Activity):
    """An activity whose period and room are given. The timetable chooses the staff for its posts.

    Work of several days is a duty for each, with one product.
    """

    period: PeriodId
    room: RoomId | None = None
    posts: tuple[Post, ...] = ()
    specialities: frozenset[str] = frozenset()

    @property
    def needs_room(self) -> bool:
        return self.room is not None


@dataclass(frozen=True, kw_only=True)
class Term(Entity):
    """Dates on which a weekly timetable runs, both ends included. Terms may overlap."""

    first_date: datetime.date
    last_date: datetime.date
    holidays: frozenset[datetime.date] = frozenset()

    @property
    def mondays(self) -> list[datetime.date]:
        """Of each week in which it has a weekday that is no holiday."""
        length = (self.last_date - self.first_date).days + 1
        dates = (self.first_date + datetime.timedelta(days) for days in range(length))
        taught = (date for date in dates if date.weekday() < 5 and date not in self.holidays)
        return sorted({date - datetime.timedelta(date.weekday()) for date in taught})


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
        if self.start is None or not (self.date or self.days):
            return f"period {self.id}"
        when = f"{self.day_name} {self.start:%H:%M}"
        short = f"{self.short_days} {self.start:%H:%M}"
        ends = ("-", " week", " odd week", " even week")
        if self.id.startswith((f"{when}-", *(short + end for end in ends))):
            return self.id
        return when if self.id in (when, when[:3] + when[-6:]) else f"period {self.id} ({when})"

    @property
    def day_name(self) -> str:
        if self.date:
            return self.date.isoformat()
        names = (WEEKDAYS[day] if day < len(WEEKDAYS) else f"day {day + 1}" for day in sorted(self.days))
        return "/".join(names) or f"the day of period {self.id}"

    @property
    def short_days(self) -> str:
        """'Mon/Wed'."""
        return "/".join(
            WEEKDAYS[day][:3] if day < len(WEEKDAYS) else f"D{day + 1}" for day in sorted(self.days)
        )

    def shares_day_with(self, other: "Period") -> bool:
        if self.date is not None and other.date is not None:
            return self.date == other.date
        shares_week = not self.weeks or not other.weeks or bool(self.weeks & other.weeks)
        return shares_week and bool(self.days & other.days)

    def is_running_at_start_of(self, other: "Period") -> bool:
        """A dated period may run on past midnight."""
        if self.date and other.date and self.start and other.start:
            later = minutes_of_day(other.start) - minutes_of_day(self.start)
            return 0 <= later + (other.date - self.date).days * MINUTES_A_DAY < (self.duration or 1)
        return self.is_running_at(other.start) and self.shares_day_with(other)

    @property
    def passes_midnight(self) -> bool:
        return self.start is not None and minutes_of_day(self.start) + (self.duration or 0) > MINUTES_A_DAY

    def is_running_at(self, time: datetime.time | None) -> bool:
        """By the clock, on its own days."""
        if self.start is None or time is None:
            return False
        return 0 <= minutes_of_day(time) - minutes_of_day(self.start) < (self.duration or 1)


def minutes_of_day(time: datetime.time) -> int:
    return 60 * time.hour + time.minute
