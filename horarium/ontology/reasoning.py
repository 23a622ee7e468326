"""Consistency and classification: by HermiT where there is Java, or else from the hierarchy alone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from horarium.ontology import hermit
from horarium.ontology.rdf.hierarchy import Hierarchy, by_predicate, with_inferences
from horarium.ontology.rdf.literals import from_literal, respelt
from horarium.ontology.rdf.mapping import value_types
from horarium.ontology.rdf.naming import MINTED, local_name
from horarium.ontology.rdf.statements import short
from horarium.ontology.vocabulary import LABEL, OWL, RDF, RDFS, TYPE, ht, ontology_triples
from horarium.wording import count, listing

Classes = dict[Any, set[Any]]
"""The classes that each individual is in."""

_BUILT_IN = (OWL, RDF, RDFS)


@dataclass(frozen=True)
class Reasoning:
    """Without HermiT, `consistent` means only that none of the simple contradictions was found."""

    hermit_ran: bool
    consistent: bool
    sentences: tuple[str, ...]
    """The verdict, and then what is contradictory or what was classified."""


def reason(triples: Iterable[Triple]) -> Reasoning:
    """Check the triples together with the ontology, and find the classes that they imply."""
    graph = _Graph(list(triples))
    classes = graph.classes(graph.typings_by_domain_and_range())
    faults = sorted({*graph.class_clashes(classes), *graph.value_clashes(), *graph.values_out_of_range()})
    if not hermit.has_java():
        verdict = "shows a contradiction" if faults else "shows no contradiction"
        opening = f"Java was not found, so HermiT did not run. The class hierarchy alone {verdict}."
        return Reasoning(False, not faults, (opening, *(faults or graph.classified(classes))))
    inferred = hermit.infer(graph.triples, individuals=classes)
    if inferred is None:
        hint = "The cause lies deeper than disjoint classes or repeated values. Protege can explain it."
        return Reasoning(True, False, ("HermiT finds a contradiction.", *(faults or [hint])))
    for node, more in graph.classes(inferred).items():
        classes.setdefault(node, set()).update(more)
    return Reasoning(True, True, ("HermiT finds no contradiction.", *graph.classified(classes)))


class _Graph:
    def __init__(self, stated: list[Triple]) -> None:
        self._stated = {(each.subject, each.object) for each in stated if each.predicate == TYPE}
        self._groups = by_predicate(with_inferences([*ontology_triples(), *stated]))
        self._hierarchy = Hierarchy(self._groups)
        # The reader takes "30" for 30, so the reasoner should not call it a contradiction.
        for term, type_ in value_types().items():
            pairs = self._pairs(ht(term))
            self._groups[ht(term)] = [Triple(a, ht(term), respelt(b, type_, term)) for a, b in pairs]
        self._names = dict(self._pairs(LABEL) + self._pairs(ht("title")) + self._pairs(ht("id")))

    @property
    def triples(self) -> list[Triple]:
        return [triple for group in self._groups.values() for triple in group]

    def typings_by_domain_and_range(self) -> list[Triple]:
        typings = set(self._pairs(TYPE))
        for end, declaration in enumerate(("domain", "range")):
            for predicate, cls in self._pairs(NamedNode(RDFS + declaration)):
                typings |= {(pair[end], cls) for pair in self._pairs(predicate)}
        return [Triple(node, TYPE, cls) for node, cls in typings if isinstance(node, NamedNode | BlankNode)]

    def classes(self, triples: list[Triple]) -> Classes:
        classes = defaultdict(set)
        for triple in triples:
            if triple.predicate == TYPE:
                for cls in self._hierarchy.superclasses(triple.object):
                    if not cls.value.startswith(_BUILT_IN):
                        classes[triple.subject].add(cls)
        return dict(classes)

    def class_clashes(self, classes: Classes) -> Iterator[str]:
        disjoint = self._pairs(NamedNode(OWL + "disjointWith"))
        for group, members in self._pairs(NamedNode(OWL + "members")):
            if Triple(group, TYPE, NamedNode(OWL + "AllDisjointClasses")) in self._groups[TYPE]:
                disjoint += combinations(self._list(members), 2)
        for node, own in classes.items():
            for a, b in disjoint:
                if a in own and b in own:
                    yield f"{self._name(node)} would be both {short(a)} and {short(b)}, which nothing can be."

    def value_clashes(self) -> Iterator[str]:
        functional = NamedNode(OWL + "FunctionalProperty")
        for predicate in (node for node, cls in self._pairs(TYPE) if cls == functional):
            values = defaultdict(set)
            for node, value in self._pairs(predicate):
                if isinstance(value, Literal):
                    values[node].add(value.value)
            for node, found in values.items():
                if len(found) > 1:
                    shown = listing(sorted(found))
                    yield f"{self._name(node)} can have one {short(predicate)}, but has {shown}."
        hard = {node for node, value in self._pairs(ht("hard")) if value == Literal(True)}
        for node in hard & dict(self._pairs(ht("weight"))).keys():
            yield f"{self._name(node)} is hard, and so cannot have a weight."

    def values_out_of_range(self) -> Iterator[str]:
        ranged = dict(self._pairs(NamedNode(RDFS + "range")))
        for term, type_ in value_types().items():
            for node, value in self._pairs(ht(term)) if ht(term) in ranged else ():
                try:
                    from_literal(value, type_, term)
                except ValueError as error:
                    yield f"The ht:{term} of {self._name(node)} is {value}, which is not {error}."

    def classified(self, classes: Classes) -> list[str]:
        """What each class gains beyond the members that the file gives it."""
        members = defaultdict(list)
        for node, own in classes.items():
            for cls in own:
                if (node, cls) not in self._stated:
                    members[short(cls)].append(self._name(node))
        return [
            f"{count(len(names), 'individual')} classified as {cls}: {listing(sorted(names), most=4)}."
            for cls, names in sorted(members.items(), key=lambda item: (item[0].startswith("<"), item[0]))
        ]

    def _pairs(self, predicate: Any) -> list[tuple[Any, Any]]:
        return [(triple.subject, triple.object) for triple in self._groups.get(predicate, ())]

    def _list(self, head: Any) -> Iterator[Any]:
        first, rest = (dict(self._pairs(NamedNode(RDF + name))) for name in ("first", "rest"))
        while head in first:
            yield first.pop(head)
            head = rest.get(head)

    def _name(self, node: Any) -> str:
        if isinstance(name := self._names.get(node), Literal):
            return name.value
        if not isinstance(node, NamedNode):
            return "an unnamed individual"
        # A constraint without a title is known only as "constraint/3".
        return "/".join(node.value.split("/")[-2:]) if node.value.startswith(MINTED) else local_name(node)
