"""What the solver makes of departments' cases and commitments, as constraints for its search."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from horarium.agents.briefing import Briefing
from horarium.agents.messages import Aspect, Case, Objection
from horarium.agents.wishes import in_cents, scaled, worth
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Activity, Period
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable

Topic = tuple[str, Aspect]
"""An activity's period, or its room."""


@dataclass(frozen=True, kw_only=True)
class _AvoidStarts(kinds.AvoidPeriods):
    """An objection is to where a double starts, and says nothing of a double that only ends there."""

    def amount(self, problem: Problem, activity: Activity, period: Period) -> int:
        return int(period.id in self.periods)


def capped_case(case: Case, department: str, briefing: Briefing) -> Case:
    """Scaled down if it claims more than the department's credits, so that shouting buys nothing."""
    claimed = sum((worth(wish, briefing.problem) for wish in case.wishes), Fraction())
    claimed += sum(max(credits.values()) for credits in _by_topic(case.objections).values())
    if claimed <= briefing.credits[department]:
        return case
    factor = briefing.credits[department] / claimed
    objections = tuple(each._replace(credits=in_cents(each.credits * factor)) for each in case.objections)
    return Case(objections, tuple(scaled(wish, factor) for wish in case.wishes))


def as_constraints(
    case: Case, offered: Mapping[Topic, set[str]], caution: Fraction, problem: Problem
) -> Iterator[Constraint]:
    """With caution 0 a place never offered is hoped to be free, and with 1 as bad as the rest on average."""
    yield from case.wishes
    for (activity, aspect), credits in _by_topic(case.objections).items():
        known = offered[activity, aspect] | credits.keys()
        untried = (problem.period if aspect == "period" else problem.room).keys() - known
        places_at = defaultdict(set, {in_cents(caution * sum(credits.values()) / len(known)): untried})
        for place, weight in credits.items():
            places_at[weight].add(place)
        for weight, places in places_at.items():
            if aspect == "period":
                yield _AvoidStarts(applies_to=frozenset({activity}), periods=frozenset(places), weight=weight)
            else:
                yield kinds.AvoidRooms(
                    applies_to=frozenset({activity}), rooms=frozenset(places), weight=weight
                )


def staying(timetable: Timetable, weight: Fraction) -> Iterator[Constraint]:
    """A cost for each activity that leaves its period, and for each that leaves its rooms."""
    in_period, in_rooms = defaultdict(set), defaultdict(set)
    for placement in timetable.placements:
        in_period[frozenset(each.id for each in timetable.run_of[placement.activity])].add(placement.activity)
        if placement.bookings:
            in_rooms[frozenset(booking.room for booking in placement.bookings)].add(placement.activity)
    for periods, activities in in_period.items():
        yield kinds.OnlyPeriods(applies_to=frozenset(activities), periods=periods, weight=weight)
    for rooms, activities in in_rooms.items():
        yield kinds.OnlyRooms(applies_to=frozenset(activities), rooms=rooms, weight=weight)


def _by_topic(objections: Iterable[Objection]) -> dict[Topic, dict[str, Fraction]]:
    credits: dict[Topic, dict[str, Fraction]] = defaultdict(dict)
    for objection in objections:
        credits[objection.activity, objection.aspect][objection.place] = objection.credits
    return credits
