"""Which things of several problems are one and the same."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from pyoxigraph import NamedNode, Triple

from horarium.ontology.entities import Entity, Period
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.problem import Problem
from horarium.ontology.rdf.hierarchy import by_predicate
from horarium.ontology.rdf.mapping import part_slots, singular
from horarium.ontology.rdf.naming import node_of
from horarium.ontology.vocabulary import OWL, RDF, TYPE

SAME_AS, DIFFERENT_FROM = NamedNode(OWL + "sameAs"), NamedNode(OWL + "differentFrom")
COLLECTIONS = [slot.field for slot in part_slots(Problem) if issubclass(slot.type, Entity)]


@dataclass(frozen=True, eq=False)
class Mention:
    """An entity as one institution describes it."""

    institution: str
    collection: str
    entity: Entity

    def __str__(self) -> str:
        return f"{self.institution}'s {singular(self.collection)} {self.entity.id}"


class Identity:
    """Joins mentions and RDF nodes into groups, and refuses any link that would make a group absurd."""

    def __init__(
        self, problems: Mapping[str, Problem], triples: Sequence[Triple], findings: Findings
    ) -> None:
        self._findings = findings
        self._parent: dict[Hashable, Hashable] = {}
        self._mentions = [
            Mention(name, collection, entity)
            for name, problem in problems.items()
            for collection in COLLECTIONS
            for entity in getattr(problem, collection)
        ]
        self._example: dict[Hashable, Mention] = {each: each for each in self._mentions}
        self._unlike: dict[Hashable, list[Hashable]] = defaultdict(list)
        for one, other in _stated_differences(triples):
            self._unlike[one].append(other)
            self._unlike[other].append(one)
        for mention in self._mentions:
            if mention.entity.iri:
                self._join(node_of(mention.entity.iri), mention, "have one IRI")
        for triple in triples:
            if triple.predicate == SAME_AS:
                self._join(triple.subject, triple.object, "are linked by owl:sameAs")
        self._join_periods()

    def groups(self) -> list[list[Mention]]:
        """The mentions of each thing, in the order of the problems."""
        groups = defaultdict(list)
        for mention in self._mentions:
            groups[self.root(mention)].append(mention)
        return list(groups.values())

    def same(self, one: Hashable, other: Hashable) -> bool:
        return self.root(one) == self.root(other)

    def root(self, key: Hashable) -> Hashable:
        while key in self._parent:
            parent = self._parent[key]
            self._parent[key] = self._parent.get(parent, parent)
            key = parent
        return key

    def _join(self, one: Hashable, other: Hashable, reason: str) -> None:
        one, other = self.root(one), self.root(other)
        if one == other:
            return
        if objection := self._objection(one, other):
            pair = f"{self._example.get(one, one)} and {self._example.get(other, other)}"
            self._findings.contradictions.append(f"{pair} {reason}, but {objection}. They are kept apart.")
            return
        self._parent[other] = one
        if other in self._example:
            self._example.setdefault(one, self._example.pop(other))
        if other in self._unlike:
            self._unlike[one] += self._unlike.pop(other)

    def _objection(self, one: Hashable, other: Hashable) -> str:
        if len({self._example[each].collection for each in (one, other) if each in self._example}) > 1:
            return "are different kinds of thing"
        if any(self.root(each) == other for each in self._unlike.get(one, ())):
            return "are declared different, as by owl:differentFrom"
        return ""

    def _join_periods(self) -> None:
        first_at: dict[Hashable, Mention] = {}
        seen: Counter[Hashable] = Counter()
        for mention in self._mentions:
            period = mention.entity
            if isinstance(period, Period) and period.start is not None and (period.date or period.days):
                time = period.date or (period.days, period.weeks), period.start, period.duration
                # Two periods that one institution has at one time stay two.
                seen[mention.institution, time] += 1
                first = first_at.setdefault((time, seen[mention.institution, time]), mention)
                self._join(first, mention, "are at the same time")


def _stated_differences(triples: Sequence[Triple]) -> Iterator[tuple[Any, Any]]:
    groups = by_predicate(triples)

    def pairs(iri: str) -> list[tuple[Any, Any]]:
        return [(each.subject, each.object) for each in groups.get(NamedNode(iri), ())]

    yield from pairs(DIFFERENT_FROM.value)
    # Protege states differences as lists.
    lists = {node for node, cls in pairs(TYPE.value) if cls == NamedNode(OWL + "AllDifferent")}
    first, rest = dict(pairs(RDF + "first")), dict(pairs(RDF + "rest"))
    for node, cell in pairs(OWL + "distinctMembers") + pairs(OWL + "members"):
        members = {}
        while node in lists and cell in first and cell not in members:
            members[cell] = first[cell]
            cell = rest.get(cell)
        yield from combinations(members.values(), 2)
