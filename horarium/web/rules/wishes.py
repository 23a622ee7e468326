"""Wishes as a department enters and reads them. Nothing here is for anyone else but the office."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from horarium.agents.briefing import activities_by_department
from horarium.agents.wish_wording import got, in_words
from horarium.agents.wishes import activities_of, as_wish, is_synthetic, wisher, worth
from horarium.errors import InputError, UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import ActivityConstraint, Constraint
from horarium.ontology.entities import Reference
from horarium.ontology.nouns import activity_noun
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.web.keeping.state import rule_json
from horarium.wording import listing, plain_number, plural

MOST_WISHES = 500
_MOST_IN_A_PAIR_WISH = 50
"""Its pairs grow with the square of this."""
_MOST_NAMED = 8

Status = Literal["met", "unmet", "unplaced", "refused"]
Importance = Annotated[int, Field(ge=1, le=10, description="What each breach weighs beside the other wishes")]
Ids = Annotated[list[Annotated[str, Field(max_length=500)]], Field(max_length=2000)]


class NewWish(BaseModel, extra="forbid"):
    kind: Literal["only-periods", "avoid-periods", "only-rooms", "avoid-rooms", "before", "days-apart"]
    activities: Ids = Field(description="The department's own")
    periods: Ids = []
    rooms: Ids = []
    successors: Ids = Field([], description="For `before`: those that come later")
    days: int = Field(1, ge=1, le=365, description="For `days-apart`")
    importance: Importance = 5
    title: str = Field("", max_length=120)


class WishView(BaseModel):
    id: str
    title: str
    asked: str
    importance: int | float
    synthetic: bool
    status: Status
    got: str = Field(description="Where its activities are, or why it cannot be negotiated")
    share: float = Field(description="Of the department's credits")


def wish_of(new: NewWish, department: str, problem: Problem) -> ActivityConstraint:
    own, nouns = own_activities(department, problem), plural(activity_noun(problem))
    if not new.title.isprintable():
        raise InputError("The note has a character that cannot be printed", fix="Keep it to one plain line.")
    # Another department's activity is refused in the same words as one that does not exist.
    chosen = _chosen(new.activities, own, f"your {nouns}")
    common: dict[str, Any] = {"title": new.title.strip(), "weight": Fraction(new.importance)}
    common |= {"applies_to": chosen, "imposed_by": Reference("departments", department)}
    wish: ActivityConstraint
    if new.kind.endswith("periods"):
        of_periods = kinds.OnlyPeriods if new.kind == "only-periods" else kinds.AvoidPeriods
        wish = of_periods(periods=_some(new.periods, problem.period, "the periods"), **common)
    elif new.kind.endswith("rooms"):
        of_rooms = kinds.OnlyRooms if new.kind == "only-rooms" else kinds.AvoidRooms
        wish = of_rooms(rooms=_some(new.rooms, problem.room, "the rooms"), **common)
    elif new.kind == "before":
        wish = kinds.Precedence(successors=_chosen(new.successors, own, f"your {nouns} to follow"), **common)
        if both := chosen.intersection(new.successors):
            raise InputError(f"{listing(sorted(both))} cannot come both before and after")
    else:
        wish = kinds.DaysBetween(min_days=new.days, **common)
        if len(chosen) < 2:
            raise InputError(f"Choose at least two {nouns} to keep apart")
    if isinstance(wish, kinds.PairConstraint) and len(activities_of(wish)) > _MOST_IN_A_PAIR_WISH:
        raise InputError(f"A wish on order or spacing is about at most {_MOST_IN_A_PAIR_WISH} {nouns}")
    return as_wish(wish, own, problem)


def own_activities(department: str, problem: Problem) -> frozenset[str]:
    return activities_by_department(problem).get(department, frozenset())


def by_id(wishes: Iterable[Constraint]) -> dict[str, Constraint]:
    """An id follows from what a wish asks, so it names the same one after others have come and gone."""
    found, seen = {}, Counter[str]()
    for wish in wishes:
        fields = rule_json(replace(wish.meaning, iri=None)).items()
        text = json.dumps({name: sorted(map(str, v)) if isinstance(v, list) else v for name, v in fields})
        seen[text] += 1
        found[hashlib.sha256(f"{seen[text]}{text}".encode()).hexdigest()[:16]] = wish
    return found


def views_of(wishes: Sequence[Constraint], department: str, timetable: Timetable) -> list[WishView]:
    own = own_activities(department, timetable.problem)
    views = [_view(id_, wish, own, timetable) for id_, wish in by_id(wishes).items()]
    total = sum(each.share for each in views) or 1
    return [each.model_copy(update={"share": each.share / total}) for each in views]


def unnamed(problem: Problem) -> Problem:
    """For a search, whose refusals name a rule by its title and are shown to anyone."""
    rules = (replace(each, title="a private wish") if wisher(each) else each for each in problem.constraints)
    return replace(problem, constraints=tuple(rules))


def _view(id_: str, rule: Constraint, own: frozenset[str], timetable: Timetable) -> WishView:
    problem, synthetic = timetable.problem, is_synthetic(rule)
    common: dict[str, Any] = {"id": id_, "title": "" if synthetic else rule.title, "synthetic": synthetic}
    common["importance"] = plain_number(rule.weight or 0)
    try:
        wish = as_wish(rule, own, problem)
    except UnsupportedError as error:
        return WishView(
            asked=replace(rule, title="").name, status="refused", got=str(error), share=0, **common
        )
    is_placed = activities_of(wish) <= timetable.placement_of.keys()
    status: Status = "unmet" if any(wish.violations(timetable)) else "met" if is_placed else "unplaced"
    return WishView(
        asked=in_words(wish, problem, _MOST_NAMED),
        status=status,
        got=got(replace(wish, title=""), timetable),
        share=float(worth(wish, problem)),
        **common,
    )


def _chosen(ids: list[str], known: Iterable[str], what: str) -> frozenset[str]:
    if not ids:
        raise InputError(f"Choose at least one of {what}")
    if unknown := sorted(set(ids).difference(known)):
        raise InputError(
            f"{listing(map(repr, unknown), 3)} {'are' if unknown[1:] else 'is'} not among {what}"
        )
    return frozenset(ids)


def _some(ids: list[str], known: Iterable[str], what: str) -> frozenset[str]:
    chosen = _chosen(ids, known, what)
    if chosen == set(known):
        raise InputError(f"A wish about all {what} would make no difference", fix="Leave some out.")
    return chosen
