"""Changing a timetable by hand."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace

from fastapi import APIRouter
from pydantic import Field

from horarium.errors import InputError
from horarium.ontology import provenance
from horarium.ontology.timetable import Booking, Enrolment, Placement
from horarium.web.api.context import PROBLEM, Edit, TheProject
from horarium.web.api.views import PlacementView, StateView
from horarium.web.keeping.history import Step
from horarium.web.keeping.state import State
from horarium.web.wording import period_name
from horarium.wording import listing

router = APIRouter(prefix=PROBLEM, tags=["Editing"])

_MOST_IN_A_BOOKING = 100_000


class Moves(Edit):
    placements: list[PlacementView] = []
    unplace: list[str] = []
    note: str = Field("", max_length=500, description="Recorded with the edit as its reason")


class Pins(Edit):
    activities: list[str] = Field(min_length=1)
    pinned: bool = True


@router.post("/moves")
def move(project: TheProject, moves: Moves) -> StateView:
    """Place, move and unplace activities in one step. It may break rules, but it cannot move a pinned one."""
    return StateView.of(project, project.edit(moves.revision, lambda state: _moved(state, moves)))


@router.post("/pins")
def pin(project: TheProject, pins: Pins) -> StateView:
    """A pinned activity keeps its period and rooms in every search, chain and edit."""

    def change(state: State) -> Step:
        require_known(pins.activities, state.problem.activity, "activity")
        if unplaced := [each for each in pins.activities if each not in state.timetable.placement_of]:
            raise InputError(f"{listing(unplaced)} must be placed before being pinned")
        now = state.pins.union(pins.activities) if pins.pinned else state.pins.difference(pins.activities)
        return Step(
            f"{'Pin' if pins.pinned else 'Unpin'} {listing(pins.activities, 3)}", replace(state, pins=now)
        )

    return StateView.of(project, project.edit(pins.revision, change))


@router.post("/undo")
def undo(project: TheProject, edit: Edit) -> StateView:
    """Take back the last step, whoever made it."""
    return StateView.of(project, project.undo(edit.revision))


@router.post("/redo")
def redo(project: TheProject, edit: Edit) -> StateView:
    """Make again the step that was last undone."""
    return StateView.of(project, project.redo(edit.revision))


def require_known(ids: Iterable[str], known: Collection[str], noun: str) -> None:
    if unknown := [repr(each) for each in ids if each not in known]:
        raise InputError(f"The problem has no {noun} {listing(unknown, 3)}")


def placement_of(view: PlacementView, state: State) -> Placement:
    problem = state.problem
    require_known([view.activity], problem.activity, "activity")
    require_known([view.period], problem.period, "period")
    require_known((each.room for each in view.rooms), problem.room, "room")
    if any(max(each.seats, each.extra_time) > _MOST_IN_A_BOOKING for each in view.rooms):
        raise InputError(f"A room's seats and extra time are each at most {_MOST_IN_A_BOOKING:,}")
    bookings = tuple(Booking(**each.model_dump()) for each in view.rooms)
    # A section takes its students with it.
    students = state.timetable.enrolled.get(view.activity)
    enrolment = [Enrolment(students=students)] if students else []
    return Placement(activity=view.activity, period=view.period, assignments=(*bookings, *enrolment))


def _moved(state: State, moves: Moves) -> Step:
    old = state.timetable
    require_known(moves.unplace, state.problem.activity, "activity")
    named = Counter([*(each.activity for each in moves.placements), *set(moves.unplace)])
    if twice := [id_ for id_, times in named.items() if times > 1]:
        raise InputError(f"The step names {listing(twice, 3)} more than once", fix="Give each one place.")
    if not moves.note.isprintable():
        raise InputError("The note has a line break or another control character", fix="Take it out.")
    asked = {each.activity: placement_of(each, state) for each in moves.placements}
    placed = {id_: each for id_, each in asked.items() if each != old.placement_of.get(id_)}
    unplaced = [each for each in moves.unplace if each in old.placement_of]
    if not placed and not unplaced:
        raise InputError("That would change nothing")
    if pinned := sorted(state.pins.intersection([*placed, *unplaced])):
        raise InputError(f"{listing(pinned)} {'are' if pinned[1:] else 'is'} pinned", fix="Unpin first.")
    places = {id_: each for id_, each in {**old.placement_of, **placed}.items() if id_ not in unplaced}
    new = provenance.edited(replace(old, placements=tuple(places.values())), old, moves.note)
    return Step(_label(list(placed.values()), unplaced, state), state.with_placements(new.placements))


def _label(placed: list[Placement], unplaced: list[str], state: State) -> str:
    if not placed:
        return f"Unplace {listing(unplaced, 3)}"
    others = len(placed) + len(unplaced) - 1
    first = f"Move {placed[0].activity} to {period_name(state.problem.period[placed[0].period])}"
    return f"{first}, with {others} more" if others else first
