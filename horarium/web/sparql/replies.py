"""A query's results in the form that was asked for, and never beyond a size."""

import io
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from pyoxigraph import QueryBoolean, QueryTriples, RdfFormat, Triple, serialize

from horarium.adapters.table import encode
from horarium.errors import InputError
from horarium.ontology.answers import Term, plain_value, shown_value
from horarium.ontology.rdf.output import document
from horarium.ontology.saved_queries import Query
from horarium.ontology.sparql import Results, rows_of
from horarium.web.serving.media import best_match
from horarium.web.sparql.media import GRAPHS, RESULTS

T = TypeVar("T")

ROWS_SHOWN = 1000


@dataclass(frozen=True)
class Limits:
    seconds: float = 20
    rows: int = 1_000_000
    size: int = 100_000_000
    memory: int = 2_000_000_000


@dataclass(frozen=True)
class Question:
    query: Query
    accept: str = ""
    parameters: dict[str, str] = field(default_factory=dict)


class Reply(NamedTuple):
    body: bytes
    media_type: str = "application/json"
    status: int = 200


def failure(message: str, status: int = 400, line: int | None = None) -> Reply:
    return Reply(json.dumps({"message": message, "line": line}).encode(), status=status)


def standard(results: Results, question: Question, limits: Limits) -> Reply:
    """In one of the W3C's formats."""
    if isinstance(results, QueryTriples):
        return graph(_at_most(results, limits), question.accept, limits)
    media_type, output = best_match(question.accept, list(RESULTS)), _Output(limits)
    if media_type is None:
        return _unacceptable(RESULTS)
    results.serialize(output, RESULTS[media_type])
    return Reply(output.getvalue(), media_type)


def graph(triples: Iterable[Triple], accept: str, limits: Limits) -> Reply:
    media_type, output = best_match(accept, list(GRAPHS)), _Output(limits)
    if media_type is None:
        return _unacceptable(GRAPHS)
    if GRAPHS[media_type] == RdfFormat.N_TRIPLES:
        serialize(triples, output, RdfFormat.N_TRIPLES)
    else:
        output.write(document(list(triples), "turtle" if GRAPHS[media_type] == RdfFormat.TURTLE else "xml"))
    return Reply(output.getvalue(), media_type)


def for_people(results: Results, question: Question, limits: Limits) -> Reply:
    """A table of plain values: its first rows as JSON, or all of it as CSV that is safe in a spreadsheet."""
    output = _Output(limits)
    columns, terms = rows_of(results, question.query)
    rows = _at_most(terms, limits)
    if best_match(question.accept, ("application/json", "text/csv")) == "text/csv":
        output.write(encode([columns, *(list(map(plain_value, row)) for row in rows)]))
        return Reply(output.getvalue(), "text/csv")
    first = [list(map(_cell, row)) for row in islice(rows, ROWS_SHOWN)]
    truth = bool(results) if isinstance(results, QueryBoolean) else None
    table = {"columns": columns, "rows": first, "total": len(first) + sum(1 for _ in rows), "truth": truth}
    output.write(json.dumps(table).encode())
    return Reply(output.getvalue())


def _cell(term: Term | None) -> object:
    """A number only where JavaScript would hold it."""
    value = shown_value(term)
    if isinstance(value, Decimal) and value.is_finite():
        value = float(value)
    if isinstance(value, int | float) and abs(value) < 2**53:
        return value
    return None if value is None else str(value)


def _at_most(rows: Iterable[T], limits: Limits) -> Iterator[T]:
    for number, row in enumerate(rows):
        if number == limits.rows:
            raise _too_much(f"{limits.rows:,} rows")
        yield row


class _Output(io.BytesIO):
    def __init__(self, limits: Limits) -> None:
        super().__init__()
        self._most = limits.size

    def write(self, data: Any, /) -> int:
        if self.tell() + len(data) > self._most:
            raise _too_much(f"{self._most / 1e6:g} MB")
        return super().write(data)


def _too_much(limit: str) -> InputError:
    return InputError(
        f"the answer has more than {limit}", fix="Ask for less, or in parts with LIMIT and OFFSET."
    )


def _unacceptable(offers: Iterable[str]) -> Reply:
    return failure(f"The answer to this query can be given as {', '.join(offers)}.", 406)
