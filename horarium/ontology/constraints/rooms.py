"""Constraints on rooms and what shares them."""

from __future__ import annotations

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import (
    ActivityConstraint,
    Constraint,
    EachAlone,
    Violation,
    attendees_of,
)
from horarium.ontology.constraints.local import Focus, Gauge, Sees, Trial
from horarium.ontology.constraints.sharing import Fault, Sharing
from horarium.ontology.entities import Activity, Period, PeriodId, Room, RoomId
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Placement, Timetable


@dataclass(frozen=True, kw_only=True)
class RoomCapacity(Sharing, Constraint):
    """The students in a room fit its seats. Counts each student too many."""

    counts_extra_time = True

    def faults(self, problem: Problem, room: str, seats: Mapping[str, int]) -> Sequence[Fault]:
        capacity = problem.room[room].capacity
        if sum(seats.values()) <= capacity:
            return ()
        crowds = problem.attendance.by_week(seats)
        return [
            (crowd, over) for crowd in crowds if (over := sum(map(seats.__getitem__, crowd)) - capacity) > 0
        ]

    def describe(self, problem: Problem, room: str, period: str, fault: Fault) -> str:
        (crowd, over), capacity = fault, problem.room[room].capacity
        return (
            f"Room {room} has {count(capacity, 'seat')} for the {count(capacity + over, 'student')} "
            f"of {listing(crowd)} in {period}."
        )


@dataclass(frozen=True, kw_only=True)
class ClosedRooms(EachAlone, Constraint):
    """Nothing is in these rooms during these periods. Counts each booking."""

    rooms: frozenset[RoomId]
    periods: frozenset[PeriodId]

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for placement in timetable.placements:
            activity = placement.activity
            for room, period in self._closures(problem, placement, timetable.run_of[activity]):
                sentence = f"{activity} is in room {room}, which is closed in {period.label}."
                yield Violation(sentence, (activity,), attendees_of(problem, activity))

    def reach(self, problem: Problem) -> Collection[str]:
        return problem.activity.keys()

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        def added(trial: Trial) -> int:
            for period, room in trial.occupants:
                if period in affected and room in self.rooms:
                    return sum([len(self._closures(problem, each, rest.run(each))) for each in trial])
            return 0

        problem, affected = rest.problem, self.affected(rest.problem)
        return added

    def affected(self, problem: Problem) -> frozenset[str]:
        """Its periods, and all that overlap them."""

        def work_out() -> frozenset[str]:
            earlier, later = problem.running_at_start, problem.starting_during
            return frozenset().union(*(each[id_] for id_ in self.periods for each in (earlier, later)))

        return problem.remembered(("overlapping", self.periods), work_out)

    def _closures(
        self, problem: Problem, placement: Placement, run: Sequence[Period]
    ) -> list[tuple[str, Period]]:
        rooms = [each.room for each in placement.bookings if each.room in self.rooms]
        for period in run if rooms else ():
            if period.id in self.affected(problem):
                return [(room, period) for room in rooms]
        return []


