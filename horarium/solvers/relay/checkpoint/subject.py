"""Telling whether a checkpoint is of this search."""

from dataclasses import replace
from pathlib import Path

from horarium.errors import InputError
from horarium.ontology.problem import Problem
from horarium.ontology.rdf.naming import fingerprint
from horarium.solvers.relay.checkpoint.file import START_AGAIN, Subject, digest
from horarium.solvers.repair.damage import Damage
from horarium.solvers.result import Options


def subject_of(problem: Problem, start: Damage | None, options: Options) -> Subject:
    return Subject(
        # Most formats take the title from the file's name.
        problem=digest(fingerprint(replace(problem, title=""))),
        # Without the holders, which only a roster has.
        start=digest(sorted(each.place[:3] for each in start.was.values())) if start else "",
        pins=digest(sorted(start.held)) if start and start.held else "",
        method=options.method,
        seed=options.seed,
    )


def require_same(saved: Subject, wanted: Subject, path: Path) -> None:
    origin = "another timetable" if wanted.start else "a timetable"
    differences = {
        "problem": "another problem, or of this one with other data, periods or formulation",
        "start": f"a search that started from {origin if saved.start else 'no timetable'}",
        "pins": "a search with other pins",
        "method": f"a search by the method {saved.method!r}",
        "seed": f"a search with seed {saved.seed}",
    }
    for name, other in differences.items():
        if getattr(saved, name) != getattr(wanted, name):
            raise InputError(f"this is the checkpoint of {other}", path=path, fix=START_AGAIN)
