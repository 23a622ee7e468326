"""What a constraint kind needs in order to judge a few activities without going through all the others."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from enum import Enum, auto
from functools import cached_property
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.timetable import Placement

Part = TypeVar("Part")

Box = tuple[str, str]
"""A period and a room."""


Seats = tuple[tuple[str, str, int, int], ...]
"""The activity, room, seats and extra time of each booking."""


class Trial:
    """Placements to be tried, with the seats that they take in each box, worked out once for all gauges."""

    def __init__(self, draft: Draft, placements: Iterable[Placement]) -> None:
        self._draft, self._given = draft, tuple(placements)
        self.seats: Seats = tuple(
            [(each.activity, b.room, b.seats, b.extra_time) for each in self._given for b in each.bookings]
        )
        self.rooms = tuple([(activity, room, extra_time) for activity, room, _, extra_time in self.seats])
        self.occupants: dict[Box, dict[str, int]] = {}
        self.ordinary_occupants = self.occupants
        if self._seat(draft, self.occupants, with_extra_time=True):
            self.ordinary_occupants = {}
            self._seat(draft, self.ordinary_occupants, with_extra_time=False)

    def __iter__(self) -> Iterator[Placement]:
        return iter(self.placements)

    @property
    def placements(self) -> tuple[Placement, ...]:
        return self._given

    def at(self, period: str) -> Trial:
        """The same seats in that period. The placements must all be in one."""
        if self._given[0].period == period:
            return self
        return _Moved(self, period) if self._is_brief else Trial(self._draft, _in_period(self, period))

    @cached_property
    def _is_brief(self) -> bool:
        return all(self._draft.problem.activity[each.activity].period_count == 1 for each in self)

    def _seat(self, draft: Draft, occupants: dict[Box, dict[str, int]], with_extra_time: bool) -> bool:
        """Whether anyone has extra time."""
        has_extra_time = False
        for each in self._given:
            run = draft.run(each)
            for booking in each.bookings:
                has_extra_time |= booking.extra_time > 0
                for period in run if with_extra_time or not booking.extra_time else ():
                    seats = occupants.setdefault((period.id, booking.room), {})
                    seats[each.activity] = seats.get(each.activity, 0) + booking.seats
        return has_extra_time


class _Moved(Trial):
    """Most gauges look only at the boxes, so its placements are not made until they are asked for."""

    def __init__(self, origin: Trial, period: str) -> None:
        self._origin, self._period, self.seats, self.rooms = origin, period, origin.seats, origin.rooms
        self.occupants = {(period, box[1]): seats for box, seats in origin.occupants.items()}
        self.ordinary_occupants = self.occupants
        if origin.ordinary_occupants is not origin.occupants:
            self.ordinary_occupants = {(period, box[1]): n for box, n in origin.ordinary_occupants.items()}

    @cached_property
    def placements(self) -> tuple[Placement, ...]:
        return _in_period(self._origin, self._period)

    def at(self, period: str) -> Trial:
        return self._origin.at(period)


def _in_period(placements: Iterable[Placement], period: str) -> tuple[Placement, ...]:
    return tuple([replace(each, period=period) for each in placements])


Gauge = Callable[[Trial], int]
"""What a trial would add to a constraint's amount. Where rooms are seen, it may lack some activities."""


class Sees(Enum):
    """All that a kind looks at in a placement. One that sees only rooms does not count their seats."""

    PERIOD = auto()
    ROOMS = auto()
    EVERYTHING = auto()


class Focus(NamedTuple):
    """The activities in which some timetables differ, and every placement that these give them."""

    activities: frozenset[str]
    placements: tuple[Placement, ...]


class Parts(Generic[Part]):
    """What a constraint judges one at a time, such as pairs or people's weeks, found by their activities."""

    def __init__(self, parts: Iterable[Part], activities_of: Callable[[Part], Iterable[str]]) -> None:
        self._all = list(parts)
        self._numbers: dict[str, list[int]] = defaultdict(list)
        for number, part in enumerate(self._all):
            for activity in activities_of(part):
                self._numbers[activity].append(number)

    @property
    def activities(self) -> Collection[str]:
        return self._numbers.keys()

    def of(self, activities: Iterable[str]) -> list[Part]:
        numbers = {number for each in activities for number in self._numbers.get(each, ())}
        return [self._all[number] for number in sorted(numbers)]
