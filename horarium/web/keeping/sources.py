"""The rows that a problem's parts were read from. RDF does not hold them, so they are kept beside it."""

import json
from contextlib import suppress
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from horarium import adapters
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable

_FILE = "sources.json"


def keep_sources(problem: Problem, folder: Path) -> None:
    rows = {}
    for collection in fields(problem):
        parts = getattr(problem, collection.name)
        if isinstance(parts, tuple) and any(getattr(each, "stated_in", "") for each in parts):
            rows[collection.name] = [each.stated_in for each in parts]
    adapters.write_bytes(folder / _FILE, json.dumps(rows).encode())


def with_sources(subject: Problem | Timetable, folder: Path) -> Problem | Timetable:
    """They only make messages clearer, so a problem opens without them if their file is damaged."""
    problem = subject.problem if isinstance(subject, Timetable) else subject
    with suppress(OSError, ValueError, TypeError, AttributeError):
        collections: dict[str, Any] = {
            name: tuple(
                replace(each, stated_in=str(row))
                for each, row in zip(getattr(problem, name), rows, strict=True)
            )
            for name, rows in json.loads((folder / _FILE).read_bytes()).items()
        }
        problem = replace(problem, **collections)
    return replace(subject, problem=problem) if isinstance(subject, Timetable) else problem
