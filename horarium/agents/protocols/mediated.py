"""Draft, objections, a new offer, and so on while the solver's annealing cools. The last rounds only mend.

A department first only objects: this place for this activity costs it so much. It discloses a wish once
objecting has failed, or an offer breaks one about a pair, which objections express badly. The dearest go
first, and never more than half of its wishes.
"""

from collections import ChainMap, Counter, defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from horarium.agents.claims import Topic, as_constraints, capped_case, staying
from horarium.agents.decisions import Cause
from horarium.agents.department import DepartmentAgent, answer
from horarium.agents.messages import Acceptance, Address, Case, Content, Objection, Offer
from horarium.agents.solver import SolverAgent
from horarium.agents.wishes import activities_of, in_cents, places_of
from horarium.ontology.constraints import PairConstraint
from horarium.ontology.constraints.pairs import Pair
from horarium.solvers.budget import Budget

_FAILED_OBJECTIONS = 6
"""So many offers in a row must break a wish about a period or a room, before it is disclosed."""
_COOLING_SHARE = 0.92
"""Of the budget. The rest is for the closing rounds."""

Heard = dict[Address, tuple[Case, int]]
"""Each department's standing case, and the conversation in which it made it."""


class Stage(NamedTuple):
    """One round's stretches of the budget and of the cooling."""

    budget: tuple[float, float]
    cooling: tuple[float, float]
    caution: Fraction
    closing: bool


def mediated(solver: SolverAgent, budget: Budget, rounds: int) -> Iterator[None]:
    heard: Heard = {}
    offered: dict[Topic, set[str]] = defaultdict(set)
    problem = solver.briefing.problem
    talking = 0.0
    for stage in _stages(rounds):
        # On a short clock, a round that would be mostly talk gives its time to the next.
        if talking and (budget.slice(*stage.budget).seconds or 0) < 2 * talking:
            continue
        started = budget.elapsed
        known = [
            each
            for case, _ in heard.values()
            for each in as_constraints(case, offered, stage.caution, problem)
        ]
        if stage.closing:
            # Any move may break a wish that the solver has not heard of, so by now it needs a reason.
            known += staying(solver.timetable, in_cents(solver.briefing.credits_an_activity / 10))
        lowered, searching = solver.knowing(known), budget.slice(*stage.budget)
        draft = solver.draft(lowered, searching, *stage.cooling)
        solver.commit(draft, partial(_cause, solver, heard))
        replies = _make_offers(solver, heard, offered)
        if searching.seconds is not None:
            talking = max(0.0, budget.elapsed - started - searching.seconds)
        yield
        if stage.closing and all(isinstance(reply, Acceptance) for reply in replies.values()):
            return


def _make_offers(
    solver: SolverAgent, heard: Heard, offered: Mapping[Topic, set[str]]
) -> dict[Address, Content]:
    """Returns the replies, and notes the cases in them and the places that were judged."""
    replies = solver.ask({each: Offer(solver.own_part(each)) for each in solver.departments})
    for department, reply in replies.items():
        if isinstance(reply, Case):
            heard[department] = capped_case(reply, department.id, solver.briefing), solver.conversation
        for placement in solver.own_part(department):
            for aspect, place in places_of(placement):
                offered[placement.activity, aspect].add(place)
    return replies


def _stages(rounds: int) -> Iterator[Stage]:
    closing = rounds // 4
    cooling = rounds - closing
    share = _COOLING_SHARE if closing else 1
    for number in range(cooling):
        first, last = number / cooling, (number + 1) / cooling
        yield Stage((share * first, share * last), (first, last), Fraction(number, cooling), closing=False)
    for number in range(closing):
        first, last = (share + (1 - share) * each / closing for each in (number, number + 1))
        yield Stage((first, last), (1, 1.5), Fraction(1), closing=True)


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
    department.offered.update(
        (each.activity, *place) for each in offer.placements for place in places_of(each)
    )
    if department.behaviour == "refusing":
        return Case(tuple(_object_to_everything(department)), ())
    broken = department.broken()
    department.times_broken = Counter({each: department.times_broken[each] + 1 for each in broken})
    wishes = department.disclose(_worth_disclosing(department, broken))
    return (Case if broken else Acceptance)(tuple(_objections(department)), wishes)


def _worth_disclosing(department: DepartmentAgent, broken: list[int]) -> list[int]:
    def has_failed(number: int) -> bool:
        about_pairs = isinstance(department.wishes[number], PairConstraint)
        return department.times_broken[number] >= (1 if about_pairs else _FAILED_OBJECTIONS)

    failed = [number for number in broken if number not in department.disclosed and has_failed(number)]
    failed.sort(key=lambda number: -department.cost(number))
    return failed[: len(department.wishes) // 2 - len(department.disclosed)]


def _objections(department: DepartmentAgent) -> Iterator[Objection]:
    """To every place that it was ever offered, for the sake of its undisclosed wishes."""
    period_of = {activity: placement.period for activity, placement in department.placements.items()}
    for activity, aspect, place in sorted(department.offered):
        credits = Fraction()
        for number in department.wishes_about([activity]) - department.disclosed:
            valuation = department.valuations[number]
            if valuation.aspect != aspect:
                continue
            cost = valuation.cost_alone(activity, place)
            for pair in _pairs_to_object_for(department, number, activity):
                cost += valuation.cost_of_pair(pair, ChainMap({activity: place}, period_of))
            if cost:
                department.hinted.add(number)
                credits += cost
        if credits:
            yield Objection(activity, aspect, place, department.claimed(credits))


def _pairs_to_object_for(department: DepartmentAgent, number: int, activity: str) -> Iterator[Pair]:
    """It objects for the smaller of a pair, with the other where it is now, or for both if that failed."""
    problem = department.briefing.problem
    for pair in department.valuations[number].pairs([activity]):
        smaller = min(pair[:2], key=lambda each: problem.activity[each].size)
        if activity == smaller or department.times_broken[number] > 1:
            yield pair


def _object_to_everything(department: DepartmentAgent) -> Iterator[Objection]:
    credits = in_cents(department.briefing.credits[department.address.id] / len(department.activities))
    return (Objection(*place, credits) for place in sorted(department.offered) if place[1] == "period")
