"""What is asked for."""

import datetime
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import combinations
from typing import TYPE_CHECKING, TypeVar, cast

from horarium.ontology.arrangements import Arrangements
from horarium.ontology.attendance import ActivityPair, Attendance, activities_of
from horarium.ontology.calendar import Calendar
from horarium.ontology.catalogue import Catalogue
from horarium.ontology.constraints.base import Constraint
from horarium.ontology.constraints.pairs import Pair, PairConstraint
from horarium.ontology.entities import (
    MINUTES_A_DAY,
    Activity,
    Configuration,
    Demand,
    Department,
    Distance,
    Duty,
    Entity,
    Group,
    Individual,
    Lesson,
    Period,
    Product,
    Room,
    Section,
    StaffMember,
    Student,
    Term,
)
from horarium.ontology.prerequisites import layers

if TYPE_CHECKING:
    from pyoxigraph import Triple

E = TypeVar("E", bound=Entity)
T = TypeVar("T")


@dataclass(frozen=True, kw_only=True)
class Problem(Individual):
    """Activities, the periods and resources open to them, and the constraints on them.

    Periods are in time order. Where there are rooms, every activity needs one unless it says otherwise. The
    title takes no part in equality, because most formats get it from the file's name.
    """

    title: str = field(default="", compare=False)
    activities: tuple[Activity, ...] = ()
    periods: tuple[Period, ...] = ()
    terms: tuple[Term, ...] = ()
    rooms: tuple[Room, ...] = ()
    distances: tuple[Distance, ...] = ()
    students: tuple[Student, ...] = ()
    groups: tuple[Group, ...] = ()
    staff: tuple[StaffMember, ...] = ()
    departments: tuple[Department, ...] = ()
    demands: tuple[Demand, ...] = ()
    products: tuple[Product, ...] = ()
    configurations: tuple[Configuration, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    week_count: int | None = None
    days_per_week: int = 7
    slots_per_day: int | None = None
    ignores_overlaps: bool = False
    """Different periods never count as simultaneous, whatever their clock times say."""
    rotates: bool = False
    """Its staff are the rows of a cycle: each week everyone takes over the next row's duties."""
    other_triples: tuple["Triple", ...] = field(default=(), compare=False, repr=False)
    """What an RDF file said that the model has no place for. It is written out again."""

    def __post_init__(self) -> None:
        if any(each.groups and each.headcount is None for each in self.activities):
            object.__setattr__(self, "activities", tuple(map(self._counted, self.activities)))

    def _counted(self, activity: Activity) -> Activity:
        """One for groups that states no headcount has theirs."""
        if not activity.groups or activity.headcount is not None:
            return activity
        in_groups = sum(self.group[id_].headcount for id_ in activity.groups if id_ in self.group)
        return replace(activity, headcount=in_groups + len(activity.attendees))

    @cached_property
    def is_teaching(self) -> bool:
        return any(isinstance(activity, Lesson) for activity in self.activities)

    @cached_property
    def has_sections(self) -> bool:
        return any(isinstance(activity, Section) for activity in self.activities)

    @cached_property
    def has_duties(self) -> bool:
        return any(isinstance(activity, Duty) for activity in self.activities)

    @property
    def assigns_people(self) -> bool:
        """Whether its timetable chooses who is in an activity, and so is more than a grid of periods."""
        return self.has_sections or self.has_duties

    @cached_property
    def staff_member(self) -> Mapping[str, StaffMember]:
        return _by_id(self.staff)

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue(self)

    @cached_property
    def weeks(self) -> frozenset[int]:
        """All in which its timetable runs."""
        named = [*(each.weeks for each in self.activities), *(each.weeks for each in self.periods)]
        lasts = map(max, filter(None, named))
        return frozenset(range(1, (self.week_count or max([1, len(self.teaching_weeks), *lasts])) + 1))

    @property
    def slot_minutes(self) -> int:
        return max(1, MINUTES_A_DAY // (self.slots_per_day or MINUTES_A_DAY))

    @cached_property
    def activity(self) -> Mapping[str, Activity]:
        return _by_id(self.activities)

    @cached_property
    def period(self) -> Mapping[str, Period]:
        return _by_id(self.periods)

    @cached_property
    def room(self) -> Mapping[str, Room]:
        return _by_id(self.rooms)

    @cached_property
    def group(self) -> Mapping[str, Group]:
        return _by_id(self.groups)

    @cached_property
    def activity_position(self) -> Mapping[str, int]:
        return _positions(self.activities)

    @cached_property
    def period_position(self) -> Mapping[str, int]:
        return _positions(self.periods)

    @cached_property
    def room_position(self) -> Mapping[str, int]:
        return _positions(self.rooms)

    @cached_property
    def student_position(self) -> Mapping[str, int]:
        return _positions(self.students)

    @cached_property
    def activities_of_student(self) -> Mapping[str, list[str]]:
        return activities_of((activity.id, activity.attendees) for activity in self.activities)

    @cached_property
    def activities_of_staff(self) -> Mapping[str, list[str]]:
        return activities_of((activity.id, activity.staff) for activity in self.activities)

    @cached_property
    def activities_of_group(self) -> Mapping[str, list[str]]:
        """Of each undivided group, those of the groups that it is part of included."""
        return activities_of((each.id, self.attendance.undivided(each.groups)) for each in self.activities)

    @cached_property
    def shared_students(self) -> Mapping[ActivityPair, Pair]:
        """The students of each pair of activities that have any in common, the earlier-listed one first."""
        return self.attendance.shared(self.activities_of_student.items())

    @cached_property
    def shared_staff(self) -> Mapping[ActivityPair, Pair]:
        return self.attendance.shared(self.activities_of_staff.items())

    @cached_property
    def shared_groups(self) -> Mapping[ActivityPair, Pair]:
        return self.attendance.shared(self.activities_of_group.items())

    @cached_property
    def layer(self) -> Mapping[str, int]:
        """Of each activity in the network of prerequisites, counted from 1."""
        return layers(self.activities)

    @cached_property
    def attendance(self) -> Attendance:
        return Attendance(self)

    @cached_property
    def teaching_weeks(self) -> list[datetime.date]:
        """The Monday of week 1, of week 2 and so on. Weeks outside every term are not counted."""
        return sorted({monday for term in self.terms for monday in term.mondays})

    @cached_property
    def distance(self) -> Mapping[frozenset[str], int]:
        """Of each pair of rooms that has one. A later statement overrides an earlier one."""
        return {
            frozenset(pair): each.length for each in self.distances for pair in combinations(each.rooms, 2)
        }

    @cached_property
    def calendar(self) -> Calendar:
        return Calendar(self.periods)

    @cached_property
    def arrangements(self) -> Arrangements:
        return Arrangements(self)

    @cached_property
    def running_at_start(self) -> Mapping[str, list[str]]:
        """For each period, itself and the periods that are under way when it starts."""
        overlapping = () if self.ignores_overlaps else self.periods
        starts = {period.start for period in self.periods}
        by_the_clock = {
            start: [each for each in overlapping if each.is_running_at(start)] for start in starts
        }
        nights = [each for each in overlapping if each.date and each.passes_midnight]
        return {
            period.id: [period.id]
            + [each.id for each in nights if each.date != period.date and each.is_running_at_start_of(period)]
            + [
                other.id
                for other in by_the_clock[period.start]
                if other is not period and other.shares_day_with(period)
            ]
            for period in self.periods
        }

    @cached_property
    def starting_during(self) -> Mapping[str, list[str]]:
        """For each period, itself and the periods that start while it is under way."""
        starting: dict[str, list[str]] = {period.id: [] for period in self.periods}
        for period, running in self.running_at_start.items():
            for each in running:
                starting[each].append(period)
        return starting

    def remembered(self, key: Hashable, work_out: Callable[[], T]) -> T:
        """Something that follows from the problem alone, such as a constraint's index. Worked out once."""
        known = self._remembered
        if key not in known:
            known[key] = work_out()
        return cast(T, known[key])

    def forget(self) -> None:
        """Free all that has been worked out. It is worked out again if it is wanted."""
        for name in vars(self).keys() - {each.name for each in fields(self)}:
            vars(self).pop(name, None)

    @cached_property
    def _remembered(self) -> dict[Hashable, object]:
        return {}

    def amounts(
        self, constraint: PairConstraint, period_counts: tuple[int, int] = (1, 1)
    ) -> tuple[tuple[int, ...], ...]:
        """What a pair of these lengths counts under the constraint, for each two starts. Worked out once."""

        def table() -> tuple[tuple[int, ...], ...]:
            firsts, seconds = ([self.calendar.run(each, n) for each in self.periods] for n in period_counts)
            rows = ((constraint.between(self, first, second) for second in seconds) for first in firsts)
            return tuple(map(tuple, rows))

        return self.remembered(("amounts", constraint.judgement(self), period_counts), table)

    def simultaneous(self, first: Period, second: Period) -> bool:
        if first.id == second.id or self.ignores_overlaps:
            return first.id == second.id
        return first.is_running_at_start_of(second) or second.is_running_at_start_of(first)

    def gap(self, first: Period, second: Period) -> int:
        """How many periods apart the two are."""
        return abs(self.period_position[first.id] - self.period_position[second.id])

    def in_order(self, activity_ids: Iterable[str]) -> list[str]:
        return sorted(activity_ids, key=self.activity_position.__getitem__)


def _by_id(entities: Iterable[E]) -> dict[str, E]:
    return {entity.id: entity for entity in entities}


def _positions(entities: Iterable[Entity]) -> dict[str, int]:
    return {entity.id: position for position, entity in enumerate(entities)}
