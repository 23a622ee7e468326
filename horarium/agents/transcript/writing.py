"""A negotiation as triples. Of a message it records the envelope, so no wish or objection is in it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from pyoxigraph import BlankNode, NamedNode, Triple

from horarium.agents.decisions import Change, Decision, Payment
from horarium.agents.messages import SOLVER, Address
from horarium.agents.negotiate import Negotiation
from horarium.agents.transcript.index import Index
from horarium.agents.transport import Sent
from horarium.errors import InputError
from horarium.ontology import origins
from horarium.ontology.provenance import with_origins
from horarium.ontology.rdf.literals import to_literal
from horarium.ontology.rdf.naming import MINTED, digest, fingerprint, segment
from horarium.ontology.rdf.output import document
from horarium.ontology.rdf.writing import Writer
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.ontology.vocabulary import TYPE, Syntax, ht, prov
from horarium.output import check_destination, write_bytes

_SYNTAXES: dict[str, Syntax] = {".rdf": "xml", ".owl": "xml", ".ttl": "turtle"}
_FOLDER = f"{MINTED}negotiation/"
_KINDS = ("round", "agent", "message", "decision", "change", "place", "seating", "payment")


def check_transcript_path(path: str | PathLike[str]) -> None:
    """Refuse, before the talks begin, a name that no transcript can be written to."""
    if Path(path).suffix.lower() not in _SYNTAXES:
        raise InputError("a transcript is RDF", path=path, fix="End its name in .rdf or .ttl.")
    check_destination(Path(path))


def write_transcript(negotiation: Negotiation, path: str | PathLike[str]) -> None:
    """The talks, the shared problem and the final timetable, as RDF/XML or Turtle by the ending."""
    check_transcript_path(path)
    syntax = _SYNTAXES[Path(path).suffix.lower()]
    timetable, root = _without_earlier_talks(negotiation.timetable), _name_of(negotiation)
    # The origin that the placements name is these very talks.
    writer = Writer(
        with_origins(
            timetable, lambda each: replace(each, iri=root) if isinstance(each, origins.Negotiation) else each
        )
    )
    result = writer.triples()
    minutes = _Minutes(negotiation, NamedNode(root), Index(result))
    short_names = writer.prefixes | minutes.prefixes if syntax == "turtle" else {}
    write_bytes(path, document(list(dict.fromkeys(result + minutes.triples())), syntax, short_names))


def _name_of(talks: Negotiation) -> str:
    made = fingerprint(talks.timetable.problem), fingerprint(talks.timetable)
    return _FOLDER + digest(repr((*made, talks.protocol, talks.seed, talks.messages)).encode())


def _without_earlier_talks(timetable: Timetable) -> Timetable:
    """A problem that was read from a transcript still carries it."""
    others = timetable.problem.other_triples
    kept = tuple(each for each in others if not str(each.subject).startswith(f"<{_FOLDER}"))
    if len(kept) == len(others):
        return timetable
    return replace(timetable, problem=replace(timetable.problem, other_triples=kept))


class _Minutes:
    """Equal places and equal seatings are written once, however many changes refer to them."""

    def __init__(self, negotiation: Negotiation, root: NamedNode, result: Index) -> None:
        self._negotiation, self._root = negotiation, root
        (self._problem,), (self._timetable,) = result.members("Problem"), result.members("Timetable")
        self._parts = {
            kind: result.by_id(self._problem, f"has{kind.title()}")
            for kind in ("activity", "period", "room", "department")
        }
        self.prefixes = {kind: f"{self._root.value}/{kind}/" for kind in _KINDS}
        self._triples: list[Triple] = []
        self._counts: Counter[str] = Counter()
        self._shared: dict[object, NamedNode] = {}
        self._arrived: dict[tuple[Address | None, int | None], NamedNode] = {}
        self._place_of: dict[str, NamedNode | None] = {}

    def triples(self) -> list[Triple]:
        self._talks()
        for sent in self._negotiation.sent:
            self._message(sent)
        for decision in self._negotiation.decisions:
            self._decision(decision)
        return self._triples

    def _talks(self) -> None:
        talks, agents = self._negotiation, self._agents()
        last = max(
            [
                talks.rounds,
                *(each.message.round for each in talks.sent),
                *(each.round for each in talks.decisions),
            ]
        )
        rounds = [self._node("round", number) for number in range(last + 1)]
        self._say(self._root, "Negotiation", protocol=talks.protocol, seed=talks.seed, hasRound=rounds)
        self._link(self._root, TYPE, [prov("Activity")])
        self._link(self._root, prov("used"), [self._problem])
        self._link(self._root, prov("wasAssociatedWith"), agents)
        self._link(self._timetable, prov("wasGeneratedBy"), [self._root])
        for number, node in enumerate(rounds):
            self._say(node, "Round", position=number)
            self._link(node, TYPE, [prov("Activity")])
            self._link(node, prov("wasInformedBy"), [rounds[number - 1]] if number else [])

    def _agents(self) -> list[NamedNode]:
        credits = {Address("department", each.name): each.credits for each in self._negotiation.departments}
        addresses = [SOLVER, *credits, *(Address("room", id_) for id_ in self._parts["room"])]
        for address in addresses:
            node = self._agent(address)
            principal = None if address == SOLVER else self._parts[address.kind][address.id]
            self._say(node, f"{address.kind.title()}Agent", speaksFor=principal, credits=credits.get(address))
            self._link(node, TYPE, [prov("SoftwareAgent")])
            self._link(node, prov("actedOnBehalfOf"), [principal] if address in credits else [])
        return list(map(self._agent, addresses))

    def _message(self, sent: Sent) -> None:
        message, (number, node) = sent.message, self._next("message")
        self._say(
            node,
            "Message",
            position=number,
            sender=self._agent(message.sender),
            receiver=self._agent(message.receiver),
            performative=str(message.content.performative),
            contentKind=type(message.content).__name__,
            conversation=message.conversation,
            lost=sent.lost,
        )
        self._link(node, prov("wasGeneratedBy"), [self._node("round", message.round)])
        if not sent.lost:
            self._arrived.setdefault((message.sender, message.conversation), node)

    def _decision(self, decision: Decision) -> None:
        changes, payments = (
            list(map(self._change, decision.changes)),
            list(map(self._payment, decision.payments)),
        )
        number, node = self._next("decision")
        self._say(node, "Decision", position=number, hasChange=changes, hasPayment=payments)
        self._link(node, prov("wasGeneratedBy"), [self._node("round", decision.round)])

    def _change(self, change: Change) -> NamedNode:
        old = self._place_of.get(change.activity)
        new = self._place_of[change.activity] = self._place(change.placement) if change.placement else None
        (_, node), activity = self._next("change"), self._parts["activity"][change.activity]
        self._say(node, "Change", moves=activity, oldPlace=old, newPlace=new, reason=change.cause.reason)
        if message := self._arrived.get((change.cause.sender, change.cause.conversation)):
            self._link(node, prov("wasInfluencedBy"), [message])
        return node

    def _place(self, placement: Placement) -> NamedNode:
        seatings = [self._seating(*each) for each in enumerate(placement.bookings)]
        return self._once(
            "Place", inPeriod=self._parts["period"][placement.period], hasSeating=tuple(seatings)
        )

    def _seating(self, position: int, booking: Booking) -> NamedNode:
        return self._once(
            "Seating",
            position=position,
            inRoom=self._parts["room"][booking.room],
            seated=booking.seats,
            withExtraTime=booking.extra_time or None,
        )

    def _payment(self, payment: Payment) -> NamedNode:
        _, node = self._next("payment")
        self._say(
            node,
            "Payment",
            payer=self._agent(payment.payer),
            payee=self._agent(payment.payee),
            credits=payment.credits,
            paysFor=self._parts["activity"][payment.activity],
        )
        return node

    def _agent(self, address: Address) -> NamedNode:
        return self._node("agent", "solver" if address == SOLVER else f"{address.kind}-{segment(address.id)}")

    def _node(self, kind: str, name: int | str) -> NamedNode:
        return NamedNode(f"{self.prefixes[kind]}{name}")

    def _next(self, kind: str) -> tuple[int, NamedNode]:
        number = self._counts[kind]
        self._counts[kind] += 1
        return number, self._node(kind, number)

    def _once(self, cls: str, **values: object) -> NamedNode:
        key = (cls, *values.values())
        if key not in self._shared:
            _, self._shared[key] = self._next(cls.lower())
            self._say(self._shared[key], cls, **values)
        return self._shared[key]

    def _say(self, node: NamedNode, cls: str, **values: object) -> None:
        """In the ontology's terms. A value is a node, a plain value, several of these, or None."""
        self._link(node, TYPE, [ht(cls)])
        for term, value in values.items():
            several = value if isinstance(value, list | tuple) else [value]
            self._link(node, ht(term), (_as_term(each) for each in several if each is not None))

    def _link(self, node: Any, predicate: NamedNode, targets: Iterable[Any]) -> None:
        self._triples += [Triple(node, predicate, target) for target in targets]


def _as_term(value: object) -> Any:
    return value if isinstance(value, NamedNode | BlankNode) else to_literal(value)
