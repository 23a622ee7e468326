"""What a query answers."""

import datetime
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from horarium.ontology.vocabulary import PREFIXES, XSD

Term = NamedNode | BlankNode | Literal | Triple
Row = tuple[Term | None, ...]

TRIPLE_COLUMNS = ("subject", "predicate", "object")

_READERS: dict[str, Callable[[str], object]] = {
    XSD + "integer": int,
    XSD + "decimal": Decimal,
    XSD + "double": float,
    XSD + "float": float,
    XSD + "boolean": lambda text: text in ("true", "1"),
    XSD + "date": datetime.date.fromisoformat,
    XSD + "time": datetime.time.fromisoformat,
}


@dataclass(frozen=True)
class Table:
    """The answer to a SELECT. Iterating gives each row as a dict of plain values."""

    columns: tuple[str, ...]
    terms: tuple[Row, ...]

    @property
    def rows(self) -> list[tuple[object, ...]]:
        return [tuple(map(plain_value, row)) for row in self.terms]

    def __iter__(self) -> Iterator[dict[str, object]]:
        return (dict(zip(self.columns, row, strict=True)) for row in self.rows)

    def __len__(self) -> int:
        return len(self.terms)


Answer = Table | bool | list[Triple]


def plain_value(term: Term | None) -> object:
    """A number, truth value, date or time where the term is one, None where it is unbound, and else text."""
    if isinstance(term, Literal):
        with suppress(KeyError, ValueError, ArithmeticError):
            return _READERS[term.datatype.value](term.value)
    if isinstance(term, Literal | NamedNode):
        return term.value
    return None if term is None else str(term)


def shown_value(term: Term | None) -> object:
    """For people: known IRIs get their prefixes, and times lose seconds that are zero."""
    value = plain_value(term)
    if isinstance(term, NamedNode):
        for prefix, namespace in PREFIXES.items():
            if term.value.startswith(namespace):
                return f"{prefix}:{term.value.removeprefix(namespace)}"
    if isinstance(value, datetime.time) and not value.second:
        return value.isoformat("minutes")
    return value
