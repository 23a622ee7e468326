"""One entity, with one id, for each group of mentions."""

import datetime
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from horarium.ontology.entities import Entity
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.exchange.identity import Mention
from horarium.ontology.rdf.mapping import Slot, slots
from horarium.wording import listing

# The choice that leaves a timetable workable whichever side is right. Otherwise the first named wins.
_CAUTIOUS: dict[tuple[str, str], Callable[[list[Any]], Any]] = {
    ("rooms", "capacity"): min,
    ("periods", "duration"): min,
    ("activities", "duration"): max,
}


def choose_ids(groups: Sequence[list[Mention]], findings: Findings) -> list[str]:
    """A thing keeps its first id, behind its institution's name only if another thing has that id too."""
    firsts = [group[0] for group in groups]
    taken = Counter((each.collection, each.entity.id) for each in firsts)
    ids = []
    for first in firsts:
        id_ = first.entity.id
        if taken[first.collection, id_] > 1:
            id_, copies = f"{first.institution}:{first.entity.id}", count(2)
            while (first.collection, id_) in taken:
                id_ = f"{first.institution}:{first.entity.id}~{next(copies)}"
            taken[first.collection, id_] = 1
        ids.append(id_)
    _report_new_ids(groups, ids, findings)
    return ids


def reconciled(mentions: Sequence[Mention], id_: str, findings: Findings) -> Entity:
    """All that the mentions say. Their references must have the new ids already."""
    entity = mentions[0].entity
    if len(mentions) == 1:
        return entity if entity.id == id_ else replace(entity, id=id_)
    cls = max((type(each.entity) for each in mentions), key=lambda each: len(each.__mro__))
    fields = {slot.field: _value(mentions, slot, findings) for slot in slots(cls).values()}
    iri = next(filter(None, (each.entity.iri for each in mentions)), None)
    return cls(**fields | {"id": id_}, iri=iri)


def _value(mentions: Sequence[Mention], slot: Slot, findings: Findings) -> Any:
    said = {each: getattr(each.entity, slot.field, slot.default) for each in mentions}
    stated = {mention: value for mention, value in said.items() if value != slot.default}
    values = list(stated.values())
    if not values:
        return slot.default
    if slot.many and slot.kind == "reference":
        return frozenset().union(*values)
    cautious = _CAUTIOUS.get((mentions[0].collection, slot.field))
    chosen = cautious(values) if cautious else values[0]
    if len(set(values)) > 1 and slot.field not in ("id", "title"):
        sides = listing(f"{_shown(value)} as {mention}" for mention, value in stated.items())
        findings.contradictions.append(
            f"One {type(mentions[0].entity).__name__.lower()} has the {slot.field} {sides}. "
            f"It gets {_shown(chosen)}."
        )
    return chosen


def _shown(value: object) -> str:
    if isinstance(value, datetime.time):
        return f"{value:%H:%M}"
    return str(sorted(value) if isinstance(value, frozenset) else value)


def _report_new_ids(groups: Sequence[list[Mention]], ids: Sequence[str], findings: Findings) -> None:
    changes: dict[tuple[str, str, bool], list[str]] = {}
    for group, id_ in zip(groups, ids, strict=True):
        for mention in group:
            if mention.entity.id != id_:
                key = mention.institution, mention.collection, mention is group[0]
                changes.setdefault(key, []).append(f"{mention.entity.id} is {id_}")
    for (institution, collection, is_first), pairs in changes.items():
        reason = "whose ids others have too" if is_first else "that were already named"
        findings.renamed.append(f"Of {institution}'s {collection} {reason}, {listing(pairs, 4)}.")
