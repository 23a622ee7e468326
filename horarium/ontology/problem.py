"""What is asked for."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import TYPE_CHECKING, TypeVar

from horarium.ontology.arrangements import Arrangements
from horarium.ontology.calendar import Calendar
from horarium.ontology.constraints.base import Constraint
from horarium.ontology.constraints.pairs import Pair, PairConstraint
from horarium.ontology.entities import (
    Activity,
    Demand,
    Department,
    Distance,
    Entity,
    Individual,
    Period,
    Product,
    Room,
    StaffMember,
    Student,
)

if TYPE_CHECKING:
    from pyoxigraph import Triple

E = TypeVar("E", bound=Entity)
ActivityPair = tuple[str, str]


@dataclass(frozen=True, kw_only=True)
class Problem(Individual):
    """Activities, the periods and resources open to them, and the constraints on them.

    Periods are in time order. Where there are rooms, every activity needs one. The title takes no part in
    equality, because most formats get it from the file's name.
    """

    title: str = field(default="", compare=False)
    activities: tuple[Activity, ...] = ()
    periods: tuple[Period, ...] = ()
    rooms: tuple[Room, ...] = ()
    distances: tuple[Distance, ...] = ()
    students: tuple[Student, ...] = ()
    staff: tuple[StaffMember, ...] = ()
    departments: tuple[Department, ...] = ()
    demands: tuple[Demand, ...] = ()
    products: tuple[Product, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    ignores_overlaps: bool = False
    """Different periods never count as simultaneous, whatever their clock times say."""
    other_triples: tuple["Triple", ...] = field(default=(), compare=False, repr=False)
    """What an RDF file said that the model has no place for. It is written out again."""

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
    def activity_position(self) -> Mapping[str, int]:
        return _positions(self.activities)

    @cached_property
    def period_position(self) -> Mapping[str, int]:
        return _positions(self.periods)

    @cached_property
    def room_position(self) -> Mapping[str, int]:
        return _positions(self.rooms)

    @cached_property
    def activities_of_student(self) -> Mapping[str, list[str]]:
        return _activities_of((activity.id, activity.attendees) for activity in self.activities)

    @cached_property
    def activities_of_staff(self) -> Mapping[str, list[str]]:
        return _activities_of((activity.id, activity.staff) for activity in self.activities)

    @cached_property
    def shared_students(self) -> Mapping[ActivityPair, Pair]:
        """The students of each pair of activities that have any in common, the earlier-listed one first."""
        return _shared(self.activities_of_student)

    @cached_property
    def shared_staff(self) -> Mapping[ActivityPair, Pair]:
        return _shared(self.activities_of_staff)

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
        return {
            period.id: [period.id]
            + [
                other.id
                for other in overlapping
                if other is not period and other.is_running_at_start_of(period)
            ]
            for period in self.periods
        }

    def amounts(self, constraint: PairConstraint) -> tuple[tuple[int, ...], ...]:
        """What a pair counts under the constraint, for each two periods. It is worked out once."""
        key = constraint.judgement(self)
        if key not in self._amounts:
            rows = ((constraint.amount(self, row, column) for column in self.periods) for row in self.periods)
            self._amounts[key] = tuple(map(tuple, rows))
        return self._amounts[key]

    @cached_property
    def _amounts(self) -> dict[Hashable, tuple[tuple[int, ...], ...]]:
        return {}

    def simultaneous(self, first: Period, second: Period) -> bool:
        return first.id in self.running_at_start[second.id] or second.id in self.running_at_start[first.id]

    def gap(self, first: Period, second: Period) -> int:
        """How many periods apart the two are."""
        return abs(self.period_position[first.id] - self.period_position[second.id])

    def in_order(self, activity_ids: Iterable[str]) -> list[str]:
        return sorted(activity_ids, key=self.activity_position.__getitem__)


def _by_id(entities: Iterable[E]) -> dict[str, E]:
    return {entity.id: entity for entity in entities}


def _positions(entities: Iterable[Entity]) -> dict[str, int]:
    return {entity.id: position for position, entity in enumerate(entities)}


def _activities_of(people_of_activity: Iterable[tuple[str, frozenset[str]]]) -> dict[str, list[str]]:
    activities = defaultdict(list)
    for activity, people in people_of_activity:
        for person in people:
            activities[person].append(activity)
    # Sets of strings iterate differently in each process; everything built on this must not.
    return dict(sorted(activities.items()))


def _shared(activities_of: Mapping[str, list[str]]) -> dict[ActivityPair, Pair]:
    people = defaultdict(list)
    for person, activities in activities_of.items():
        for pair in combinations(activities, 2):
            people[pair].append(person)
    return {ids: Pair(*ids, shared) for ids, shared in people.items()}
