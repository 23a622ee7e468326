"""The files that can be made of a problem and of its timetable."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from horarium import adapters
from horarium.adapters.curriculum.formulations import DEFAULT
from horarium.adapters.curriculum.writing import formulation_of
from horarium.adapters.losses import LostNamesError
from horarium.adapters.writing import losses_in
from horarium.errors import HorariumError
from horarium.ontology.constraints import Constraint, OnlyPeriods, OnlyRooms
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.reports.publication import publish
from horarium.web.files.faults import reworded
from horarium.web.keeping.state import State
from horarium.web.processes import Tell
from horarium.wording import listing

PINNED = "pinned in the workbench"
ZIP = "application/zip"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_MOST_LETTERS_OF_A_NAME = 50

TimetableFormat = Literal["rdf", "ttl", "csv", "xlsx", "sol", "publication"]
ProblemFormat = Literal["rdf", "ttl", "xlsx", "tables", "exam", "crs", "ctt", "ectt", "tim", "xml"]


class Output(NamedTuple):
    title: str
    media_type: str
    description: str = ""
    holds_rules: bool = True


# The first is the default.
OF_TIMETABLE: dict[TimetableFormat, Output] = {
    "rdf": Output("RDF/XML", "application/rdf+xml", "With its problem, to open again"),
    "ttl": Output("Turtle", "text/turtle", "The same, easier to read"),
    "xlsx": Output("Excel workbook", XLSX, "Times, rooms and seats on one sheet", False),
    "csv": Output("CSV", "text/csv", "The same rows, for other systems", False),
    "sol": Output("Solution file", "text/plain", "For the competitions' validators", False),
    "publication": Output(
        "Publication", ZIP, "Site, workbooks and calendars. Its private folder may name students", False
    ),
}
OF_PROBLEM: dict[ProblemFormat, Output] = {
    "rdf": Output("RDF/XML", "application/rdf+xml", "For other systems"),
    "ttl": Output("Turtle", "text/turtle", "The same, easier to read"),
    "xlsx": Output("Excel workbook", XLSX, "A sheet a table, to edit and open again"),
    "tables": Output("CSV tables", ZIP, "The same tables, in a zip"),
    "exam": Output("ITC2007 exam file", "text/plain"),
    "crs": Output("Toronto files", ZIP),
    "ctt": Output("Curriculum file", "text/plain"),
    "ectt": Output("Extended curriculum file", "text/plain"),
    "tim": Output("Post-enrolment file", "text/plain"),
    "xml": Output("ITC2019 file", "application/xml"),
}
"""Those with no description are the benchmarks' formats, which hold only some problems."""


def pins_as_rules(state: State) -> Iterator[Constraint]:
    problem, timetable = state.problem, state.timetable
    for id_ in problem.in_order(state.pins):
        own, run = frozenset({id_}), timetable.run_of[id_]
        rules: list[Constraint] = [
            OnlyPeriods(title=PINNED, applies_to=own, periods=frozenset(each.id for each in run))
        ]
        if rooms := frozenset(each.room for each in timetable.placement_of[id_].bookings):
            rules.append(OnlyRooms(title=PINNED, applies_to=own, rooms=rooms))
        yield from (each for each in rules if each not in problem.constraints)


def file_stem(*titles: str) -> str:
    """Letters and digits of any script, with hyphens between the words."""
    words = re.findall(r"[^\W_]+", " ".join(title[:_MOST_LETTERS_OF_A_NAME] for title in titles).lower())
    return "-".join(words).encode()[:200].decode(errors="ignore")


def encoded(subject: Problem | Timetable, stem: str, format_: str, drop_names: bool = False) -> bytes:
    """What takes several files comes as a zip."""
    with _scratch() as folder:
        path = folder / (stem if format_ == "tables" else f"{stem}.{format_}")
        adapters.write(subject, path, drop_names=drop_names)
        return _zipped(folder) if format_ in ("tables", "crs") else path.read_bytes()


def publication(_: Tell, timetable: Timetable, timezone: str | None) -> bytes:
    """It may take minutes, so it is for an assistant."""
    with _scratch() as folder:
        publish(timetable, folder, timezone=timezone)
        return _zipped(folder)


def has_solution_file(timetable: Timetable) -> bool:
    """Whether some timetable of the problem could be written as one."""
    try:
        with _scratch() as folder:
            adapters.check_writable(timetable.problem, folder / "timetable.sol")
    except HorariumError:
        return False
    return True


def narrow_description(problem: Problem, format_: ProblemFormat) -> str | None:
    """What there is to say of the problem in a benchmark's format, or None if its meaning would be lost."""
    path = Path(f"problem.{format_}")
    if problem.is_teaching == (format_ in ("exam", "crs")) or problem.has_sections != (format_ == "xml"):
        return None
    try:
        losses = losses_in(problem, path)
    except HorariumError:
        return None
    if losses.meaning:
        return None
    sentences = [f"Leaves out {listing(dict.fromkeys(losses.labels), 3)}"] if losses.labels else []
    if format_ in ("ctt", "ectt") and (name := formulation_of(problem, path)) != DEFAULT:
        sentences.append(f"To be read as formulation {name}")
    return ". ".join(sentences) or "The benchmark's own format"


@contextmanager
def _scratch() -> Iterator[Path]:
    with TemporaryDirectory(prefix="horarium-") as name:
        folder = Path(name).resolve()
        try:
            yield folder
        except HorariumError as error:
            kind = LostNamesError if isinstance(error, LostNamesError) else HorariumError
            raise kind(reworded(str(error), folder)) from None


def _zipped(folder: Path) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(folder.rglob("*")):
            if path.is_file() and not path.name.startswith("."):
                archive.write(path, path.relative_to(folder))
    return buffer.getvalue()
