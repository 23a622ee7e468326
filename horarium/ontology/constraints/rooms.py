"""Constraints on rooms and what shares them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, Constraint, Violation, attendees_of
from horarium.ontology.entities import RoomId
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class RoomCapacity(Constraint):
    """The students in a room fit its seats. Counts each student too many."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        seen = set()  # Periods that start together find the same crowd, which is one violation.
        for period, room in timetable.occupants:
            taken = _occupants_at_start(timetable, period, room)
            students, capacity = sum(taken.values()), problem.room[room].capacity
            if students > capacity and (room, frozenset(taken)) not in seen:
                seen.add((room, frozenset(taken)))
                sentence = (
                    f"Room {room} has {count(capacity, 'seat')} for the {count(students, 'student')} "
                    f"of {listing(taken)} in {problem.period[period].label}."
                )
                yield Violation(sentence, tuple(taken), attendees_of(problem, *taken), students - capacity)


@dataclass(frozen=True, kw_only=True)
class AvoidRooms(ActivityConstraint):
    """The activities stay out of these rooms. Counts each booking."""

    rooms: frozenset[RoomId]

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for (_, room), taken in timetable.occupants.items():
            if room in self.rooms:
                for activity in filter(self.covers, taken):
                    sentence = f"{activity} is in room {room}, which it should avoid."
                    yield Violation(sentence, (activity,), attendees_of(timetable.problem, activity))


@dataclass(frozen=True, kw_only=True)
class ExclusiveRoom(ActivityConstraint):
    """Each of the activities has its room to itself. Counts each pair that shares."""

    def forbids(self, first: str, second: str) -> bool:
        return self.covers(first) or self.covers(second)

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        seen = set()
        for period, room in timetable.occupants:
            for pair in combinations(problem.in_order(_occupants_at_start(timetable, period, room)), 2):
                if self.forbids(*pair) and (room, pair) not in seen:
                    seen.add((room, pair))
                    sentence = (
                        f"{listing(pair)} should not share room {room} in {problem.period[period].label}."
                    )
                    yield Violation(sentence, pair, attendees_of(problem, *pair))


@dataclass(frozen=True, kw_only=True)
class NoMixedDurations(ActivityConstraint):
    """Activities that share a room and a period are equally long. Counts each length after the first."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for (period, room), taken in timetable.occupants.items():
            activities = tuple(filter(self.covers, taken))
            lengths = len({problem.activity[activity].duration for activity in activities})
            if lengths > 1:
                sentence = (
                    f"Room {room} mixes {lengths} lengths in {problem.period[period].label}: "
                    f"{listing(activities)}."
                )
                yield Violation(sentence, activities, attendees_of(problem, *activities), lengths - 1)


@dataclass(frozen=True, kw_only=True)
class SplitLimit(ActivityConstraint):
    """An activity takes at most max_rooms rooms. Counts each room more."""

    max_rooms: int = 1

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for activity, _ in self.placed(timetable):
            rooms = {booking.room for booking in timetable.placement_of[activity.id].bookings}
            if len(rooms) > self.max_rooms:
                sentence = f"{activity.id} is split over {len(rooms)} rooms: {listing(sorted(rooms))}."
                people = attendees_of(timetable.problem, activity.id)
                yield Violation(sentence, (activity.id,), people, len(rooms) - self.max_rooms)


def _occupants_at_start(timetable: Timetable, period: str, room: str) -> dict[str, int]:
    return {
        activity: seats
        for running in timetable.problem.running_at_start[period]
        for activity, seats in timetable.occupants.get((running, room), {}).items()
    }
