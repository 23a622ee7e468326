"""Triples as a problem or a timetable."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from os import PathLike
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from horarium.errors import InputError
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Activity, Entity, Individual, Reference
from horarium.ontology.prerequisites import layers
from horarium.ontology.problem import Problem
from horarium.ontology.rdf.leftovers import split_others
from horarium.ontology.rdf.literals import from_literal
from horarium.ontology.rdf.mapping import Slot, home, slots
from horarium.ontology.rdf.naming import iri_of, local_name
from horarium.ontology.rdf.order import Part, in_order
from horarium.ontology.rdf.records import RecordReader
from horarium.ontology.rdf.statements import LABELS, NAMING, Statements, UnknownNameError, suggestion
from horarium.ontology.timetable import Assignment, Booking, Placement, Timetable
from horarium.wording import count, listing

_ANYWHERE = {*NAMING, LABELS}


def from_triples(
    triples: Iterable[Triple], *, path: str | PathLike[str] | None = None
) -> Problem | Timetable:
    """The timetable if the triples hold one, or else the problem. The path is only for messages."""
    try:
        return from_statements(Statements(triples))
    except InputError as error:
        error.path = path
        raise


def from_statements(statements: Statements) -> Problem | Timetable:
    return _Reader(statements).read()


class _Reader:
    def __init__(self, statements: Statements) -> None:
        self._said = statements
        self._name = statements.name
        self._members: dict[str, list[Any]] = defaultdict(list)
        self._ids: dict[str, dict[Any, str]] = defaultdict(dict)
        self._built: set[Any] = set()
        self._problem = Problem()
        self._records = RecordReader(statements)

    def read(self) -> Problem | Timetable:
        problem_node, timetable_node = self._only(Problem), self._only(Timetable)
        self._gather()
        if problem_node is None and not self._members["activities"]:
            fix = "It needs an ht:Problem or an ht:Activity, with ht: for <https://w3id.org/horarium#>."
            raise InputError("this RDF holds no timetabling problem", fix=fix)
        classes = self._said.classes
        decided = {
            node for node, cls in classes.items() if issubclass(cls, Timetable | Placement | Assignment)
        }
        others, origins = self._records.rest()
        about_problem, about_timetable = split_others(others, decided | origins if decided else decided)
        result = self._problem = self._build(problem_node, Problem, other_triples=about_problem)
        layers(self._problem.activities)  # Refuses a cycle of prerequisites.
        if decided:
            result = self._build(timetable_node, Timetable, other_triples=about_timetable)
            _refuse_double_placements(result)
        for node in classes:
            if node not in self._built:
                raise InputError(
                    f"{self._name(node)} is part of nothing", fix="Link it to its owner, or remove it."
                )
        return result  # type: ignore[no-any-return]

    def _only(self, cls: type[Individual]) -> Any:
        nodes = [node for node, each in self._said.classes.items() if each is cls]
        if len(nodes) > 1:
            cause = f"there are {count(len(nodes), cls.__name__.lower())}: {listing(map(self._name, nodes))}"
            raise InputError(cause, fix="Keep one to a file.")
        return nodes[0] if nodes else None

    def _gather(self) -> None:
        """Put each individual in its collection, and find its id."""
        for node, values in self._said.values.items():
            if node not in self._said.classes and (extra := values.keys() - _ANYWHERE):
                fix = "Check its spelling, or give it a type of the ontology or a subclass of one."
                raise UnknownNameError(
                    f"{self._name(node)} has ht:{min(extra)}, but no known type", node, fix=fix
                )
        for node, cls in self._said.classes.items():
            if slot := home(cls):
                self._members[slot.field].append(node)
                if issubclass(cls, Entity):
                    self._ids[slot.field][node] = self._id(node)
        for collection, ids in self._ids.items():
            for id_, times in Counter(ids.values()).most_common(1):
                if times > 1:
                    nodes = listing(str(node) for node in ids if ids[node] == id_)
                    cause = f'{times} {collection} have the id "{id_}": {nodes}'
                    raise InputError(cause, fix="Give each an ht:id of its own.")

    def _id(self, node: Any) -> str:
        id_: str | None = self._single(node, "id", str)
        if id_ is None:
            id_ = local_name(node) if isinstance(node, NamedNode) else self._title(node) or None
        if id_ is None:
            raise InputError(f"{self._name(node)} has neither an IRI nor an id", fix="Give it an ht:id.")
        return id_

    def _build(self, node: Any, cls: type[Individual], **fields: Any) -> Any:
        """The individual of a node. A problem or a timetable that the file only implies has the node None."""
        self._built.add(node)
        values, by_term = self._said.values[node], slots(cls)
        if "requires" in values and issubclass(cls, Activity):
            self._specialise_requirements(node, cls)
        for term in sorted(values.keys() - by_term.keys() - _ANYWHERE):
            if term != "hard" or not issubclass(cls, Constraint):
                fix = suggestion(term, by_term) or f"It may have {listing(map('ht:{}'.format, by_term), 20)}."
                raise InputError(f"{self._name(node)} cannot have ht:{term}", fix=fix)
        for term, slot in by_term.items():
            if (value := self._field(node, cls, slot)) is not None:
                fields[slot.field] = value
            elif slot.required and slot.field not in fields:
                raise InputError(f"{self._name(node)} has no ht:{term}", fix="Add one.")
        if issubclass(cls, Constraint):
            self._check_strength(node, fields.get("weight"))
        if issubclass(cls, Placement):
            fields["record"] = self._records.record(node)
        return cls(iri=None if node is None else iri_of(node), **fields)

    def _field(self, node: Any, cls: type[Individual], slot: Slot) -> Any:
        if slot.term == "id":
            return self._id(node)
        if slot.term == "title":
            return self._title(node)
        if slot.kind == "parts":
            return self._parts(node, cls, slot)
        if slot.kind == "problem":
            self._targets(node, slot)
            return self._problem
        if slot.term not in self._said.values[node]:
            return None
        found = (
            self._references(node, slot)
            if slot.kind == "reference"
            else self._values(node, slot.term, slot.type)
        )
        return frozenset(found) if slot.many else self._at_most_one(node, slot.term, found)

    def _title(self, node: Any) -> str | None:
        title: str | None = self._single(node, "title", str)
        labels = [each for each in self._said.values[node].get(LABELS, ()) if isinstance(each, Literal)]
        if title is None and labels:
            return min(labels, key=_preference).value
        return title

    def _values(self, node: Any, term: str, type_: Any) -> set[Any]:
        values = set()
        for literal in self._said.values[node].get(term, ()):
            try:
                values.add(from_literal(literal, type_, term))
            except ValueError as error:
                cause = f"the ht:{term} of {self._name(node)} is {self._name(literal)}"
                raise InputError(cause, fix=f"It must be {error}.") from None
        return values

    def _single(self, node: Any, term: str, type_: Any) -> Any:
        return self._at_most_one(node, term, self._values(node, term, type_))

    def _at_most_one(self, node: Any, term: str, values: set[Any]) -> Any:
        if len(values) > 1:
            shown = listing(sorted(map(self._name, self._said.values[node][term])))
            raise InputError(
                f"{self._name(node)} has {len(values)} values of ht:{term}: {shown}", fix="Keep one."
            )
        return next(iter(values), None)

    def _references(self, node: Any, slot: Slot) -> set[Any]:
        targets = self._said.values[node][slot.term]
        if slot.collection is None:
            return {self._reference(node, slot.term, target) for target in targets}
        try:
            return set(map(self._ids[slot.collection].__getitem__, targets))
        except KeyError as error:
            raise self._dangling(node, slot.term, error.args[0], f"the problem's {slot.collection}") from None

    def _reference(self, node: Any, term: str, target: Any) -> Reference:
        for collection, ids in self._ids.items():
            if target in ids:
                return Reference(collection, ids[target])
        raise self._dangling(node, term, target, "the things of the problem that have an id")

    def _targets(self, node: Any, slot: Slot) -> list[Any]:
        targets = list(dict.fromkeys(self._said.values[node].get(slot.term, ())))
        for target in targets:
            if not issubclass(self._said.classes.get(target, object), slot.type):
                raise self._dangling(node, slot.term, target, f"the things of type ht:{slot.type.__name__}")
        return targets

    def _dangling(self, node: Any, term: str, target: Any, among: str) -> InputError:
        cause = f"the ht:{term} of {self._name(node)} is {self._name(target)}, which is not among {among}"
        if isinstance(target, Literal):
            return UnknownNameError(cause, target, fix="Refer to it by its IRI, not by text.")
        return UnknownNameError(cause, target, fix="Check its spelling and its type.")

    def _parts(self, node: Any, cls: type[Individual], slot: Slot) -> tuple[Individual, ...]:
        nodes = self._targets(node, slot)
        if cls in (Problem, Timetable):
            nodes = self._members[slot.field]
        classes = self._said.classes
        implied = self._implied_seats(node, nodes) if issubclass(cls, Placement) else {}
        parts = []
        for part in nodes:
            given = implied if issubclass(classes[part], Booking) else {}
            parts.append(Part(self._build(part, classes[part], **given), self._single(part, "position", int)))
        return in_order(parts)

    def _implied_seats(self, placement: Any, assignments: list[Any]) -> dict[str, int]:
        """A placement's only booking seats the whole activity unless it says otherwise."""
        if sum(issubclass(self._said.classes[each], Booking) for each in assignments) != 1:
            return {}
        activity = self._field(placement, Placement, slots(Placement)["activity"])
        return {"seats": self._problem.activity[activity].size}

    def _specialise_requirements(self, node: Any, cls: type[Individual]) -> None:
        """ht:requires stands for ht:attendee or ht:staff, as the resource's class decides."""
        values = self._said.values[node]
        options = [slot for slot in slots(cls).values() if slot.term in self._said.requirements]
        for target in values.pop("requires"):
            slot = next((each for each in options if target in self._ids[each.collection or ""]), None)
            if slot is None:
                among = "the problem's " + " or ".join(each.collection or "" for each in options)
                raise self._dangling(node, "requires", target, among)
            values.setdefault(slot.term, []).append(target)

    def _check_strength(self, node: Any, weight: object) -> None:
        hard = bool(self._single(node, "hard", bool))
        if hard == (weight is not None):
            fault = "is hard and has a weight too" if hard else "is not hard and has no weight"
            raise InputError(
                f"{self._name(node)} {fault}", fix="Give it either ht:hard true or an ht:weight."
            )


def _preference(label: Literal) -> tuple[bool, bool, str, str]:
    """No language first, then English."""
    language = label.language or ""
    return bool(language), language.split("-")[0] != "en", language, label.value


def _refuse_double_placements(timetable: Timetable) -> None:
    for activity, times in Counter(each.activity for each in timetable.placements).most_common(1):
        if times > 1:
            raise InputError(f"activity {activity} has {times} placements", fix="Keep one.")
