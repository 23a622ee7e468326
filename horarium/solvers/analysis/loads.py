"""What is asked of rooms and people, against what they have. Each is taken in its busiest week."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem
from horarium.solvers.lowering.terms import Terms

Kind = Literal["rooms", "limit", "staff", "groups", "students"]

_PEOPLE: dict[type, Kind] = {kinds.NoStaffClash: "staff", kinds.NoGroupClash: "groups"}


@dataclass(frozen=True)
class Load:
    kind: Kind
    names: tuple[str, ...]
    """Rooms that are taken together, a rule, or people with the same activities."""
    unit: str
    needed: int
    available: int
    in_a_period: int = 1
    """How much of it one period can offer."""

    @property
    def share(self) -> float:
        return self.needed / self.available if self.available else float("inf")

    @property
    def periods_needed(self) -> int:
        return -(-self.needed // self.in_a_period) if self.in_a_period else 0


def loads(hard: Terms) -> list[Load]:
    """Under the hard rules, the tightest first."""
    found = [*_rooms(hard), *_limits(hard.problem), *_people(hard)]
    return sorted((each for each in found if each.needed), key=lambda each: -each.share)


def _rooms(hard: Terms) -> Iterator[Load]:
    """All the rooms, and each choice of them that some activity is confined to."""
    problem = hard.problem
    if not (problem.rooms and (hard.has_private_rooms or hard.overflow_cost)):
        return
    held, open_to = [problem.activity[each.activity] for each in hard.sittings], hard.open_rooms()
    takes = np.array([1 if hard.has_private_rooms else each.size for each in hard.sittings], np.int64)
    offers = np.array([1 if hard.has_private_rooms else each.capacity for each in problem.rooms], np.int64)
    by_week = takes * np.array(
        [
            [each.period_count * each.runs_in(week) for each in held]
            for week in problem.attendance.kinds_of_week
        ]
    )
    open_periods = (hard.closure_cost[0] == 0).sum(axis=0)
    for rooms in np.unique(np.vstack([open_to, np.ones(len(offers), np.bool_)]), axis=0):
        if rooms.any():
            yield Load(
                "rooms",
                tuple(problem.rooms[each].id for each in np.flatnonzero(rooms)),
                "booking" if hard.has_private_rooms else "seat",
                needed=int((by_week @ ~open_to[:, ~rooms].any(axis=1)).max()),
                available=int(offers[rooms] @ open_periods[rooms]),
                in_a_period=int(offers[rooms].sum()),
            )


def _limits(problem: Problem) -> Iterator[Load]:
    for rule in problem.constraints:
        if rule.hard and isinstance(rule, kinds.ActivitiesPerPeriod) and not rule.periods:
            weeks = ([problem.activity[id_] for id_ in week] for week in rule.weeks(problem))
            needed = max(
                (sum(rule.load(each) * each.period_count for each in week) for week in weeks), default=0
            )
            unit = "seat" if isinstance(rule, kinds.SeatsPerPeriod) else "booking"
            yield Load("limit", (rule.name,), unit, needed, rule.limit * len(problem.periods), rule.limit)


def _people(hard: Terms) -> Iterator[Load]:
    problem, reach = hard.problem, _reach(hard)
    diaries: dict[tuple[Kind, tuple[str, ...]], dict[str, None]] = defaultdict(dict)
    for rule in problem.constraints:
        if rule.hard and isinstance(rule, kinds.NoClash):
            for person, activities in rule.activities_of_people(problem).items():
                diaries[_PEOPLE.get(type(rule), "students"), tuple(filter(rule.covers, activities))][
                    person
                ] = None
    for (kind, own), people in diaries.items():
        needed = max((_periods_for(week, problem) for week in problem.attendance.by_week(own)), default=0)
        available = reach[[problem.activity_position[each] for each in own]].any(axis=0).sum()
        yield Load(kind, tuple(people), "period", needed, int(available))


def _reach(hard: Terms) -> NDArray[np.bool_]:
    """[activity, period]: whether it could be under way then."""
    starts, lengths = hard.period_cost == 0, np.array(list(hard.period_count_of.values()), np.int64)
    reach = np.array(starts)
    for later in range(1, hard.period_counts[-1]):
        reach[lengths > later, later:] |= starts[lengths > later, :-later]
    return reach


def _periods_for(activities: tuple[str, ...], problem: Problem) -> int:
    """Those that are run as one count once."""
    bundle = problem.arrangements.bundle
    return sum({bundle.get(each, each): problem.activity[each].period_count for each in activities}.values())
