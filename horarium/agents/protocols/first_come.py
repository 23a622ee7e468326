"""Departments commit in turn, each annealing its own part around what is already taken."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from horarium.agents.claims import staying
from horarium.agents.decisions import Cause
from horarium.agents.department import DepartmentAgent, answer
from horarium.agents.messages import Content, Performative, Refuse, RoomTerms
from horarium.agents.solver import SolverAgent
from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.worker import search_from

_TURNS_SHARE = 0.9
_WORTH_OF_STAYING = 4
"""A commitment counts for so many times an average activity's credits."""


@dataclass(frozen=True)
class Turn(Content):
    performative = Performative.CALL
    taken: tuple[Placement, ...]
    room_terms: Mapping[str, RoomTerms]
    seconds: float | None
    iterations: int | None
    seed: int


@dataclass(frozen=True)
class Commitment(Content):
    """What was taken, with the department's own activities added."""

    performative = Performative.PROPOSE
    placements: tuple[Placement, ...]


def first_come(solver: SolverAgent, budget: Budget, rounds: int) -> Iterator[None]:
    """The order is drawn by lot. Each turn is a round, however many were asked for."""
    chance, problem, spent = np.random.default_rng(solver.new_seed()), solver.briefing.problem, 0.0
    for index in chance.permutation(len(solver.departments)):
        department, taken = solver.departments[index], solver.timetable.placements
        share = _TURNS_SHARE * len(solver.briefing.activities[department.id]) / len(problem.activities)
        allowed, spent = budget.slice(spent, spent + share), spent + share
        turn = Turn(
            taken, solver.room_terms, allowed.seconds, allowed.iterations, int(chance.integers(2**32))
        )
        reply = solver.ask({department: turn}).get(department)
        if isinstance(reply, Commitment):
            cause = Cause("turn", department, solver.conversation)
            solver.commit(Timetable(problem=problem, placements=reply.placements), cause)
        yield
    unowned = [each.id for each in problem.activities if each.department is None]
    if unowned and problem.is_teaching:
        # A search of the whole would give up any commitment for a rule of a higher level.
        around = solver.knowing().pinning(solver.timetable, unowned)
        share = _TURNS_SHARE * len(unowned) / len(problem.activities)
        allowed, spent = budget.slice(spent, spent + share), spent + share
        solver.commit(solver.draft(around, allowed), Cause("draft"))
        yield
    if solver.timetable.unplaced:
        _fit_in_the_rest(solver, budget.slice(spent, 1))
        yield


def _fit_in_the_rest(solver: SolverAgent, budget: Budget) -> None:
    """Latecomers may find no place at all. The office then moves others, as few as it can."""
    lowered = solver.knowing(
        staying(solver.timetable, _WORTH_OF_STAYING * solver.briefing.credits_an_activity)
    )
    solver.commit(solver.draft(lowered, budget, first=0.3), Cause("repair"))


@answer.register
def _take_turn(turn: Turn, department: DepartmentAgent) -> Content:
    if department.behaviour == "refusing":
        return Refuse("it takes no turn")
    briefing, budget = department.briefing, department.budget(turn.seconds, turn.iterations)
    taken = Timetable(problem=briefing.problem, placements=turn.taken)
    lowered = briefing.lowered.extended([*briefing.house_rules(turn.room_terms), *department.wishes])
    own = department.activities.difference(taken.placement_of)
    found = search_from(taken, lowered.pinning(taken, own), np.random.SeedSequence(turn.seed), budget)
    return Commitment(found.placements)
