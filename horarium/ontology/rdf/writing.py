"""A problem or a timetable as triples."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache, cached_property
from itertools import chain, count
from typing import Any

from pyoxigraph import NamedNode, Triple

from horarium.errors import UnsupportedError
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Entity, Individual
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import records_of
from horarium.ontology.rdf.hierarchy import Hierarchy
from horarium.ontology.rdf.literals import to_literal
from horarium.ontology.rdf.mapping import Slot, part_slots, singular, slots, with_parts
from horarium.ontology.rdf.naming import (
    BLANK,
    MINTED,
    BlankNodes,
    Node,
    digest,
    fingerprint,
    mint_base,
    segment,
)
from horarium.ontology.rdf.records import RecordWriter
from horarium.ontology.rdf.restating import up_to_date
from horarium.ontology.rdf.statements import NAMING, requirements
from horarium.ontology.timetable import Placement, Timetable
from horarium.ontology.vocabulary import TYPE, ht, terms

_OWN_PROBLEM = re.compile(re.escape(MINTED) + r"[a-z0-9-]+")


def to_triples(subject: Problem | Timetable) -> Iterable[Triple]:
    """The triples, grouped by subject. A timetable comes with its problem."""
    return Writer(subject).triples()


class Writer:
    """Gives every individual its node first, so that any of them can refer to any other."""

    def __init__(self, subject: Problem | Timetable) -> None:
        self.prefixes: dict[str, str] = {}
        self._blank_nodes = BlankNodes()
        self._taken: set[str] = set()
        self._reserved: set[str] = set()
        self._by_id: dict[str, dict[str, Node]] = {slot.field: {} for slot in part_slots(Problem)}
        self._individuals: dict[Node, Individual] = {}
        self._positions: dict[Node, int | None] = {}
        self._parts: dict[tuple[Node, str], list[Node]] = {}
        self._others: list[Triple] = []

        problem = subject.problem if isinstance(subject, Timetable) else subject
        if problem.iri and _OWN_PROBLEM.fullmatch(problem.iri):
            base = problem.iri
        else:
            base = mint_base(problem.title, fingerprint(problem).encode())
        self._problem = self._name_root(problem, base)
        if isinstance(subject, Timetable):
            self._name_root(subject, f"{base}/timetable/{digest(fingerprint(subject).encode())}")
        self._records = records_of(subject) if isinstance(subject, Timetable) else {}
        self._record_writer = RecordWriter(base)
        self.prefixes |= self._record_writer.prefixes if self._records else {}

    def triples(self) -> list[Triple]:
        triples: list[Triple] = []
        others: dict[Any, list[Triple]] = {}
        for triple in self._kept():
            others.setdefault(triple.subject, []).append(triple)
        for node, said in self._descriptions():
            triples += dict.fromkeys(said + others.pop(node)) if node in others else said
        return triples + list(chain.from_iterable(others.values()))

    def _descriptions(self) -> Iterator[tuple[Node, list[Triple]]]:
        for node, individual in self._individuals.items():
            said = self._describe(individual, node, self._positions[node])
            if self._records and isinstance(individual, Placement):
                said += self._record_writer.about(node, self._records[individual.activity])
            yield node, said
        yield from self._record_writer.shared().items()

    def _kept(self) -> Iterable[Triple]:
        # An exam's attendees are asked for once for each of them.
        values_of = cache(self._values_of)
        return up_to_date(self._others, self._individuals, values_of) if self._others else ()

    def _name_root(self, root: Problem | Timetable, base: str) -> Node:
        self._stem = f"b{digest(base.encode())[:6]}n"
        # A new timetable may reuse placements of an old one, but must not take their names.
        self._renames_minted = isinstance(root, Timetable) and root.iri is None
        self._reserved.update(filter(None, map(self._kept_iri, with_parts(root))))
        for slot in part_slots(type(root)):
            if getattr(root, slot.field):
                self.prefixes[singular(slot.field)] = f"{base}/{singular(slot.field)}/"
        node = self._name(root, base, None)
        self._others += [self._blank_nodes.rename_in(triple, self._stem) for triple in root.other_triples]
        return node

    def _name(self, individual: Individual, wanted: str, position: int | None) -> Node:
        node = self._node(self._kept_iri(individual), wanted)
        self._individuals[node], self._positions[node] = individual, position
        for slot in part_slots(type(individual)):
            nodes = self._parts[node, slot.field] = []
            folder = f"{wanted}/{singular(slot.field)}/"
            for index, part in enumerate(getattr(individual, slot.field)):
                if isinstance(part, Placement):
                    nodes.append(self._name(part, folder + segment(part.activity), None))
                elif isinstance(part, Entity) and isinstance(individual, Problem):
                    nodes.append(self._name(part, folder + segment(part.id), index))
                    self._by_id[slot.field][part.id] = nodes[-1]
                else:
                    nodes.append(self._name(part, f"{folder}{index}", index))
        return node

    def _kept_iri(self, individual: Individual) -> str | None:
        iri = individual.iri
        return None if iri and self._renames_minted and iri.startswith(MINTED) else iri

    def _node(self, iri: str | None, wanted: str) -> Node:
        """An edited problem may hold two copies of one individual, or a new one whose name is in use."""
        if iri is None or iri in self._taken:
            iri, copies = wanted, count(2)
            while iri in self._taken or iri in self._reserved:
                iri = f"{wanted}~{next(copies)}"
        self._taken.add(iri)
        return self._blank_nodes.rename(iri[2:], self._stem) if iri.startswith(BLANK) else NamedNode(iri)

    def _describe(self, individual: Individual, node: Node, position: int | None) -> list[Triple]:
        kind = type(individual).__name__
        if kind not in terms():
            raise UnsupportedError(f"The ontology has no class ht:{kind}, so RDF cannot hold it")
        triples = [Triple(node, TYPE, ht(kind))]
        if position is not None:
            triples.append(Triple(node, ht("position"), to_literal(position)))
        if isinstance(individual, Constraint) and individual.hard:
            triples.append(Triple(node, ht("hard"), to_literal(True)))
        for slot in slots(type(individual)).values():
            value = getattr(individual, slot.field)
            if slot.required and slot.many and not value:
                raise UnsupportedError(f"{node} is an ht:{kind}, which needs at least one ht:{slot.term}")
            if not _goes_without_saying(individual, slot, value):
                predicate = ht(slot.term)
                triples += [Triple(node, predicate, each) for each in self._objects(node, slot, value)]
        return triples

    def _values_of(self, node: Any, term: str) -> set[Any] | None:
        """Defaults too, which a file's own terms may state though ours leave them out."""
        individual = self._individuals.get(node)
        by_term = slots(type(individual)) if individual else {}
        if term == "requires":
            return {each for kind in self._requirements for each in self._values_of(node, kind) or ()}
        if term == "hard" and isinstance(individual, Constraint):
            return {to_literal(individual.hard)}
        if term == "position" and self._positions.get(node) is not None:
            return {to_literal(self._positions[node])}
        if term not in by_term:
            return None if term in NAMING else set()
        value = getattr(individual, by_term[term].field)
        return set() if value is None else set(self._objects(node, by_term[term], value))

    @cached_property
    def _requirements(self) -> set[str]:
        return requirements(Hierarchy({}))

    def _objects(self, node: Node, slot: Slot, value: Any) -> list[Any]:
        if slot.kind == "parts":
            return self._parts[node, slot.field]
        if slot.kind == "problem":
            return [self._problem]
        values = sorted(value) if slot.many else [value]
        if slot.kind == "value":
            return [to_literal(Fraction(each) if slot.type is Fraction else each) for each in values]
        try:
            if slot.collection is None:
                return [self._by_id[collection][id_] for collection, id_ in values]
            return list(map(self._by_id[slot.collection].__getitem__, values))
        except KeyError as error:
            raise UnsupportedError(
                f"{node} has the {slot.term} {error}, which is not in the problem"
            ) from None


def _goes_without_saying(individual: Individual, slot: Slot, value: Any) -> bool:
    """A default such as a gap of 1 is written all the same, so that a query need not know it."""
    if value != slot.default:
        return value is None
    return not value or (slot.term == "level" and isinstance(individual, Constraint) and individual.hard)
