"""Triples as a file, or as an rdflib graph."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import TYPE_CHECKING

import pyoxigraph
from pyoxigraph import NamedNode, Quad, Triple

from horarium.errors import UnsupportedError
from horarium.ontology.problem import Problem
from horarium.ontology.rdf.naming import split_iri
from horarium.ontology.rdf.writing import Writer, to_triples
from horarium.ontology.timetable import Timetable
from horarium.ontology.vocabulary import FORMATS, PREFIXES, TYPE, Syntax

if TYPE_CHECKING:
    import rdflib

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# Oxigraph writes an element with an empty name for an IRI that does not end in an XML name.
_NAMELESS_ELEMENT = re.compile(r'<[\w.-]+:[ >/](?:xmlns:[\w.-]+="([^"]*)")?')
_NAMELESS_CLASS = re.compile(
    r'\n\t<oxprefix: xmlns:oxprefix="([^"]*)" (rdf:\w+="[^"]*")(?:/>|>(.*?)\n\t</oxprefix:>)', re.DOTALL
)
# Oxigraph refuses rdf:li and its like, but not the names that XML itself or older RDF/XML reserves.
_XMLNS = "http://www.w3.org/2000/xmlns/"
_RESERVED_ELEMENT = re.compile(r"<(xmlns:[^\s>/]+|rdf:(?:bagID|aboutEach|aboutEachPrefix))[\s>/]")
_USE_TURTLE = "Write Turtle (.ttl) instead."


def serialise(subject: Problem | Timetable, syntax: Syntax) -> bytes:
    """The content of an RDF/XML or Turtle file."""
    writer = Writer(subject)
    others = subject.other_triples + (subject.problem.other_triples if isinstance(subject, Timetable) else ())
    prefixes = _foreign_prefixes(others) | (writer.prefixes if syntax == "turtle" else {})
    return document(writer.triples(), syntax, prefixes)


def document(triples: Sequence[Triple], syntax: Syntax, prefixes: Mapping[str, str] | None = None) -> bytes:
    try:
        data = pyoxigraph.serialize(
            triples, format=FORMATS[syntax], prefixes={**PREFIXES, **(prefixes or {})}
        )
    except OSError as error:  # Oxigraph's way to refuse rdf:li and its like as properties.
        raise UnsupportedError(f"{error}. {_USE_TURTLE}") from None
    assert data is not None
    return _sound_xml(data) if syntax == "xml" else data


def to_graph(subject: Problem | Timetable) -> "rdflib.Graph":
    """The triples as an rdflib graph, held in Oxigraph's store."""
    import oxrdflib
    import rdflib

    name = "urn:horarium:graph"
    store, graph_name = pyoxigraph.Store(), NamedNode(name)
    store.extend(Quad(each.subject, each.predicate, each.object, graph_name) for each in to_triples(subject))
    graph = rdflib.Graph(store=oxrdflib.OxigraphStore(store=store), identifier=rdflib.URIRef(name))
    graph.bind("ht", PREFIXES["ht"])
    return graph


def _foreign_prefixes(triples: Iterable[Triple]) -> dict[str, str]:
    terms = {triple.object if triple.predicate == TYPE else triple.predicate for triple in triples}
    splits = (split_iri(term.value) for term in terms if isinstance(term, NamedNode))
    namespaces = {namespace for namespace, name in splits if name.isidentifier()} - {
        *PREFIXES.values(),
        _XMLNS,
    }
    return {f"ns{number}": namespace for number, namespace in zip(count(1), sorted(namespaces))}


def _sound_xml(data: bytes) -> bytes:
    """Oxigraph writes whatever it is given, even where the result is not XML."""
    text = data.decode()
    if "\n\t<oxprefix: " in text:
        text = _NAMELESS_CLASS.sub(_as_description, text)
    if match := _NOT_IN_XML.search(text):
        around = text[text.rfind(">", 0, match.start()) + 1 : text.find("<", match.end())]
        raise UnsupportedError(
            f"RDF/XML cannot hold the character U+{ord(match[0]):04X} in {around[:80]!r}. {_USE_TURTLE}"
        )
    if match := _NAMELESS_ELEMENT.search(text):
        raise UnsupportedError(
            f"RDF/XML cannot hold the term <{match[1] or ''}>, which does not end in a name. {_USE_TURTLE}"
        )
    if match := _RESERVED_ELEMENT.search(text):
        raise UnsupportedError(f"RDF/XML reserves the name {match[1]}, and cannot hold it. {_USE_TURTLE}")
    # An XML parser turns a bare carriage return into a line feed.
    return text.replace("\r", "&#13;").encode() + b"\n"


def _as_description(element: re.Match[str]) -> str:
    """Unlike a property, a class can be given as an attribute instead of as the element's name."""
    cls, subject, properties = element.groups(default="")
    typing = f'\n\t\t<rdf:type rdf:resource="{cls}"/>'
    return f"\n\t<rdf:Description {subject}>{typing}{properties}\n\t</rdf:Description>"
