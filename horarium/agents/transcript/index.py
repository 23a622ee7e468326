"""Triples, to be looked up by subject."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from pyoxigraph import Triple

from horarium.errors import InputError
from horarium.ontology.rdf.literals import from_literal
from horarium.ontology.vocabulary import TYPE, ht


class Index:
    def __init__(self, triples: Iterable[Triple]) -> None:
        self._objects: dict[tuple[Any, Any], list[Any]] = defaultdict(list)
        self._members: dict[Any, list[Any]] = defaultdict(list)
        for subject, predicate, value in dict.fromkeys(triples):
            self._objects[subject, predicate].append(value)
            if predicate == TYPE:
                self._members[value].append(subject)

    def members(self, cls: str) -> list[Any]:
        return self._members.get(ht(cls), [])

    def objects(self, node: Any, term: str) -> list[Any]:
        return self._objects.get((node, ht(term)), [])

    def one(self, node: Any, term: str) -> Any:
        if len(found := self.objects(node, term)) != 1:
            raise InputError(f"{node} has {len(found)} values of ht:{term}", fix="It needs exactly one.")
        return found[0]

    def value(self, node: Any, term: str, type_: type) -> Any:
        try:
            return from_literal(self.one(node, term), type_, term)
        except ValueError as expected:
            raise InputError(f"the ht:{term} of {node} must be {expected}") from None

    def by_id(self, node: Any, term: str) -> dict[str, Any]:
        """A problem's parts of one kind."""
        return {self.value(part, "id", str): part for part in self.objects(node, term)}

    def in_order(self, nodes: Iterable[Any]) -> list[Any]:
        return sorted(nodes, key=lambda node: self.value(node, "position", int))
