"""What a constraint kind needs in order to judge a few activities without going through all the others."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from enum import Enum, auto
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.timetable import Placement

Part = TypeVar("Part")

Box = tuple[str, str]
"""A period and a room."""


class Trial(list["Placement"]):
    """Placements to be tried, with the seats that they take in each box, worked out once for all gauges."""

    def __init__(self, draft: Draft, placements: Iterable[Placement]) -> None:
        super().__init__(placements)
        self.occupants: dict[Box, dict[str, int]] = {}
        self.ordinary_occupants = self.occupants
        if self._seat(draft, self.occupants, with_extra_time=True):
            self.ordinary_occupants = {}
            self._seat(draft, self.ordinary_occupants, with_extra_time=False)

    def _seat(self, draft: Draft, occupants: dict[Box, dict[str, int]], with_extra_time: bool) -> bool:
        """Whether anyone has extra time."""
        has_extra_time = False
        for each in self:
            run = draft.run(each)
            for booking in each.bookings:
                has_extra_time |= booking.extra_time > 0
                for period in run if with_extra_time or not booking.extra_time else ():
                    seats = occupants.setdefault((period.id, booking.room), {})
                    seats[each.activity] = seats.get(each.activity, 0) + booking.seats
        return has_extra_time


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
