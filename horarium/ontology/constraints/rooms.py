"""Constraints on rooms and what shares them."""

from __future__ import annotations

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, Constraint, Violation, attendees_of
from horarium.ontology.entities import Activity, PeriodId, Room, RoomId
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Occupants, Timetable


@dataclass(frozen=True, kw_only=True)
class RoomCapacity(Constraint):
    """The students in a room fit its seats. Counts each student too many."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        seen = set()  # Periods that start together find the same crowd, which is one violation.
        for period, room in timetable.occupants:
            seats = occupants_at_start(problem, timetable.occupants, period, room)
            for crowd in problem.attendance.by_week(seats):
                students, capacity = sum(seats[each] for each in crowd), problem.room[room].capacity
                if students > capacity and (room, frozenset(crowd)) not in seen:
                    seen.add((room, frozenset(crowd)))
                    sentence = (
                        f"Room {room} has {count(capacity, 'seat')} for the {count(students, 'student')} "
                        f"of {listing(crowd)} in {problem.period[period].label}."
                    )
                    yield Violation(sentence, crowd, attendees_of(problem, *crowd), students - capacity)


@dataclass(frozen=True, kw_only=True)
class ClosedRooms(Constraint):
    """Nothing is in these rooms in these periods. Counts each booking."""

    rooms: frozenset[RoomId]
    periods: frozenset[PeriodId]

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for placement in timetable.placements:
            closed = [each for each in timetable.run_of[placement.activity] if each.id in self.periods]
            for booking in placement.bookings if closed else ():
                if booking.room in self.rooms:
                    activity, period = placement.activity, closed[0]
                    sentence = f"{activity} is in room {booking.room}, which is closed in {period.label}."
                    yield Violation(sentence, (activity,), attendees_of(problem, activity))


@dataclass(frozen=True, kw_only=True)
class RoomConstraint(ActivityConstraint):
    """Judges each ordinary room of each activity alone."""

    @abstractmethod
    def amount(self, activity: Activity, room: Room) -> int: ...

    @abstractmethod
    def describe(self, activity: Activity, room: Room) -> str:
        """What is wrong with the room, to follow "which"."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for activity, _ in self.placed(timetable):
            bookings = timetable.placement_of[activity.id].bookings
            for room in dict.fromkeys(problem.room[each.room] for each in bookings if not each.extra_time):
                if amount := self.amount(activity, room):
                    sentence = f"{activity.id} is in room {room.id}, which {self.describe(activity, room)}."
                    yield Violation(sentence, (activity.id,), attendees_of(problem, activity.id), amount)


@dataclass(frozen=True, kw_only=True)
class RoomFeatures(RoomConstraint):
    """The activities are in rooms that have the features that they need. Counts each booking."""

    def amount(self, activity: Activity, room: Room) -> int:
        return int(not activity.features <= room.features)

    def describe(self, activity: Activity, room: Room) -> str:
        return f"lacks {listing(sorted(activity.features - room.features))}"


@dataclass(frozen=True, kw_only=True)
class AvoidRooms(RoomConstraint):
    """The activities stay out of these rooms. Counts each booking."""

    rooms: frozenset[RoomId]

    def bars(self, room: str) -> bool:
        return room in self.rooms

    def amount(self, activity: Activity, room: Room) -> int:
        return int(self.bars(room.id))

    def describe(self, activity: Activity, room: Room) -> str:
        return "is not meant for it"


@dataclass(frozen=True, kw_only=True)
class OnlyRooms(AvoidRooms):
    """The activities stay out of all rooms but these. Counts each booking."""

    def bars(self, room: str) -> bool:
        return room not in self.rooms


@dataclass(frozen=True, kw_only=True)
class ExclusiveRoom(ActivityConstraint):
    """Each of the activities has its room to itself, and to those run as one with it. Counts each pair."""

    def forbids(self, problem: Problem, first: str, second: str) -> bool:
        run_as_one = second in problem.arrangements.bundle.get(first, ())
        return not run_as_one and (self.covers(first) or self.covers(second))

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem, occupants = timetable.problem, timetable.ordinary_occupants
        seen = set()
        for period, room in occupants:
            for pair in combinations(
                problem.in_order(occupants_at_start(problem, occupants, period, room)), 2
            ):
                if (
                    problem.attendance.meet(*pair)
                    and self.forbids(problem, *pair)
                    and (room, pair) not in seen
                ):
                    seen.add((room, pair))
                    sentence = (
                        f"{listing(pair)} should not share room {room} in {problem.period[period].label}."
                    )
                    yield Violation(sentence, pair, attendees_of(problem, *pair))


@dataclass(frozen=True, kw_only=True)
class ExclusiveToGroup(ExclusiveRoom):
    """The activities may share rooms with each other, and with nothing else. Counts each pair."""

    def forbids(self, problem: Problem, first: str, second: str) -> bool:
        return super().forbids(problem, first, second) and not self.covers(first, second)


@dataclass(frozen=True, kw_only=True)
class SameRoom(ActivityConstraint):
    """Those of the activities that are in one period are in one room. Counts each room more."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        rooms_in: dict[str, dict[str, list[str]]] = defaultdict(dict)
        for (period, room), taken in timetable.ordinary_occupants.items():
            if members := list(filter(self.covers, taken)):
                rooms_in[period][room] = members
        for period, rooms in rooms_in.items():
            if len(rooms) > 1:
                activities = tuple(problem.in_order(set().union(*rooms.values())))
                sentence = (
                    f"{listing(activities)} should be in one room, "
                    f"not in {listing(rooms)}, in {problem.period[period].label}."
                )
                yield Violation(sentence, activities, attendees_of(problem, *activities), len(rooms) - 1)


@dataclass(frozen=True, kw_only=True)
class NoMixedDurations(ActivityConstraint):
    """Activities that share a room and a period are equally long. Counts each length after the first."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for (period, room), taken in timetable.ordinary_occupants.items():
            activities = tuple(filter(self.covers, taken))
            lengths = len({problem.activity[activity].duration for activity in activities})
            if lengths > 1:
                sentence = (
                    f"Room {room} mixes {lengths} lengths in {problem.period[period].label}: "
                    f"{listing(activities)}."
                )
                yield Violation(sentence, activities, attendees_of(problem, *activities), lengths - 1)


def occupants_at_start(problem: Problem, occupants: Occupants, period: str, room: str) -> dict[str, int]:
    return {
        activity: seats
        for running in problem.running_at_start[period]
        for activity, seats in occupants.get((running, room), {}).items()
    }
