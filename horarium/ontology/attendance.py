"""Who goes to which activities, and in which weeks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import combinations
from typing import TYPE_CHECKING

from horarium.ontology.constraints.pairs import Pair

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem

ActivityPair = tuple[str, str]


class Attendance:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    @cached_property
    def smallest_parts(self) -> Mapping[str, frozenset[str]]:
        """For each group, the undivided groups that it is made of: itself, if it has no parts."""
        parts = defaultdict(set)
        for group in self._problem.groups:
            for whole in group.part_of:
                parts[whole].add(group.id)
        return {group.id: _leaves(group.id, parts) for group in self._problem.groups}

    def undivided(self, groups: Iterable[str]) -> frozenset[str]:
        return frozenset().union(*(self.smallest_parts[group] for group in groups))

    @cached_property
    def _weeks(self) -> range:
        lasts = (max(activity.weeks) for activity in self._problem.activities if activity.weeks)
        return range(1, max([1, len(self._problem.teaching_weeks), *lasts]) + 1)

    @cached_property
    def kinds_of_week(self) -> list[int]:
        """The first week of each kind. Weeks are of a kind when the same activities run in them."""
        patterns = list({activity.weeks for activity in self._problem.activities if activity.weeks})
        first_of = {tuple(week in each for each in patterns): week for week in reversed(self._weeks)}
        return sorted(first_of.values())

    def meet(self, first: str, second: str) -> bool:
        """Whether some week has both activities."""
        one, other = self._problem.activity[first].weeks, self._problem.activity[second].weeks
        return not one or not other or not one.isdisjoint(other)

    def by_week(self, activities: Iterable[str]) -> list[tuple[str, ...]]:
        """Each different selection of the activities that some week has."""
        if len(self.kinds_of_week) == 1:
            return list(filter(None, [tuple(activities)]))
        held = [self._problem.activity[id_] for id_ in activities]
        selections = (tuple(each.id for each in held if each.runs_in(week)) for week in self.kinds_of_week)
        return list(dict.fromkeys(filter(None, selections)))

    def weeks_with_just(self, selection: Iterable[str], activities: Iterable[str]) -> frozenset[int]:
        """The weeks that have this selection of the activities, and none of the others."""
        weeks, chosen = frozenset(self._weeks), set(selection)
        for id_ in activities:
            if own := self._problem.activity[id_].weeks:
                weeks = weeks & own if id_ in chosen else weeks - own
        return weeks

    def shared(self, diaries: Iterable[tuple[str, Sequence[str]]]) -> dict[ActivityPair, Pair]:
        """The people of each pair of activities that have any, and a week, in common."""
        people = defaultdict(list)
        for person, activities in diaries:
            for pair in combinations(activities, 2):
                people[pair].append(person)
        every_week = len(self.kinds_of_week) == 1
        return {ids: Pair(*ids, shared) for ids, shared in people.items() if every_week or self.meet(*ids)}


def activities_of(people_of_activity: Iterable[tuple[str, frozenset[str]]]) -> dict[str, list[str]]:
    activities = defaultdict(list)
    for activity, people in people_of_activity:
        for person in people:
            activities[person].append(activity)
    # Sets of strings iterate differently in each process; everything built on this must not.
    return dict(sorted(activities.items()))


def _leaves(group: str, parts: Mapping[str, set[str]]) -> frozenset[str]:
    """Groups that are part of each other, in a circle, stand for all of the circle."""
    reached, waiting = {group}, [group]
    while waiting:
        new = parts.get(waiting.pop(), set()) - reached
        reached |= new
        waiting += new
    return frozenset([each for each in reached if each not in parts] or reached)
