"""RDF/XML and Turtle files. The RDF libraries are imported late, so that other formats do not wait."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Literal

from horarium.adapters.text import Source, quoted
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable

if TYPE_CHECKING:
    from pyoxigraph import Triple

Syntax = Literal["xml", "turtle"]


def recognises(source: Source) -> bool:
    from horarium.ontology import rdf

    return rdf.looks_like_rdf(source.data)


def triples(source: Source) -> list[Triple]:
    from horarium.ontology import rdf

    return rdf.parse(source.data, path=source.path)


def triples_of(subject: Problem | Timetable) -> list[Triple]:
    from horarium.ontology import rdf

    return list(rdf.to_triples(subject))


def load(source: Source, periods: int | None = None) -> Problem | Timetable:
    from horarium.ontology import rdf

    return rdf.from_triples(triples(source), path=source.path)


def encode(subject: Problem | Timetable, syntax: Syntax) -> bytes:
    from horarium.ontology import rdf

    return rdf.serialise(subject, syntax)


def read_timetable(source: Source, problem: Problem) -> Timetable:
    """The file's placements, matched by id to another problem than its own."""
    timetable = load(source)
    if not isinstance(timetable, Timetable):
        raise source.error("this is a problem with no timetable", "Give a file that solve has written.")
    for placement in timetable.placements:
        named = [
            ("activity", placement.activity, problem.activity),
            ("period", placement.period, problem.period),
            *(("room", booking.room, problem.room) for booking in placement.bookings),
        ]
        for noun, id_, known in named:
            if id_ not in known:
                fix = "Check that the timetable is for this problem."
                raise source.error(f"the timetable uses {noun} {quoted(id_)}, which the problem lacks", fix)
    return replace(timetable, problem=problem)
