"""Solving a problem in the background."""

from typing import Annotated

from fastapi import APIRouter, Body, Response
from pydantic import Field

from horarium.errors import InputError
from horarium.ontology.timetable import Timetable
from horarium.solvers.modes import Mode, require_sound_pins, start_for
from horarium.solvers.progress import Listener
from horarium.solvers.solve import solve as solved
from horarium.solvers.team import new_budget
from horarium.web.api.context import PROBLEM, TheJobs, TheProject
from horarium.web.api.launching import Effort, Errand
from horarium.web.processes import Tell
from horarium.web.work.jobs import Job

router = APIRouter(prefix=PROBLEM, tags=["Searching"])

_LABELS = {"afresh": "Solve afresh", "improve": "Improve", "repair": "Repair"}
_SECONDS_FOR_REASONS = 5


class Solving(Effort):
    mode: Mode = Field(
        default="afresh",
        description="afresh keeps only the pins; improve goes on from the timetable; "
        "repair makes it feasible by moving as little as will do",
    )

    def search(self, now: Timetable, pins: frozenset[str], progress: Listener) -> tuple[Timetable, bool]:
        result = solved(
            now.problem,
            start=start_for(self.mode, now, pins),
            improve=self.mode != "repair",
            pins=pins,
            progress=progress,
            **self.model_dump(include={"time", "iterations", "seed", "workers"}),
        )
        return result.timetable, result.interrupted


@router.post("/solve", status_code=202)
def solve(
    project: TheProject, jobs: TheJobs, response: Response, asked: Annotated[Solving | None, Body()] = None
) -> Job:
    """Search for a timetable that keeps the pins. Follow the job at /status; its result is one step to undo.

    The outcome has the cost `before` and `after`, what `changed`, what is `unplaced`, and for a timetable
    that is not whole a `diagnosis`. The departments' wishes count in the search, but in no figure.
    """
    asked = asked or Solving()
    history = asked.history(project)
    state = history.state
    if not state.problem.periods:
        raise InputError("The problem has no periods to place its activities in")
    new_budget(state.problem, asked.time, asked.iterations)
    require_sound_pins(state.timetable, state.pins)
    errand = Errand(project, history, _LABELS[asked.mode], asked.search, _SECONDS_FOR_REASONS)
    return errand.start(jobs, "solve", asked, response)


@router.post("/warm-up", status_code=204)
def warm_up(_: TheProject, jobs: TheJobs) -> None:
    """Get the solver's process ready, so that the first search starts sooner."""
    jobs.warm_up(_import_the_solvers)


def _import_the_solvers(_: Tell) -> None:
    """To call it, the assistant has to import this module."""
