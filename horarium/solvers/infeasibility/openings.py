"""The periods and rooms that the hard rules leave open to each activity, and which rules close the others."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeVar, cast

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Activity
from horarium.ontology.problem import Problem
from horarium.solvers.cliques import members

C = TypeVar("C", bound=Constraint)


class Bar(NamedTuple):
    """Periods or rooms that some rules together close to an activity."""

    closed: int
    rules: tuple[Constraint, ...]


class Openings:
    """A set of periods or of rooms is an integer, with one bit for each position in the problem's list."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.hard = [each for each in problem.constraints if each.hard]
        self.all_periods, self.all_rooms = (1 << len(problem.periods)) - 1, (1 << len(problem.rooms)) - 1
        self.length = {each.id: each.period_count for each in problem.activities}
        self._seats: dict[int, list[int]] = {}
        self.capacity_rules = tuple(self.of_kind(kinds.RoomCapacity)[:1])
        self.seated = {
            id_: sitting.size
            for id_, (sitting, *_) in (problem.arrangements.sittings.items() if problem.rooms else ())
            if not sitting.extra_time
        }
        """The size of each ordinary sitting, which is all that most rules on rooms are about."""
        self.split_limit = {
            activity.id: rule
            for rule in sorted(self.of_kind(kinds.SplitLimit), key=lambda rule: -rule.max_rooms)
            for activity in rule.scope(problem)
        }
        self.room_bars = _by_activity(self._barred_rooms())
        self.rooms = {id_: _left(self.all_rooms, self.room_bars[id_]) for id_ in self.seated}
        self.start_bars = _by_activity(
            [*self._broken_runs(), *self._barred_starts(), *self._overfull_starts(), *self._roomless_starts()]
        )
        self.starts = {id_: _left(self.all_periods, self.start_bars[id_]) for id_ in self.length}
        self.reach = {id_: _spread(own, self.length[id_]) for id_, own in self.starts.items() if own}
        """The periods that each could fill, if it can start at all."""

    def of_kind(self, kind: Callable[..., C]) -> list[C]:
        """The hard rules of a class, which may be abstract."""
        return [each for each in self.hard if isinstance(each, cast(type[C], kind))]

    @cached_property
    def parting_rules(self) -> list[kinds.PairConstraint]:
        """Those whose pairs never share a period."""
        problem = self.problem
        return [
            rule
            for rule in self.of_kind(kinds.PairConstraint)
            if problem.periods and all(rule.amount(problem, each, each) for each in problem.periods)
        ]

    def closing(self, id_: str, starts: int) -> list[Constraint]:
        """Rules that between them close these starts to the activity."""
        return _covering(self.start_bars[id_], starts)

    def confining(self, activities: Iterable[str], periods: int) -> list[Constraint]:
        """Rules that keep the activities within these periods."""
        return [
            rule
            for id_ in activities
            for rule in self.closing(id_, _touching(self.all_periods & ~periods, self.length[id_]))
        ]

    def housing(self, id_: str, rooms: int) -> list[Constraint]:
        """Rules that keep the activity within these rooms."""
        return _covering(self.room_bars[id_], self.all_rooms & ~rooms)

    def most_seats(self, id_: str, rooms: int) -> int:
        if rooms not in self._seats:
            self._seats[rooms] = sorted(
                (self.problem.rooms[n].capacity for n in members(rooms)), reverse=True
            )
        seats = self._seats[rooms]
        return sum(seats[: self.split_limit[id_].max_rooms] if id_ in self.split_limit else seats)

    def seating_rules(self, id_: str) -> tuple[Constraint, ...]:
        limit = [self.split_limit[id_]] if id_ in self.split_limit else []
        return (*self.capacity_rules, *limit, *self.housing(id_, self.rooms[id_]))

    def can_seat(self, id_: str, rooms: int) -> bool:
        return bool(rooms) and (not self.capacity_rules or self.most_seats(id_, rooms) >= self.seated[id_])

    @cached_property
    def usable(self) -> dict[str, int]:
        """The open rooms, less those too small for an activity that cannot be split."""
        sizes = {size for id_, size in self.seated.items() if self.is_whole(id_)}
        fitting = {size: bits(room.capacity >= size for room in self.problem.rooms) for size in sizes}
        return {
            id_: rooms & fitting[self.seated[id_]] if self.is_whole(id_) else rooms
            for id_, rooms in self.rooms.items()
        }

    def is_whole(self, id_: str) -> bool:
        """Whether it must fit into one room."""
        limit = self.split_limit.get(id_)
        return bool(self.capacity_rules and limit and limit.max_rooms == 1)

    def period_bits(self, ids: Iterable[str]) -> int:
        return sum(1 << self.problem.period_position[each] for each in ids)

    def room_bits(self, ids: Iterable[str]) -> int:
        return sum(1 << self.problem.room_position[each] for each in ids)

    def _barred_rooms(self) -> Iterator[tuple[str, Bar]]:
        for rule in self.of_kind(kinds.RoomConstraint):
            closed: dict[Hashable, int] = {}
            is_plain = isinstance(rule, kinds.RoomFeatures | kinds.AvoidRooms)
            for activity in rule.scope(self.problem):
                if (key := activity.features if is_plain else activity.id) not in closed:
                    closed[key] = bits(rule.amount(activity, room) for room in self.problem.rooms)
                yield activity.id, Bar(closed[key], (rule,))

    def _broken_runs(self) -> Iterator[tuple[str, Bar]]:
        problem = self.problem
        broken = {
            length: bits(len(problem.calendar.run(each, length)) < length for each in problem.periods)
            for length in set(self.length.values())
        }
        return ((id_, Bar(broken[length], ())) for id_, length in self.length.items())

    def _barred_starts(self) -> Iterator[tuple[str, Bar]]:
        problem = self.problem
        for rule in self.of_kind(kinds.PeriodConstraint):
            closed: dict[Hashable, int] = {}
            for activity in rule.scope(problem):
                if (key := _likeness(problem, rule, activity)) not in closed:
                    closed[key] = bits(rule.amount(problem, activity, each) for each in problem.periods)
                yield activity.id, Bar(closed[key], (rule,))

    def _overfull_starts(self) -> Iterator[tuple[str, Bar]]:
        for rule in self.of_kind(kinds.ActivitiesPerPeriod):
            watched = bits(map(rule.watches, self.problem.periods))
            for activity in rule.scope(self.problem):
                if rule.load(activity) > rule.limit:
                    yield activity.id, Bar(_touching(watched, activity.period_count), (rule,))

    def _roomless_starts(self) -> Iterator[tuple[str, Bar]]:
        """Where closures leave too few seats to one that would otherwise have enough."""
        closures = self.of_kind(kinds.ClosedRooms)
        alike: dict[tuple[int, ...], int] = defaultdict(int)
        for position, period in enumerate(self.problem.periods):
            alike[tuple(n for n, each in enumerate(closures) if period.id in each.periods)] |= 1 << position
        alike.pop((), None)
        for numbers, periods in alike.items():
            rules = [closures[number] for number in numbers]
            shut = self.room_bits({room for rule in rules for room in rule.rooms})
            for id_, rooms in self.rooms.items():
                if rooms & shut and not self.can_seat(id_, rooms & ~shut) and self.can_seat(id_, rooms):
                    own = (rule for rule in rules if self.room_bits(rule.rooms) & rooms)
                    yield id_, Bar(_touching(periods, self.length[id_]), (*own, *self.seating_rules(id_)))


