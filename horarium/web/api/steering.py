"""Steering a search by hand, as in HuSSH. Each step is a job, and one step to undo."""

from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Response
from pydantic import Field

from horarium.agents.briefing import shared_part
from horarium.agents.wishes import wisher
from horarium.errors import InputError
from horarium.ontology.timetable import Timetable
from horarium.solvers import steering
from horarium.solvers.progress import Listener
from horarium.solvers.result import Options
from horarium.solvers.steering.units import movable_units
from horarium.solvers.team import new_budget
from horarium.web.api.context import PROBLEM, TheJobs, TheProject, grid_only
from horarium.web.api.editing import require_known
from horarium.web.api.launching import Effort, Errand, Launch
from horarium.web.keeping.state import State
from horarium.web.work.jobs import Job

router = APIRouter(prefix=f"{PROBLEM}/steer", tags=["Searching"])


class Unplacing(Launch):
    choice: steering.Choice = "random"
    count: int | None = Field(None, ge=1, description="So many activities")
    share: float | None = Field(None, gt=0, le=1, description="Or until the cost has fallen by this share")
    activities: list[str] | None = Field(None, description="Only these. With no count or share, all of them")

    def search(self, now: Timetable, pins: frozenset[str], _: Listener) -> tuple[Timetable, bool]:
        # Wishes are left out, or else the costliest would point at those that are unmet.
        shared = replace(now, problem=shared_part(now.problem))
        limits = self.model_dump(include={"count", "share", "seed"})
        return steering.unplace(shared, self.choice, among=self.activities, pins=pins, **limits), False


class Placing(Launch):
    ordering: steering.Ordering = "fewest periods"
    rooms: steering.RoomRule = "cheapest"
    weights: dict[str, Annotated[float, Field(ge=0, le=1000)]] = Field(
        {}, description="For this step alone, how many times as much each named criterion counts"
    )

    def search(self, now: Timetable, _: frozenset[str], progress: Listener) -> tuple[Timetable, bool]:
        if self.weights:
            weighed = steering.reweighted(shared_part(now.problem), self.weights)
            rules = (*weighed.constraints, *filter(wisher, now.problem.constraints))
            now = replace(now, problem=replace(weighed, constraints=rules))
        return steering.place(now, self.ordering, self.rooms, seed=self.seed, progress=progress)


class Annealing(Effort):
    activities: list[str] = Field(min_length=1)

    def search(self, now: Timetable, pins: frozenset[str], progress: Listener) -> tuple[Timetable, bool]:
        options = Options(self.time, self.iterations, self.seed, self.workers, "anneal", progress)
        return steering.anneal_selection(now, self.activities, options, pins)


@router.post("/unplace", status_code=202, dependencies=grid_only("Steering"))
def unplace(project: TheProject, jobs: TheJobs, response: Response, asked: Unplacing) -> Job:
    """Take part of the timetable out. Tied activities go together, and pinned and fixed ones stay."""
    history = asked.history(project)
    limits = [each for each in (asked.count, asked.share) if each is not None]
    if limits[1:] or not (limits or asked.activities):
        raise InputError("Say how much to unplace", fix="Give a count or a share, or else the activities.")
    placed = history.state.timetable.placement_of
    _require_movable(history.state, list(placed) if asked.activities is None else asked.activities)
    which = {"random": "at random"}.get(asked.choice, f"the {asked.choice}") if limits else "the selection"
    return Errand(project, history, f"Unplace {which}", asked.search).start(jobs, "steer", asked, response)


@router.post("/place", status_code=202, dependencies=grid_only("Steering"))
def place(project: TheProject, jobs: TheJobs, response: Response, asked: Placing) -> Job:
    """Put each unplaced activity in turn in its cheapest period, if one breaks no hard rule."""
    history = asked.history(project)
    if not history.state.timetable.unplaced:
        raise InputError("Everything is placed", fix="Unplace some first.")
    steering.reweighted(history.state.problem, asked.weights)
    label = "Place in random order" if asked.ordering == "random" else f"Place, {asked.ordering} first"
    return Errand(project, history, label, asked.search).start(jobs, "steer", asked, response)


@router.post("/anneal", status_code=202, dependencies=grid_only("Steering"))
def anneal(project: TheProject, jobs: TheJobs, response: Response, asked: Annealing) -> Job:
    """Search for better places for these activities, with all the others held."""
    history = asked.history(project)
    _require_movable(history.state, asked.activities)
    new_budget(history.state.problem, asked.time, asked.iterations)
    errand = Errand(project, history, "Anneal the selection", asked.search)
    return errand.start(jobs, "steer", asked, response)


def _require_movable(state: State, activities: list[str]) -> None:
    require_known(activities, state.problem.activity, "activity")
    if not activities:
        raise InputError("There is nothing to unplace")
    if not movable_units(state.problem, activities, state.pins):
        raise InputError("None of these may move: each is pinned, fixed by a rule, or tied to one that is")
