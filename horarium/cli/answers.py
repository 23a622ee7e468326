"""Prints the answer to a query as a table, CSV or JSON."""

import sys

from pyoxigraph import BlankNode, Literal, Triple

from horarium.adapters.table import encode
from horarium.cli.terminal import print_json, print_table, say
from horarium.ontology.answers import TRIPLE_COLUMNS, Answer, Table, Term, shown_value
from horarium.ontology.vocabulary import XSD
from horarium.wording import count


def print_answer(answer: Answer, format_: str) -> None:
    if isinstance(answer, bool):
        _print_truth(answer, format_)
        return
    table = answer if isinstance(answer, Table) else _as_table(answer)
    if format_ == "json":
        print_json(_results_json(table))
    elif format_ == "csv":
        sys.stdout.buffer.write(encode([table.columns, *table.rows]))
    else:
        _print_table(table)


def _print_table(table: Table) -> None:
    """Leaves out the columns that no row fills, such as dates where periods have none."""
    kept = [
        index for index in range(len(table.columns)) if any(row[index] is not None for row in table.terms)
    ]
    if kept:
        rows = [[shown_value(row[index]) for index in kept] for row in table.terms]
        print_table([table.columns[index] for index in kept], rows)
    say(count(len(table), "row"), "dim")


def _print_truth(truth: bool, format_: str) -> None:
    if format_ == "json":
        print_json({"head": {}, "boolean": truth})
    else:
        say(str(truth).lower())


def _as_table(triples: list[Triple]) -> Table:
    rows = tuple((triple.subject, triple.predicate, triple.object) for triple in triples)
    return Table(TRIPLE_COLUMNS, rows)


def _results_json(table: Table) -> dict[str, object]:
    """The W3C's JSON format for query results, which SPARQL clients read."""
    bindings = [
        {name: _term_json(term) for name, term in zip(table.columns, row, strict=True) if term is not None}
        for row in table.terms
    ]
    return {"head": {"vars": table.columns}, "results": {"bindings": bindings}}


def _term_json(term: Term) -> dict[str, object]:
    if isinstance(term, Triple):
        parts = {"subject": term.subject, "predicate": term.predicate, "object": term.object}
        return {"type": "triple", "value": {name: _term_json(part) for name, part in parts.items()}}
    if not isinstance(term, Literal):
        return {"type": "bnode" if isinstance(term, BlankNode) else "uri", "value": term.value}
    if term.language:
        return {"type": "literal", "value": term.value, "xml:lang": term.language}
    datatype = {} if term.datatype.value == XSD + "string" else {"datatype": term.datatype.value}
    return {"type": "literal", "value": term.value, **datatype}
