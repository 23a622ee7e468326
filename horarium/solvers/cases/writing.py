"""Adding to a case base: under a lock, whole or not at all, and keeping all that it holds."""

import os
from collections.abc import Iterator, Mapping
from fractions import Fraction
from pathlib import Path

import pyoxigraph
from filelock import FileLock, Timeout
from pyoxigraph import BlankNode, NamedNode, Triple

from horarium.errors import InputError
from horarium.ontology.rdf.literals import to_literal
from horarium.ontology.rdf.naming import BlankNodes, digest
from horarium.ontology.rdf.output import document
from horarium.ontology.rdf.parsing import parse, text_and_syntax
from horarium.ontology.vocabulary import FORMATS, HT, TYPE, Syntax, ht
from horarium.output import check_destination, write_bytes
from horarium.solvers.cases.case import Case, Trial
from horarium.solvers.cases.features import Features
from horarium.solvers.cases.reading import bytes_of, cases_in

_SYNTAX_OF_ENDING: dict[str, Syntax] = {".ttl": "turtle", ".rdf": "xml", ".owl": "xml", ".xml": "xml"}
_SECONDS_TO_WAIT = 60


def extendable_cases(path: Path) -> list[Case]:
    """The cases so far. Refuses a file that could not be added to."""
    return cases_in(_content(path), path)


def add_case(path: Path, case: Case) -> None:
    """Add what the file does not yet say of the case. It is created if it is missing."""
    check_destination(path)
    target = Path(os.path.realpath(path))
    try:
        with FileLock(target.with_name(f".{target.name}.lock"), timeout=_SECONDS_TO_WAIT):
            data = _content(path)
            known = next((each for each in cases_in(data, path) if each.iri == case.iri), None)
            if triples := list(_news(case, known)):
                write_bytes(path, _extended(data, triples, path))
    except Timeout:
        raise InputError("another program has locked the case base", path=path, fix="End it.") from None
    except OSError as error:
        raise InputError(f"the case base cannot be locked ({error.strerror})", path=path) from None


def _content(path: Path) -> bytes:
    check_destination(path)
    if path.exists() and (data := bytes_of(path)).strip():
        return data
    if path.suffix.lower() not in _SYNTAX_OF_ENDING:
        raise InputError("a case base is RDF", path=path, fix="End its name with .ttl or .rdf.")
    return document([Triple(BlankNode("base"), TYPE, ht("CaseBase"))], _SYNTAX_OF_ENDING[path.suffix.lower()])


def _extended(data: bytes, triples: list[Triple], path: Path) -> bytes:
    text, syntax = text_and_syntax(data, path)
    if syntax == "xml":
        blank_nodes = BlankNodes()
        return document(
            [blank_nodes.rename_in(each, "b") for each in parse(data, path=path)] + triples, "xml"
        )
    # Turtle can go on where it ends, which keeps a user's comments and layout.
    more = pyoxigraph.serialize(triples, format=FORMATS["turtle"], prefixes={"ht": HT})
    assert more is not None
    return f"{text.rstrip()}\n\n".encode() + more


def _news(case: Case, known: Case | None) -> Iterator[Triple]:
    node = NamedNode(case.iri)
    if known is None:
        yield Triple(node, TYPE, ht("Case"))
        # RDF/XML cannot hold control characters.
        yield from _said(node, {"title": "".join(filter(str.isprintable, case.title)) or None})
        known = Case(case.iri, Features({}))
    numbers = case.features.numbers
    yield from _said(node, {term: numbers[term] for term in numbers if term not in known.features.numbers})
    for term, name in sorted(case.features.kinds - known.features.kinds):
        yield from _said(node, {term: name})
    new = (each for each in case.trials if each not in known.trials)
    trials = {NamedNode(f"{case.iri}/trial/{digest(repr(each).encode())}"): each for each in new}
    yield from (Triple(node, ht("hasTrial"), each) for each in trials)
    for each, trial in trials.items():
        yield from _trial(each, trial)


def _trial(node: NamedNode, trial: Trial) -> Iterator[Triple]:
    yield Triple(node, TYPE, ht("Trial"))
    yield from _said(node, {"method": trial.method, **trial.allowance._asdict(), "seed": trial.seed})
    yield from _said(node, {"faults": trial.faults, "softCost": sum(trial.costs, Fraction())})
    for level, cost in enumerate(trial.costs if len(trial.costs) > 1 else (), 1):
        part = NamedNode(f"{node.value}/level/{level}")
        yield Triple(node, ht("hasLevelCost"), part)
        yield Triple(part, TYPE, ht("LevelCost"))
        yield from _said(part, {"atLevel": level, "softCost": cost})


def _said(node: NamedNode, values: Mapping[str, object]) -> Iterator[Triple]:
    for term, value in values.items():
        if value is not None:
            exact = Fraction(repr(value)) if isinstance(value, float) else value
            yield Triple(node, ht(term), to_literal(exact))