@dataclass(frozen=True, kw_only=True)
class RoomConstraint(EachAlone, ActivityConstraint):
    """Judges each ordinary room of each activity alone."""

    sees = Sees.ROOMS

    @abstractmethod
    def amount(self, activity: Activity, room: Room) -> int: ...

    @abstractmethod
    def describe(self, activity: Activity, room: Room) -> str:
        """What is wrong with the room, to follow "which"."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for activity, _ in self.placed(timetable):
            for room in map(problem.room.__getitem__, ordinary_rooms(timetable.placement_of[activity.id])):
                if amount := self.amount(activity, room):
                    sentence = f"{activity.id} is in room {room.id}, which {self.describe(activity, room)}."
                    yield Violation(sentence, (activity.id,), attendees_of(problem, activity.id), amount)

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        problem, scope = rest.problem, self.scope_order(rest.problem)
        return lambda placements: sum(
            self.amount(problem.activity[each.activity], problem.room[room])
            for each in placements
            if each.activity in scope
            for room in ordinary_rooms(each)
        )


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
class ExclusiveRoom(Sharing, ActivityConstraint):
    """Each of the activities has its room to itself, and to those run as one with it. Counts each pair."""

    def forbids(self, problem: Problem, first: str, second: str) -> bool:
        run_as_one = second in problem.arrangements.bundle.get(first, ())
        return not run_as_one and (self.covers(first) or self.covers(second))

    def faults(self, problem: Problem, room: str, seats: Mapping[str, int]) -> Sequence[Fault]:
        if len(seats) < 2 or (self.applies_to and self.applies_to.isdisjoint(seats)):
            return ()
        pairs = combinations(problem.in_order(seats), 2)
        return [
            (pair, 1) for pair in pairs if problem.attendance.meet(*pair) and self.forbids(problem, *pair)
        ]

    def describe(self, problem: Problem, room: str, period: str, fault: Fault) -> str:
        return f"{listing(fault[0])} should not share room {room} in {period}."


@dataclass(frozen=True, kw_only=True)
class ExclusiveToGroup(ExclusiveRoom):
    """The activities may share rooms with each other, and with nothing else. Counts each pair."""

    def forbids(self, problem: Problem, first: str, second: str) -> bool:
        return super().forbids(problem, first, second) and not self.covers(first, second)


@dataclass(frozen=True, kw_only=True)
class SameRoom(ActivityConstraint):
    """Those of the activities that are in one period are in one room. Counts each room more."""

    only_grows = True

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        for period, rooms in self._rooms_in(timetable).items():
            if amount := _further(rooms):
                activities = tuple(problem.in_order(set().union(*rooms.values())))
                sentence = (
                    f"{listing(activities)} should be in one room, "
                    f"not in {listing(sorted(rooms))}, in {problem.period[period].label}."
                )
                yield Violation(sentence, activities, attendees_of(problem, *activities), amount)

    def reach(self, problem: Problem) -> Collection[str]:
        return self.scope_order(problem).keys()

    def near(self, draft: Draft, focus: Focus) -> Iterator[Violation]:
        periods = draft.periods_of(focus.placements)
        return self.violations(draft.only(self.applies_to or draft.during(periods)))

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        taken = self._rooms_in(rest)

        def added(placements: Iterable[Placement]) -> int:
            coming: dict[str, set[str]] = defaultdict(set)
            for each in placements:
                for period in rest.run(each) if self.covers(each.activity) else ():
                    coming[period.id].update(ordinary_rooms(each))
            return sum(
                _further(rooms.union(taken[period])) - _further(taken[period])
                for period, rooms in coming.items()
            )

        return added

    def _rooms_in(self, timetable: Timetable) -> dict[str, dict[str, list[str]]]:
        """In each period, its activities in each room."""
        rooms_in: dict[str, dict[str, list[str]]] = defaultdict(dict)
        for (period, room), taken in timetable.ordinary_occupants.items():
            if members := list(filter(self.covers, taken)):
                rooms_in[period][room] = members
        return rooms_in


@dataclass(frozen=True, kw_only=True)
class NoMixedDurations(Sharing, ActivityConstraint):
    """Activities that share a room and a period are equally long. Counts each length after the first."""

    counts_once = False

    def faults(self, problem: Problem, room: str, seats: Mapping[str, int]) -> Sequence[Fault]:
        if len(seats) < 2:
            return ()
        activities = tuple(filter(self.covers, seats) if self.applies_to else seats)
        amount = _further({problem.activity[activity].duration for activity in activities})
        return [(activities, amount)] if amount else ()

    def describe(self, problem: Problem, room: str, period: str, fault: Fault) -> str:
        return f"Room {room} mixes {fault[1] + 1} lengths in {period}: {listing(fault[0])}."


def ordinary_rooms(placement: Placement) -> list[str]:
    return list(dict.fromkeys(each.room for each in placement.bookings if not each.extra_time))


def _further(things: Collection[object]) -> int:
    """How many there are after the first."""
    return max(0, len(things) - 1)