def bits(flags: Iterable[int]) -> int:
    return sum(1 << position for position, flag in enumerate(flags) if flag)


def _spread(starts: int, length: int) -> int:
    """The periods of a run are neighbours in the problem's list."""
    for _ in range(length - 1):
        starts |= starts << 1
    return starts


def _touching(periods: int, length: int) -> int:
    """The starts from which a run of this length takes any of the periods."""
    for _ in range(min(length - 1, periods.bit_length())):
        periods |= periods >> 1
    return periods


def _likeness(problem: Problem, rule: kinds.PeriodConstraint, activity: Activity) -> Hashable:
    """The rules that often cover thousands of activities look at little of each."""
    is_plain = isinstance(rule, kinds.FitsPeriod | kinds.AvoidPeriods | kinds.OnlyPeriods)
    if not is_plain or activity.id in problem.arrangements.forerunners:
        return activity.id
    return activity.duration, activity.period_count, activity.size > 0


def _by_activity(bars: Iterable[tuple[str, Bar]]) -> dict[str, list[Bar]]:
    found = defaultdict(list)
    for id_, bar in bars:
        if bar.closed:
            found[id_].append(bar)
    return found


def _left(whole: int, bars: list[Bar]) -> int:
    for bar in bars:
        whole &= ~bar.closed
    return whole


def _covering(bars: list[Bar], wanted: int) -> list[Constraint]:
    """Few rules: first the bars that need none, then those that close the most."""
    rules: list[Constraint] = []
    for bar in sorted(bars, key=lambda bar: (bool(bar.rules), -(bar.closed & wanted).bit_count())):
        if bar.closed & wanted:
            rules += bar.rules
            wanted &= ~bar.closed
    return rules
