"""Reading a file, whatever its format."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from pyoxigraph import Triple

from horarium.adapters import rdf_files
from horarium.adapters.formats import FORMATS, Format
from horarium.adapters.text import Source, quoted, read_source
from horarium.errors import InputError
from horarium.ontology.exchange.renaming import referred_to
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import to_triples
from horarium.ontology.timetable import Timetable
from horarium.wording import count, listing


def load(
    path: str | PathLike[str], *, periods: int | None = None, formulation: str | None = None
) -> Problem | Timetable:
    """Whatever the file holds: a problem, or a timetable with its problem."""
    return _load_checked(_file_or_folder(path), periods, formulation)


def read_without(path: Path, apart: Iterable[Path], periods: int | None, formulation: str | None) -> Problem:
    """The problem. If it is a folder, these files in it are neither read nor said to be passed over."""
    source = replace(_file_or_folder(path), apart=frozenset(each.resolve() for each in apart))
    return _problem_of(_load_checked(source, periods, formulation))


def _load_checked(source: Source, periods: int | None, formulation: str | None) -> Problem | Timetable:
    subject = _load(source, format_of(source), periods, formulation)
    stated = len(_problem_of(subject).periods)
    if periods not in (None, stated):
        fix = "Leave out --periods, which is for Toronto files and tables without periods."
        raise source.error(f"the problem has its own {count(stated, 'period')}", fix)
    return subject


def read(path: str | PathLike[str], *, periods: int | None = None, formulation: str | None = None) -> Problem:
    """The problem in a file. Toronto files need to be told their number of periods.

    A .ctt or .ectt file is scored by the formulation: UD2 unless it is "UD1", "UD3", "UD4" or "UD5".
    """
    return _problem_of(load(path, periods=periods, formulation=formulation))


def read_for_new_periods(path: str | PathLike[str], *, formulation: str | None = None) -> Problem:
    """A problem whose periods are about to be replaced, so that it may have any number of them."""
    source = _file_or_folder(path)
    problem = _problem_of(_load(source, format_of(source), 1, formulation))
    refuse_unless_grid(problem, "A search for the fewest periods")
    if tied := [quoted(each.name) for each in problem.constraints if any(referred_to(each, "periods"))]:
        cause = f"the periods cannot be replaced, as they are named by {listing(dict.fromkeys(tied))}"
        raise source.error(cause, "Leave out --periods.")
    return problem


def read_timetable(path: str | PathLike[str], problem: Problem | None = None) -> Timetable:
    """The timetable in a file. An RDF result and a school's tables hold their problem, and need no other."""
    source = _file_or_folder(path) if problem is None else read_source(path)
    format_ = format_of(source, problem)
    if format_.read_timetable and problem is not None:
        return format_.read_timetable(source, problem)
    subject = _load(source, format_, None) if format_.read_timetable or source.path.is_dir() else None
    if not isinstance(subject, Timetable):
        raise source.error("this is a problem with no timetable", "Give a file that solve has written.")
    return subject


def load_triples(
    path: str | PathLike[str], *, periods: int | None = None, formulation: str | None = None
) -> list[Triple]:
    """An RDF file's own triples, even if they make no valid problem, or else those of what the file holds."""
    source = _file_or_folder(path)
    format_ = format_of(source)
    if format_.load is rdf_files.load:
        refuse_formulation(path, formulation)
        return rdf_files.triples(source)
    return list(to_triples(_load(source, format_, periods, formulation)))


def refuse_formulation(path: str | PathLike[str], formulation: str | None) -> None:
    """For a file that states its own rules, and would ignore one."""
    if formulation is not None:
        fix = "Leave out --formulation, which is for .ctt and .ectt files."
        raise InputError("this problem has its own rules, and takes no formulation", path=path, fix=fix)


def _file_or_folder(path: str | PathLike[str]) -> Source:
    return Source(Path(path), b"") if Path(path).is_dir() else read_source(path)


def _problem_of(subject: Problem | Timetable) -> Problem:
    return subject.problem if isinstance(subject, Timetable) else subject


def _load(
    source: Source, format_: Format, periods: int | None, formulation: str | None = None
) -> Problem | Timetable:
    if format_.load is None:
        raise source.lines[0].error(
            "this looks like a timetable, or some other table, and holds no problem",
            "Give the problem first: a folder of tables, enrolments with the columns student and exam, "
            "exams with the columns exam and prerequisites, "
            "a .crs file with its .stu beside it, or an .exam, .ctt, .ectt, .tim or ITC2019 .xml file.",
        )
    if format_.load_as and formulation is not None:
        return format_.load_as(source, formulation)
    refuse_formulation(source.path, formulation)
    return format_.load(source, periods)


def format_of(source: Source, problem: Problem | None = None) -> Format:
    """By content. Failing that by ending, so that the format's own reader says what is wrong."""
    formats = [each for each in FORMATS if problem is None or each.suits(problem)]
    by_content = (each for each in formats if each.recognises(source))
    by_ending = (each for each in formats if source.ending in each.endings)
    found = next(by_content, None) or next(by_ending, None)
    if found is None:
        raise _unrecognised(source, formats)
    return found


def _unrecognised(source: Source, formats: Sequence[Format]) -> InputError:
    line = source.lines[0]
    return line.error(
        f"no format that Horarium reads starts with {quoted(line.text)}",
        f"Check that this is the right file. The formats are {listing((each.name for each in formats), 20)}.",
    )
