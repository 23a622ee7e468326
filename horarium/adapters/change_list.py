"""Changes between two timetables as tables: one row for each change, or for each person to tell of one."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from horarium.adapters import table, workbook
from horarium.errors import InputError
from horarium.ontology import lessons
from horarium.ontology.changes import Change, room_of_student, rooms_of
from horarium.ontology.timetable import Timetable
from horarium.output import check_destination, write_bytes

_ABOUT = ("activity", "title", "change", "old time", "old room", "new time", "new room")


def check_writable(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError("a list of changes is a table", path=path, fix="End its name in .csv or .xlsx.")
    check_destination(path)


def write(changes: Sequence[Change], old: Timetable, new: Timetable, path: Path) -> None:
    """A CSV file has the people to tell. A workbook has those, and a sheet of the changes themselves."""
    check_writable(path)
    about = list(_about(changes, old, new))
    people = [["who", "id", "name", *_ABOUT], *_people(changes, about, old, new)]
    if path.suffix.lower() == ".csv":
        write_bytes(path, table.encode(people))
        return
    counted = [[*row.values(), *map(len, each.people)] for each, row in zip(changes, about, strict=True)]
    sheets: dict[str, workbook.Rows] = {
        "people": people,
        "changes": [[*_ABOUT, "students", "groups", "staff"], *counted],
    }
    write_bytes(path, workbook.encode(workbook.build(sheets, path)))


def when(timetable: Timetable, activity: str) -> str:
    """By the clock where there is one, as a period's id may have changed its meaning."""
    if (period := timetable.period_of.get(activity)) is None:
        return ""
    if timetable.problem.has_sections:
        return period.label  # Its weeks and its length tell it from others too.
    start = timetable.start_of(activity)
    if timetable.problem.has_duties and start and period.weeks and period.days:
        return f"{period.day_name} {start:%H:%M}, {lessons.weeks_in_words(period.weeks)}"
    return f"{period.day_name} {start:%H:%M}" if start and (period.date or period.days) else period.label


def where(timetable: Timetable, activity: str) -> str:
    placement = timetable.placement_of.get(activity)
    return ", ".join(rooms_of(placement)) if placement else ""


def _about(changes: Sequence[Change], old: Timetable, new: Timetable) -> Iterator[dict[str, str]]:
    titles: dict[str, str] = {}
    for problem in old.problem, new.problem:
        courses = lessons.courses_of(problem)
        titles |= {each.id: lessons.title_of(each, courses[each.id]) for each in problem.activities}
    for change in changes:
        id_ = change.activity
        cells = (
            id_,
            titles[id_],
            change.kind,
            when(old, id_),
            where(old, id_),
            when(new, id_),
            where(new, id_),
        )
        yield dict(zip(_ABOUT, cells, strict=True))


def _people(
    changes: Sequence[Change], about: list[dict[str, str]], old: Timetable, new: Timetable
) -> list[list[str]]:
    """Each person's rows are together. A change that affects nobody with an id has one row, at the top."""
    names = {
        (who, each.id): each.title
        for problem in (old.problem, new.problem)
        for who, everyone in (
            ("student", problem.students),
            ("group", problem.groups),
            ("staff", problem.staff),
        )
        for each in everyone
    }
    rows = []
    for change, row in zip(changes, about, strict=True):
        seats = {
            "old room": room_of_student(old, change.activity),
            "new room": room_of_student(new, change.activity),
        }
        for who, ids in zip(("student", "group", "staff"), change.people, strict=True):
            for id_ in ids:
                own = {key: rooms[id_] for key, rooms in seats.items() if who == "student" and id_ in rooms}
                if who == "student":
                    own |= _coming_or_going(
                        change, *(id_ in each.enrolled.get(change.activity, ()) for each in (old, new))
                    )
                elif who == "staff":
                    own |= _appointment(id_, change)
                rows.append([who, id_, names.get((who, id_), ""), *(row | own).values()])
        rows += [] if any(change.people) else [["", "", "", *row.values()]]
    return sorted(rows)


def _appointment(member: str, change: Change) -> dict[str, str]:
    was, now = (
        [each.role for each in (placement.place.holders if placement else ()) if each.member == member]
        for placement in (change.before, change.after)
    )
    cells = _coming_or_going(change, bool(was), bool(now))
    if was != now and any(now) and (cells or change.kind == "staff changed"):
        cells["change"] = f"{cells.get('change', 'stays')} as {', '.join(now)}"
    return cells


def _coming_or_going(change: Change, was: bool, now: bool) -> dict[str, str]:
    """Whoever joins had no old time in it, and whoever leaves has no new one."""
    if was == now or not (change.before and change.after):
        return {}
    if now:
        return {"change": "joins", "old time": "", "old room": ""}
    return {"change": "leaves", "new time": "", "new room": ""}
