"""The few cost terms that all constraint kinds are lowered to, in whole numbers."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from horarium.ontology.arrangements import Sitting
from horarium.ontology.private_rooms import has_private_rooms
from horarium.ontology.problem import Problem
from horarium.solvers.engine.arrays import HARD, Integers, Switch


class Layer(NamedTuple):
    """Pairs of activities that cost their weight times table[period of the first, period of the second]."""

    pairs: Integers  # rows of (first, second, weight)
    table: Integers


class Sharing(NamedTuple):
    """What two sittings cost in one room, if forbids() says so. It treats those of one likeness alike."""

    likeness: Callable[[Sitting], Hashable]
    forbids: Callable[[Sitting, Sitting], bool]
    cost: int


class Together(NamedTuple):
    """A cost for each further duration in a room, or room in a period, among these sittings."""

    sittings: list[int]
    cost: int


class Splitting(NamedTuple):
    """What these sittings pay for each room that they take, by its turn, and for each pair of rooms."""

    sittings: list[int]
    turn_cost: Integers
    apart_cost: Integers


class Counter(NamedTuple):
    """A cost for each unit of load over the limit, in each cell that activities add their amounts to.

    The first so many units over, in all its cells together, are free: that is its slack.
    """

    amounts: Mapping[int, int]
    cells: Mapping[int, Sequence[range]]  # [the activity's period count][period]
    limit: int
    cost: int
    slack: int = 0


class Track(NamedTuple):
    """The activities that so many people have in one kind of week."""

    activities: tuple[int, ...]
    people: int


@dataclass(frozen=True, eq=False)
class DayCosts:
    tables: list[Integers]  # [day][bit mask of the busy periods]


class Series(NamedTuple):
    """What these sittings pay for each further room, and for each that is alone among several on a day."""

    sittings: list[int]
    stability_cost: int
    lone_cost: int


class Journeys(NamedTuple):
    """Pairs of sittings whose people pay for their two campuses, if one is rushed after the other."""

    pairs: Integers  # rows of (first, second, people)
    rushed: Integers  # [last period, following period]
    costs: Integers  # [campus, campus]


class Terms:
    def __init__(self, problem: Problem, takes_uneven_times: bool = False) -> None:
        self.problem = problem
        self.takes_uneven_times = takes_uneven_times
        """Whether rooms may be shared among doubles and weeks, which the engine cannot cost."""
        self.sittings = [sitting for each in problem.arrangements.sittings.values() for sitting in each]
        self.ordinary_sitting = {
            each.activity: n for n, each in enumerate(self.sittings) if not each.extra_time
        }
        self.period_count_of = {activity.id: activity.period_count for activity in problem.activities}
        self.period_counts = sorted({1, *self.period_count_of.values()})
        self.campuses = sorted({"", *(room.campus for room in problem.rooms)})
        # Exams run as one, and students with extra time, may share a room whatever the rules say.
        some_share = problem.arrangements.bundle or any(each.extra_time for each in self.sittings)
        self.has_private_rooms = bool(problem.rooms) and has_private_rooms(problem) and not some_share
        self.period_cost = np.zeros((len(problem.activities), len(problem.periods)), np.int64)
        self.layers: list[Layer] = []
        self.counters: list[Counter] = []
        self.room_cost = np.zeros((len(self.sittings), len(problem.rooms)), np.int64)
        self.closure_cost = np.zeros(
            (len(self.period_counts), len(problem.periods), len(problem.rooms)), np.int64
        )
        self.overflow_cost = 0
        self.sharing: list[Sharing] = []
        self.mixing: list[Together] = []
        self.groups: list[Together] = []
        self.splitting: list[Splitting] = []
        self.tracks: dict[Track, tuple[DayCosts, ...]] = {}
        self.day_costs: dict[Hashable, DayCosts] = {}
        self.series: list[Series] = []
        self.journeys: list[Journeys] = []

    def ordinary(self, activities: Iterable[str]) -> list[int]:
        """The ordinary sittings of those that have one."""
        return [self.ordinary_sitting[each] for each in activities if each in self.ordinary_sitting]

    def cells_by_start(self, cells: Sequence[int | range]) -> dict[int, Sequence[range]]:
        """For a counter that goes by the period that an activity starts in, however long it is."""
        ranges = [range(each, each + 1) if isinstance(each, int) else each for each in cells]
        return dict.fromkeys(self.period_counts, ranges)

    @property
    def charges_rooms(self) -> bool:
        rules = self.sharing, self.mixing, self.groups, self.splitting, self.series, self.journeys
        return bool(any(rules) or self.overflow_cost or self.room_cost.any() or self.closure_cost.any())

    def most_rooms(self) -> Integers:
        """[sitting]: how many it may take. One of fewer than two students has no use for a second."""
        most = np.array([min(max(1, each.size), len(self.problem.rooms)) for each in self.sittings], np.int64)
        for rule in self.splitting:
            most[rule.sittings] = np.minimum(most[rule.sittings], (rule.turn_cost < HARD).sum())
        return most

    def open_rooms(self) -> NDArray[np.bool_]:
        """[sitting, room]: whether it may be there, as far as that depends on nothing else."""
        sizes = np.array([each.size for each in self.sittings], np.int64)
        fits = np.less_equal.outer(sizes, [room.capacity for room in self.problem.rooms])
        need_not_fit = (self.most_rooms() > 1) | (self.overflow_cost < HARD)
        return np.asarray((self.room_cost < HARD) & (fits | need_not_fit[:, np.newaxis]))

    def switch(self, is_on: object) -> Switch:
        in_use = self.has_private_rooms, self.tracks, self.series, self.journeys, self.period_counts[1:]
        return bool(is_on) if any(in_use) else None

    def copy(self) -> "Terms":
        """One that more can be lowered into. Its lists and arrays are its own."""
        twin = copy(self)
        vars(twin).update({name: copy(part) for name, part in vars(self).items() if name != "problem"})
        return twin

    def worst_cost(self) -> int:
        """No timetable costs more than this under the terms so far."""
        students = sum(sitting.size for sitting in self.sittings)
        further_rooms = 0 if self.has_private_rooms else students
        bookings = min(self.room_cost.size, further_rooms + len(self.sittings))
        worst_days = {rule: sum(map(_most, rule.tables)) for rule in set().union(*self.tracks.values())}
        booking_cost = _most(self.room_cost) + _most(self.closure_cost)
        booking_cost += sum(rule.cost for rule in [*self.mixing, *self.groups])
        booking_cost += sum(rule.cost for rule in self.sharing) * len(self.sittings)
        booking_cost += sum(
            _most(rule.turn_cost) + _most(rule.apart_cost) * len(rule.apart_cost) for rule in self.splitting
        )
        return (
            sum(self.period_cost.max(axis=1, initial=0).tolist())
            + sum(int(pairs[:, 2].sum()) * _most(table) for pairs, table in self.layers)
            + sum(
                each.cost
                * sum(each.amounts.values())
                * max(map(len, each.cells[self.period_counts[-1]]), default=0)
                for each in self.counters
            )
            + self.overflow_cost * students
            + booking_cost * bookings
            + sum(track.people * worst_days[rule] for track, rules in self.tracks.items() for rule in rules)
            + sum(len(each.sittings) * (each.stability_cost + each.lone_cost) for each in self.series)
            + sum(int(each.pairs[:, 2].sum()) * _most(each.costs) for each in self.journeys)
        )


def capped(costs: Integers) -> Integers:
    """Breaking two hard constraints at once is no more forbidden than breaking one."""
    return np.minimum(costs, HARD)


def _most(costs: Integers) -> int:
    return int(costs.max(initial=0))
