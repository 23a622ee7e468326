"""Sorts a file's triples into what they say in the ontology's own terms, and the rest."""

import difflib
import inspect
from collections import defaultdict
from collections.abc import Iterable, Set
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from horarium.errors import InputError
from horarium.ontology.constraints import ActivityConstraint, Constraint
from horarium.ontology.entities import Individual, Resource
from horarium.ontology.problem import Problem
from horarium.ontology.rdf.hierarchy import (
    DECLARATIONS,
    EQUIVALENT_CLASS,
    SUBCLASS,
    ByPredicate,
    Hierarchy,
    by_predicate,
)
from horarium.ontology.rdf.mapping import WITHOUT_FIELD, model_classes, slots
from horarium.ontology.rdf.naming import local_name
from horarium.ontology.timetable import Assignment, Placement, Timetable
from horarium.ontology.vocabulary import HT, LABEL, TYPE, ht, terms
from horarium.wording import listing

LABELS = "label"
"""Where rdfs:label and titles with a language go: they give a title to what has no plain one."""

NAMING = ("id", "title", "position")
"""Anything may be named and numbered, whether or not the model has a field for it."""

_TOO_GENERAL = (ActivityConstraint, Resource, Assignment)


class UnknownNameError(InputError):
    """Triples have no lines, so this carries the node for whoever has the file to look for."""

    def __init__(self, cause: str, node: object, *, fix: str) -> None:
        super().__init__(cause, fix=fix)
        self.node = node


class Statements:
    """For each node, its class in the model and its values by term. What is kept is in `others`."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self.values: dict[Any, dict[str, list[Any]]] = defaultdict(dict)
        self.types: dict[Any, list[Any]] = defaultdict(list)
        self.classes: dict[Any, type[Individual]] = {}
        self.others: list[Triple] = []
        self._model = model_classes()
        groups = by_predicate(dict.fromkeys(triples))
        self._hierarchy = Hierarchy(groups)
        self.requirements = requirements(self._hierarchy)
        _refuse_unknown_terms(groups)
        for predicate, group in groups.items():
            if predicate != TYPE:
                self._add(predicate, group)
        self._classify(groups.get(TYPE, []))
        self._keep_unused_names(groups)

    def name(self, node: Any) -> str:
        """How a sentence names a node: by the user's id where there is one."""
        if isinstance(node, Literal):
            return f'"{node.value}"'
        values = self.values.get(node, {})
        names = [each.value for each in values.get("id", ()) if isinstance(each, Literal)]
        if not names and isinstance(node, NamedNode):
            names = [local_name(node)]
        if node not in self.classes and isinstance(node, NamedNode):
            return short(node)
        names += [self.name(each) for key in ("title", LABELS) for each in values.get(key, ())]
        kind = self.classes[node].__name__ if node in self.classes else "node"
        return f"{kind} {names[0]}" if names else f"an unnamed {kind}"

    def _add(self, predicate: NamedNode, group: list[Triple]) -> None:
        meant = meanings(self._hierarchy, predicate)
        if not meant or not predicate.value.startswith(HT):
            self.others += group
        for term, backwards in meant:
            for triple in group:
                subject, value = (
                    (triple.object, triple.subject) if backwards else (triple.subject, triple.object)
                )
                key = LABELS if term == "title" and has_language(value) else term
                self.values[subject].setdefault(key, []).append(value)

    def _classify(self, typings: list[Triple]) -> None:
        for triple in typings:
            self.types[triple.subject].append(triple.object)
        found: dict[tuple[Any, ...], type[Individual] | None] = {}
        for node, types in self.types.items():
            key = tuple(types)
            if key not in found:
                found[key] = self._class_of(node, types)
            cls = found[key]
            if cls is not None:
                self.classes[node] = cls
            if any(ht("HardConstraint") in self._hierarchy.superclasses(each) for each in types):
                self.values[node].setdefault("hard", []).append(Literal(True))
            written_anyway = cls and ht(cls.__name__)
            self.others += [Triple(node, TYPE, each) for each in types if each != written_anyway]

    def _keep_unused_names(self, groups: ByPredicate) -> None:
        """Anything may have an id, a title or a position, but the model has a place for only some."""
        for term in NAMING:
            users = {cls for cls in self._model.values() if _uses(cls, term)}
            self.others += [
                triple
                for triple in groups.get(ht(term), ())
                if self.classes.get(triple.subject) not in users
                or (term == "title" and has_language(triple.object))
            ]

    def _class_of(self, node: Any, types: list[Any]) -> type[Individual] | None:
        iris = {upper.value for each in types for upper in self._hierarchy.superclasses(each)}
        classes = [cls for name, cls in self._model.items() if HT + name in iris]
        specific = [a for a in classes if not any(b is not a and issubclass(b, a) for b in classes)]
        if len(specific) > 1:
            kinds = listing(f"ht:{cls.__name__}" for cls in specific)
            raise InputError(f"{self.name(node)} is at once {kinds}", fix="Give it one of these types.")
        if specific and not _is_concrete(specific[0]):
            raise self._unknown_kind(node, types, specific[0])
        return specific[0] if specific else None

    def _unknown_kind(self, node: Any, types: list[Any], general: type[Individual]) -> InputError:
        kinds = [cls for cls in self._model.values() if issubclass(cls, general) and _is_concrete(cls)]
        noun = "constraint" if issubclass(general, Constraint) else general.__name__.lower()
        stated = listing(map(short, types))
        return UnknownNameError(
            f"{self.name(node)} is a kind of {noun} that Horarium does not know: {stated}",
            node,
            fix="The known kinds are " + ", ".join(sorted(f"ht:{cls.__name__}" for cls in kinds)) + ".",
        )


