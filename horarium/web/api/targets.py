"""Where an activity that is being carried could go, and at what cost."""

from collections.abc import Sequence
from fractions import Fraction

from fastapi import APIRouter
from pydantic import BaseModel, Field

from horarium.ontology.costs import Breach
from horarium.solvers.explaining import Survey
from horarium.web.api.context import TheProject, grid_only
from horarium.web.api.editing import require_known
from horarium.web.api.views import Cost, PlacementView
from horarium.web.keeping.project import Project
from horarium.web.keeping.state import State
from horarium.wording import plain_number

router = APIRouter()

_MOST_REASONS = 4


class PeriodCosts(BaseModel):
    """Each cost is the rise that the move would make, or None where a hard rule bars it."""

    best: Cost | None = Field(description="With the best rooms")
    rooms: list[Cost | None] = Field(
        description="Starting in each room, in the problem's order. Empty if the whole period is barred."
    )


class Targets(BaseModel):
    revision: int
    unit: list[str] = Field(description="The activity, then those that are tied to it and move with it")
    periods: list[PeriodCosts] = Field(description="In the problem's order")


class Reason(BaseModel):
    rule: str
    sentence: str


class Part(BaseModel):
    rule: str
    cost: Cost


class Target(BaseModel):
    revision: int
    placements: list[PlacementView] = Field(description="To post to /moves")
    is_change: bool
    cost: Cost
    parts: list[Part] = Field(description="The cost by rule, the largest change first")
    hard: int = Field(description="The rise in the number of hard violations")
    bars: int = Field(description="How many hard violations bar the move")
    reasons: list[Reason] = Field(description="The first few of those")
    blockers: list[str] = Field(description="The other activities in them")


@router.get("/targets", dependencies=grid_only("Dragging"))
def targets(project: TheProject, activity: str) -> Targets:
    """What moving the activity would cost in every period and room, with nothing else moved."""
    history = project.history
    survey = _survey(project, history.state, activity)
    periods = [_costs(survey, each.id) for each in survey.problem.periods]
    return Targets(revision=history.revision, unit=list(survey.unit), periods=periods)


@router.get("/target", dependencies=grid_only("Dragging"))
def target(project: TheProject, activity: str, period: str, room: str | None = None) -> Target:
    """One such move, with the reasons for its cost or its bar. Without a room, the best rooms are taken."""
    history = project.history
    survey = _survey(project, history.state, activity)
    require_known([period], survey.problem.period, "period")
    require_known([] if room is None else [room], survey.problem.room, "room")
    option = survey.period(period) if room is None else survey.box(period, room)
    change, placed = survey.ledger.change(option.placements), survey.ledger.timetable.placement_of
    parts = sorted(change.price.by_criterion.items(), key=lambda part: -abs(part[1]))
    blockers = {id_ for each in change.bars for id_ in each.violation.activities}.difference(survey.unit)
    return Target(
        revision=history.revision,
        placements=[PlacementView.of(each) for each in option.placements],
        is_change=any(
            each.activity not in placed or each.place != placed[each.activity].place
            for each in option.placements
        ),
        cost=plain_number(change.price.soft),
        parts=[Part(rule=heading.name, cost=plain_number(cost)) for heading, cost in parts],
        hard=change.hard,
        bars=len(change.bars),
        reasons=_reasons(change.bars),
        blockers=survey.problem.in_order(blockers),
    )


def _survey(project: Project, state: State, activity: str) -> Survey:
    require_known([activity], state.problem.activity, "activity")
    return Survey(project.ledger(state), activity, state.pins)


def _costs(survey: Survey, period: str) -> PeriodCosts:
    best, rooms = survey.rises(period)
    in_order = [_cost(rooms[each.id]) for each in survey.problem.rooms] if rooms else []
    return PeriodCosts(best=_cost(best), rooms=in_order)


def _cost(rise: int | Fraction | None) -> Cost | None:
    return rise if rise is None or isinstance(rise, int) else plain_number(rise)


def _reasons(bars: Sequence[Breach]) -> list[Reason]:
    """Each rule is heard once before any is heard twice."""
    firsts = {each.heading: each for each in reversed(bars)}
    in_turn = sorted(bars, key=lambda each: each is not firsts[each.heading])[:_MOST_REASONS]
    return [Reason(rule=each.heading.name, sentence=each.violation.sentence) for each in in_turn]
