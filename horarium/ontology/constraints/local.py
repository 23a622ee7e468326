"""What a constraint kind needs in order to judge a few activities without going through all the others."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from enum import Enum, auto
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

if TYPE_CHECKING:
    from horarium.ontology.timetable import Placement

Part = TypeVar("Part")

Gauge = Callable[[Sequence["Placement"]], int]
"""What some activities would add to a constraint's amount, given a placement for each."""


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
