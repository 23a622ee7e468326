"""A protocol in one file: after each draft, every department may veto one period for one activity.

horarium negotiate PROBLEM --wishes random --protocol examples/veto_protocol.py:veto --rounds 4
"""

from collections.abc import Iterator
from dataclasses import dataclass

from horarium.agents.decisions import Cause
from horarium.agents.department import DepartmentAgent, answer
from horarium.agents.messages import Accept, Content, Performative
from horarium.agents.solver import SolverAgent
from horarium.agents.wishes import aspect_of
from horarium.ontology.constraints import AvoidPeriods
from horarium.ontology.timetable import Placement
from horarium.solvers.budget import Budget


@dataclass(frozen=True)
class CallForVeto(Content):
    performative = Performative.CALL
    placements: tuple[Placement, ...]


@dataclass(frozen=True)
class Veto(Content):
    performative = Performative.REJECT
    activity: str


@answer.register
def choose_veto(call: CallForVeto, department: DepartmentAgent) -> Content:
    department.note(call.placements)
    broken = [number for number in department.broken() if aspect_of(department.wishes[number]) == "period"]
    if not broken:
        return Accept()
    dearest = max(broken, key=department.cost)
    department.hinted.add(dearest)
    return Veto(min(department.wishes[dearest].applies_to))


def veto(solver: SolverAgent, budget: Budget, rounds: int) -> Iterator[None]:
    vetoes: list[AvoidPeriods] = []
    for number in range(rounds):
        first, last = number / rounds, (number + 1) / rounds
        draft = solver.draft(solver.knowing(vetoes), budget.slice(first, last), first, last)
        solver.commit(draft, Cause("search" if number else "draft"))
        replies = solver.ask({each: CallForVeto(solver.own_part(each)) for each in solver.departments})
        for department, reply in replies.items():
            if isinstance(reply, Veto):
                period = frozenset({solver.timetable.placement_of[reply.activity].period})
                weight = solver.briefing.credits[department.id]
                vetoes.append(
                    AvoidPeriods(applies_to=frozenset({reply.activity}), periods=period, weight=weight)
                )
        yield
