"""A negotiation as an observer sees it, who knows every wish. No agent does."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from statistics import fmean

from horarium.agents.decisions import Payment
from horarium.agents.department import DepartmentAgent
from horarium.agents.model import NegotiationModel
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import ActivityConstraint, Violation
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


@dataclass(frozen=True)
class DepartmentOutcome:
    name: str
    students: int
    credits: Fraction
    wishes: tuple[WishOutcome, ...]
    payments: tuple[Payment, ...]
    """Those that it made or received."""

    @property
    def cost(self) -> Fraction:
        return sum((wish.cost for wish in self.wishes), Fraction())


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
            if each.wishes and each.credits
        ]
        return fmean(got) ** 2 / fmean(share**2 for share in got) if any(got) else 1.0


def observe(model: NegotiationModel, shared: Problem) -> Standing:
    timetable = replace(model.solver.timetable, problem=shared)
    payments = [payment for decision in model.solver.decisions for payment in decision.payments]
    wish_count = max(1, sum(len(each.wishes) for each in model.departments))
    return Standing(
        timetable=timetable,
        report=check(timetable),
        departments=tuple(_department_outcome(each, timetable, payments) for each in model.departments),
        rounds=model.solver.round,
        messages=len(model.transport.log),
        disclosed=sum(len(each.disclosed) for each in model.departments) / wish_count,
        hinted=sum(len(each.disclosed | each.hinted) for each in model.departments) / wish_count,
    )


def _department_outcome(
    agent: DepartmentAgent, timetable: Timetable, payments: Sequence[Payment]
) -> DepartmentOutcome:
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
    students = {
        student for activity in agent.activities for student in timetable.problem.activity[activity].attendees
    }
    own_payments = tuple(each for each in payments if agent.address in (each.payer, each.payee))
    return DepartmentOutcome(name, len(students), agent.briefing.credits[name], tuple(wishes), own_payments)


def _in_the_way(wish: ActivityConstraint, violation: Violation, timetable: Timetable) -> list[str]:
    """The activities that hold the least contested of the places where the violation would end."""
    problem, activity = timetable.problem, violation.activities[0]
    if isinstance(wish, kinds.AvoidRooms):
        period, size = timetable.placement_of[activity].period, problem.activity[activity].size
        rooms = (room.id for room in problem.rooms if not wish.bars(room.id) and room.capacity >= size)
        return min((list(timetable.occupants.get((period, room), ())) for room in rooms), key=len, default=[])
    rivals = {
        other
        for student in problem.activity[activity].attendees
        for other in problem.activities_of_student[student]
    }
    placed = [
        timetable.placement_of[other] for other in rivals - {activity} if other in timetable.placement_of
    ]
    periods = _periods_that_would_do(wish, violation, timetable)
    return min(
        ([each.activity for each in placed if each.period == period] for period in periods),
        key=len,
        default=[],
    )


def _periods_that_would_do(
    wish: ActivityConstraint, violation: Violation, timetable: Timetable
) -> Iterator[str]:
    problem, activity = timetable.problem, violation.activities[0]
    for period in problem.periods:
        if isinstance(wish, kinds.PeriodConstraint) and not wish.amount(
            problem, problem.activity[activity], period
        ):
            yield period.id
        if isinstance(wish, kinds.PairConstraint) and not wish.amount(
            problem, period, timetable.period_of[violation.activities[1]]
        ):
            yield period.id
