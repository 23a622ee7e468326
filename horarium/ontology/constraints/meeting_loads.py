"""Constraints on what some activities together make of each day, such as those of one teacher."""

from __future__ import annotations

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.constraints.base import ActivityConstraint, Violation
from horarium.ontology.constraints.local import Sees
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable

Interval = tuple[int, int]


class Block(NamedTuple):
    """Meetings with no break between them. Those at the very same time count as one."""

    start: int
    end: int
    meetings: int


@dataclass(frozen=True, kw_only=True)
class MaxDays(ActivityConstraint):
    """The activities take at most so many days of the week, whatever their weeks. Counts each day more."""

    limit: int

    sees = Sees.PERIOD
    only_grows = True

    def reach(self, problem: Problem) -> Collection[str]:
        return self.scope_order(problem).keys()

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        placed = tuple(activity.id for activity, _ in self.placed(timetable))
        days = len({day for id_ in placed for day in timetable.meetings_of[id_].days})
        if days > self.limit:
            sentence = f"{listing(placed)} take {count(days, 'day')}, over the limit of {self.limit}."
            yield Violation(sentence, placed, amount=days - self.limit)


@dataclass(frozen=True, kw_only=True)
class EveryDayConstraint(ActivityConstraint):
    """Adds up an excess over every day of every week. A hard one allows none.

    A soft one counts its penalty times the excess, divided by the number of weeks and rounded down.
    """

    penalty: int = 1

    sees = Sees.PERIOD

    @abstractmethod
    def excess(self, problem: Problem, day: Sequence[Interval]) -> int:
        """Of a day with these starts and ends, which are in order."""

    @abstractmethod
    def describe(self) -> str:
        """What is wrong, to follow their ids."""

    def reach(self, problem: Problem) -> Collection[str]:
        return self.scope_order(problem).keys()

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem, days = timetable.problem, defaultdict(list)
        for activity, _ in self.placed(timetable):
            when = timetable.meetings_of[activity.id]
            for day in product(when.weeks, when.days):
                days[day].append((when.start, when.end, activity.id))
        excesses = [(self.excess(problem, sorted(each[:2] for each in day)), day) for day in days.values()]
        total, bad = sum(excess for excess, _ in excesses), [day for excess, day in excesses if excess]
        if amount := total if self.hard else self.penalty * total // len(problem.weeks):
            at_fault = tuple(problem.in_order({each[2] for day in bad for each in day}))
            sentence = f"{listing(at_fault)} {self.describe()} on {count(len(bad), 'day')}."
            yield Violation(sentence, at_fault, amount=amount)


@dataclass(frozen=True, kw_only=True)
class MaxDayLoad(EveryDayConstraint):
    """The meetings of a day add up to at most max_minutes. The excess is in slots, or else in minutes."""

    max_minutes: int

    only_grows = True

    def excess(self, problem: Problem, day: Sequence[Interval]) -> int:
        over = max(0, sum(end - start for start, end in day) - self.max_minutes)
        return -(-over // problem.slot_minutes)

    def describe(self) -> str:
        return f"take more than {self.max_minutes} minutes"


@dataclass(frozen=True, kw_only=True)
class MaxBreaks(EveryDayConstraint):
    """A day has at most so many breaks of more than so many minutes. The excess is each one more."""

    limit: int
    minutes: int

    def excess(self, problem: Problem, day: Sequence[Interval]) -> int:
        return max(0, len(_blocks(day, self.minutes)) - 1 - self.limit)

    def describe(self) -> str:
        return f"have more than {count(self.limit, 'break')} of over {self.minutes} minutes"


@dataclass(frozen=True, kw_only=True)
class MaxBlock(EveryDayConstraint):
    """Meetings at most so many minutes apart last at most max_minutes together. The excess is each such run.

    One meeting alone may be longer.
    """

    max_minutes: int
    minutes: int

    def excess(self, problem: Problem, day: Sequence[Interval]) -> int:
        blocks = _blocks(day, self.minutes)
        return sum(each.meetings > 1 and each.end - each.start > self.max_minutes for each in blocks)

    def describe(self) -> str:
        return f"run for more than {self.max_minutes} minutes without a break"


def _blocks(day: Sequence[Interval], longest_pause: int) -> list[Block]:
    blocks: list[Block] = []
    for start, end in dict.fromkeys(day):
        if blocks and start <= blocks[-1].end + longest_pause:
            last = blocks.pop()
            blocks.append(Block(last.start, max(last.end, end), last.meetings + 1))
        else:
            blocks.append(Block(start, end, 1))
    return blocks
