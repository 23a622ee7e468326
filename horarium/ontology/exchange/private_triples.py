"""Which kept triples and texts could tell who a student is."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from horarium.ontology.exchange.identity import SAME_AS
from horarium.ontology.vocabulary import TYPE

_WORD = re.compile(r"[^\W_]+")
# An id such as 2 or b is in too many innocent texts to be looked for.
_TOO_COMMON = re.compile(r"\d{0,3}|.")


class Names:
    """Finds any of many names in a text, as whole words in any case."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = {_words(name) for name in names if not _TOO_COMMON.fullmatch(name)} - {()}
        self._lengths = {len(name) for name in self._names}

    def occur_in(self, text: str) -> bool:
        words = _words(text)
        return any(words[at : at + n] in self._names for n in self._lengths for at in range(len(words)))


def without_private(
    triples: Sequence[Triple], private: Set[Any], public: Set[Any], names: Names
) -> tuple[Triple, ...]:
    """Leaves out all that touches a private node, or a record about one. Public nodes are never records."""
    hidden = _with_records(triples, private, public)
    return tuple(
        triple
        for triple in triples
        if not any(term in hidden or _names_someone(term, names) for term in _ends(triple))
    )


def _with_records(triples: Sequence[Triple], private: Set[Any], public: Set[Any]) -> set[Any]:
    """A record points to what is private, is another name for it, or hangs off nothing else."""
    referrers: dict[Any, set[Any]] = defaultdict(set)
    said: dict[Any, list[Triple]] = defaultdict(list)
    for triple in triples:
        if triple.predicate != TYPE:
            said[triple.subject].append(triple)
            for term in _ends(triple.object):
                referrers[term].add(triple.subject)
    hidden, waiting = set(private), list(private)
    while waiting:
        node = waiting.pop()
        records = list(referrers.pop(node, ()))
        for triple in said.get(node, ()):
            if isinstance(triple.object, NamedNode | BlankNode):
                referrers[triple.object].discard(node)
                is_own = isinstance(triple.object, BlankNode) or not referrers[triple.object]
                if is_own or triple.predicate == SAME_AS:
                    records.append(triple.object)
        new = {each for each in records if each not in hidden and each not in public}
        hidden |= new
        waiting += new
    return hidden


def _ends(term: Any) -> Iterator[Any]:
    """A triple's subject and object, and theirs where triples are nested."""
    if isinstance(term, Triple):
        yield from _ends(term.subject)
        yield from _ends(term.object)
    else:
        yield term


def _names_someone(term: Any, names: Names) -> bool:
    return isinstance(term, Literal | NamedNode) and names.occur_in(term.value)


def _words(text: str) -> tuple[str, ...]:
    return tuple(_WORD.findall(text.casefold()))
