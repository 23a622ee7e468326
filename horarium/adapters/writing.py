"""Writing a file in the format that its ending names."""

from os import PathLike
from pathlib import Path

from horarium.adapters.credits import Credits
from horarium.adapters.formats import FOLDER, FORMATS, Format
from horarium.adapters.losses import Losses, lost_duties, lost_grid, lost_sections, lost_staff_details
from horarium.errors import InputError, UnsupportedError
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.output import check_destination, write_bytes, write_into, write_together
from horarium.wording import listing


def write(
    subject: Problem | Timetable,
    path: str | PathLike[str],
    *,
    drop_names: bool = False,
    author: str = "",
    institution: str = "",
    country: str = "",
) -> None:
    """Write a problem or a timetable. Of a timetable, a format that only holds problems takes the problem.

    A name without an ending is a folder, for the problem's tables.
    What the format would lose is refused. With drop_names, labels may be lost, but never a constraint.
    The author, institution and country go into an ITC2019 solution. No other format has a place for them.
    """
    file = Path(path)
    problem = subject.problem if isinstance(subject, Timetable) else subject
    format_ = FOLDER if _names_folder(file) else _format_for(problem, file)
    if isinstance(subject, Timetable) and format_.timetable_bytes:
        write_bytes(file, format_.timetable_bytes(subject, file, Credits(author, institution, country)))
    elif format_.problem_files:
        losses = Losses()
        files = _problem_files(format_, problem, file, losses)
        losses.refuse(file, format_.name, drop_names=drop_names)
        if format_ is FOLDER:
            write_into(file, files)
        else:
            write_together(files)
    else:
        endings = _endings([each for each in FORMATS if each.problem_files])
        raise UnsupportedError(
            f"{file}: a {file.suffix} file holds a timetable, and this is a problem. "
            f"Solve it first, or name a folder for its tables, or use one of {endings}."
        )


def convert(subject: Problem | Timetable, path: Path, *, drop_names: bool = False, **credits: str) -> None:
    """As `write`, but a timetable goes inside its problem where the format has a place for it there."""
    if isinstance(subject, Timetable) and not _names_folder(path):
        format_, losses = _format_for(subject.problem, path), Losses()
        if format_.result_files:
            files = format_.result_files(subject, path, losses, Credits(**credits))
            losses.refuse(path, format_.name, drop_names=drop_names)
            write_together(files)
            return
    write(subject, path, drop_names=drop_names, **credits)


def check_writable(problem: Problem, path: str | PathLike[str]) -> None:
    """Raise now, and not after a long search, if the problem's timetable could not be written there."""
    file = Path(path)
    format_ = _format_for(problem, file)
    if not format_.timetable_bytes:
        endings = _endings([each for each in FORMATS if each.timetable_bytes])
        raise UnsupportedError(
            f"{file}: a {file.suffix} file holds a problem, and would lose the timetable. "
            f"Use one of {endings}."
        )
    if problem.has_duties and not format_.holds_appointments:
        raise UnsupportedError(
            f"{file}: a {file.suffix} file would lose the staff who are appointed to the duties. "
            f"Use one of {_endings([each for each in FORMATS if each.holds_appointments])}."
        )
    format_.check_holds(problem, file)
    check_destination(file)


def losses_in(problem: Problem, path: Path) -> Losses:
    """What a file of that name would lose of the problem. Nothing is written."""
    losses, format_ = Losses(), _format_for(problem, path)
    _problem_files(format_, problem, path, losses)
    return losses


def _problem_files(format_: Format, problem: Problem, path: Path, losses: Losses) -> dict[Path, bytes]:
    if format_.problem_files is None:
        return {}
    if not format_.holds_rosters:
        losses.meaning += lost_duties(problem)
        losses.labels += lost_staff_details(problem)
    if not format_.holds_sections:
        losses.meaning += lost_sections(problem)
        losses.labels += lost_grid(problem)
    return {} if losses.meaning else format_.problem_files(problem, path, losses)


def _names_folder(path: Path) -> bool:
    is_known = any(path.suffix.lower() in format_.endings for format_ in FORMATS)
    return not path.suffix or (path.is_dir() and not is_known)


def _format_for(problem: Problem, path: Path) -> Format:
    for format_ in FORMATS:
        if path.suffix.lower() in format_.endings and format_.suits(problem):
            return format_
    cause = f"no format has the ending {path.suffix}" if path.suffix else "the name has no ending"
    raise InputError(cause, path=path, fix=f"Use one of {_endings(list(FORMATS))}.")


def _endings(formats: list[Format]) -> str:
    return listing(sorted({ending for format_ in formats for ending in format_.endings}), most=30)
