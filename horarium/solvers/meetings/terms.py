"""Each constraint kind as costs of meeting patterns, rooms and ties. Any other kind is refused by name."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import singledispatch
from typing import NamedTuple

from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.pairs import Pair
from horarium.ontology.entities import Period
from horarium.ontology.problem import Problem
from horarium.solvers.meetings.kernels.arrays import FORBIDDEN, Load, Tie

Cost = int | None
"""None for a hard rule."""


class Link(NamedTuple):
    kind: Tie
    first: str
    second: str
    minutes: int = 0


class Limit(NamedTuple):
    kind: Load
    members: list[str]
    cost: Cost
    limit: int
    pause: int = 0
    penalty: int = 1


@dataclass
class Terms:
    problem: Problem
    period_costs: dict[str, dict[str, int]]
    """For each activity, the periods that are open to it."""
    room_costs: dict[str, dict[str, int]]
    closures: list[tuple[frozenset[str], frozenset[str], int]] = field(default_factory=list)
    """Periods, rooms and the cost."""
    hard_links: dict[Link, None] = field(default_factory=dict)
    soft_links: Counter[Link] = field(default_factory=Counter)
    limits: list[Limit] = field(default_factory=list)
    are_rooms_private: bool = False
    keeps_to_limits: bool = False
    conflict_cost: Cost = 0
    unmet_costs: dict[tuple[str, str], int] = field(default_factory=lambda: defaultdict(int))
    """By student and course."""

    def link(self, kind: Tie, pairs: Iterable[Pair], cost: Cost, minutes: int = 0) -> None:
        for pair in pairs:
            link = Link(kind, pair.first, pair.second, minutes)
            if cost is None:
                self.hard_links[link] = None
            else:
                self.soft_links[link] += cost * pair.times


def terms_of(problem: Problem, scale: int) -> Terms:
    """With weights multiplied by the scale."""
    periods = {each.id: dict.fromkeys(_listed_periods(problem, each.id), 0) for each in problem.activities}
    rooms = {
        each.id: dict.fromkeys(problem.room if each.needs_room else (), 0) for each in problem.activities
    }
    terms = Terms(problem, periods, rooms)
    for constraint in problem.constraints:
        if constraint.weight != 0:
            lower(constraint, terms, None if constraint.weight is None else int(constraint.weight * scale))
    return terms


def _listed_periods(problem: Problem, activity: str) -> list[str]:
    """Most classes list a few of thousands, and no rule need be asked about the others."""

    def lists() -> dict[str, frozenset[str]]:
        rules = (each for each in problem.constraints if each.hard and isinstance(each, kinds.OnlyPeriods))
        return {id_: rule.periods for rule in rules for id_ in rule.applies_to}

    listed = problem.remembered("listed periods", lists).get(activity, problem.period)
    return sorted(listed, key=problem.period_position.__getitem__)


@singledispatch
def lower(constraint: kinds.Constraint, terms: Terms, cost: Cost) -> None:
    raise refusal(constraint)


def refusal(constraint: kinds.Constraint, unless: str = "") -> UnsupportedError:
    reason = f", unless {unless}" if unless else ""
    return UnsupportedError(
        f"The solver cannot honour '{constraint.name}' in a problem with sections{reason}."
    )


def _charge(costs: dict[str, int], amounts: dict[str, int], cost: Cost) -> None:
    for id_, amount in amounts.items():
        if amount and cost is None:
            del costs[id_]
        elif amount and cost:
            costs[id_] += cost * amount


@lower.register
def _periods(constraint: kinds.PeriodConstraint, terms: Terms, cost: Cost) -> None:
    problem = terms.problem
    for activity in constraint.scope(problem):
        costs = terms.period_costs[activity.id]
        periods: Iterable[Period] = map(problem.period.__getitem__, costs)
        _charge(costs, {each.id: constraint.amount(problem, activity, each) for each in periods}, cost)


@lower.register
def _rooms(constraint: kinds.RoomConstraint, terms: Terms, cost: Cost) -> None:
    for activity in constraint.scope(terms.problem):
        costs = terms.room_costs[activity.id]
        _charge(costs, {id_: constraint.amount(activity, terms.problem.room[id_]) for id_ in costs}, cost)


@lower.register
def _closed_rooms(constraint: kinds.ClosedRooms, terms: Terms, cost: Cost) -> None:
    terms.closures.append((constraint.affected(terms.problem), constraint.rooms, cost or FORBIDDEN))


@lower.register
def _exclusive_room(constraint: kinds.ExclusiveRoom, terms: Terms, cost: Cost) -> None:
    is_plain = type(constraint) is kinds.ExclusiveRoom and constraint.covers(*terms.problem.activity)
    if cost is not None or not is_plain:
        raise refusal(constraint, "it is hard and gives every class its room to itself")
    terms.are_rooms_private = True


@lower.register(kinds.DifferentPeriods)
@lower.register(kinds.NoClash)
def _apart(constraint: kinds.PairConstraint, terms: Terms, cost: Cost) -> None:
    terms.link(Tie.MINUTES_BETWEEN, constraint.pairs(terms.problem), cost)


_TIES = {
    kinds.CommonRoom: Tie.COMMON_ROOM,
    kinds.DifferentRooms: Tie.DIFFERENT_ROOMS,
    kinds.SameAttendees: Tie.ATTEND_BOTH,
    kinds.SameStart: Tie.SAME_START,
    kinds.SameTime: Tie.SAME_TIME,
    kinds.DifferentTime: Tie.DIFFERENT_TIME,
    kinds.SameDays: Tie.SAME_DAYS,
    kinds.DifferentDays: Tie.DIFFERENT_DAYS,
    kinds.SameWeeks: Tie.SAME_WEEKS,
    kinds.DifferentWeeks: Tie.DIFFERENT_WEEKS,
    kinds.Overlap: Tie.OVERLAP,
    kinds.MeetsFirst: Tie.FIRST,
}


@lower.register
def _meeting_pairs(constraint: kinds.MeetingPairConstraint, terms: Terms, cost: Cost) -> None:
    if type(constraint) not in _TIES:
        raise refusal(constraint)
    terms.link(_TIES[type(constraint)], constraint.pairs(terms.problem), cost)


@lower.register
def _minutes_between(rule: kinds.MinutesBetween, terms: Terms, cost: Cost) -> None:
    terms.link(Tie.MINUTES_BETWEEN, rule.pairs(terms.problem), cost, rule.minutes)


@lower.register
def _work_day(rule: kinds.WorkDay, terms: Terms, cost: Cost) -> None:
    terms.link(Tie.WORK_DAY, rule.pairs(terms.problem), cost, rule.max_minutes)


def _members(constraint: kinds.ActivityConstraint, terms: Terms) -> list[str]:
    return list(constraint.scope_order(terms.problem))


@lower.register
def _max_days(rule: kinds.MaxDays, terms: Terms, cost: Cost) -> None:
    terms.limits.append(Limit(Load.DAYS, _members(rule, terms), cost, rule.limit))


@lower.register
def _max_day_load(rule: kinds.MaxDayLoad, terms: Terms, cost: Cost) -> None:
    terms.limits.append(Limit(Load.DAY_LOAD, _members(rule, terms), cost, rule.max_minutes, 0, rule.penalty))


@lower.register
def _max_breaks(rule: kinds.MaxBreaks, terms: Terms, cost: Cost) -> None:
    terms.limits.append(
        Limit(Load.BREAKS, _members(rule, terms), cost, rule.limit, rule.minutes, rule.penalty)
    )


@lower.register
def _max_block(rule: kinds.MaxBlock, terms: Terms, cost: Cost) -> None:
    members = _members(rule, terms)
    terms.limits.append(Limit(Load.BLOCK, members, cost, rule.max_minutes, rule.minutes, rule.penalty))


@lower.register
def _meet_requests(constraint: kinds.MeetRequests, terms: Terms, cost: Cost) -> None:
    for student in terms.problem.students:
        for course in constraint.courses(student):
            unmet = terms.unmet_costs[student.id, course] + (cost or FORBIDDEN)
            terms.unmet_costs[student.id, course] = min(unmet, FORBIDDEN)


@lower.register
def _section_limits(constraint: kinds.SectionLimits, terms: Terms, cost: Cost) -> None:
    if cost is not None:
        raise refusal(constraint, "it is hard")
    terms.keeps_to_limits = True


@lower.register
def _student_conflicts(constraint: kinds.StudentConflicts, terms: Terms, cost: Cost) -> None:
    terms.link(Tie.ATTEND_BOTH, terms.problem.shared_students.values(), cost)
    if any(each.wanted for each in terms.problem.students if each.id in terms.problem.activities_of_student):
        raise refusal(constraint, "each student has either requests or fixed classes")
    terms.conflict_cost = (
        None if None in (cost, terms.conflict_cost) else (cost or 0) + (terms.conflict_cost or 0)
    )
