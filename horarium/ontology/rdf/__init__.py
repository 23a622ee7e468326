"""Problems and timetables as RDF, in both directions and without loss."""

from horarium.ontology.rdf.hierarchy import with_inferences
from horarium.ontology.rdf.output import serialise, to_graph
from horarium.ontology.rdf.parsing import looks_like_rdf, parse
from horarium.ontology.rdf.reading import from_triples
from horarium.ontology.rdf.writing import to_triples

__all__ = [
    "from_triples",
    "looks_like_rdf",
    "parse",
    "serialise",
    "to_graph",
    "to_triples",
    "with_inferences",
]
