"""SPARQL 1.1 over problems and timetables."""

import re
from collections.abc import Iterable, Iterator, Mapping

from pyoxigraph import Literal, NamedNode, Quad, QueryBoolean, QuerySolutions, Store, Triple, Variable

from horarium.errors import InputError
from horarium.ontology.answers import Answer, Table
from horarium.ontology.lessons import is_weekly
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import to_triples, with_inferences
from horarium.ontology.saved_queries import Parameter, Query, saved_query, weekly_queries
from horarium.ontology.sparql_guard import vetted
from horarium.ontology.timetable import Timetable
from horarium.ontology.views import VIEW, view_triples
from horarium.ontology.vocabulary import PREFIXES, TYPE, ht
from horarium.spelling import suggestion

Source = Problem | Timetable | Triple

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
    question = Query.of(sparql or "") if saved is None else saved_query(saved)
    several = [sources] if isinstance(sources, Source) else sources
    if saved is not None and (weekly := weekly_queries().get(saved)):
        several = list(several)
        question = weekly if _all_weekly(several) else question
    text = vetted(question.text, _PREFIXES)
    bindings = question.bindings(parameters or {})
    store = Store()
    checked_by_views = any(each.kind in ("moment", "week") for each in question.parameters)
    triples = _triples(several, checked_by_views or "view:" in text or VIEW in text, "hasDay" in text)
    store.extend(Quad(*triple) for triple in with_inferences(triples))
    for parameter in question.parameters:
        if parameter.names_an_entity:
            _require_entity(store, parameter, bindings[parameter.name])
        elif parameter.kind == "moment":
            _require_moment(store, bindings[parameter.name])
        elif parameter.kind == "week":
            _require_week(store, bindings[parameter.name])
    return _run(store, text, bindings, hidden={parameter.name for parameter in question.parameters})


def _all_weekly(sources: Iterable[object]) -> bool:
    subjects = (each.problem if isinstance(each, Timetable) else each for each in sources)
    return {is_weekly(each) for each in subjects if isinstance(each, Problem)} == {True}


def _triples(sources: Iterable[object], with_views: bool, with_days: bool) -> Iterator[Triple]:
    for source in sources:
        if isinstance(source, Problem | Timetable):
            yield from (stated := list(to_triples(source)))
            yield from view_triples(source, stated, with_days) if with_views else ()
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


def _run(store: Store, text: str, bindings: Mapping[str, Literal | NamedNode], hidden: set[str]) -> Answer:
    try:
        results = store.query(
            text, prefixes=_PREFIXES, substitutions={Variable(name): term for name, term in bindings.items()}
        )
        if isinstance(results, QuerySolutions):
            columns = tuple(each.value for each in results.variables if each.value not in hidden)
            return Table(columns, tuple(tuple(row[name] for name in columns) for row in results))
        return bool(results) if isinstance(results, QueryBoolean) else list(results)
    except RuntimeError as error:
        fix = "A parameter must be among the selected variables." if "projection" in str(error) else ""
        raise InputError(f"the query cannot be run ({error})", fix=fix) from None
