"""Constraints on an activity that takes several rooms. Rooms for extra time do not count."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, EachAlone, Violation, attendees_of
from horarium.ontology.constraints.local import Gauge, Sees
from horarium.ontology.constraints.rooms import ordinary_rooms
from horarium.ontology.entities import Room
from horarium.wording import listing

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class SplitLimit(EachAlone, ActivityConstraint):
    """An activity takes at most max_rooms rooms. Counts each room more."""

    max_rooms: int = 1

    sees = Sees.ROOMS

    def excess(self, rooms: Collection[str]) -> int:
        return max(0, len(rooms) - self.max_rooms)

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for activity, rooms in _rooms_taken(self, timetable):
            if amount := self.excess(rooms):
                sentence = f"{activity} is split over {len(rooms)} rooms: {listing(rooms)}."
                people = attendees_of(timetable.problem, activity)
                yield Violation(sentence, (activity,), people, amount)

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        return lambda placements: sum(
            self.excess(ordinary_rooms(each)) for each in placements if self.covers(each.activity)
        )


@dataclass(frozen=True, kw_only=True)
class RoomPairConstraint(EachAlone, ActivityConstraint):
    """Judges each two of an activity's rooms."""

    sees = Sees.ROOMS

    @abstractmethod
    def amount(self, problem: Problem, first: Room, second: Room) -> int: ...

    @abstractmethod
    def describe(self, amount: int) -> str:
        """What is wrong with the two rooms, to follow "which are"."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for activity, rooms in _rooms_taken(self, timetable):
            for first, second in combinations(rooms, 2):
                if amount := self.amount(problem, problem.room[first], problem.room[second]):
                    sentence = (
                        f"{activity} is split over {first} and {second}, which are {self.describe(amount)}."
                    )
                    yield Violation(sentence, (activity,), attendees_of(problem, activity), amount)

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        problem = rest.problem
        return lambda placements: sum(
            self.amount(problem, problem.room[first], problem.room[second])
            for each in placements
            if self.covers(each.activity)
            for first, second in combinations(sorted(ordinary_rooms(each)), 2)
        )


@dataclass(frozen=True, kw_only=True)
class OneBuilding(RoomPairConstraint):
    """An activity's rooms are in one building. Counts each pair that is not."""

    def amount(self, problem: Problem, first: Room, second: Room) -> int:
        return int(first.building != second.building)

    def describe(self, amount: int) -> str:
        return "in different buildings"


@dataclass(frozen=True, kw_only=True)
class SplitDistance(RoomPairConstraint):
    """An activity's rooms are close. Counts the distance of each pair, or unlisted where none is stated."""

    unlisted: int = 1

    def amount(self, problem: Problem, first: Room, second: Room) -> int:
        return problem.distance.get(frozenset({first.id, second.id}), self.unlisted)

    def describe(self, amount: int) -> str:
        return f"at a distance of {amount}"


def _rooms_taken(constraint: ActivityConstraint, timetable: Timetable) -> Iterator[tuple[str, list[str]]]:
    for activity, _ in constraint.placed(timetable):
        yield activity.id, sorted(ordinary_rooms(timetable.placement_of[activity.id]))
