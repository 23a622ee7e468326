"""The table of formats. A new format is one module and one row here."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from horarium.adapters import csv_timetable, rdf_files, workbook
from horarium.adapters.itc2007_exam import reading as exam_reading
from horarium.adapters.itc2007_exam import sections as exam_sections
from horarium.adapters.itc2007_exam import solution as exam_solution
from horarium.adapters.itc2007_exam import writing as exam_writing
from horarium.adapters.losses import Losses
from horarium.adapters.tables import finding as tables_finding
from horarium.adapters.tables import reading as tables_reading
from horarium.adapters.tables import writing as tables_writing
from horarium.adapters.text import Source
from horarium.adapters.toronto import reading as toronto_reading
from horarium.adapters.toronto import solution as toronto_solution
from horarium.adapters.toronto import writing as toronto_writing
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import serialise
from horarium.ontology.timetable import Timetable
from horarium.ontology.vocabulary import Syntax


@dataclass(frozen=True)
class Format:
    """What a format can do. It leaves out what it cannot."""

    name: str
    endings: tuple[str, ...]
    recognises: Callable[[Source], bool]
    load: Callable[[Source, int | None], Problem | Timetable] | None = None
    """Reads a file that stands on its own, given the user's number of periods."""
    problem_files: Callable[[Problem, Path, Losses], dict[Path, bytes]] | None = None
    """The files that hold a problem. It notes what they would lose."""
    read_timetable: Callable[[Source, Problem], Timetable] | None = None
    timetable_bytes: Callable[[Timetable, Path], bytes] | None = None
    suits: Callable[[Problem], bool] = lambda problem: True
    """Chooses between the timetable formats that share an ending."""
    check_holds: Callable[[Problem, Path], None] = lambda problem, path: None
    """Raises if a solver might find a timetable for the problem that the format cannot hold."""


def _rdf(name: str, endings: tuple[str, ...], syntax: Syntax) -> Format:
    return Format(
        name,
        endings,
        rdf_files.recognises,
        load=rdf_files.load,
        problem_files=lambda problem, path, losses: {path: serialise(problem, syntax)},
        read_timetable=rdf_files.read_timetable,
        timetable_bytes=lambda timetable, path: serialise(timetable, syntax),
    )


FOLDER = Format(
    "folder of tables",
    (),
    tables_finding.is_folder,
    load=tables_reading.read,
    problem_files=tables_writing.folder_files,
)

# The first row that recognises a file reads it, so what is not text comes first, and bare numbers last.
FORMATS = (
    FOLDER,
    Format(
        "workbook",
        (".xlsx",),
        workbook.recognises,
        load=tables_reading.read,
        problem_files=tables_writing.workbook_files,
        read_timetable=csv_timetable.read_workbook,
        timetable_bytes=csv_timetable.encode_workbook,
    ),
    _rdf("RDF/XML", (".rdf", ".owl"), "xml"),
    _rdf("Turtle", (".ttl",), "turtle"),
    Format(
        "ITC2007 exam",
        (".exam",),
        exam_sections.recognises,
        load=exam_reading.read,
        problem_files=exam_writing.files,
    ),
    Format(
        "Toronto",
        toronto_reading.ENDINGS,
        toronto_reading.recognises,
        load=toronto_reading.read,
        problem_files=toronto_writing.files,
    ),
    Format(
        "CSV timetable",
        (".csv",),
        csv_timetable.recognises,
        read_timetable=csv_timetable.read,
        timetable_bytes=csv_timetable.encode,
    ),
    Format("enrolments table", (), tables_finding.is_enrolments, load=tables_reading.read),
    Format(
        "Toronto timetable",
        (".sol", ".sln"),
        toronto_solution.recognises,
        read_timetable=toronto_solution.read,
        timetable_bytes=toronto_solution.encode,
        suits=toronto_solution.suits,
        check_holds=toronto_solution.check_holds,
    ),
    Format(
        "ITC2007 exam timetable",
        (".sol", ".sln"),
        exam_solution.recognises,
        read_timetable=exam_solution.read,
        timetable_bytes=exam_solution.encode,
        suits=exam_solution.suits,
        check_holds=exam_solution.check_holds,
    ),
)
