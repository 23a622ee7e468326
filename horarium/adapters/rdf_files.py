"""RDF/XML and Turtle files."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from pyoxigraph import Triple

from horarium.adapters.text import Source, quoted
from horarium.ontology import rdf
from horarium.ontology.problem import Problem
from horarium.ontology.rdf.parsing import line_of
from horarium.ontology.rdf.statements import UnknownNameError
from horarium.ontology.timetable import Timetable


def recognises(source: Source) -> bool:
    return rdf.looks_like_rdf(source.data)


def triples(source: Source) -> list[Triple]:
    return rdf.parse(source.data, path=source.path)


def load(source: Source, periods: int | None = None) -> Problem | Timetable:
    with errors_located(source):
        return rdf.from_triples(triples(source), path=source.path)


@contextmanager
def errors_located(source: Source) -> Iterator[None]:
    try:
        yield
    except UnknownNameError as error:
        error.path, error.line = source.path, line_of(source.data, error.node)
        raise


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
                fix = "Check that the timetable is for this problem. After a change, `solve --from` mends it."
                raise source.error(f"the timetable uses {noun} {quoted(id_)}, which the problem lacks", fix)
    return replace(timetable, problem=problem)
