"""IRIs for what has none, and short names for what has one."""

import hashlib
import re
from typing import Any
from urllib.parse import quote, unquote

from pyoxigraph import BlankNode, NamedNode, Triple

from horarium.ontology.entities import Individual
from horarium.ontology.rdf.mapping import slots

Node = NamedNode | BlankNode

MINTED = "https://w3id.org/horarium/data/"
BLANK = "_:"


def mint_base(title: str, content: bytes) -> str:
    """Readable by its title, and told apart from all others by its content."""
    words = re.findall(r"[a-z0-9]+", title.lower())[:6]
    return MINTED + "-".join([*words, digest(content)])


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def fingerprint(individual: Individual) -> str:
    """All that the individual and its parts say, as text that is the same in every process."""
    said = [type(individual).__name__]
    for slot in slots(type(individual)).values():
        value = getattr(individual, slot.field)
        # Defaults are left out, so that a new field of the model leaves the IRIs of old problems alone.
        if slot.kind == "problem" or value == slot.default:
            continue
        if slot.kind == "parts":
            value = [fingerprint(part) for part in value]
        elif slot.many:
            value = sorted(value)
        said.append(f"{slot.term}={value!r}")
    return " ".join(said)


def segment(id_: str) -> str:
    """An id as one step of a path. Parsers would resolve the steps "." and ".." away."""
    return quote(id_, safe="") if id_.strip(".") else id_.replace(".", "%2E")


def split_iri(iri: str) -> tuple[str, str]:
    """The namespace and the local name."""
    cut = max(iri.rstrip("/#").rfind(mark) for mark in "#/") + 1 or iri.rfind(":") + 1
    return iri[:cut], iri[cut:].rstrip("/#")


def local_name(node: NamedNode) -> str:
    return unquote(split_iri(node.value)[1])


def iri_of(node: Node) -> str:
    """What the model keeps of a node, to be written with it again."""
    return node.value if isinstance(node, NamedNode) else BLANK + node.value


def node_of(iri: str) -> Node:
    """The opposite of iri_of."""
    return BlankNode(iri.removeprefix(BLANK)) if iri.startswith(BLANK) else NamedNode(iri)


class BlankNodes:
    """Numbers blank nodes as they come. Parsers label them by lot, which would make each output differ."""

    def __init__(self) -> None:
        self._renamed: dict[str, BlankNode] = {}

    def rename(self, label: str, stem: str) -> BlankNode:
        if label not in self._renamed:
            self._renamed[label] = BlankNode(f"{stem}{len(self._renamed)}")
        return self._renamed[label]

    def rename_in(self, term: Any, stem: str) -> Any:
        if isinstance(term, Triple):
            return Triple(
                self.rename_in(term.subject, stem), term.predicate, self.rename_in(term.object, stem)
            )
        return self.rename(term.value, stem) if isinstance(term, BlankNode) else term
