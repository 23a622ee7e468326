"""An edition as static pages."""

from collections.abc import Iterator
from functools import partial

from horarium.reports import names, plots, statistics
from horarium.reports.editions import Edition
from horarium.reports.events import Event, name_of
from horarium.reports.pages import render

NO_CALENDARS = "There are no calendars, because the periods have no dates."


def files(edition: Edition, zone: str | None, published: str) -> Iterator[tuple[str, bytes]]:
    """Without a time zone there are no calendars to link to."""
    page = partial(
        _page,
        edition=edition,
        zone=zone,
        published=published,
        menu=_menu(edition),
        names=names,
        name_of=name_of,
        no_calendars=NO_CALENDARS,
    )
    yield page("index.html", "exams.html")
    yield page("overview.html", "overview.html", **_charts(edition))
    for kind, schedules in ("departments", edition.departments), ("rooms", edition.rooms):
        if schedules:
            yield page(f"{kind}.html", "directory.html", kind=kind, schedules=schedules)
        for schedule in schedules:
            yield page(names.page_path(schedule), "schedule.html", schedule=schedule)
    if edition.private:
        yield page("students.html", "students.html", data=_student_data(edition, linked=bool(zone)))
        yield page("checks.html", "checks.html")
        for room in edition.rooms:
            lists = edition.seat_lists[room.owner.id].values()
            yield page(names.seat_list_path(room), "seat_lists.html", room=room, lists=lists)


def _page(path: str, template: str, **values: object) -> tuple[str, bytes]:
    return path, render(template, path=path, root="../" * path.count("/"), **values).encode()


def _menu(edition: Edition) -> list[tuple[str, str]]:
    wanted = {
        ("Exams", "index.html"): True,
        ("Students", "students.html"): edition.private,
        ("Departments", "departments.html"): edition.departments,
        ("Rooms", "rooms.html"): edition.rooms,
        ("Overview", "overview.html"): True,
        ("Checks", "checks.html"): edition.private,
    }
    return [entry for entry, is_wanted in wanted.items() if is_wanted]


def _charts(edition: Edition) -> dict[str, object]:
    periods = len(edition.problem.periods)
    return {
        "exams_a_day": plots.column_chart("Exams through the session", statistics.exams_a_day(edition)),
        "gaps": plots.column_chart("Students' gaps", statistics.gaps(edition)),
        "room_use": plots.row_chart("Room use", statistics.room_use(edition), periods),
    }


def _student_data(edition: Edition, linked: bool) -> dict[str, object]:
    """For the search in the browser. Students refer to events by number, to keep the page small."""
    numbers: dict[Event, int] = {}
    for seat in edition.seats:
        numbers.setdefault(seat.event, len(numbers))
    return {
        "events": [
            [each.day, each.hours, each.activity.id, each.activity.title, each.place, each.note]
            for each in numbers
        ],
        "students": [
            [
                each.owner.id,
                each.owner.title,
                names.calendar_path(each) if linked else "",
                [(numbers[seat.event], seat.number) for seat in edition.seats_of_student[each.owner.id]],
            ]
            for each in edition.students
        ],
    }
