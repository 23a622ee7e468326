"""Checks triples against the SHACL shapes, and says in sentences what is wrong."""

from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import pyshacl
import rdflib
from pyoxigraph import BlankNode, Literal, NamedNode, Triple
from rdflib.namespace import RDF, RDFS, SH

from horarium.errors import InputError
from horarium.ontology.rdf.hierarchy import SUBCLASS
from horarium.ontology.rdf.literals import respelt
from horarium.ontology.rdf.mapping import value_types
from horarium.ontology.rdf.reading import from_statements
from horarium.ontology.rdf.statements import LABELS, Statements
from horarium.ontology.vocabulary import HT, PROVENANCE, SHAPES, TYPE, XSD, ht, ontology_triples, triples_of


def validate(triples: Iterable[Triple]) -> list[str]:
    """Every fault that the shapes find. If they find none, whatever else would stop the file being read."""
    try:
        statements = Statements(triples)
        sentences = _Validation(statements).sentences()
        if not sentences:
            # Unique ids and the like would need a SPARQL query for each node; the reader sees them at once.
            from_statements(statements)
    except InputError as error:
        return [_sentence(str(error))]
    return sentences


@cache
def shapes() -> rdflib.Graph:
    return rdflib.Graph().parse(data=Path(__file__).with_name(SHAPES).read_bytes(), format="turtle")


class _Validation:
    """Shows the shapes what the reader sees: our own terms for foreign ones, and one spelling for a value."""

    def __init__(self, statements: Statements) -> None:
        self._said = statements
        self._converted: dict[Any, Any] = {}
        self._graph = rdflib.Graph()
        for triple in ontology_triples():
            if triple.predicate == SUBCLASS:
                self._graph.add(
                    (self._convert(triple.subject), RDFS.subClassOf, self._convert(triple.object))
                )
        for node, cls in statements.classes.items():
            self._graph.add((self._convert(node), RDF.type, _ht(cls.__name__)))
        types = value_types()
        for node, values in statements.values.items():
            subject = self._convert(node)
            for term in values.keys() - {LABELS}:
                for value in values[term]:
                    value = respelt(value, types[term], term) if term in types else value
                    self._graph.add((subject, _ht(term), self._convert(value)))
        for subject, predicate, value in filter(_is_of_a_record, statements.others):
            self._graph.add((self._convert(subject), self._convert(predicate), self._convert(value)))
        self._original = {converted: node for node, converted in self._converted.items()}

    def sentences(self) -> list[str]:
        _, report, _ = pyshacl.validate(self._graph, shacl_graph=shapes(), inference="none", inplace=True)
        results = report.subjects(RDF.type, SH.ValidationResult)
        return sorted({_sentence(text) for result in results for text in self._describe(report, result)})

    def _describe(self, report: rdflib.Graph, result: Any) -> Iterator[str]:
        focus, path, shape, component = (
            report.value(result, key)
            for key in (SH.focusNode, SH.resultPath, SH.sourceShape, SH.sourceConstraintComponent)
        )
        name, message = self._name(focus), report.value(result, SH.resultMessage)
        if properties := list(shapes().objects(shape, SH.targetObjectsOf)):
            for each in properties:
                for subject in self._graph.subjects(each, focus):
                    yield f"the {_short(each)} of {self._name(subject)} is {name}, but it {message}"
        elif component == SH.MinCountConstraintComponent:
            yield f"{name} has no {_short(path)}"
        elif component == SH.MaxCountConstraintComponent:
            values = sorted(map(self._name, self._graph.objects(focus, path)))
            yield f"{name} has more than one {_short(path)}: {', '.join(values)}"
        else:
            yield f"{name} {message}"

    def _name(self, node: Any) -> str:
        return self._said.name(self._original[node]) if node in self._original else str(node)

    def _convert(self, node: Any) -> Any:
        if node not in self._converted:
            self._converted[node] = _to_rdflib(node)
        return self._converted[node]


def _is_of_a_record(triple: Triple) -> bool:
    return (triple.object if triple.predicate == TYPE else triple.predicate) in _terms_of_records()


@cache
def _terms_of_records() -> set[Any]:
    """The reader takes records as they are stated, in our own terms."""
    return {each.subject for each in triples_of(PROVENANCE)} | {
        *map(ht, ("Negotiation", "protocol", "Seating"))
    }


def _to_rdflib(node: Any) -> Any:
    if isinstance(node, NamedNode):
        return rdflib.URIRef(node.value)
    if isinstance(node, Literal):
        datatype = node.datatype.value
        is_text = node.language or datatype == XSD + "string"
        return rdflib.Literal(node.value, datatype=None if is_text else datatype)
    return rdflib.BNode(node.value if isinstance(node, BlankNode) else None)


@cache
def _ht(name: str) -> rdflib.URIRef:
    return rdflib.URIRef(HT + name)


def _short(term: object) -> str:
    return str(term).replace(HT, "ht:")


def _sentence(text: str) -> str:
    return text[0].upper() + text[1:] + ("" if text.endswith((".", "?")) else ".")
