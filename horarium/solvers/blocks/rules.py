"""Blocks as ordinary constraints."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem
from horarium.solvers.blocks.sessions import Session, longest_by_week

_NOON = datetime.time(12)


def with_blocks(problem: Problem, blocks: Sequence[Sequence[Session]], overlap: bool) -> Problem:
    """The problem that the engine solves. Its timetables are timetables of the given problem."""
    sessions = list(chain(*blocks))
    ties = (
        kinds.SamePeriod(title="classes of a block together", applies_to=frozenset(session))
        for session in sessions
        if len(session) > 1
    )
    apart = (rule for group in (blocks if overlap else [sessions]) for rule in _apart(problem, group))
    own = (each for rule in problem.constraints for each in _series_by_series(rule, problem))
    # A series is what produces one thing. To make one of a block too, each rule names its series instead.
    return replace(
        problem,
        activities=tuple(replace(each, produces=frozenset()) for each in problem.activities),
        constraints=(*own, *ties, *apart, *_spreading(problem, blocks)),
    )


def mornings(problem: Problem) -> frozenset[str]:
    """The periods before noon or, where clock times do not divide them, the first half of each day."""
    early = frozenset(each.id for each in problem.periods if each.start and each.start < _NOON)
    if 0 < len(early) < len(problem.periods):
        return early
    return frozenset(each.id for day in problem.calendar.days for each in day[: (len(day) + 1) // 2])


def _apart(problem: Problem, sessions: Sequence[Session]) -> Iterator[kinds.Constraint]:
    weeks = (frozenset(each.id for each in week) for week in longest_by_week(problem, sessions))
    for longest in dict.fromkeys(each for each in weeks if len(each) > 1):
        yield kinds.DifferentPeriods(title="one block at a time", applies_to=longest)


def _spreading(problem: Problem, blocks: Sequence[Sequence[Session]]) -> Iterator[kinds.Constraint]:
    """For each series, and for each block as if it were one. They rank with the problem's last level."""
    soft = [rule for rule in problem.constraints if rule.weight]
    level = max((rule.level for rule in soft), default=1)
    # A weight above the level's own would need more of the bits that the engine shares among levels.
    weights = [rule.weight for rule in soft if rule.weight and rule.level == level] or [Fraction(1)]
    early = mornings(problem)
    scopes = [(frozenset(series), min(weights)) for series in kinds.SpreadOverDays().series(problem)]
    for sessions in (each for each in blocks if len(each) > 1):
        scopes.append((frozenset(each[0] for each in sessions), max(weights)))
    for ids, worth in scopes:
        yield kinds.SpreadOverDays(title="even spread", applies_to=ids, weight=worth, level=level)
        if len(early) < len(problem.periods):
            yield kinds.MixedTimes(
                title="even spread", applies_to=ids, periods=early, weight=worth, level=level
            )


def _series_by_series(rule: kinds.Constraint, problem: Problem) -> list[kinds.Constraint]:
    if not isinstance(rule, kinds.SeriesConstraint):
        return [rule]
    return [replace(rule, applies_to=frozenset(series)) for series in rule.series(problem)]
