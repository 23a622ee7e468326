"""What a department's link reaches. No route takes a problem or a department: the secret says both."""

import datetime
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Annotated, NamedTuple

from fastapi import APIRouter, Depends, Request
from pydantic import BaseModel, Field

from horarium.agents.wish_wording import department_title
from horarium.errors import InputError
from horarium.ontology.constraints import Constraint
from horarium.ontology.nouns import activity_noun
from horarium.web.api.context import TheWorkspace, credential
from horarium.web.api.views import Named, PeriodView, RoomView, period_view
from horarium.web.errors import NotFoundError
from horarium.web.keeping.links import holder_of
from horarium.web.keeping.minutes import Account, Minutes, Move, Spot, spot_of
from horarium.web.keeping.project import Project
from horarium.web.rules.wishes import (
    MOST_WISHES,
    Importance,
    NewWish,
    WishView,
    by_id,
    own_activities,
    views_of,
    wish_of,
)
from horarium.wording import plural

router = APIRouter(prefix="/api/department", tags=["Negotiation"])


class Holder(NamedTuple):
    project: Project
    department: str


def _holder(request: Request, workspace: TheWorkspace) -> Holder:
    return Holder(*holder_of(credential(request), workspace))


TheHolder = Annotated[Holder, Depends(_holder)]


class OwnActivity(Named):
    size: int
    place: Spot | None
    pinned: bool


class OwnTalks(BaseModel):
    protocol: str
    started: datetime.datetime
    rounds: int
    first: Account
    last: Account
    moves: list[Move] = Field(description="The last of each of its activities. Who asked is left out.")


class DepartmentView(Named):
    problem: str = Field(description="Its title")
    noun: str
    nouns: str
    activities: list[OwnActivity]
    periods: list[PeriodView]
    rooms: list[RoomView]
    wishes: list[WishView]
    talks: OwnTalks | None = Field(description="Its part in the last negotiation that finished")


class Weighing(BaseModel):
    id: str
    importance: Importance


@router.get("")
def department_page(holder: TheHolder) -> DepartmentView:
    """With a department's secret as the Bearer token: its own activities, wishes and account."""
    (project, department), history = holder, holder.project.history
    state, problem = history.state, history.state.problem
    own = own_activities(department, problem)
    return DepartmentView(
        id=department,
        title=department_title(department, problem),
        problem=problem.title,
        noun=activity_noun(problem),
        nouns=plural(activity_noun(problem)),
        activities=[
            OwnActivity(
                id=each.id,
                title=each.title,
                size=each.size,
                place=spot_of(state.timetable.placement_of.get(each.id)),
                pinned=each.id in state.pins,
            )
            for each in problem.activities
            if each.id in own
        ],
        periods=[period_view(each, problem) for each in problem.periods],
        rooms=list(map(RoomView.model_validate, problem.rooms)),
        wishes=views_of(history.wishes.get(department, ()), department, state.timetable),
        talks=_own_talks(Minutes(project.folder), department, own),
    )


@router.post("/wishes", status_code=201)
def add_wish(holder: TheHolder, new: NewWish) -> DepartmentView:
    """It counts from the next search or negotiation."""
    wish = wish_of(new, holder.department, holder.project.history.state.problem)

    def change(wishes: tuple[Constraint, ...]) -> Iterable[Constraint]:
        if len(wishes) >= MOST_WISHES:
            raise InputError(f"A department may have {MOST_WISHES} wishes", fix="Remove one first.")
        if by_id([wish]).keys() <= by_id(wishes).keys():
            raise InputError("You have this wish already", fix="Change its importance instead.")
        return (*wishes, wish)

    holder.project.change_wishes(holder.department, change)
    return department_page(holder)


@router.patch("/wishes")
def reweigh_wish(holder: TheHolder, weighing: Weighing) -> DepartmentView:
    """Only the proportions between a department's wishes count."""

    def change(wishes: tuple[Constraint, ...]) -> Iterable[Constraint]:
        known = _including(weighing.id, wishes)
        known[weighing.id] = replace(known[weighing.id], weight=Fraction(weighing.importance))
        return known.values()

    holder.project.change_wishes(holder.department, change)
    return department_page(holder)


@router.delete("/wishes")
def remove_wish(holder: TheHolder, id: str) -> DepartmentView:
    """One from the opened file can be removed too."""
    holder.project.change_wishes(
        holder.department, lambda wishes: [wish for key, wish in _including(id, wishes).items() if key != id]
    )
    return department_page(holder)


def _including(id_: str, wishes: Iterable[Constraint]) -> dict[str, Constraint]:
    if id_ not in (known := by_id(wishes)):
        raise NotFoundError("You have no such wish. It may just have been removed.")
    return known


def _own_talks(minutes: Minutes, department: str, own: frozenset[str]) -> OwnTalks | None:
    talks = minutes.talks()
    if not talks or not talks.finished or not own:
        return None
    accounts = [
        each for round_ in talks.rounds for each in round_.departments if each.department == department
    ]
    moves = (each for each in minutes.last_moves() if each.activity in own)
    return OwnTalks(
        protocol=talks.protocol,
        started=talks.started,
        rounds=len(talks.rounds),
        first=accounts[0],
        last=accounts[-1],
        moves=[each.model_copy(update={"asked_by": None}) for each in moves],
    )
