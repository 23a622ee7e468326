"""Keeps a file's own terms true to the model, which code may have edited since the file was read."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from pyoxigraph import Literal, Triple

from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Individual
from horarium.ontology.rdf.hierarchy import Hierarchy, by_predicate
from horarium.ontology.rdf.literals import respelt
from horarium.ontology.rdf.mapping import model_classes, value_types
from horarium.ontology.rdf.statements import LABELS, has_language, meanings
from horarium.ontology.vocabulary import TYPE, ht

ValuesOf = Callable[[Any, str], set[Any] | None]
"""A node's values for a term, or None where the model has no place for them."""


def up_to_date(
    others: Sequence[Triple], individuals: Mapping[Any, Individual], values_of: ValuesOf
) -> Iterator[Triple]:
    """A triple that restates a changed value gets the new one. One that is no longer true is left out."""
    groups = by_predicate(others)
    hierarchy, types = Hierarchy(groups), value_types()
    meant = {predicate: meanings(hierarchy, predicate) for predicate in groups}
    ours = {ht(name) for name in [*model_classes(), "HardConstraint", "SoftConstraint"]}
    for triple in others:
        if triple.predicate == TYPE:
            claimed = ours.intersection(hierarchy.superclasses(triple.object))
            if claimed <= _classes_of(individuals.get(triple.subject), hierarchy):
                yield triple
        elif restated := _restated(triple, meant[triple.predicate], values_of, types):
            yield restated


def _classes_of(individual: Individual | None, hierarchy: Hierarchy) -> set[Any]:
    names = [] if individual is None else [type(individual).__name__]
    if isinstance(individual, Constraint):
        names.append("HardConstraint" if individual.hard else "SoftConstraint")
    return {cls for name in names for cls in hierarchy.superclasses(ht(name))}


def _restated(
    triple: Triple, meant: list[tuple[str, bool]], values_of: ValuesOf, types: Mapping[str, Any]
) -> Triple | None:
    for term, backwards in meant:
        node, value = (triple.object, triple.subject) if backwards else (triple.subject, triple.object)
        is_label = term == LABELS or (term == "title" and has_language(value))
        current = None if is_label else values_of(node, term)
        if current is None or (respelt(value, types[term], term) if term in types else value) in current:
            continue
        if len(current) != 1 or not isinstance(value, Literal):
            return None
        triple = Triple(triple.subject, triple.predicate, next(iter(current)))
    return triple
