"""All that agents can say to each other. A protocol may add contents of its own."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import ClassVar, Literal, NamedTuple

from horarium.ontology.constraints import ActivityConstraint
from horarium.ontology.timetable import Placement

Aspect = Literal["period", "room"]
Calendar = Mapping[str, Mapping[str, int]]
"""Of one room: for each period, the seats that each activity takes. A double is in both of its periods."""


class Performative(StrEnum):
    """FIPA's acts, as far as timetabling needs them."""

    CALL = "call"
    PROPOSE = "propose"
    ACCEPT = "accept"
    REJECT = "reject"
    INFORM = "inform"


class Address(NamedTuple):
    kind: Literal["solver", "department", "room"]
    id: str = ""


SOLVER = Address("solver")


@dataclass(frozen=True)
class Content:
    performative: ClassVar[Performative]


@dataclass(frozen=True)
class Message:
    """A reply has the conversation number of its request, and so has a request that is sent again."""

    sender: Address
    receiver: Address
    conversation: int
    round: int
    content: Content


# ---- With anyone


@dataclass(frozen=True)
class Accept(Content):
    performative = Performative.ACCEPT


@dataclass(frozen=True)
class Refuse(Content):
    performative = Performative.REJECT
    reason: str = ""


# ---- With rooms


@dataclass(frozen=True)
class CallForTerms(Content):
    performative = Performative.CALL


@dataclass(frozen=True)
class RoomTerms(Content):
    performative = Performative.INFORM
    closed: frozenset[str]
    owner: str | None


@dataclass(frozen=True)
class BookingRequest(Content):
    """The room's whole calendar as it would be, so that a lost or repeated request does no harm."""

    performative = Performative.PROPOSE
    calendar: Calendar


@dataclass(frozen=True)
class Confirmation(Content):
    """Every room has granted its request, so each should now enter it."""

    performative = Performative.INFORM


# ---- With departments


class Objection(NamedTuple):
    """What one period or room for one activity costs a department. It does not say why."""

    activity: str
    aspect: Aspect
    place: str
    credits: Fraction


@dataclass(frozen=True)
class Offer(Content):
    """The department's own part of a draft."""

    performative = Performative.PROPOSE
    placements: tuple[Placement, ...]


@dataclass(frozen=True)
class Case(Content):
    """All that a department still objects to and all that it has disclosed. It replaces any earlier case."""

    performative = Performative.REJECT
    objections: tuple[Objection, ...]
    wishes: tuple[ActivityConstraint, ...]


@dataclass(frozen=True)
class Acceptance(Case):
    """The offer will do. The case stands, for offers to come."""

    performative = Performative.ACCEPT


@dataclass(frozen=True)
class CallForWishes(Content):
    performative = Performative.CALL


@dataclass(frozen=True)
class Disclosure(Content):
    performative = Performative.INFORM
    wishes: tuple[ActivityConstraint, ...]
