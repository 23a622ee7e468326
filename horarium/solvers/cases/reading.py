"""Cases from RDF. What a later release or a user has added is passed over, and a feature may be missing."""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from pyoxigraph import Literal, Triple

from horarium.errors import InputError
from horarium.ontology.rdf.literals import from_literal
from horarium.ontology.rdf.naming import iri_of
from horarium.ontology.rdf.parsing import line_of, looks_like_rdf, parse
from horarium.ontology.vocabulary import TYPE, ht
from horarium.solvers.cases.case import Allowance, Case, Trial
from horarium.solvers.cases.features import HARD, SCALES, SOFT, Features

SHIPPED = Path(__file__).with_name("shipped.ttl")


@cache
def shipped_cases() -> tuple[Case, ...]:
    return tuple(read_cases(SHIPPED))


def read_cases(path: Path) -> list[Case]:
    return cases_in(bytes_of(path), path)


def bytes_of(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        fix = "Check its name. `solve --cases FILE` makes a new one."
        raise InputError(f"the case base cannot be read ({error.strerror})", path=path, fix=fix) from None


def cases_in(data: bytes, path: Path) -> list[Case]:
    """An empty file is an empty case base."""
    if not data.strip():
        return []
    graph = _Graph(parse(data, path=path) if looks_like_rdf(data) else [], data, path)
    nodes = graph.of_class("Case")
    if not nodes and not graph.of_class("CaseBase"):
        raise InputError("this is not a case base", path=path, fix="Name one, or a file to be created.")
    return [_case(graph, node) for node in nodes]


class _Graph:
    def __init__(self, triples: list[Triple], data: bytes, path: Path) -> None:
        self._data, self._path = data, path
        self._objects: dict[tuple[object, object], list[Any]] = defaultdict(list)
        for each in dict.fromkeys(triples):
            self._objects[each.subject, each.predicate].append(each.object)

    def of_class(self, name: str) -> list[Any]:
        return [node for (node, term), found in self._objects.items() if term == TYPE and ht(name) in found]

    def objects(self, node: object, term: str) -> list[Any]:
        return self._objects.get((node, ht(term)), [])

    def values(self, node: object, term: str, type_: type) -> set[Any]:
        return {self._value(each, term, type_) for each in self.objects(node, term)}

    def one(self, node: object, term: str, type_: type, default: Any = None) -> Any:
        values = self.values(node, term, type_)
        if len(values) > 1:
            raise self.error(node, f"{node} has {len(values)} values of ht:{term}", "Keep one.")
        return values.pop() if values else default

    def required(self, node: object, term: str, type_: type) -> Any:
        value = self.one(node, term, type_)
        if value is None:
            raise self.error(node, f"{node} has no ht:{term}", "Add it, or delete the trial.")
        return value

    def error(self, node: object, cause: str, fix: str) -> InputError:
        return InputError(cause, path=self._path, line=line_of(self._data, node), fix=fix)

    def _value(self, node: object, term: str, type_: type) -> Any:
        try:
            return from_literal(node, type_, term)
        except (ValueError, OverflowError) as error:
            shown = f"'{node.value[:40]}'" if isinstance(node, Literal) else node
            expected = error if isinstance(error, ValueError) else "a smaller number"
            raise self.error(node, f"ht:{term} is {shown}", f"Write {expected}.") from None


def _case(graph: _Graph, node: Any) -> Case:
    numbers = {term: graph.one(node, term, float) for term in SCALES if graph.objects(node, term)}
    kinds = frozenset((term, name) for term in (HARD, SOFT) for name in graph.values(node, term, str))
    trials = tuple(_trial(graph, each) for each in graph.objects(node, "hasTrial"))
    title = min(graph.values(node, "title", str), default="")
    return Case(iri_of(node), Features(numbers, kinds), trials, title)


def _trial(graph: _Graph, node: object) -> Trial:
    allowance = Allowance(
        graph.one(node, "seconds", float),
        graph.one(node, "iterations", int),
        graph.one(node, "workers", int, 1),
    )
    levels = sorted(
        (graph.required(each, "atLevel", int), graph.required(each, "softCost", Fraction))
        for each in graph.objects(node, "hasLevelCost")
    )
    costs = tuple(cost for _, cost in levels) or (graph.required(node, "softCost", Fraction),)
    method, seed = graph.required(node, "method", str).strip(), graph.one(node, "seed", int, 0)
    return Trial(method, allowance, seed, graph.one(node, "faults", int, 0), costs)
