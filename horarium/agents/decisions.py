"""The record of what was decided, from which the timetable can be built again."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from horarium.agents.messages import Address
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement, Timetable

Reason = Literal["draft", "search", "objection", "wish", "bid", "trade", "turn", "repair"]


class Cause(NamedTuple):
    """Why an activity moved, and the reply that led to it, if one did: who sent it, in which conversation."""

    reason: Reason
    sender: Address | None = None
    conversation: int | None = None


@dataclass(frozen=True)
class Change:
    activity: str
    placement: Placement | None
    """None if it lost its place."""
    cause: Cause


@dataclass(frozen=True)
class Payment:
    """The solver's account stands for the students."""

    payer: Address
    payee: Address
    credits: Fraction
    activity: str
    """The one whose move is paid for."""


@dataclass(frozen=True)
class Decision:
    """Changes that all the rooms granted, and that took effect together."""

    round: int
    changes: tuple[Change, ...]
    payments: tuple[Payment, ...] = ()


def replay(problem: Problem, decisions: Iterable[Decision]) -> Timetable:
    places = {change.activity: change.placement for decision in decisions for change in decision.changes}
    return Timetable(problem=problem, placements=tuple(filter(None, places.values())))
