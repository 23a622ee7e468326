"""What some constraints change for all the others: an office's own arrangement overrides a general rule."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.constraints import Combined, DirectlyBefore, ExtraTime, OneAfterAnother

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem

ARRANGING = (Combined, DirectlyBefore, ExtraTime, OneAfterAnother)
"""The kinds that do so, whatever their weight."""


class Sitting(NamedTuple):
    """Those of an activity's students who are seated alike: the ordinary ones, or those with extra time."""

    activity: str
    students: frozenset[str]
    extra_time: int = 0
    """In per cent."""
    unnamed: int = 0
    """How many more students it has than it names."""

    @property
    def size(self) -> int:
        return len(self.students) + self.unnamed


class Arrangements:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    @cached_property
    def forerunners(self) -> dict[str, set[str]]:
        """For each activity that has any, all that run before it within its period."""
        before: dict[str, set[str]] = defaultdict(set)
        for first, second in self._pairs_of(OneAfterAnother):
            earlier = {first} | before.get(first, set())
            for follower in [second, *(each for each, others in before.items() if second in others)]:
                before[follower] |= earlier - {follower}
        return dict(before)

    @cached_property
    def no_clash(self) -> frozenset[tuple[str, str]]:
        """Pairs, in both orders, that a person can attend in one period."""
        in_turn = ((first, second) for second, before in self.forerunners.items() for first in before)
        return _both_orders([*in_turn, *self._pairs_of(Combined)])

    @cached_property
    def no_spacing(self) -> frozenset[tuple[str, str]]:
        """Pairs, in both orders, that are meant to be close."""
        return self.no_clash | _both_orders(self._pairs_of(DirectlyBefore))

    @cached_property
    def bundle(self) -> dict[str, frozenset[str]]:
        """For each activity that is run as one with others, all of them. They may always share a room."""
        return connected_groups(self.no_clash)

    @cached_property
    def sittings(self) -> dict[str, list[Sitting]]:
        """Each activity's, the ordinary one first. A student whom several rules name gets the most time."""
        rules = [each for each in self._problem.constraints if isinstance(each, ExtraTime)]
        rules.sort(key=lambda rule: -rule.percent)
        sittings = {}
        for activity in self._problem.activities:
            rest, apart = activity.attendees, []
            for rule in rules:
                if rule.percent and rule.covers(activity.id) and (named := rest & rule.students):
                    apart.append(Sitting(activity.id, named, rule.percent))
                    rest -= named
            ordinary = Sitting(activity.id, rest, unnamed=activity.size - len(activity.attendees))
            sittings[activity.id] = [ordinary, *apart] if ordinary.size or not apart else apart
        return sittings

    def minutes_before(self, activity: str, present: Iterable[str] | None = None) -> int:
        """How long after its period's start it begins, behind all its forerunners or just those present."""
        before = self.forerunners.get(activity, set())
        before = before if present is None else before.intersection(present)
        # Leaving the forerunner out of the rest ends the recursion even if the rules run in a circle.
        ends = (
            self.minutes_before(each, before - {each}) + (self._problem.activity[each].duration or 0)
            for each in before
        )
        return max(ends, default=0)

    def _pairs_of(self, kind: type[Combined | DirectlyBefore | OneAfterAnother]) -> list[tuple[str, str]]:
        rules = (each for each in self._problem.constraints if isinstance(each, kind))
        return [(pair.first, pair.second) for rule in rules for pair in rule.pairs(self._problem)]


def connected_groups(pairs: Iterable[tuple[str, str]]) -> dict[str, frozenset[str]]:
    """For each member of a pair, all that chains of pairs join it to, itself included."""
    groups: dict[str, frozenset[str]] = {}
    for pair in pairs:
        joined = frozenset(pair).union(*(groups.get(each, ()) for each in pair))
        groups |= dict.fromkeys(joined, joined)
    return groups


def _both_orders(pairs: Iterable[tuple[str, str]]) -> frozenset[tuple[str, str]]:
    return frozenset(order for first, second in pairs for order in ((first, second), (second, first)))
