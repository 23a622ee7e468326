"""What each class needs, as far as that shows without a search."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence, Set

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.pairs import Pair
from horarium.ontology.entities import Activity, Period
from horarium.ontology.problem import Problem


class Needs:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        hard = [rule for rule in problem.constraints if rule.hard]
        self.starts = _open_starts(problem, hard)
        self.rooms = {each.id: _open_rooms(problem, hard, each) for each in problem.activities}
        self.loose = self._hopeless() | self._fixed_at_odds()
        """Classes that no block can hold. They are left to the problem's own rules."""
        self._keep_clear_of_fixed()
        self.apart: dict[str, set[str]] = {id_: set() for id_ in problem.activity}
        """For each class, those that it cannot start with."""
        for first, second, _ in [*sharing_people(problem), *_kept_apart(problem, hard)]:
            self.apart[first].add(second)
            self.apart[second].add(first)
        self.successors: dict[str, set[str]] = defaultdict(set)
        for rule in problem.constraints:
            if isinstance(rule, kinds.Precedence) and not isinstance(rule, kinds.OneAfterAnother):
                for first, second, _ in rule.pairs(problem):
                    self.successors[first].add(second)

    def can_house(self, classes: Sequence[str]) -> bool:
        """Whether each can have a room of its own, all at once."""
        weeks = self.problem.attendance.by_week(classes) if self.problem.rooms else ()
        return all(can_match([self.rooms[each] for each in week]) for week in weeks)

    def _hopeless(self) -> set[str]:
        roomless = {id_ for id_, rooms in self.rooms.items() if self.problem.rooms and not rooms}
        return roomless | {id_ for id_, starts in self.starts.items() if not starts}

    def _fixed_at_odds(self) -> set[str]:
        """A period belongs to one block, so of fixed classes that overlap only the first is in its block."""
        held: set[Period] = set()
        later = set()
        for id_, run in self._fixed_runs():
            if held.isdisjoint(run):
                held.update(run)
            else:
                later.add(id_)
        return later

    def _keep_clear_of_fixed(self) -> None:
        """A class may start with a fixed one, but not run into it."""
        start_of = {
            each: run[0].id for id_, run in self._fixed_runs() if id_ not in self.loose for each in run
        }
        for id_, starts in self.starts.items() if start_of else ():
            self.starts[id_] = frozenset(
                start
                for start in starts
                if all(start_of.get(each, start) == start for each in self._run(id_, start))
            )
        self.loose |= self._hopeless()

    def _fixed_runs(self) -> Iterator[tuple[str, tuple[Period, ...]]]:
        return ((id_, self._run(id_, min(starts))) for id_, starts in self.starts.items() if len(starts) == 1)

    def _run(self, activity: str, start: str) -> tuple[Period, ...]:
        problem = self.problem
        return problem.calendar.run(problem.period[start], problem.activity[activity].period_count)


def sharing_people(problem: Problem) -> Iterator[Pair]:
    for rule in (kinds.NoClash(), kinds.NoGroupClash(), kinds.NoStaffClash()):
        yield from rule.pairs(problem)


def can_match(choices: Sequence[Set[Hashable]]) -> bool:
    """Whether a different member can be taken from each set."""
    # A set with a member for everyone can always choose last.
    scarce = [each for each in choices if len(each) < len(choices)]
    holder: dict[Hashable, int] = {}

    def serve(index: int, seen: set[Hashable]) -> bool:
        for member in scarce[index]:
            if member not in seen:
                seen.add(member)
                if member not in holder or serve(holder[member], seen):
                    holder[member] = index
                    return True
        return False

    return all(serve(index, set()) for index in range(len(scarce)))


def _open_starts(problem: Problem, hard: Iterable[kinds.Constraint]) -> dict[str, frozenset[str]]:
    starts = {
        activity.id: [
            period
            for period in problem.periods
            if len(problem.calendar.run(period, activity.period_count)) == activity.period_count
        ]
        for activity in problem.activities
    }
    for rule in (each for each in hard if isinstance(each, kinds.PeriodConstraint)):
        for activity in rule.scope(problem):
            starts[activity.id] = [at for at in starts[activity.id] if not rule.amount(problem, activity, at)]
    return {id_: frozenset(period.id for period in periods) for id_, periods in starts.items()}


def _open_rooms(problem: Problem, hard: Sequence[kinds.Constraint], activity: Activity) -> frozenset[str]:
    """Where seats are only weighted, a class that fits in no room still goes in the largest."""
    bars = [each for each in hard if isinstance(each, kinds.RoomConstraint) and each.covers(activity.id)]
    rooms = [room for room in problem.rooms if not any(each.amount(activity, room) for each in bars)]
    seats = min(activity.size, max((room.capacity for room in rooms), default=0))
    rules = [each for each in problem.constraints if isinstance(each, kinds.RoomCapacity)]
    if any(rule.hard for rule in rules):
        seats = activity.size
    return frozenset(room.id for room in rooms if room.capacity >= seats or not rules)


def _kept_apart(problem: Problem, hard: Iterable[kinds.Constraint]) -> Iterator[Pair]:
    for rule in (each for each in hard if isinstance(each, kinds.PairConstraint)):
        is_apart = all(rule.amount(problem, period, period) for period in problem.periods)
        if is_apart and not isinstance(rule, kinds.NoClash):
            yield from rule.pairs(problem)
