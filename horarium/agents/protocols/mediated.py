"""Draft, objections, a new offer, and so on while the solver's annealing cools.

A department first only objects: this place for this activity costs it so much. It discloses a wish when
objecting cannot express it or has failed, the dearest first, and never more than half of its wishes.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial

from horarium.agents.claims import Topic, as_constraints, capped_case, places_of
from horarium.agents.decisions import Cause
from horarium.agents.department import DepartmentAgent, answer
from horarium.agents.messages import Accept, Address, Aspect, Case, Content, Objection, Offer
from horarium.agents.solver import SolverAgent
from horarium.agents.wishes import activities_of, aspect_of, cost_of, in_cents
from horarium.ontology.constraints import PairConstraint
from horarium.ontology.timetable import Booking, Placement
from horarium.solvers.budget import Budget

_FAILED_OBJECTIONS = 3
"""So many offers in a row must break a wish that objections can express, before it is disclosed."""

Heard = Mapping[Address, tuple[Case, int]]
"""Each department's standing case, and the conversation in which it made it."""


def mediated(solver: SolverAgent, budget: Budget, rounds: int) -> Iterator[None]:
    heard: dict[Address, tuple[Case, int]] = {}
    offered: dict[Topic, set[str]] = defaultdict(set)
    problem = solver.briefing.problem
    for number in range(rounds):
        known = [each for case, _ in heard.values() for each in as_constraints(case, offered, problem)]
        first, last = number / rounds, (number + 1) / rounds
        draft = solver.draft(solver.knowing(known), budget.slice(first, last), first, last)
        solver.commit(draft, partial(_cause, solver, heard))
        replies = solver.ask({each: Offer(solver.own_part(each)) for each in solver.departments})
        for department, reply in replies.items():
            if isinstance(reply, Case):
                heard[department] = capped_case(reply, department.id, solver.briefing), solver.conversation
            for placement in solver.own_part(department):
                for aspect, place in places_of(placement):
                    offered[placement.activity, aspect].add(place)
        yield


def _cause(solver: SolverAgent, heard: Heard, activity: str) -> Cause:
    """Asked while the timetable is still the old one."""
    old, department = solver.timetable.placement_of.get(activity), solver.department_of(activity)
    if old is None:
        return Cause("draft")
    if department and department in heard:
        case, conversation = heard[department]
        for wish in (each for each in case.wishes if activity in activities_of(each)):
            if any(activity in violation.activities for violation in wish.violations(solver.timetable)):
                return Cause("wish", department, conversation)
        if any(
            each.activity == activity and (each.aspect, each.place) in places_of(old)
            for each in case.objections
        ):
            return Cause("objection", department, conversation)
    return Cause("search")


@answer.register
def _judge_offer(offer: Offer, department: DepartmentAgent) -> Content:
    department.note(offer.placements)
    department.offered.update(offer.placements)
    if department.behaviour == "refusing":
        return Case(tuple(_object_to_everything(department)), ())
    broken = department.broken()
    department.times_broken = Counter({each: department.times_broken[each] + 1 for each in broken})
    wishes = department.disclose(_worth_disclosing(department, broken))
    return Case(tuple(_objections(department)), wishes) if broken else Accept()


def _worth_disclosing(department: DepartmentAgent, broken: list[int]) -> list[int]:
    secret = [each for each in range(len(department.wishes)) if each not in department.disclosed]
    about_pairs = {each for each in secret if isinstance(department.wishes[each], PairConstraint)}
    allowed = len(department.wishes) // 2 - len(department.disclosed)
    urgent = sorted(about_pairs.intersection(broken), key=lambda each: (-department.cost(each), each))[
        :allowed
    ]
    # A wish about a pair has no other voice, so the rest take only what those could never need.
    failed = [
        each
        for each in secret
        if department.times_broken[each] >= _FAILED_OBJECTIONS and each not in about_pairs
    ]
    failed.sort(key=lambda each: -department.cost(each))
    return urgent + failed[: max(0, allowed - len(about_pairs))]


def _objections(department: DepartmentAgent) -> Iterator[Objection]:
    """To every place that it was ever offered, for the sake of its undisclosed wishes."""
    places = {(each.activity, *place) for each in department.offered for place in places_of(each)}
    for activity, aspect, place in sorted(places):
        credits = Fraction()
        for number in department.wishes_about([activity]) - department.disclosed:
            wish = department.wishes[number]
            if aspect_of(wish) == aspect and (
                cost := cost_of(
                    wish, department.briefing.problem, [_trial(department, activity, aspect, place)]
                )
            ):
                department.hinted.add(number)
                credits += cost
        if credits:
            yield Objection(activity, aspect, place, department.claimed(credits))


def _trial(department: DepartmentAgent, activity: str, aspect: Aspect, place: str) -> Placement:
    if aspect == "period":
        return Placement(activity=activity, period=place)
    any_period = department.briefing.problem.periods[0].id
    return Placement(activity=activity, period=any_period, assignments=(Booking(room=place, seats=1),))


def _object_to_everything(department: DepartmentAgent) -> Iterator[Objection]:
    credits = in_cents(department.briefing.credits[department.address.id] / len(department.activities))
    for activity, period in sorted({(each.activity, each.period) for each in department.offered}):
        yield Objection(activity, "period", period, credits)
