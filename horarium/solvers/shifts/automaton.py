"""The rules on patterns as an automaton that reads one day at a time."""

from collections.abc import Sequence
from functools import singledispatch
from typing import NamedTuple

from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem
from horarium.ontology.workdays import SATURDAY, SUNDAY, duties_by_day

_MOST_STATES = 20_000
_UNKNOWN = -1
"""The length of a run that began before the automaton started to read."""


class State(NamedTuple):
    """The day to be read next, and what each rule remembers of those before."""

    day: int
    memories: tuple[int, ...]


class Arc(NamedTuple):
    tail: State
    duty: str | None
    """None is a day off."""
    head: State


def arcs_of(problem: Problem, rules: Sequence[kinds.PatternConstraint]) -> list[Arc]:
    """A closed walk along them is a cycle that keeps the rules. There are none if they would be too many."""
    by_day = duties_by_day(problem)
    start = State(0, tuple(_UNKNOWN if isinstance(each, kinds.RunConstraint) else 0 for each in rules))
    states, seen, arcs = [start], {start}, []
    for tail in states:
        for duty in (None, *by_day.get(tail.day, ())):
            read = (_read(rule, old, tail.day, duty) for rule, old in zip(rules, tail.memories, strict=True))
            if len(memories := tuple(each for each in read if each is not None)) < len(rules):
                continue
            head = State((tail.day + 1) % problem.days_per_week, memories)
            if _UNKNOWN not in tail.memories:
                arcs.append(Arc(tail, duty, head))
            if head not in seen:
                seen.add(head)
                states.append(head)
        if len(states) > _MOST_STATES:
            return []
    return _without_dead_ends(arcs)


def _without_dead_ends(arcs: list[Arc]) -> list[Arc]:
    while True:
        tails, heads = {each.tail for each in arcs}, {each.head for each in arcs}
        if tails == heads:
            return arcs
        arcs = [each for each in arcs if each.tail in heads and each.head in tails]


@singledispatch
def _read(rule: kinds.PatternConstraint, memory: int, day: int, duty: str | None) -> int | None:
    """What the rule remembers after the day, or None if the day breaks it. Others are left to the search."""
    return memory


@_read.register
def _run(rule: kinds.RunConstraint, length: int, day: int, duty: str | None) -> int | None:
    if _works(rule, duty) != rule.is_of_work:
        return None if 0 < length < rule.shortest else 0
    if rule.longest is None:
        return rule.shortest if length == _UNKNOWN else min(length + 1, rule.shortest)
    if length == _UNKNOWN:
        return length
    return length + 1 if length < rule.longest else None


@_read.register
def _sequence(rule: kinds.ForbiddenSequence, days_since: int, day: int, duty: str | None) -> int | None:
    if duty is None:
        return days_since + 1 if 0 < days_since <= rule.days_off else 0
    return None if days_since == rule.days_off + 1 and duty in rule.successors else int(rule.covers(duty))


@_read.register
def _whole_weekend(rule: kinds.WholeWeekends, saturday: int, day: int, duty: str | None) -> int | None:
    if day == SUNDAY and saturday != _works(rule, duty):
        return None
    return int(day == SATURDAY and _works(rule, duty))


@_read.register
def _working_weekends(rule: kinds.WorkingWeekends, worked: int, day: int, duty: str | None) -> int | None:
    """A bit for each recent weekend, the latest lowest."""
    if day not in (SATURDAY, SUNDAY):
        return worked
    worked = (worked << (day == SATURDAY)) | _works(rule, duty)
    if worked.bit_count() > rule.limit:
        return None
    return worked & ((1 << (rule.out_of - (day == SUNDAY))) - 1)


def _works(rule: kinds.PatternConstraint, duty: str | None) -> bool:
    return duty is not None and rule.covers(duty)
