"""Runs the HermiT reasoner that comes with owlready2."""

import io
import shutil
import subprocess
from collections.abc import Iterable, Iterator
from typing import Any

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, Triple

from horarium.errors import HorariumError
from horarium.ontology.vocabulary import OWL, TYPE, ht

_ONTOLOGY = NamedNode(OWL + "Ontology")
_NAMED_INDIVIDUAL = NamedNode(OWL + "NamedIndividual")
_IMPORTS = NamedNode(OWL + "imports")
# One of owlready2's own annotations names a Python module, which it would import.
_OWLREADY = "http://www.lesfleursdunormal.fr/"
_NAMES_AND_TIMES = {ht(term) for term in ("id", "title", "position", "date", "start")}


def has_java() -> bool:
    """Tries it, because macOS has a `java` that only says how to get one."""
    java = shutil.which("java")
    return java is not None and subprocess.run([java, "-version"], capture_output=True).returncode == 0


def infer(triples: list[Triple], individuals: Iterable[Any]) -> list[Triple] | None:
    """The typings that HermiT finds for the individuals, or None if the triples are inconsistent."""
    import owlready2

    # HermiT classifies only what has a name, so blank nodes get one, and all get a plain one.
    names = {node: NamedNode(f"urn:horarium:individual#i{n}") for n, node in enumerate(individuals)}
    given = [Triple(name, TYPE, _NAMED_INDIVIDUAL) for name in names.values()]
    given += [
        Triple(names.get(each.subject, each.subject), each.predicate, names.get(each.object, each.object))
        for each in _relevant(triples)
    ]
    world, output = owlready2.World(), io.BytesIO()
    try:
        data = pyoxigraph.serialize(given, format=RdfFormat.N_TRIPLES) or b""
        world.get_ontology("urn:horarium:given#").load(fileobj=io.BytesIO(data), format="ntriples")
        inferred = world.get_ontology("urn:horarium:inferred#")
        owlready2.sync_reasoner_hermit(inferred, debug=0, ignore_unsupported_datatypes=True)
        inferred.save(output, format="ntriples")
    except owlready2.OwlReadyInconsistentOntologyError:
        return None
    except owlready2.OwlReadyError as error:
        raise HorariumError(f"HermiT could not reason over this file. {str(error)[:400]}") from None
    finally:
        world.close()
    nodes: dict[Any, Any] = {name: node for node, name in names.items()}
    found = pyoxigraph.parse(output.getvalue(), RdfFormat.N_TRIPLES, lenient=True)
    return [
        Triple(nodes[each.subject], each.predicate, each.object) for each in found if each.subject in nodes
    ]


def _relevant(triples: list[Triple]) -> Iterator[Triple]:
    """Leaves out imports, which would be fetched, and the many names and positions that no axiom is about."""
    idle = _NAMES_AND_TIMES - {triple.object for triple in triples}
    for triple in triples:
        predicate, value = triple.predicate, triple.object
        if predicate == _IMPORTS or value == _ONTOLOGY or predicate.value.startswith(_OWLREADY):
            continue
        if predicate not in idle and isinstance(value, NamedNode | BlankNode | Literal):
            yield triple
