"""Placements' records as PROV-O triples, in both directions.

A record is no part of its placement, as many share one origin, so it has a mapping of its own.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from horarium.errors import InputError
from horarium.ontology.origins import ORIGINS, Holder, Origin, Place, Record, Seating, origin_fields
from horarium.ontology.rdf.literals import from_literal, to_literal
from horarium.ontology.rdf.naming import Node, digest, segment
from horarium.ontology.rdf.statements import Statements, short
from horarium.ontology.vocabulary import TYPE, ht, prov

GENERATED_BY = prov("wasGeneratedBy")
_OF_A_PLACEMENT = {
    *map(ht, ("roomsBy", "sound", "decidedActivity", "decidedPeriod", "decidedSeating")),
    *map(ht, ("formerPeriod", "formerSeating", "decidedHolder", "formerHolder")),
}
_CLASSES = {ht(cls.__name__): cls for cls in ORIGINS}


def predicate_of(field: str) -> NamedNode:
    return prov("endedAtTime") if field == "time" else ht(field)


class RecordWriter:
    """Equal origins and equal seatings are written once, however many placements refer to them."""

    def __init__(self, base: str) -> None:
        self._origins: dict[Origin, NamedNode] = {}
        self._seatings: dict[Seating, NamedNode] = {}
        self._holders: dict[Holder, NamedNode] = {}
        self._base = base
        self.prefixes = {kind: f"{base}/{kind}/" for kind in ("origin", "seating")}

    def about(self, node: Node, record: Record) -> Iterator[Triple]:
        yield Triple(node, GENERATED_BY, self._origin(record.origin))
        if record.rooms_by:
            yield Triple(node, ht("roomsBy"), self._origin(record.rooms_by))
        if not record.sound:
            yield Triple(node, ht("sound"), Literal(False))
        yield Triple(node, ht("decidedActivity"), Literal(record.decided.activity))
        for when, place in ("decided", record.decided), ("former", record.former):
            if place:
                yield Triple(node, ht(f"{when}Period"), Literal(place.period))
                yield from (Triple(node, ht(f"{when}Seating"), self._seating(s)) for s in place.seatings)
                yield from (Triple(node, ht(f"{when}Holder"), self._holder(h)) for h in place.holders)

    def shared(self) -> dict[Node, list[Triple]]:
        """The origins, seatings and holders that have been referred to."""
        said: dict[Node, list[Triple]] = {}
        for origin, node in self._origins.items():
            values = {predicate_of(name): getattr(origin, name) for name in origin_fields(type(origin))}
            said[node] = _described(node, [ht(type(origin).__name__), prov("Activity")], values)
        for (room, seats, extra_time), node in self._seatings.items():
            values = {ht("roomId"): room, ht("seated"): seats, ht("withExtraTime"): extra_time or None}
            said[node] = _described(node, [ht("Seating")], values)
        for (role, member), node in self._holders.items():
            said[node] = _described(node, [ht("Holder")], {ht("staffId"): member, ht("roleName"): role})
        return said

    def _holder(self, holder: Holder) -> NamedNode:
        name = f"{self._base}/holder/{segment(holder.member)}/{segment(holder.role)}"
        return self._holders.setdefault(holder, NamedNode(name))

    def _origin(self, origin: Origin) -> NamedNode:
        if origin not in self._origins:
            minted = self.prefixes["origin"] + digest(repr(origin).encode())
            self._origins[origin] = NamedNode(origin.iri or minted)
        return self._origins[origin]

    def _seating(self, seating: Seating) -> NamedNode:
        if seating not in self._seatings:
            name = f"{segment(seating.room)}_{seating.seats}_{seating.extra_time}"
            self._seatings[seating] = NamedNode(self.prefixes["seating"] + name)
        return self._seatings[seating]


def _described(node: Node, classes: Iterable[NamedNode], values: Mapping[NamedNode, Any]) -> list[Triple]:
    return [Triple(node, TYPE, each) for each in classes] + [
        Triple(node, predicate, to_literal(Fraction(str(value)) if isinstance(value, float) else value))
        for predicate, value in values.items()
        if value not in (None, "")
    ]


class RecordReader:
    """Takes the records out of the triples that the rest of the model has no place for."""

    def __init__(self, statements: Statements) -> None:
        self._statements = statements
        self._said: dict[Any, dict[Any, list[Any]]] = defaultdict(lambda: defaultdict(list))
        for subject, predicate, value in statements.others:
            self._said[subject][predicate].append(value)
        self.origins = {
            node: self._origin(node, _CLASSES[each])
            for node, types in statements.types.items()
            for each in types
            if each in _CLASSES
        }

    def record(self, node: Any) -> Record | None:
        origin = self._origin_named(node, GENERATED_BY)
        activity = self._value(node, ht("decidedActivity"), str)
        decided = self._place(node, activity, "decided")
        if origin is None or activity is None or decided is None:
            return None
        return Record(
            origin=origin,
            decided=decided,
            rooms_by=self._origin_named(node, ht("roomsBy")),
            former=self._place(node, activity, "former"),
            sound=self._value(node, ht("sound"), bool) is not False,
        )

    def rest(self) -> tuple[Sequence[Triple], set[Any]]:
        """The other triples, and the origins among their nodes that go with the timetable.

        A transcript says much more of its negotiation, and is kept whole.
        """
        talks = {node for node in self.origins if ht("hasRound") in self._said[node]}
        origins = self.origins.keys() - talks
        parts = {node for node, said in self._said.items() if ht("roomId") in said or ht("staffId") in said}
        fields = {predicate_of(name) for cls in ORIGINS for name in origin_fields(cls)}
        classes = {*_CLASSES, prov("Activity")}

        def is_taken(triple: Triple) -> bool:
            subject, predicate, value = triple
            if subject in origins:
                return predicate in fields or (predicate == TYPE and value in classes)
            if predicate == GENERATED_BY:
                return value in self.origins and ht("decidedPeriod") in self._said[subject]
            return subject in parts or predicate in _OF_A_PLACEMENT

        return [each for each in self._statements.others if not is_taken(each)], origins

    def _origin(self, node: Any, cls: type[Origin]) -> Origin:
        values = {}
        for name, type_ in origin_fields(cls).items():
            if (value := self._value(node, predicate_of(name), type_)) is not None:
                values[name] = value
        return cls(iri=node.value if isinstance(node, NamedNode) else None, **values)

    def _origin_named(self, node: Any, predicate: NamedNode) -> Origin | None:
        found = [self.origins[each] for each in self._said[node].get(predicate, ()) if each in self.origins]
        if len(set(found)) > 1:
            raise InputError(f"{self._statements.name(node)} has {len(found)} origins", fix="Keep one.")
        return found[0] if found else None

    def _place(self, node: Any, activity: str, when: str) -> Place | None:
        period = self._value(node, ht(f"{when}Period"), str)
        seatings = (
            Seating(
                self._value(each, ht("roomId"), str) or "",
                self._value(each, ht("seated"), int) or 0,
                self._value(each, ht("withExtraTime"), int) or 0,
            )
            for each in self._said[node].get(ht(f"{when}Seating"), ())
        )
        holders = (
            Holder(self._value(each, ht("roleName"), str) or "", self._value(each, ht("staffId"), str) or "")
            for each in self._said[node].get(ht(f"{when}Holder"), ())
        )
        if period is None:
            return None
        return Place(activity, period, tuple(sorted(seatings)), tuple(sorted(holders)))

    def _value(self, node: Any, predicate: NamedNode, type_: type) -> Any:
        values = set()
        for literal in self._said[node].get(predicate, ()):
            try:
                values.add(from_literal(literal, type_, short(predicate).removeprefix("ht:")))
            except ValueError as expected:
                name = self._statements.name
                cause = f"the {short(predicate)} of {name(node)} is {name(literal)}"
                raise InputError(cause, fix=f"It must be {expected}.") from None
        if len(values) > 1:
            cause = f"{self._statements.name(node)} has {len(values)} values of {short(predicate)}"
            raise InputError(cause, fix="Keep one.")
        return next(iter(values), None)
