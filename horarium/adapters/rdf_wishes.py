"""An RDF file of a department's wishes, which refers to another file's exams, periods and rooms."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from horarium.adapters import rdf_files
from horarium.adapters.ids import IdMatcher, department_of_file
from horarium.adapters.text import Source
from horarium.errors import InputError
from horarium.ontology.constraints import ActivityConstraint, Constraint
from horarium.ontology.entities import Reference
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import from_triples, with_inferences
from horarium.ontology.rdf.mapping import model_classes, singular, slots
from horarium.ontology.rdf.naming import iri_of, local_name
from horarium.ontology.rdf.statements import UnknownNameError
from horarium.ontology.timetable import Timetable
from horarium.ontology.vocabulary import TYPE, ht

_CLASS_OF = {
    "activities": "Exam",
    "periods": "Period",
    "rooms": "Room",
    "students": "Student",
    "departments": "Department",
}


def is_whole_problem(source: Source) -> bool:
    """An editor may declare the exams and rooms that a wish names, but gives them no students or seats."""
    telling = {ht(term) for term in ("attendee", "requires", "hasActivity", "capacity")}
    return any(triple.predicate in telling for triple in with_inferences(rdf_files.triples(source)))


def read(source: Source, problem: Problem) -> list[Constraint]:
    """A wish that names no department is that of the file's name."""
    with rdf_files.errors_located(source):
        found = from_triples(list(_with_stand_ins(rdf_files.triples(source), problem)), path=source.path)
    constraints = (found.problem if isinstance(found, Timetable) else found).constraints
    if not constraints:
        raise source.error(
            "this RDF holds no wishes", "Give each a kind, such as ht:OnlyPeriods, and a weight."
        )
    return [_as_own(each, source, problem) for each in constraints]


def _as_own(constraint: Constraint, source: Source, problem: Problem) -> Constraint:
    imposer = constraint.imposed_by or Reference("departments", department_of_file(source.path, problem))
    # Two departments may well both call a wish :first.
    constraint = replace(constraint, imposed_by=imposer, iri=None)
    if isinstance(constraint, ActivityConstraint) and not constraint.applies_to:
        own = frozenset(each.id for each in problem.activities if each.department == imposer.id)
        if not own:
            raise source.error(f"department {imposer.id} has no exams", "Check whose wishes these are.")
        return replace(constraint, applies_to=own)
    return constraint


def _with_stand_ins(triples: list[Triple], problem: Problem) -> Iterator[Triple]:
    """The file as a problem of its own: a bare node with the right id stands for each thing named."""
    collection_of, nodes = _collections_by_predicate(), dict[tuple[str, str], BlankNode]()
    stated_ids: dict[Any, Any] = {each.subject: each.object for each in triples if each.predicate == ht("id")}
    named = {each.object for each in triples if each.predicate in collection_of}
    for triple in (each for each in triples if each.subject not in named):
        if collection := collection_of.get(triple.predicate):
            id_ = _id_of(triple.object, stated_ids.get(triple.object), collection, problem)
            yield Triple(triple.subject, triple.predicate, nodes.setdefault((collection, id_), BlankNode()))
        else:
            yield triple
    for (collection, id_), node in nodes.items():
        yield Triple(node, TYPE, ht(_CLASS_OF[collection]))
        yield Triple(node, ht("id"), Literal(id_))
        if collection == "rooms":
            yield Triple(node, ht("capacity"), Literal(problem.room[id_].capacity))
    if not any(each.predicate == TYPE and each.object == ht("Problem") for each in triples):
        yield Triple(BlankNode(), TYPE, ht("Problem"))


def _collections_by_predicate() -> dict[NamedNode, str]:
    kinds = [cls for cls in model_classes().values() if issubclass(cls, Constraint)]
    references = (slot for cls in kinds for slot in slots(cls).values() if slot.kind == "reference")
    return {ht(slot.term): slot.collection or "departments" for slot in references}


def _id_of(node: Any, stated_id: Any, collection: str, problem: Problem) -> str:
    """By its IRI, or else by an id: the one stated, the text itself, or the end of the IRI."""
    entities = getattr(problem, collection)
    if isinstance(node, NamedNode) and (same := [each for each in entities if each.iri == iri_of(node)]):
        return str(same[0].id)
    name = stated_id or node
    text = local_name(name) if isinstance(name, NamedNode) else name.value
    try:
        return IdMatcher({each.id for each in entities}, singular(collection)).require(text, "Correct it.")
    except InputError as error:
        raise UnknownNameError(error.cause, name, fix=error.fix) from None
