"""Makes sense of the files named to `horarium query` and `horarium merge`."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from pyoxigraph import Triple

from horarium import adapters
from horarium.adapters import csv_timetable, rdf_files
from horarium.adapters.formats import FORMATS
from horarium.adapters.reading import refuse_formulation
from horarium.adapters.text import read_source
from horarium.cli.subject import problem_of
from horarium.errors import InputError
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import from_triples, with_inferences
from horarium.ontology.sparql import Source
from horarium.ontology.timetable import Timetable
from horarium.ontology.vocabulary import TYPE, ht


def sources_in(
    paths: Sequence[Path], periods: int | None, formulation: str | None = None
) -> Iterator[Source]:
    """Reads nothing until asked, so that a slip in the query is reported before a large file is read."""
    subjects: list[Problem | Timetable] = []
    for path in paths:
        content = read_any(path, problem_of(subjects[-1]) if subjects else None, periods, formulation)
        if isinstance(content, list):
            yield from content
        elif isinstance(content, Timetable) and subjects and subjects[-1] == content.problem:
            subjects[-1] = content
        else:
            subjects.append(content)
    yield from subjects


def read_any(
    path: Path, previous: Problem | None, periods: int | None, formulation: str | None = None
) -> Problem | Timetable | list[Triple]:
    if path.is_dir():
        return adapters.load(path, periods=periods, formulation=formulation)
    source = read_source(path)
    if rdf_files.recognises(source):
        with rdf_files.errors_located(source):
            content = _read_rdf(path, rdf_files.triples(source))
        if not isinstance(content, list):
            refuse_formulation(path, formulation)
        return content
    if previous and (
        csv_timetable.opens_workbook(source)
        or not any(format_.load and format_.recognises(source) for format_ in FORMATS)
    ):
        return adapters.read_timetable(path, previous)
    return adapters.load(path, periods=periods, formulation=formulation)


def _read_rdf(path: Path, triples: list[Triple]) -> Problem | Timetable | list[Triple]:
    """A problem goes through the model, which supplies the ids, order and datatypes that a writer left out.

    RDF with no problem or activity in it, such as an ontology or notes on rooms, is taken as it is.
    """
    try:
        return from_triples(triples, path=path)
    except InputError:
        types = {each.object for each in with_inferences(triples) if each.predicate == TYPE}
        if types & {ht("Activity"), ht("Problem")}:
            raise
        return triples