def meanings(hierarchy: Hierarchy, predicate: NamedNode) -> list[tuple[str, bool]]:
    """The model's terms that a property stands for, and whether each is read backwards."""
    implied, known = hierarchy.superproperties(predicate), _field_terms()
    ours = [(upper.value.removeprefix(HT), backwards) for upper, backwards in implied]
    if predicate == LABEL or ((LABEL, False) in implied and ("title", False) not in ours):
        return [(LABELS, False)]
    specific = [meaning for meaning in ours if meaning[0] in known]
    if predicate.value.removeprefix(HT) in known:
        return specific[:1]
    return specific or [meaning for meaning in ours if meaning[0] == "requires"]


def requirements(hierarchy: Hierarchy) -> set[str]:
    """The terms that ht:requires may stand for."""
    return {term for term in _field_terms() if (ht("requires"), False) in hierarchy.superproperties(ht(term))}


def _field_terms() -> set[str]:
    return set(WITHOUT_FIELD).union(*map(slots, model_classes().values()))


def short(node: Any) -> str:
    return f"ht:{node.value.removeprefix(HT)}" if _is_ours(node) else str(node)


def suggestion(name: str, candidates: Iterable[str]) -> str:
    by_lower_case = {each.lower(): each for each in candidates}
    near = difflib.get_close_matches(name.lower(), by_lower_case, n=1)
    return f"Did you mean ht:{by_lower_case[near[0]]}?" if near else ""


def _refuse_unknown_terms(groups: ByPredicate) -> None:
    classes = {term for term in terms() if term[0].isupper()}
    properties = terms() - classes
    for predicate, group in groups.items():
        _refuse_unless_among(predicate, group[0], properties, "property")
    for predicate in (TYPE, *DECLARATIONS):
        is_class = predicate in (TYPE, SUBCLASS, EQUIVALENT_CLASS)
        for term, triple in {triple.object: triple for triple in groups.get(predicate, ())}.items():
            _refuse_unless_among(
                term, triple, classes if is_class else properties, "class" if is_class else "property"
            )


def _refuse_unless_among(term: Any, use: Triple, known: Set[str], noun: str) -> None:
    if _is_ours(term) and (name := term.value.removeprefix(HT)) not in known:
        user = short(use.subject) if isinstance(use.subject, NamedNode) else "an unnamed node"
        fix = suggestion(name, known) or "Put terms of your own in a namespace of your own."
        raise UnknownNameError(f"{user} uses ht:{name}, which is not a {noun} of the ontology", term, fix=fix)


def _uses(cls: type[Individual], term: str) -> bool:
    return not issubclass(cls, Problem | Timetable | Placement) if term == "position" else term in slots(cls)


def _is_ours(node: Any) -> bool:
    return isinstance(node, NamedNode) and node.value.startswith(HT)


def _is_concrete(cls: type[Individual]) -> bool:
    return not inspect.isabstract(cls) and cls not in _TOO_GENERAL


def has_language(value: Any) -> bool:
    return isinstance(value, Literal) and value.language is not None
