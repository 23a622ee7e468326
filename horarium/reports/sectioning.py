"""Each student's schedule and the unmet requests, as tables."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path

from horarium.adapters import table, workbook
from horarium.errors import InputError
from horarium.ontology.timetable import Timetable
from horarium.output import check_destination, write_bytes
from horarium.solvers.sectioning.unmet import Unmet

Rows = list[Sequence[object]]


def schedule_rows(timetable: Timetable) -> Rows:
    """A header, and a row for each time at which a student is in a section, in the order of the week."""
    problem, catalogue, when = timetable.problem, timetable.problem.catalogue, timetable.meetings_of
    title = {each.id: each.title for each in problem.demands}
    teacher = {each.id: each.title or each.id for each in problem.staff}

    def cells(id_: str) -> list[object]:
        section, course = catalogue.section[id_], catalogue.course_of.get(id_, "")
        is_further = catalogue.subpart.keys().isdisjoint(section.produces)
        weeks = "" if when[id_].weeks == problem.weeks else " ".join(map(str, sorted(when[id_].weeks)))
        return [
            *(course, title.get(course, ""), section.parent if is_further else id_),
            *(_time(timetable, id_), weeks, timetable.room_of.get(id_, "")),
            "; ".join(sorted(teacher[each] for each in section.staff)),
        ]

    about = {id_: cells(id_) for id_ in timetable.enrolled}
    rows: Rows = [["student", "name", "course", "title", "section", "meets", "weeks", "room", "teacher"]]
    for student in problem.students:
        own = (id_ for ids in timetable.sections_by_course.get(student.id, {}).values() for id_ in ids)
        in_order = sorted(own, key=lambda id_: (min(when[id_].days), when[id_].start))
        rows += ([student.id, student.title, *about[id_]] for id_ in in_order)
    return rows


def unmet_rows(timetable: Timetable, unmet: Iterable[Unmet]) -> Rows:
    name = {each.id: each.title for each in timetable.problem.students}
    rows: Rows = [["student", "name", "course", "kind", "reason", "why"]]
    for each in unmet:
        kind = "required" if each.required else "elective"
        rows.append([each.student, name[each.student], each.course, kind, each.reason, each.sentence])
    return rows


def check_table_name(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError("this is no name for a table", path=path, fix="End it with .csv or .xlsx.")
    check_destination(path)


def write_table(name: str, rows: Rows, path: str | PathLike[str]) -> None:
    """As CSV, or as a workbook with one sheet of that name."""
    check_table_name(file := Path(path))
    is_csv = file.suffix.lower() == ".csv"
    write_bytes(file, table.encode(rows) if is_csv else workbook.encode(workbook.build({name: rows}, file)))


def _time(timetable: Timetable, section: str) -> str:
    period, when = timetable.period_of[section], timetable.meetings_of[section]
    if period.start is None:
        return period.id
    start, end = ("{:02}:{:02}".format(*divmod(each, 60)) for each in (when.start, when.end))
    return f"{period.short_days or period.day_name} {start}-{end}"
