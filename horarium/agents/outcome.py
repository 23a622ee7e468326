"""A negotiation as an observer sees it, who knows every wish that is not private. No agent does."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from statistics import fmean
from typing import NamedTuple

from horarium.agents.briefing import Briefing
from horarium.agents.decisions import Payment
from horarium.agents.department import DepartmentAgent
from horarium.agents.messages import Address
from horarium.agents.model import NegotiationModel
from horarium.agents.valuation import run_from
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import ActivityConstraint, Violation
from horarium.ontology.constraints.pairs import Run
from horarium.ontology.entities import Activity, Lesson
from horarium.ontology.evaluation import Report, check
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable


@dataclass(frozen=True)
class WishOutcome:
    wish: ActivityConstraint
    """With its weight in credits."""
    cost: Fraction
    violations: tuple[Violation, ...]
    disclosed: bool
    lost_to: tuple[str, ...]
    """The other departments whose activities stand in its way. With none, it gave way to the shared costs."""


class Tally(NamedTuple):
    """Of one department's wishes: how many there are of each sort, and what the broken ones cost."""

    made: int = 0
    met: int = 0
    disclosed: int = 0
    hinted: int = 0
    weightless: int = 0
    cost: Fraction = Fraction()


class Statement(NamedTuple):
    """What a department says of a timetable. One whose wishes are private gives the tally alone."""

    tally: Tally
    wishes: tuple[WishOutcome, ...] = ()
    private: bool = False
    lost: bool = False
    """It could not be asked, so the tally is empty."""


@dataclass(frozen=True)
class DepartmentOutcome:
    name: str
    students: int
    credits: Fraction
    payments: tuple[Payment, ...]
    """Those that it made or received."""
    tally: Tally
    wishes: tuple[WishOutcome, ...]
    """Empty if they are private."""
    private: bool
    lost: bool
    """Its private wishes went with its worker, so their cost is unknown and in no total."""

    @property
    def cost(self) -> Fraction:
        return self.tally.cost

    @property
    def met(self) -> int:
        return self.tally.met

    @property
    def paid(self) -> Fraction:
        own = Address("department", self.name)
        return sum((each.credits for each in self.payments if each.payer == own), Fraction())

    @property
    def received(self) -> Fraction:
        own = Address("department", self.name)
        return sum((each.credits for each in self.payments if each.payee == own), Fraction())


@dataclass(frozen=True)
class Standing:
    """Where a negotiation stands after some round. The timetable's problem holds no wishes."""

    timetable: Timetable
    report: Report
    departments: tuple[DepartmentOutcome, ...]
    rounds: int
    messages: int
    disclosed: float
    """The share of wishes that the solver was told."""
    hinted: float
    """The share that it was told, or that showed in an objection, a bid or a price."""

    @property
    def total(self) -> Fraction:
        return self.report.soft + sum(department.cost for department in self.departments)

    @property
    def worst_off(self) -> float:
        """The highest cost that any department bears for each of its students."""
        return max((float(each.cost / max(1, each.students)) for each in self.departments), default=0.0)

    @property
    def fairness(self) -> float:
        """Jain's index of the share of its credits' worth that each department with wishes got: 1 is even."""
        got = [
            max(0.0, float(1 - each.cost / each.credits))
            for each in self.departments
            if each.tally.made and each.credits
        ]
        return fmean(got) ** 2 / fmean(share**2 for share in got) if any(got) else 1.0


def observe(
    model: NegotiationModel, shared: Problem, elsewhere: Mapping[str, Statement] | None = None
) -> Standing:
    """Departments that live elsewhere have made their own statements."""
    timetable = replace(model.solver.timetable, problem=shared)
    statements = elsewhere or {each.address.id: statement_of(each, timetable) for each in model.departments}
    tallies = [each.tally for each in statements.values()]
    payments = [payment for decision in model.solver.decisions for payment in decision.payments]
    wish_count = max(1, sum(each.made for each in tallies))
    return Standing(
        timetable=timetable,
        report=check(timetable),
        departments=tuple(
            _department_outcome(name, statements[name], model.solver.briefing, shared, payments)
            for name in model.solver.briefing.activities
        ),
        rounds=model.solver.round,
        messages=len(model.transport.log),
        disclosed=sum(each.disclosed for each in tallies) / wish_count,
        hinted=sum(each.hinted for each in tallies) / wish_count,
    )


