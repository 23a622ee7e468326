"""New ids for whatever an individual refers to. The type hints say which fields do, so no kind is named."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from horarium.ontology.entities import Individual, Reference
from horarium.ontology.rdf.mapping import Slot, slots

T = TypeVar("T", bound=Individual)
NewIds = Mapping[str, Mapping[str, str]]
"""For some collections, the new id of each old one."""


def with_new_references(individual: T, new_ids: NewIds) -> T:
    changes: dict[str, Any] = {}
    for slot in reference_slots(individual):
        value = getattr(individual, slot.field)
        collection = value.collection if isinstance(value, Reference) else slot.collection or ""
        if value is None or collection not in new_ids:
            continue
        if isinstance(value, Reference):
            changes[slot.field] = Reference(collection, new_ids[collection][value.id])
        elif slot.many:
            changes[slot.field] = frozenset(map(new_ids[collection].__getitem__, value))
        else:
            changes[slot.field] = new_ids[collection][value]
    return replace(individual, **changes) if changes else individual


def referred_to(individual: Individual, collection: str) -> Iterator[str]:
    """The ids that the individual names in one collection."""
    for slot in reference_slots(individual):
        value = getattr(individual, slot.field)
        if isinstance(value, Reference) and value.collection == collection:
            yield value.id
        elif value is not None and slot.collection == collection:
            yield from value if slot.many else [value]


def reference_slots(individual: Individual) -> list[Slot]:
    return [slot for slot in slots(type(individual)).values() if slot.kind == "reference"]
