"""What a query answers."""

import datetime
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from horarium.ontology.vocabulary import XSD

Term = NamedNode | BlankNode | Literal | Triple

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
    terms: tuple[tuple[Term | None, ...], ...]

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
