"""What follows from subclass, subproperty, equivalence and inverse declarations, without a reasoner."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from pyoxigraph import BlankNode, NamedNode, Triple

from horarium.ontology.vocabulary import OWL, RDFS, TYPE, ontology_triples

T = TypeVar("T")
ByPredicate = Mapping[NamedNode, list[Triple]]
Directed = tuple[Any, bool]
"""A property, and whether it is read backwards."""

SUBCLASS = NamedNode(RDFS + "subClassOf")
SUBPROPERTY = NamedNode(RDFS + "subPropertyOf")
EQUIVALENT_CLASS = NamedNode(OWL + "equivalentClass")
EQUIVALENT_PROPERTY = NamedNode(OWL + "equivalentProperty")
INVERSE = NamedNode(OWL + "inverseOf")
DECLARATIONS = (SUBCLASS, SUBPROPERTY, EQUIVALENT_CLASS, EQUIVALENT_PROPERTY, INVERSE)


def by_predicate(triples: Iterable[Triple]) -> dict[NamedNode, list[Triple]]:
    groups = defaultdict(list)
    for triple in triples:
        groups[triple.predicate].append(triple)
    return dict(groups)


class Hierarchy:
    """The ontology's declarations, together with those of a file."""

    def __init__(self, groups: ByPredicate) -> None:
        self._classes: dict[Any, list[Any]] = defaultdict(list)
        self._properties: dict[Directed, list[Directed]] = defaultdict(list)
        self._superclasses: dict[Any, list[NamedNode]] = {}
        for source in (by_predicate(ontology_triples()), groups):
            for declaration in DECLARATIONS:
                for triple in source.get(declaration, ()):
                    self._declare(triple.subject, declaration, triple.object)
                    if declaration not in (SUBCLASS, SUBPROPERTY):
                        self._declare(triple.object, declaration, triple.subject)

    def superclasses(self, cls: Any) -> list[NamedNode]:
        """The named classes that a member of this class is in, the class itself first."""
        if cls not in self._superclasses:
            reached = _reachable(cls, self._classes)
            self._superclasses[cls] = [each for each in reached if isinstance(each, NamedNode)]
        return self._superclasses[cls]

    def superproperties(self, predicate: NamedNode) -> list[Directed]:
        """The named properties that hold wherever this one does, the property itself first."""
        start: Directed = (predicate, False)
        return [each for each in _reachable(start, self._properties) if isinstance(each[0], NamedNode)]

    def _declare(self, lower: Any, declaration: NamedNode, upper: Any) -> None:
        if declaration in (SUBCLASS, EQUIVALENT_CLASS):
            self._classes[lower].append(upper)
        else:
            for backwards in (False, True):
                self._properties[lower, backwards].append((upper, backwards != (declaration == INVERSE)))


def with_inferences(triples: Iterable[Triple]) -> list[Triple]:
    """The triples and what follows from them, each once."""
    known = dict.fromkeys(triples)
    groups = by_predicate(known)
    hierarchy = Hierarchy(groups)
    for predicate, group in groups.items():
        if implied := hierarchy.superproperties(predicate)[1:]:
            pairs = [(triple.subject, triple.object) for triple in group]
            for upper, backwards in implied:
                known.update(dict.fromkeys(_restated(pairs, upper, backwards)))
    for triple in groups.get(TYPE, ()):
        member = triple.subject
        for cls in hierarchy.superclasses(triple.object):
            known[Triple(member, TYPE, cls)] = None
    return list(known)


def _restated(pairs: list[tuple[Any, Any]], predicate: NamedNode, backwards: bool) -> list[Triple]:
    if backwards:
        return [Triple(b, predicate, a) for a, b in pairs if isinstance(b, NamedNode | BlankNode)]
    return [Triple(a, predicate, b) for a, b in pairs]


def _reachable(start: T, edges: Mapping[T, list[T]]) -> list[T]:
    reached, seen = [start], {start}
    for node in reached:
        for neighbour in edges.get(node, ()):
            if neighbour not in seen:
                seen.add(neighbour)
                reached.append(neighbour)
    return reached
