"""Constraints on how much each member of staff is given."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import Violation
from horarium.ontology.constraints.staffing import StaffConstraint
from horarium.ontology.entities import StaffMember
from horarium.ontology.meetings import Meetings, meetings_of
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class DutyLoad(StaffConstraint):
    """Nobody has more than so many duties within span days. Counts each one more, in each such run."""

    limit: int
    span: int = 1

    only_grows = True

    def windows(self, problem: Problem) -> Mapping[str, set[int]]:
        """For each duty, the first day of each run of days that holds it."""

        def work_out() -> Mapping[str, set[int]]:
            days = {id_: when.day_numbers(problem) for id_, when in _times(self, problem).items()}
            every = [day for own in days.values() for day in own] or [0]
            first, last = min(every), max(min(every), max(every) - self.span + 1)
            return {
                id_: {n for day in own for n in range(max(first, day - self.span + 1), min(last, day) + 1)}
                for id_, own in days.items()
            }

        return problem.remembered(("windows", self), work_out)

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        windows = self.windows(timetable.problem)
        for member in self.people(timetable.problem):
            held = defaultdict(list)
            for duty in self.duties_of(timetable, member.id):
                for window in windows[duty]:
                    held[window].append(duty)
            for duties in (held[each] for each in sorted(held) if len(held[each]) > self.limit):
                within = "on one day" if self.span == 1 else f"within {self.span} days"
                load = f"{count(len(duties), 'duty')} {within} ({listing(duties, most=3)})"
                sentence = f"{member.id} has {load}, over the limit of {self.limit}."
                yield Violation(sentence, tuple(duties), (member.id,), len(duties) - self.limit)


@dataclass(frozen=True, kw_only=True)
class FairShares(StaffConstraint):
    """The posts, or those of one role, are shared out by people's shares.

    A load is fair if it is the exact share rounded either way, or at most the tolerance from it. Counts each
    duty too many. The first too few counts 1, the second 2 and so on: where posts stay empty everyone may be
    short, and it must still matter who is.
    """

    role: str = ""
    tolerance: int = 0

    def fair_loads(self, problem: Problem) -> Mapping[str, Fraction]:
        def work_out() -> Mapping[str, Fraction]:
            posts = (
                post for duty in self.duties(problem) for post in duty.posts if self.role in ("", post.role)
            )
            total, people = sum(post.headcount for post in posts), self.people(problem)
            shares = sum(each.share for each in people)
            return {each.id: total * Fraction(each.share) / (shares or 1) for each in people}

        return problem.remembered(("fair loads", self), work_out)

    def allowed(self, fair: Fraction) -> tuple[int, int]:
        """The least and the most."""
        least, most = math.ceil(fair - self.tolerance), math.floor(fair + self.tolerance)
        return min(least, math.floor(fair)), max(most, math.ceil(fair))

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for member, fair in self.fair_loads(timetable.problem).items():
            duties = self.duties_of(timetable, member)
            held = tuple(each for each in duties if member in timetable.appointed(each, self.role or None))
            least, most = self.allowed(fair)
            if amount := max(sum(range(least - len(held) + 1)), len(held) - most):
                load = count(len(held), "duty") + (f" as {self.role}" if self.role else "")
                sentence = f"{member} has {load}, and a fair share of all the posts is {float(fair):.1f}."
                yield Violation(sentence, held, (member,), amount)


@dataclass(frozen=True, kw_only=True)
class ContractedHours(StaffConstraint):
    """People work no more than their weekly minutes, added up over so many weeks at a time.

    With counts_shortfall they work no less either. Counts each minute beyond the tolerance, in minutes.
    """

    weeks_together: int = 1
    tolerance: int = 0
    counts_shortfall: bool = False

    def stretches(self, problem: Problem) -> list[tuple[range, dict[str, int]]]:
        """The weeks that are added up together, each time with the minutes that each duty takes in them."""

        def work_out() -> list[tuple[range, dict[str, int]]]:
            times = _times(self, problem)
            end = max((max(when.weeks) for when in times.values()), default=0) + 1
            stretches = [
                range(n, min(end, n + self.weeks_together)) for n in range(1, end, self.weeks_together)
            ]
            return [(weeks, _minutes_in(weeks, times)) for weeks in stretches]

        return problem.remembered(("stretches", self), work_out)

    def allowed(self, member: StaffMember, weeks: range) -> tuple[int, int]:
        """The least and the most minutes, for someone who has a contract."""
        due = (member.weekly_minutes or 0) * len(weeks)
        return due - self.tolerance if self.counts_shortfall else 0, due + self.tolerance

    def contracted(self, problem: Problem) -> list[StaffMember]:
        return [each for each in self.people(problem) if each.weekly_minutes is not None]

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for member in self.contracted(timetable.problem):
            for weeks, minutes in self.stretches(timetable.problem):
                duties = tuple(each for each in self.duties_of(timetable, member.id) if each in minutes)
                worked, (least, most) = sum(minutes[each] for each in duties), self.allowed(member, weeks)
                if amount := max(0, least - worked, worked - most):
                    when = f"week {weeks[0]}" if len(weeks) == 1 else f"weeks {weeks[0]} to {weeks[-1]}"
                    due = (most - self.tolerance) / 60
                    sentence = (
                        f"{member.id} works {worked / 60:g} hours in {when}, on a contract for {due:g}."
                    )
                    yield Violation(sentence, duties, (member.id,), amount)


def _times(rule: StaffConstraint, problem: Problem) -> dict[str, Meetings]:
    return {each.id: meetings_of(problem, problem.period[each.period], each) for each in rule.duties(problem)}


def _minutes_in(weeks: range, times: Mapping[str, Meetings]) -> dict[str, int]:
    within = {id_: when._replace(weeks=when.weeks.intersection(weeks)) for id_, when in times.items()}
    return {id_: when.minutes for id_, when in within.items() if when.weeks}
