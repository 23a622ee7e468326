"""SPARQL 1.1 over problems and timetables."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from pyoxigraph import Literal, NamedNode, Quad, QueryBoolean, QuerySolutions, Store, Triple, Variable

from horarium.errors import InputError
from horarium.ontology.answers import Answer, Table
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import to_triples, with_inferences
from horarium.ontology.saved_queries import Parameter, Query, saved_query, suggestion
from horarium.ontology.sparql_guard import vetted
from horarium.ontology.timetable import Timetable
from horarium.ontology.vocabulary import PREFIXES, TYPE, ht

Source = Problem | Timetable | Triple


def query(
    sources: Source | Iterable[Source],
    sparql: str | None = None,
    *,
    saved: str | None = None,
    parameters: Mapping[str, object] | None = None,
) -> Answer:
    """Answer a query, or the saved query of that name, over problems, timetables and further triples.

    SELECT gives a Table, ASK a bool, and CONSTRUCT and DESCRIBE a list of triples. What the class and
    property hierarchies imply counts as stated, so asking for ht:Activity finds exams.
    """
    if (sparql is None) == (saved is None):
        raise InputError("give either a query or the name of a saved one")
    question = Query.of(sparql or "") if saved is None else saved_query(saved)
    text = vetted(question.text, PREFIXES)
    bindings = question.bindings(parameters or {})
    store = Store()
    store.extend(Quad(*triple) for triple in with_inferences(_triples(sources)))
    for parameter in question.parameters:
        if parameter.names_an_entity:
            _require_entity(store, parameter, bindings[parameter.name])
    return _run(store, text, bindings, hidden={parameter.name for parameter in question.parameters})


def _triples(sources: Source | Iterable[Source]) -> Iterator[Triple]:
    several = [sources] if isinstance(sources, Source) else sources
    return chain.from_iterable(map(_triples_of, several))


def _triples_of(source: object) -> Iterable[Triple]:
    if isinstance(source, Problem | Timetable):
        return to_triples(source)
    if isinstance(source, Triple):
        return [source]
    raise InputError("only problems, timetables and triples can be queried", fix="Read the file first.")


def _require_entity(store: Store, parameter: Parameter, id_: Literal | NamedNode) -> None:
    """A mistyped id must not look like a student with no exams."""
    members = {quad.subject for quad in store.quads_for_pattern(None, TYPE, ht(parameter.kind))}
    if not any(quad.subject in members for quad in store.quads_for_pattern(None, ht("id"), id_)):
        ids = [
            quad.object.value
            for quad in store.quads_for_pattern(None, ht("id"), None)
            if quad.subject in members and isinstance(quad.object, Literal)
        ]
        noun = parameter.kind.lower()
        fix = suggestion(id_.value, sorted(ids)) if ids else f"The data has no {noun}s."
        raise InputError(f"no {noun} has the id {id_.value!r}", fix=fix)


def _run(store: Store, text: str, bindings: Mapping[str, Literal | NamedNode], hidden: set[str]) -> Answer:
    try:
        results = store.query(
            text, prefixes=PREFIXES, substitutions={Variable(name): term for name, term in bindings.items()}
        )
        if isinstance(results, QuerySolutions):
            columns = tuple(each.value for each in results.variables if each.value not in hidden)
            return Table(columns, tuple(tuple(row[name] for name in columns) for row in results))
        return bool(results) if isinstance(results, QueryBoolean) else list(results)
    except RuntimeError as error:
        fix = "A parameter must be among the selected variables." if "projection" in str(error) else ""
        raise InputError(f"the query cannot be run ({error})", fix=fix) from None
