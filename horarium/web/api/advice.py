"""Where an activity could go, and why a problem cannot be timetabled."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from horarium.solvers.infeasibility.findings import Verdict
from horarium.web.api.context import PROBLEM, TheAdviser, TheProject, grid_only
from horarium.web.api.cost_views import PriceView
from horarium.web.api.editing import require_known
from horarium.web.api.views import PlacementView

router = APIRouter(tags=["Editing"])


class SuggestionView(BaseModel):
    placements: list[PlacementView] = Field(description="Post these to /moves, with the answer's revision")
    is_chain: bool = Field(description="Whether other activities make way")
    change: PriceView
    hard: int = Field(description="The change in hard violations, which is never a rise")


class ProofView(BaseModel, from_attributes=True):
    sentence: str
    activities: list[str]
    rules: list[str]
    remedies: list[str] = Field(description="Each was verified at least on these activities and rules")


class Suggestions(BaseModel):
    revision: int
    suggestions: list[SuggestionView]
    bars: dict[str, int] = Field(description="For each hard rule, the periods where it bars a plain move")
    proofs: list[ProofView] = Field(description="If it has no place and none was found, why none can exist")


class Why(BaseModel):
    revision: int
    verdict: Verdict
    proofs: list[ProofView]


@router.get(f"{PROBLEM}/suggestions", dependencies=grid_only("Suggesting places"))
def suggestions(project: TheProject, adviser: TheAdviser, activity: str) -> Suggestions:
    """The best way into each period that can be had, by one move or a chain, best first. Pins stay."""
    history = project.history
    require_known([activity], history.state.problem.activity, "activity")
    advice = adviser.advise(history.state, activity)
    views = [
        SuggestionView(
            placements=list(map(PlacementView.of, each.placements)),
            is_chain=each.is_chain,
            change=PriceView.of(each.price),
            hard=each.hard,
        )
        for each in advice.suggestions
    ]
    proofs = list(map(ProofView.model_validate, advice.proofs))
    return Suggestions(revision=history.revision, suggestions=views, bars=advice.bars, proofs=proofs)


@router.get(f"{PROBLEM}/why")
def why(
    project: TheProject,
    adviser: TheAdviser,
    seconds: Annotated[float, Query(ge=0, le=30, description="0 runs the quick checks alone")] = 0,
) -> Why:
    """Whether the hard rules can all hold, pins apart, and the proofs if they cannot."""
    history = project.history
    verdict, proofs = adviser.diagnose(history.state, seconds)
    return Why(revision=history.revision, verdict=verdict, proofs=list(map(ProofView.model_validate, proofs)))
