"""What is decided."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from horarium.ontology.entities import ActivityId, Individual, Period, PeriodId, RoomId
from horarium.ontology.problem import Problem

if TYPE_CHECKING:
    from pyoxigraph import Triple


@dataclass(frozen=True, kw_only=True)
class Assignment(Individual):
    """A resource that a placement gives to its activity, in a role. Each kind of resource is a subclass."""

    role: str = ""


@dataclass(frozen=True, kw_only=True)
class Booking(Assignment):
    """A room, and how many of the activity's students sit there."""

    room: RoomId
    seats: int


@dataclass(frozen=True, kw_only=True)
class Placement(Individual):
    activity: ActivityId
    period: PeriodId
    assignments: tuple[Assignment, ...] = ()

    @property
    def bookings(self) -> list[Booking]:
        return [assignment for assignment in self.assignments if isinstance(assignment, Booking)]


@dataclass(frozen=True, kw_only=True)
class Timetable(Individual):
    """At most one placement for each activity of a problem, kept in the order of the activities."""

    problem: Problem = field(repr=False)
    placements: tuple[Placement, ...] = ()
    other_triples: tuple["Triple", ...] = field(default=(), compare=False, repr=False)
    """What an RDF file said about this timetable that the model has no place for."""

    def __post_init__(self) -> None:
        position = self.problem.activity_position
        ordered = sorted(self.placements, key=lambda placement: position.get(placement.activity, -1))
        object.__setattr__(self, "placements", tuple(ordered))

    @cached_property
    def placement_of(self) -> Mapping[str, Placement]:
        return {placement.activity: placement for placement in self.placements}

    @cached_property
    def period_of(self) -> Mapping[str, Period]:
        return {placement.activity: self.problem.period[placement.period] for placement in self.placements}

    @cached_property
    def occupants(self) -> Mapping[tuple[str, str], dict[str, int]]:
        """For each (period, room) in use, the seats that each activity takes there."""
        seats: dict[tuple[str, str], dict[str, int]] = defaultdict(lambda: defaultdict(int))
        for placement in self.placements:
            for booking in placement.bookings:
                seats[placement.period, booking.room][placement.activity] += booking.seats
        return {place: dict(taken) for place, taken in seats.items()}

    @property
    def unplaced(self) -> list[str]:
        return [activity.id for activity in self.problem.activities if activity.id not in self.placement_of]
