"""Wishes: the soft constraints that a department imposes, and what they are worth in credits."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from horarium.agents.messages import Aspect
from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import ActivityConstraint, Constraint
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement
from horarium.wording import listing

CENTS = 100
"""Credits are counted in hundredths, rounded down."""


def in_cents(credits: Fraction) -> Fraction:
    return Fraction(credits * CENTS // 1, CENTS)


def wisher(constraint: Constraint) -> str | None:
    """The department whose wish this is. A hard constraint is no wish: everyone has to know it."""
    imposer = constraint.imposed_by
    return imposer.id if imposer and imposer.collection == "departments" and not constraint.hard else None


def is_synthetic(wish: Constraint) -> bool:
    """Generated wishes say so in their titles."""
    return re.fullmatch(r"synthetic \w+ wish", wish.title) is not None


def as_wish(constraint: Constraint, own: frozenset[str], problem: Problem) -> ActivityConstraint:
    """Limited to the department's own activities, which is what a wish that names none means."""
    opening = f"The wish '{constraint.name}' of {wisher(constraint)}"
    negotiable = isinstance(constraint, kinds.PeriodConstraint | kinds.PairConstraint | kinds.RoomConstraint)
    if (
        not isinstance(constraint, ActivityConstraint)
        or not negotiable
        or isinstance(constraint, _ARRANGEMENTS)
    ):
        raise UnsupportedError(
            f"{opening} cannot be negotiated: wishes are about periods, rooms, order and spacing. "
            "Make it a shared rule by leaving out its department."
        )
    wish = replace(constraint, applies_to=constraint.applies_to or own, level=1, iri=None)
    if not own or not activities_of(wish) <= own:
        others = listing(sorted(activities_of(wish) - own)) or "nothing"
        raise UnsupportedError(f"{opening} is about {others}, and it can wish only for its own activities.")
    if isinstance(wish, kinds.Unavailable):
        return replace(wish, applies_to=frozenset(each.id for each in wish.scope(problem)) or wish.applies_to)
    return wish


_ARRANGEMENTS = (kinds.Combined, kinds.OneAfterAnother)


def activities_of(wish: ActivityConstraint) -> frozenset[str]:
    return wish.applies_to | (wish.successors if isinstance(wish, kinds.Precedence) else frozenset())


def aspect_of(wish: ActivityConstraint) -> Aspect:
    return "room" if isinstance(wish, kinds.RoomConstraint) else "period"


def places_of(placement: Placement) -> Iterator[tuple[Aspect, str]]:
    yield "period", placement.period
    for booking in placement.bookings:
        if not booking.extra_time:
            yield "room", booking.room


def worth(wish: ActivityConstraint, problem: Problem) -> Fraction:
    """What it costs when it is broken as badly as it can be. A split exam counts as in one room."""
    periods = problem.periods
    if isinstance(wish, kinds.PeriodConstraint):
        amount = sum(
            max(wish.amount(problem, each, period) for period in periods) for each in wish.scope(problem)
        )
    elif isinstance(wish, kinds.PairConstraint):
        breaches: Counter[tuple[int, int]] = Counter()
        for pair in wish.pairs(problem):
            lengths = problem.activity[pair.first].period_count, problem.activity[pair.second].period_count
            breaches[lengths] += wish.times(problem, pair)
        amount = sum(max(map(max, problem.amounts(wish, each))) * n for each, n in breaches.items())
    elif isinstance(wish, kinds.RoomFeatures):
        amount = sum(any(wish.amount(each, room) for room in problem.rooms) for each in wish.scope(problem))
    else:
        amount = len(wish.applies_to)
    return (wish.weight or Fraction()) * amount


def within_budget(
    wishes: Sequence[ActivityConstraint], credits: Fraction, problem: Problem
) -> tuple[ActivityConstraint, ...]:
    """The wishes in the same proportions, together worth the credits. Only those proportions ever count."""
    total = sum(worth(wish, problem) for wish in wishes)
    return tuple(scaled(wish, credits / total if total else Fraction()) for wish in wishes)


def scaled(wish: ActivityConstraint, factor: Fraction) -> ActivityConstraint:
    return replace(wish, weight=in_cents((wish.weight or 0) * factor))
