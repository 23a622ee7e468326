"""The order of a collection's parts, which RDF does not have unless the file states it."""

import datetime
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from horarium.ontology.entities import Entity, Individual, Period
from horarium.ontology.rdf.naming import BLANK, fingerprint, split_iri


class Part(NamedTuple):
    individual: Individual
    position: int | None


def in_order(parts: Sequence[Part]) -> tuple[Individual, ...]:
    """By position, and then whatever has none by time or id. The order of the triples never matters."""
    positions = {part.position for part in parts}
    if None not in positions and len(positions) == len(parts):
        ordered = sorted(parts, key=lambda part: part.position or 0)
    elif None in positions and all(getattr(part.individual, "date", None) for part in parts):
        # A period added by hand belongs where its date puts it, not at the end.
        ordered = sorted(parts, key=lambda part: _natural_key(part.individual))
    else:
        ordered = sorted(parts, key=lambda p: (p.position is None, p.position, _natural_key(p.individual)))
    return tuple(part.individual for part in ordered)


def _natural_key(individual: Individual) -> tuple[Any, ...]:
    if isinstance(individual, Period):
        day = individual.date or datetime.date.max, sorted(individual.weeks), sorted(individual.days)
        return day, individual.start or datetime.time.min, _natural(individual.id)
    if isinstance(individual, Entity):
        return _natural(individual.id)
    iri = individual.iri or BLANK
    return _natural("" if iri.startswith(BLANK) else split_iri(iri)[1]), fingerprint(individual)


def _natural(text: str) -> tuple[Any, ...]:
    """Puts E2 before E10."""
    pieces = re.split(r"([0-9]{1,100})", text)
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)], text
