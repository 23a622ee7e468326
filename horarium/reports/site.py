"""An edition as static pages."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

from horarium.ontology.crews import post_count
from horarium.ontology.entities import Entity, minutes_of_day
from horarium.reports import names, plots, statistics
from horarium.reports.cards import card
from horarium.reports.editions import Edition, Schedule
from horarium.reports.events import Event, long_date, name_of
from horarium.reports.grids import Grid
from horarium.reports.pages import render

PageMaker = Callable[..., tuple[str, bytes]]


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
        long_date=long_date,
    )
    if edition.private:
        yield page("checks.html", "checks.html")
    if edition.weekly and edition.dates and not edition.is_roster:
        yield page("terms.html", "terms.html")
    for kind, schedules in edition.directories.items():
        yield page(f"{kind}.html", "directory.html", kind=kind, schedules=schedules)
    yield from _roster_pages(edition, page) if edition.is_roster else _timetable_pages(edition, page, zone)


def _roster_pages(edition: Edition, page: PageMaker) -> Iterator[tuple[str, bytes]]:
    paths = {each.owner.id: names.page_path(each) for each in edition.people}

    def link(member: Entity, root: str = "") -> str:
        return root + paths[member.id]

    yield page("index.html", "roster.html", link=link)
    yield page("overview.html", "roster_overview.html", link=link, posts=post_count(edition.problem))
    for schedule in chain(*edition.directories.values()):
        yield page(
            names.page_path(schedule), "duty_list.html", schedule=schedule, link=partial(link, root="../")
        )


def _timetable_pages(edition: Edition, page: PageMaker, zone: str | None) -> Iterator[tuple[str, bytes]]:
    yield page("index.html", "events.html")
    yield page("overview.html", "overview.html", **_charts(edition))
    relatives = _relatives(edition)
    for kind, schedules in edition.directories.items():
        for each in schedules:
            # A department has too many classes at once for a grid.
            grid = Grid(edition.frame, each.events) if edition.weekly and kind != "departments" else None
            kin = relatives[each.owner.id] if kind == "groups" else {}
            yield page(names.page_path(each), "schedule.html", schedule=each, grid=grid, card=card, kin=kin)
    if edition.private and (edition.students or not edition.weekly):
        yield page("students.html", "students.html", data=_student_data(edition, linked=bool(zone)))
    if edition.private:
        for room in () if edition.weekly else edition.rooms:
            lists = edition.seat_lists[room.owner.id].values()
            yield page(names.seat_list_path(room), "seat_lists.html", room=room, lists=lists)


def _page(path: str, template: str, **values: object) -> tuple[str, bytes]:
    return path, render(template, path=path, root="../" * path.count("/"), **values).encode()


def _menu(edition: Edition) -> list[tuple[str, str]]:
    has_students = not edition.is_roster and (edition.students or not edition.weekly)
    wanted = {
        (edition.nouns.capitalize(), "index.html"): True,
        ("Students", "students.html"): edition.private and has_students,
        **{(kind.capitalize(), f"{kind}.html"): True for kind in edition.directories},
        ("Term dates", "terms.html"): edition.weekly and edition.dates and not edition.is_roster,
        ("Overview", "overview.html"): True,
        ("Checks", "checks.html"): edition.private,
    }
    return [entry for entry, is_wanted in wanted.items() if is_wanted]


def _relatives(edition: Edition) -> dict[str, dict[str, list[Schedule]]]:
    """For each group, those that it is part of and those that are part of it."""
    schedule = {each.owner.id: each for each in edition.groups}
    relatives: dict[str, dict[str, list[Schedule]]] = defaultdict(lambda: {"Part of": [], "Parts": []})
    for id_, part in schedule.items():
        for whole in sorted(edition.problem.group[id_].part_of):
            relatives[id_]["Part of"].append(schedule[whole])
            relatives[whole]["Parts"].append(part)
    return relatives


def _charts(edition: Edition) -> dict[str, object]:
    if edition.by_clock:
        room_use = plots.row_chart("Room use", statistics.room_hours(edition), 100)
    else:
        room_use = plots.row_chart("Room use", statistics.room_use(edition), len(edition.problem.periods))
    if edition.weekly:
        return {
            "classes_a_day": plots.column_chart("Classes a day", statistics.classes_a_day(edition)),
            "classes_an_hour": plots.column_chart("Busy times", statistics.classes_an_hour(edition)),
            "room_use": room_use,
        }
    return {
        "exams_a_day": plots.column_chart(
            f"{edition.nouns.capitalize()} through the session", statistics.exams_a_day(edition)
        ),
        "gaps": plots.column_chart("Students' gaps", statistics.gaps(edition)),
        "room_use": room_use,
    }


def _meeting(event: Event) -> dict[str, object]:
    start = minutes_of_day(event.start) if event.start else 0
    return {"day": event.day, "start": start, "end": start + (event.minutes or 0)}


def _student_data(edition: Edition, linked: bool) -> dict[str, object]:
    """For the search in the browser. Students refer to events by number, to keep the page small."""
    whole = list(dict.fromkeys(seat.event for seat in edition.seats))
    events = edition.listed(whole)
    # A class that is listed under each of its days has a number for each.
    numbers: dict[object, list[int]] = defaultdict(list)

    def key(event: Event) -> object:
        return event.activity.id if edition.by_clock else event

    for number, event in enumerate(events):
        numbers[key(event)].append(number)

    def seats_of(student: str) -> list[tuple[int, int | None]]:
        own = edition.seats_of_student[student]
        found = [(number, seat.number) for seat in own for number in numbers[key(seat.event)]]
        return sorted(found) if edition.by_clock else found

    week: dict[str, object] = {}
    if edition.by_clock:
        week = {"days": list(edition.frame.days.values()), "meetings": list(map(_meeting, events))}
    return week | {
        "events": [
            [
                each.day,
                each.hours,
                f"{each.code} {each.part}".strip(),
                each.title,
                each.spelt("Room", each.place),
                each.note or each.weeks,
            ]
            for each in events
        ],
        "students": [
            [
                each.owner.id,
                each.owner.title,
                names.calendar_path(each) if linked else "",
                seats_of(each.owner.id),
            ]
            for each in edition.students
        ],
    }
