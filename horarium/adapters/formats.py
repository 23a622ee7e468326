"""The table of formats. A new format is one module and one row here."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from horarium.adapters import csv_timetable, dzn, numbered_timetable, one_room, rdf_files, workbook
from horarium.adapters.credits import Credits
from horarium.adapters.curriculum import reading as curriculum_reading
from horarium.adapters.curriculum import sections as curriculum_sections
from horarium.adapters.curriculum import solution as curriculum_solution
from horarium.adapters.curriculum import writing as curriculum_writing
from horarium.adapters.itc2007_exam import reading as exam_reading
from horarium.adapters.itc2007_exam import sections as exam_sections
from horarium.adapters.itc2007_exam import writing as exam_writing
from horarium.adapters.itc2019 import reading as itc2019_reading
from horarium.adapters.itc2019 import solution as itc2019_solution
from horarium.adapters.itc2019 import solution_writing as itc2019_solution_writing
from horarium.adapters.itc2019 import writing as itc2019_writing
from horarium.adapters.losses import Losses
from horarium.adapters.post_enrolment import reading as post_enrolment_reading
from horarium.adapters.post_enrolment import values as post_enrolment_values
from horarium.adapters.post_enrolment import writing as post_enrolment_writing
from horarium.adapters.tables import finding as tables_finding
from horarium.adapters.tables import reading as tables_reading
from horarium.adapters.tables import writing as tables_writing
from horarium.adapters.tables.shifts import grid as shift_grid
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
    load_as: Callable[[Source, str], Problem] | None = None
    """Reads a file under the formulation that the user named."""
    problem_files: Callable[[Problem, Path, Losses], dict[Path, bytes]] | None = None
    """The files that hold a problem. It notes what they would lose."""
    read_timetable: Callable[[Source, Problem], Timetable] | None = None
    timetable_bytes: Callable[[Timetable, Path, Credits], bytes] | None = None
    result_files: Callable[[Timetable, Path, Losses, Credits], dict[Path, bytes]] | None = None
    """A problem with its timetable inside, where timetable_bytes holds the timetable alone."""
    holds_sections: bool = False
    """Whether its problems have a place for sections, requests and the size of the week."""
    holds_rosters: bool = False
    """Whether its problems have a place for duties, posts, and the staff's skills, hours and shares."""
    holds_appointments: bool = False
    """Whether its timetables say who is on each duty."""
    suits: Callable[[Problem], bool] = lambda problem: True
    """Chooses between the timetable formats that share an ending."""
    check_holds: Callable[[Problem, Path], None] = lambda problem, path: None
    """Raises if a solver might find a timetable for the problem that the format cannot hold."""


def _uncredited(encode: Callable[[Timetable, Path], bytes]) -> Callable[[Timetable, Path, Credits], bytes]:
    return lambda timetable, path, credits: encode(timetable, path)


def _rdf(name: str, endings: tuple[str, ...], syntax: Syntax) -> Format:
    return Format(
        name,
        endings,
        rdf_files.recognises,
        load=rdf_files.load,
        problem_files=lambda problem, path, losses: {path: serialise(problem, syntax)},
        read_timetable=rdf_files.read_timetable,
        timetable_bytes=lambda timetable, path, credits: serialise(timetable, syntax),
        holds_sections=True,
        holds_rosters=True,
        holds_appointments=True,
    )


FOLDER = Format(
    "folder of tables",
    (),
    tables_finding.is_folder,
    load=tables_reading.read,
    problem_files=tables_writing.folder_files,
)

CURRICULUM = Format(
    "curriculum-based",
    (".ctt", ".ectt"),
    curriculum_sections.recognises,
    load=curriculum_reading.read,
    load_as=curriculum_reading.read_as,
    problem_files=curriculum_writing.files,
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
        read_timetable=shift_grid.read_workbook,
        timetable_bytes=_uncredited(csv_timetable.encode_workbook),
        holds_appointments=True,
    ),
    Format(
        "ITC2019",
        (".xml",),
        itc2019_reading.recognises,
        load=itc2019_reading.read,
        problem_files=itc2019_writing.files,
        read_timetable=itc2019_reading.read_own_solution,
        timetable_bytes=itc2019_solution_writing.encode,
        result_files=itc2019_writing.result_files,
        holds_sections=True,
        check_holds=itc2019_solution_writing.check_holds,
    ),
    Format(
        "ITC2019 solution",
        (".xml", ".sol", ".sln"),
        itc2019_solution.recognises,
        read_timetable=itc2019_solution.read,
        timetable_bytes=itc2019_solution_writing.encode,
        suits=lambda problem: problem.has_sections,
        check_holds=itc2019_solution_writing.check_holds,
    ),
    _rdf("RDF/XML", (".rdf", ".owl"), "xml"),
    _rdf("Turtle", (".ttl",), "turtle"),
    # Bare numbers, but told by their count. The rows below would first split the file into its many lines.
    Format(
        "post-enrolment",
        (".tim",),
        post_enrolment_values.recognises,
        load=post_enrolment_reading.read,
        problem_files=post_enrolment_writing.files,
    ),
    Format("rotating workforce", (".dzn",), dzn.recognises, load=dzn.read),
    CURRICULUM,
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
        timetable_bytes=_uncredited(csv_timetable.encode),
        holds_appointments=True,
    ),
    Format(
        "grid of shifts",
        (),
        shift_grid.recognises,
        read_timetable=shift_grid.read,
        suits=lambda problem: problem.rotates,
    ),
    Format("table of enrolments or courses", (), tables_finding.is_lone_table, load=tables_reading.read),
    Format(
        "Toronto timetable",
        (".sol", ".sln"),
        toronto_solution.recognises,
        read_timetable=toronto_solution.read,
        timetable_bytes=_uncredited(toronto_solution.encode),
        suits=toronto_solution.suits,
        check_holds=toronto_solution.check_holds,
    ),
    Format(
        "curriculum-based timetable",
        (".sol", ".sln"),
        curriculum_solution.recognises,
        read_timetable=curriculum_solution.read,
        timetable_bytes=_uncredited(curriculum_solution.encode),
        suits=curriculum_solution.suits,
        check_holds=curriculum_solution.check_holds,
    ),
    Format(
        "ITC2007 exam or post-enrolment timetable",
        (".sol", ".sln"),
        numbered_timetable.recognises,
        read_timetable=numbered_timetable.read,
        timetable_bytes=_uncredited(numbered_timetable.encode),
        suits=numbered_timetable.suits,
        check_holds=one_room.check_holds,
    ),
)
