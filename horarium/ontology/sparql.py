"""SPARQL 1.1 over problems and timetables."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property

from pyoxigraph import (
    Literal,
    NamedNode,
    Quad,
    QueryBoolean,
    QuerySolutions,
    QueryTriples,
    Store,
    Triple,
    Variable,
)

from horarium.errors import InputError
from horarium.ontology.answers import TRIPLE_COLUMNS, Answer, Row, Table
from horarium.ontology.lessons import is_of_classes
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import to_triples, with_inferences
from horarium.ontology.saved_queries import Parameter, Query, saved_query, section_queries, weekly_queries
from horarium.ontology.sparql_guard import unescaped, vetted
from horarium.ontology.timetable import Timetable
from horarium.ontology.views import VIEW, view_triples
from horarium.ontology.vocabulary import PREFIXES, TYPE, ht
from horarium.spelling import suggestion

Source = Problem | Timetable | Triple
Results = QuerySolutions | QueryBoolean | QueryTriples

_PREFIXES = {**PREFIXES, "view": VIEW}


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
    dataset = Dataset([sources] if isinstance(sources, Source) else sources)
    question = Query.of(sparql or "") if saved is None else dataset.saved(saved)
    with run_errors_explained():
        results = dataset.results(question, parameters or {})
        if isinstance(results, QuerySolutions):
            columns, rows = rows_of(results, question)
            return Table(columns, tuple(rows))
        return bool(results) if isinstance(results, QueryBoolean) else list(results)


class Dataset:
    """Sources, which are read only when a query needs them, and then kept for the next."""

    def __init__(self, sources: Iterable[Source]) -> None:
        self._unread = sources
        self._stores: dict[tuple[bool, bool, bool], Store] = {}

    @cached_property
    def _sources(self) -> list[Source]:
        return list(self._unread)

    def saved(self, name: str) -> Query:
        question = saved_query(name)
        return _variants(self._sources).get(name, question) if name in weekly_queries() else question

    def store_for(self, question: Query) -> Store:
        """Views are costly, so only a query that names them gets them, whatever was asked before it."""
        text = unescaped(question.text)
        checked_by_views = any(each.kind in ("moment", "week") for each in question.parameters)
        with_views = checked_by_views or "view:" in text or VIEW in text
        needs = with_views, with_views and "hasDay" in text, with_views and "hasClosePair" in text
        if needs not in self._stores:
            store = Store()
            store.extend(Quad(*triple) for triple in with_inferences(_triples(self._sources, *needs)))
            self._stores[needs] = store
        return self._stores[needs]

    def results(self, question: Query, parameters: Mapping[str, object]) -> Results:
        """They are worked out as they are read, so read them within run_errors_explained."""
        text = vetted(question.text, _PREFIXES)
        bindings = question.bindings(parameters)
        store = self.store_for(question)
        for parameter in question.parameters:
            if parameter.names_an_entity:
                _require_entity(store, parameter, bindings[parameter.name])
            elif parameter.kind == "moment":
                _require_moment(store, bindings[parameter.name])
            elif parameter.kind == "week":
                _require_week(store, bindings[parameter.name])
        return store.query(
            text, prefixes=_PREFIXES, substitutions={Variable(name): term for name, term in bindings.items()}
        )


def rows_of(results: Results, question: Query) -> tuple[tuple[str, ...], Iterator[Row]]:
    """Any results as columns and rows, without the query's parameters."""
    if isinstance(results, QueryBoolean):
        return ("answer",), iter([(Literal(bool(results)),)])
    if isinstance(results, QueryTriples):
        return TRIPLE_COLUMNS, ((each.subject, each.predicate, each.object) for each in results)
    hidden = {parameter.name for parameter in question.parameters}
    columns = tuple(each.value for each in results.variables if each.value not in hidden)
    return columns, (tuple(row[name] for name in columns) for row in results)


@contextmanager
def run_errors_explained() -> Iterator[None]:
    try:
        yield
    except RuntimeError as error:
        fix = "A parameter must be among the selected variables." if "projection" in str(error) else ""
        raise InputError(f"the query cannot be run ({error})", fix=fix) from None


def _variants(sources: Iterable[object]) -> dict[str, Query]:
    subjects = (each.problem if isinstance(each, Timetable) else each for each in sources)
    problems = [each for each in subjects if isinstance(each, Problem)]
    if not problems or not all(map(is_of_classes, problems)):
        return {}
    return section_queries() if all(each.has_sections for each in problems) else weekly_queries()


def _triples(
    sources: Iterable[object], with_views: bool, with_days: bool, with_pairs: bool
) -> Iterator[Triple]:
    for source in sources:
        if isinstance(source, Problem | Timetable):
            yield from (stated := list(to_triples(source)))
            yield from view_triples(source, stated, with_days, with_pairs) if with_views else ()
        elif isinstance(source, Triple):
            yield source
        else:
            cause = "only problems, timetables and triples can be queried"
            raise InputError(cause, fix="Read the file first.")


def _require_moment(store: Store, moment: Literal | NamedNode) -> None:
    """A moment that the periods cannot be compared with must not look like one with nothing on."""
    if moment.value.isdecimal():
        if not any(store.quads_for_pattern(None, NamedNode(VIEW + "number"), moment)):
            fix = "Periods are counted from 1 in each day. A clock time is written like 09:30."
            raise InputError(f"no day has a period number {moment.value}", fix=fix)
    elif not any(store.quads_for_pattern(None, ht("start"), None)):
        fix = "Give a period's number in its day instead, counted from 1."
        raise InputError("the periods have no clock times", fix=fix)


def _require_week(store: Store, week: Literal | NamedNode) -> None:
    """A week of the year, given for a week of the term, must not look like a quiet one."""
    facts = store.quads_for_pattern(None, NamedNode(VIEW + "lastWeek"), None)
    last = max((int(each.object.value) for each in facts if isinstance(each.object, Literal)), default=0)
    if 0 < last < int(week.value):
        raise InputError(
            f"there is no week {week.value}", fix=f"Teaching weeks are counted from 1 to {last}."
        )


def _require_entity(store: Store, parameter: Parameter, id_: Literal | NamedNode) -> None:
    """A mistyped id must not look like a student with no exams."""
    members = {quad.subject for quad in store.quads_for_pattern(None, TYPE, ht(parameter.kind))}
    if not any(quad.subject in members for quad in store.quads_for_pattern(None, ht("id"), id_)):
        ids = [
            quad.object.value
            for quad in store.quads_for_pattern(None, ht("id"), None)
            if quad.subject in members and isinstance(quad.object, Literal)
        ]
        noun = re.sub(r"(?<!^)(?=[A-Z])", " ", parameter.kind).lower()
        fix = suggestion(id_.value, sorted(ids)) if ids else f"The data has no {noun}s."
        raise InputError(f"no {noun} has the id {id_.value!r}", fix=fix)
