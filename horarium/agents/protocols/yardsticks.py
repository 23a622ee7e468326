"""Two protocols without negotiation, to measure the others by."""

from collections.abc import Iterator

from horarium.agents.claims import capped_case
from horarium.agents.decisions import Cause
from horarium.agents.messages import CallForWishes, Case, Disclosure
from horarium.agents.solver import SolverAgent
from horarium.solvers.budget import Budget


def blind(solver: SolverAgent, budget: Budget, rounds: int) -> Iterator[None]:
    """The solver hears no wish."""
    solver.commit(solver.draft(solver.knowing(), budget.slice(0, 1)), Cause("draft"))
    yield


def central(solver: SolverAgent, budget: Budget, rounds: int) -> Iterator[None]:
    """The solver hears every wish."""
    replies = solver.ask(dict.fromkeys(solver.departments, CallForWishes()))
    wishes = [
        wish
        for department, reply in replies.items()
        if isinstance(reply, Disclosure)
        for wish in capped_case(Case((), reply.wishes), department.id, solver.briefing).wishes
    ]
    solver.commit(solver.draft(solver.knowing(wishes), budget.slice(0, 1)), Cause("draft"))
    yield
