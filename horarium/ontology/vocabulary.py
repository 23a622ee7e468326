"""The ontology's namespace, and its hand-written Turtle files as triples."""

from functools import cache
from pathlib import Path
from typing import Literal

import pyoxigraph
from pyoxigraph import NamedNode, RdfFormat, Triple

Syntax = Literal["xml", "turtle"]
FORMATS = {"xml": RdfFormat.RDF_XML, "turtle": RdfFormat.TURTLE}

HT = "https://w3id.org/horarium#"
OWL = "http://www.w3.org/2002/07/owl#"
PROV = "http://www.w3.org/ns/prov#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
XSD = "http://www.w3.org/2001/XMLSchema#"
PREFIXES = {"ht": HT, "owl": OWL, "prov": PROV, "rdf": RDF, "rdfs": RDFS, "skos": SKOS, "xsd": XSD}

TYPE = NamedNode(RDF + "type")
LABEL = NamedNode(RDFS + "label")

NEGOTIATION = "negotiation.ttl"
PROVENANCE = "provenance.ttl"
CASES = "cases.ttl"
ONTOLOGY = ("horarium.ttl", "constraints.ttl", "sections.ttl", "rosters.ttl", NEGOTIATION, PROVENANCE, CASES)
ALIGNMENTS = "alignments.ttl"
SHAPES = "shapes.ttl"


@cache
def ht(name: str) -> NamedNode:
    return NamedNode(HT + name)


@cache
def prov(name: str) -> NamedNode:
    return NamedNode(PROV + name)


@cache
def triples_of(*file_names: str) -> tuple[Triple, ...]:
    """The triples of some of the Turtle files beside this module."""
    texts = (Path(__file__).with_name(name).read_bytes() for name in file_names)
    return tuple(quad.triple for text in texts for quad in pyoxigraph.parse(text, RdfFormat.TURTLE))


def ontology_triples() -> tuple[Triple, ...]:
    return triples_of(*ONTOLOGY)


@cache
def terms() -> frozenset[str]:
    """The names of the ontology's classes and properties, without the namespace."""
    subjects = {triple.subject for triple in ontology_triples()}
    iris = (subject.value for subject in subjects if isinstance(subject, NamedNode))
    return frozenset(iri.removeprefix(HT) for iri in iris if iri.startswith(HT))


def ontology_document(syntax: Syntax) -> bytes:
    """The ontology as one file, for Protege and for partners."""
    # The sub-package is built on this module.
    from horarium.ontology.rdf.naming import BlankNodes
    from horarium.ontology.rdf.output import document

    blank_nodes = BlankNodes()
    return document([blank_nodes.rename_in(triple, "b") for triple in ontology_triples()], syntax)
