"""Starting a negotiation, and following it round by round."""

from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Response
from pydantic import BaseModel, Field

from horarium.web.api.context import PROBLEM, TheJobs, TheProject, grid_only, office_only
from horarium.web.api.launching import Launch
from horarium.web.api.parties import Party, parties_of
from horarium.web.keeping.minutes import Minutes, Move, Talks
from horarium.web.work.jobs import Job
from horarium.web.work.talking import negotiation

router = APIRouter(tags=["Negotiation"])


class Terms(Launch):
    protocol: Literal["mediated", "market", "first-come", "central", "blind"] = "mediated"
    time: float = Field(20, gt=0, le=86_400, description="Seconds of talks. Costing each round is extra.")
    rounds: int = Field(20, ge=1, le=200, description="At most, in `mediated` and `market`")


class Overview(BaseModel):
    departments: list[Party]
    talks: Talks | None = Field(description="The last negotiation, or the running one as far as it has got")


@router.post(f"{PROBLEM}/negotiate", status_code=202, dependencies=grid_only("Negotiation"))
def negotiate(project: TheProject, jobs: TheJobs, response: Response, terms: Terms) -> Job:
    """Start a job that settles all but the pinned activities afresh. Its result is one step to undo."""
    options = terms.model_dump(include={"protocol", "time", "rounds", "seed"})
    history = terms.history(project)
    work = negotiation(history, Minutes(project.folder), options)
    return terms.answer(jobs, jobs.start(project, history.revision, "negotiate", work), response)


@router.get(f"{PROBLEM}/negotiation")
def overview(project: TheProject) -> Overview:
    """The departments, and their totals after each round. Nothing here says what a wish is."""
    return Overview(departments=parties_of(project.history), talks=Minutes(project.folder).talks())


@router.get(f"{PROBLEM}/negotiation/moves", dependencies=[Depends(office_only)])
def moves_in_a_round(project: TheProject, round: Annotated[int, Query(ge=1, le=10**6)]) -> list[Move]:
    """For the office: what moved in one round, why, and at whose request."""
    return Minutes(project.folder).moves(round)
