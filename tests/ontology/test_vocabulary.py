"""The model, the ontology, the shapes and the alignments agree with each other."""

import datetime
import typing
from fractions import Fraction

import pytest
import rdflib
from rdflib import OWL, RDF, RDFS, SH, SKOS

from horarium.ontology.draft import Draft
from horarium.ontology.entities import Entity, Individual
from horarium.ontology.origins import ORIGINS, origin_fields
from horarium.ontology.rdf import parse
from horarium.ontology.rdf.mapping import WITHOUT_FIELD, descendants, slots
from horarium.ontology.validation import shapes
from horarium.ontology.vocabulary import (
    ALIGNMENTS,
    CASES,
    HT,
    NEGOTIATION,
    PROVENANCE,
    ontology_document,
    ontology_triples,
    terms,
    triples_of,
)

ht = rdflib.Namespace(HT)
ONTOLOGY = rdflib.Graph().parse(data=ontology_document("xml"), format="xml")
# A draft is a working copy of a timetable, and is never saved.
CLASSES = [
    cls
    for cls in descendants(Individual)
    if cls not in (Entity, Draft) and cls.__module__.startswith("horarium.ontology.")
]
# Other ways to say what the fields say, and classes that only a reasoner fills.
WITHOUT_COUNTERPART = {"requires", "attends", "imposes", "HardConstraint", "SoftConstraint", *WITHOUT_FIELD}

each_class = pytest.mark.parametrize("cls", CLASSES, ids=lambda cls: cls.__name__)


def test_the_model_and_the_ontology_have_the_same_names():
    names = {cls.__name__ for cls in CLASSES}.union(*map(slots, CLASSES))
    of_the_past = {each.subject.value.removeprefix(HT) for each in triples_of(NEGOTIATION, PROVENANCE, CASES)}
    assert terms() - of_the_past == names | WITHOUT_COUNTERPART


@pytest.mark.parametrize("cls", ORIGINS, ids=lambda cls: cls.__name__)
def test_each_origin_and_its_fields_have_terms_and_shapes(cls):
    assert (ht[cls.__name__], RDFS.subClassOf, ht.Origin) in ONTOLOGY
    # PROV-O has its own term for the time.
    for name in origin_fields(cls).keys() - {"time"}:
        assert ONTOLOGY.value(ht[name], RDFS.domain) in (ht[cls.__name__], ht.Origin)
        assert (None, SH.targetObjectsOf, ht[name]) in shapes()


def test_every_term_has_one_label_and_one_definition():
    for term in terms():
        assert len(list(ONTOLOGY.objects(ht[term], RDFS.label))) == 1, term
        assert len(list(ONTOLOGY.objects(ht[term], SKOS.definition))) == 1, term


@each_class
def test_a_class_sits_where_it_does_in_the_model(cls):
    ancestors = [ht[base.__name__] for base in cls.__mro__ if base in CLASSES]
    declared = set(ONTOLOGY.transitive_objects(ancestors[0], RDFS.subClassOf))
    assert (ancestors[0], RDF.type, OWL.Class) in ONTOLOGY
    # Python may inherit code from a class that is no superclass in meaning, but the top concept is the same.
    assert ancestors[-1] in declared
    assert declared <= set(ancestors)


@each_class
def test_each_field_is_a_property_that_its_class_may_have(cls):
    for term, slot in slots(cls).items():
        kind = OWL.DatatypeProperty if slot.kind == "value" else OWL.ObjectProperty
        assert (ht[term], RDF.type, kind) in ONTOLOGY
        domain = ONTOLOGY.value(ht[term], RDFS.domain)
        assert domain is None or domain in ONTOLOGY.transitive_objects(ht[cls.__name__], RDFS.subClassOf), (
            term
        )
        assert not (slot.many and (ht[term], RDF.type, OWL.FunctionalProperty) in ONTOLOGY), term


@each_class
def test_each_field_has_a_type_that_rdf_holds_exactly(cls):
    plain = (str, int, bool, Fraction, datetime.date, datetime.time)
    for slot in slots(cls).values():
        if slot.kind == "value":
            assert slot.type in plain or typing.get_origin(slot.type) is typing.Literal
        # Nothing is written for an empty set, so it must be what reading gives back.
        assert not slot.many or slot.required or not slot.default


@each_class
def test_the_shapes_cover_each_field(cls):
    graph = shapes()
    counts = {
        (graph.value(rule, SH.path), limit)
        for base in cls.__mro__
        for shape in graph.subjects(SH.targetClass, ht[base.__name__])
        for rule in graph.objects(shape, SH.property)
        for limit in (SH.minCount, SH.maxCount)
        if (rule, limit, None) in graph
    }
    for term, slot in slots(cls).items():
        assert (None, SH.targetObjectsOf, ht[term]) in graph, term
        if term not in ("id", "title"):
            assert slot.many or (ht[term], SH.maxCount) in counts, term
            # The reader can work these two out.
            assert not slot.required or term in ("seats", "problem") or (ht[term], SH.minCount) in counts, (
                term
            )


def test_the_shapes_use_only_known_terms():
    used = {node.removeprefix(HT) for triple in shapes() for node in triple if node.startswith(HT)}
    assert used <= terms()


def test_alignments_only_put_our_terms_beneath_foreign_ones():
    aligned = [each for each in triples_of(ALIGNMENTS) if each.subject.value.startswith(HT)]
    assert {each.subject.value.removeprefix(HT) for each in aligned} <= terms()
    assert {each.predicate.value for each in aligned} == {str(RDFS.subClassOf), str(RDFS.subPropertyOf)}


@pytest.mark.parametrize("syntax", ["xml", "turtle"])
def test_the_document_holds_the_whole_ontology(syntax):
    assert len(parse(ontology_document(syntax))) == len(ontology_triples()) == len(ONTOLOGY)
