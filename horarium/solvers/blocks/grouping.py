"""Subjects into as few blocks as the search can find."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Lesson, Period, Room, Student
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.blocks.needs import Needs, can_match, sharing_people
from horarium.solvers.blocks.sessions import Packer, periods_taken
from horarium.solvers.budget import Budget
from horarium.solvers.fewest import solve_in_fewest_periods
from horarium.solvers.progress import Listener
from horarium.solvers.result import Result
from horarium.solvers.solve import solve
from horarium.solvers.subjects import Subject

Members = frozenset[int]
"""The numbers of a block's subjects."""

_SHARE_A_TRY = 0.3
_EXCHANGES_A_SUBJECT = 30
_MOST_CLASSES_PACKED = 60_000


class Shortage(NamedTuple):
    """So many subjects can use only these rooms."""

    subjects: int = 0
    rooms: tuple[str, ...] = ()

    @property
    def bound(self) -> int:
        return -(-self.subjects // len(self.rooms)) if self.rooms else 0


class Colouring(NamedTuple):
    blocks: list[Members]
    clique: list[int]
    interrupted: bool


class Grouping:
    """In a block, no two subjects have a person in common, and each has a room for its largest class."""

    def __init__(self, needs: Needs, subjects: Sequence[Subject]) -> None:
        self._problem, self._subjects = needs.problem, subjects
        number = {id_: n for n, subject in enumerate(subjects) for id_ in subject.activities}
        self._rivals: list[set[int]] = [set() for _ in subjects]
        for first, second, _ in sharing_people(needs.problem):
            if number[first] != number[second]:
                self._rivals[number[first]].add(number[second])
                self._rivals[number[second]].add(number[first])
        self._rooms = [_rooms_for(subject, needs) for subject in subjects]
        self._weeks = [_weeks_of(subject, needs.problem) for subject in subjects]

    @property
    def shortage(self) -> Shortage:
        """The rooms that force the most blocks."""
        shortages = [Shortage()]
        for week in self._by_week(range(len(self._subjects))) if self._problem.rooms else ():
            wanted = Counter(self._rooms[each] for each in week)
            for rooms in dict.fromkeys([frozenset(self._problem.room), *wanted]):
                confined = sum(number for own, number in wanted.items() if own <= rooms)
                shortages.append(Shortage(confined, tuple(id_ for id_ in self._problem.room if id_ in rooms)))
        return max(shortages, key=lambda each: each.bound)

    def colour(self, budget: Budget, seed: int, workers: int | None, progress: Listener | None) -> Colouring:
        """The fewest blocks that people allow, and then one more at a time until the rooms are enough."""
        part = budget.slice(0, 0.5)
        fewest = solve_in_fewest_periods(
            self._as_people(),
            time=part.seconds,
            iterations=part.iterations,
            seed=seed,
            workers=workers,
            method="colour",
            progress=progress,
        )
        result, interrupted = fewest.result, fewest.result.interrupted
        count = max(len(result.timetable.problem.periods), self.shortage.bound)
        while not self._is_housed(result):
            part = Budget(0) if interrupted else budget.rest().slice(0, _SHARE_A_TRY)
            result = solve(
                self._with_rooms(count),
                time=part.seconds,
                iterations=part.iterations,
                seed=seed,
                workers=workers,
                method="colour",
                progress=progress,
            )
            count, interrupted = count + 1, interrupted or result.interrupted
        return Colouring(_members(result.timetable), [int(each) for each in fewest.clique], interrupted)

    def shortened(
        self, blocks: Sequence[Members], packer: Packer, budget: Budget, seed: int
    ) -> list[Members]:
        """Exchange subjects between blocks whenever that takes no more periods, so that alike ones gather."""
        blocks, rng, packed = list(blocks), random.Random(seed), 0

        @cache
        def length(block: Members) -> int:
            nonlocal packed
            packed += sum(len(self._subjects[each].activities) for each in block)
            return periods_taken(self._problem, packer.sessions(block))

        for _ in range(_EXCHANGES_A_SUBJECT * len(self._subjects)):
            if len(blocks) < 2 or packed > _MOST_CLASSES_PACKED or budget.used(0) >= 1:
                break
            first, second = rng.sample(range(len(blocks)), 2)
            old = blocks[first], blocks[second]
            chain = self._chain(rng.choice(sorted(old[0])), old[0] | old[1])
            new = old[0] ^ chain, old[1] ^ chain
            if all(map(self._can_house, new)) and sum(map(length, new)) <= sum(map(length, old)):
                blocks[first], blocks[second] = new
                blocks = list(filter(None, blocks))
        return sorted(blocks, key=min)

    def _chain(self, subject: int, among: Members) -> Members:
        """A Kempe chain: all that must change sides with it."""
        chain, waiting = {subject}, [subject]
        while waiting:
            new = (self._rivals[waiting.pop()] & among) - chain
            chain |= new
            waiting += new
        return frozenset(chain)

    def _is_housed(self, result: Result) -> bool:
        return not result.report.unplaced and all(map(self._can_house, _members(result.timetable)))

    def _can_house(self, block: Members) -> bool:
        weeks = self._by_week(sorted(block)) if self._problem.rooms else ()
        return all(can_match([self._rooms[each] for each in week]) for week in weeks)

    def _by_week(self, subjects: Sequence[int]) -> Iterator[list[int]]:
        for week in self._problem.attendance.kinds_of_week:
            yield [each for each in subjects if not self._weeks[each] or week in self._weeks[each]]

    def _as_people(self) -> Problem:
        """A subject as an activity and a block as a period. One student stands for all that two share."""
        students = [
            frozenset(f"{min(number, other)} {max(number, other)}" for other in rivals)
            for number, rivals in enumerate(self._rivals)
        ]
        return Problem(
            activities=tuple(Lesson(id=str(n), attendees=own) for n, own in enumerate(students)),
            students=tuple(Student(id=id_) for id_ in sorted(frozenset[str]().union(*students))),
            constraints=(kinds.NoClash(),),
        )

    def _with_rooms(self, count: int) -> Problem:
        people, users = self._as_people(), defaultdict(set)
        for number, rooms in enumerate(self._rooms):
            users[rooms].add(str(number))
        limits = (kinds.OnlyRooms(applies_to=frozenset(ids), rooms=rooms) for rooms, ids in users.items())
        return replace(
            people,
            activities=tuple(replace(each, weeks=self._weeks[int(each.id)]) for each in people.activities),
            periods=tuple(Period(id=str(number)) for number in range(count)),
            rooms=tuple(Room(id=id_, capacity=len(self._subjects)) for id_ in self._problem.room),
            constraints=(kinds.NoClash(), kinds.ExclusiveRoom(), kinds.SplitLimit(), *limits),
        )


def _members(timetable: Timetable) -> list[Members]:
    blocks = defaultdict(set)
    for placement in timetable.placements:
        blocks[placement.period].add(int(placement.activity))
    return [frozenset(each) for each in blocks.values()]


def _rooms_for(subject: Subject, needs: Needs) -> frozenset[str]:
    """Those open to its largest class. Of equally large ones, it is the one with the most choice."""
    choices = [(needs.problem.activity[id_].size, needs.rooms[id_]) for id_ in subject.activities]
    largest = max(
        (each for each in choices if each[1]), key=lambda each: (each[0], len(each[1])), default=None
    )
    return largest[1] if largest else frozenset(needs.problem.room)


def _weeks_of(subject: Subject, problem: Problem) -> frozenset[int]:
    weeks = [problem.activity[id_].weeks for id_ in subject.activities]
    return frozenset[int]().union(*weeks) if all(weeks) else frozenset()