def _department_outcome(
    name: str, statement: Statement, briefing: Briefing, shared: Problem, payments: Sequence[Payment]
) -> DepartmentOutcome:
    students = _students(shared, briefing.activities[name])
    own_payments = tuple(each for each in payments if Address("department", name) in (each.payer, each.payee))
    return DepartmentOutcome(name, students, briefing.credits[name], own_payments, *statement)


def statement_of(agent: DepartmentAgent, timetable: Timetable) -> Statement:
    name, wishes = agent.address.id, []
    for number, wish in enumerate(agent.wishes):
        violations = tuple(wish.violations(timetable))
        cost = (wish.weight or Fraction()) * sum(violation.amount for violation in violations)
        in_the_way = {
            activity for violation in violations for activity in _in_the_way(wish, violation, timetable)
        }
        others = {timetable.problem.activity[activity].department for activity in in_the_way} - {name}
        wishes.append(
            WishOutcome(
                wish, cost, violations, number in agent.disclosed, tuple(sorted(filter(None, others)))
            )
        )
    tally = Tally(
        made=len(wishes),
        met=sum(not each.violations for each in wishes),
        disclosed=len(agent.disclosed),
        hinted=len(agent.disclosed | agent.hinted),
        weightless=sum(not each.wish.weight for each in wishes),
        cost=sum((each.cost for each in wishes), Fraction()),
    )
    return Statement(tally, () if agent.private else tuple(wishes), agent.private)


def _students(problem: Problem, activities: Iterable[str]) -> int:
    """Named ones, those of groups, and the headcount of each series that is for nobody who can be counted."""
    crowds: dict[Hashable, int] = {}
    for activity in (problem.activity[id_] for id_ in problem.in_order(activities)):
        groups = (problem.group[id_] for id_ in problem.attendance.undivided(activity.groups))
        known: dict[Hashable, int] = {group: group.headcount for group in groups if group.headcount}
        known |= dict.fromkeys(activity.attendees, 1)
        series = activity.produces or activity
        crowds |= known or {series: max(activity.size, crowds.get(series, 0))}
    return sum(crowds.values())


def _in_the_way(wish: ActivityConstraint, violation: Violation, timetable: Timetable) -> list[str]:
    """The activities that hold the least contested of the places where the violation would end."""
    problem = timetable.problem
    activity = problem.activity[violation.activities[0]]
    if isinstance(wish, kinds.RoomConstraint):
        rooms = (
            room.id
            for room in problem.rooms
            if not wish.amount(activity, room) and room.capacity >= activity.size
        )
        return min((_holders(room, activity.id, timetable) for room in rooms), key=len, default=[])
    rivals = _rivals(activity, problem) & timetable.run_of.keys()
    runs = map(set, _runs_that_would_do(wish, violation, timetable))
    return min(
        ([each for each in rivals if not run.isdisjoint(timetable.run_of[each])] for run in runs),
        key=len,
        default=[],
    )


def _holders(room: str, activity: str, timetable: Timetable) -> list[str]:
    """Those in the room while the activity runs."""
    held = (each for at in timetable.run_of[activity] for each in timetable.occupants.get((at.id, room), ()))
    return [each for each in dict.fromkeys(held) if timetable.problem.attendance.meet(activity, each)]


def _rivals(activity: Activity, problem: Problem) -> set[str]:
    diaries = [problem.activities_of_student[each] for each in activity.attendees]
    diaries += [problem.activities_of_group[each] for each in problem.attendance.undivided(activity.groups)]
    if isinstance(activity, Lesson):
        diaries += [problem.activities_of_staff[each] for each in activity.staff]
    others = set[str]().union(*diaries) - {activity.id}
    return {each for each in others if problem.attendance.meet(activity.id, each)}


def _runs_that_would_do(
    wish: ActivityConstraint, violation: Violation, timetable: Timetable
) -> Iterator[Run]:
    problem = timetable.problem
    activity = problem.activity[violation.activities[0]]
    runs = (run_from(start, activity.id, problem) for start in problem.period)
    for run in (each for each in runs if len(each) == activity.period_count):
        if isinstance(wish, kinds.PeriodConstraint) and not wish.amount(problem, activity, run[0]):
            yield run
        if isinstance(wish, kinds.PairConstraint) and not wish.between(
            problem, run, timetable.run_of[violation.activities[1]]
        ):
            yield run
