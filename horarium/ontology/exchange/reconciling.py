"""One entity, with one id, for each group of mentions."""

import datetime
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from horarium.ontology.entities import Activity, Entity
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.exchange.identity import Mention
from horarium.ontology.rdf.mapping import Slot, slots
from horarium.wording import listing

# The choice that leaves a timetable workable whichever side is right. Otherwise the first named wins.
_CAUTIOUS: dict[tuple[str, str], Callable[[list[Any]], Any]] = {
    ("rooms", "capacity"): min,
    ("periods", "duration"): min,
    ("rooms", "features"): lambda values: frozenset.intersection(*values),
    ("groups", "headcount"): max,
    ("terms", "holidays"): lambda values: frozenset().union(*values),
    ("activities", "duration"): max,
    ("activities", "headcount"): max,
    ("activities", "period_count"): max,
    ("activities", "features"): lambda values: frozenset().union(*values),
    ("activities", "weeks"): lambda values: frozenset().union(*values) if all(values) else frozenset(),
}
# Here the default says something too: one period, and every week.
_ALWAYS_STATED = {("activities", "period_count"), ("activities", "weeks")}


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
    fields: dict[str, Any] = _joint_headcount(mentions, id_, findings)
    fields |= {
        each.field: _value(mentions, each, findings)
        for each in slots(cls).values()
        if each.field not in fields
    }
    iri = next(filter(None, (each.entity.iri for each in mentions)), None)
    stated_in = next(filter(None, (each.entity.stated_in for each in mentions)), "")
    return cls(**fields | {"id": id_}, iri=iri, stated_in=stated_in)


def _joint_headcount(mentions: Sequence[Mention], id_: str, findings: Findings) -> dict[str, int]:
    """A class that each institution sends other people to must seat them all."""
    activities = [each.entity for each in mentions if isinstance(each.entity, Activity)]
    audiences = {(each.groups, each.attendees) for each in activities if each.groups or each.attendees}
    if len(audiences) < 2 or all(each.headcount is None for each in activities):
        return {}
    unnamed: dict[frozenset[str], int] = {}
    for activity in activities:
        unnamed[activity.groups] = max(
            activity.size - len(activity.attendees), unnamed.get(activity.groups, 0)
        )
    total = sum(unnamed.values()) + len(frozenset[str]().union(*(each.attendees for each in activities)))
    findings.changes.append(f"{id_} has students from each side, so its headcount is now {total:,}.")
    return {"headcount": total}


def _value(mentions: Sequence[Mention], slot: Slot, findings: Findings) -> Any:
    said = {each: getattr(each.entity, slot.field, slot.default) for each in mentions}
    key = mentions[0].collection, slot.field
    stated = {each: value for each, value in said.items() if value != slot.default or key in _ALWAYS_STATED}
    values = list(stated.values())
    if not values:
        return slot.default
    if slot.many and slot.kind == "reference":
        return frozenset().union(*values)
    cautious = _CAUTIOUS.get(key)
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
    if isinstance(value, frozenset):
        return f"[{', '.join(map(str, sorted(value)))}]"
    return str(value)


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
