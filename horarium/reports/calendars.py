"""iCalendar files."""

import datetime
import json
import uuid
from collections.abc import Iterator
from itertools import chain
from zoneinfo import ZoneInfo

import icalendar

from horarium.adapters import table
from horarium.ontology.entities import Duty, Room
from horarium.reports.editions import Edition, Schedule
from horarium.reports.events import Event, name_of
from horarium.reports.names import calendar_path
from horarium.reports.recurrence import recurrence
from horarium.wording import listing

_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_URL, "https://w3id.org/horarium")
_END = b"END:VCALENDAR\r\n"
# Calendar programs take an event's new version only if its SEQUENCE, a 32-bit number, has grown.
_SEQUENCE_EPOCH = datetime.datetime(2020, 1, 1, tzinfo=datetime.UTC)


class Calendars:
    """Writes an edition's calendars. Each event is encoded once, however many students share it."""

    def __init__(self, edition: Edition, zone: ZoneInfo, session: str | None, now: datetime.datetime) -> None:
        dates = edition.dates
        self._edition, self._zone, self._now = edition, zone, now
        self._session = session or f"{edition.problem.title} {dates[0]}"
        self._mark = "DRAFT: " if edition.warning else ""
        first, last = datetime.date(dates[0].year - 1, 1, 1), datetime.date(dates[-1].year + 2, 1, 1)
        self._vtimezone: bytes = icalendar.Timezone.from_tzinfo(zone, zone.key, first, last).to_ical()
        self._encoded: dict[tuple[str, Event], bytes] = {}

    def files(self) -> Iterator[tuple[str, bytes]]:
        schedules = list(chain(*self._edition.directories.values(), self._edition.students))
        for schedule in schedules:
            yield calendar_path(schedule), self._calendar(schedule)
        index = [(each.kind, each.owner.id, each.owner.title, calendar_path(each)) for each in schedules]
        yield "calendars/index.csv", table.encode([("kind", "id", "title", "file"), *index])

    def _calendar(self, schedule: Schedule) -> bytes:
        frame = icalendar.Calendar()
        frame.add("version", "2.0")
        frame.add("prodid", "-//Horarium//Timetable//EN")
        frame.add("x-wr-calname", _text(f"{self._mark}{self._edition.title}: {name_of(schedule.owner)}"))
        head: bytes = frame.to_ical().removesuffix(_END)
        events = [self._event(schedule.kind, each) for each in schedule.events if not _is_elsewhere(each)]
        return b"".join([head, self._vtimezone, *events, _END])

    def _event(self, kind: str, event: Event) -> bytes:
        if (kind, event) not in self._encoded:
            dates = self._edition.dates_of(event)
            self._encoded[kind, event] = self._vevent(kind, event, dates).to_ical() if dates else b""
        return self._encoded[kind, event]

    def _vevent(self, kind: str, event: Event, dates: list[datetime.date]) -> icalendar.Event:
        date, vevent = dates[0], icalendar.Event()
        vevent.add("uid", self._uid(kind, event))
        vevent.add("dtstamp", self._now)
        vevent.add("sequence", int((self._now - _SEQUENCE_EPOCH).total_seconds()))
        vevent.add("status", "TENTATIVE" if self._mark else "CONFIRMED")
        vevent.add("summary", _text(self._mark + _summary(event)))
        if event.start is None:
            vevent.add("dtstart", date)
        else:
            start = datetime.datetime.combine(date, event.start, self._zone)
            vevent.add("dtstart", start)
            if event.minutes:
                end = start.astimezone(datetime.UTC) + datetime.timedelta(minutes=event.minutes)
                vevent.add("dtend", end.astimezone(self._zone))
            if dates[1:]:
                self._repeat(vevent, dates, event.start)
        if event.place:
            vevent.add(
                "location", _text(event.spelt("Room", "; ".join(map(_address, event.rooms))) or event.place)
            )
        if description := " ".join(filter(None, [*_remarks(event), self._edition.warning])):
            vevent.add("description", _text(description))
        return vevent

    def _repeat(self, vevent: icalendar.Event, dates: list[datetime.date], start: datetime.time) -> None:
        """A rule repeats the local time of the start. Only its end has to be given in UTC."""
        interval, days, skipped = recurrence(dates)
        until = datetime.datetime.combine(dates[-1], datetime.time(23, 59), self._zone)
        rule = {"freq": "weekly", "interval": interval, "byday": days}
        vevent.add("rrule", rule | {"until": until.astimezone(datetime.UTC)})
        for date in skipped:
            vevent.add("exdate", datetime.datetime.combine(date, start, self._zone))

    def _uid(self, kind: str, event: Event) -> str:
        """Free of the event's time, so that a moved exam replaces its old entry."""
        # An exam can be in several rooms' calendars at once, and someone may open them all.
        sitting = [event.rooms[0].id, event.extra_time] if kind == "room" else []
        sitting += [event.holder.id] if event.holder else []
        return str(uuid.uuid5(_NAMESPACE, json.dumps([self._session, kind, event.activity.id, *sitting])))


def _is_elsewhere(event: Event) -> bool:
    """A commitment in another roster, whose own calendars have it."""
    return isinstance(event.activity, Duty) and bool(event.activity.staff) and not event.activity.posts


def _summary(event: Event) -> str:
    if isinstance(event.activity, Duty):
        return (event.title or event.activity.id) + f" ({event.role})" * bool(event.role)
    return " ".join(filter(None, [event.code, event.title, event.part and f"({event.part})"]))


def _remarks(event: Event) -> list[str]:
    remarks = {
        "Taught by": "" if event.teams else event.staff_names,
        "With" if event.holder else "On duty:": event.teams_in_words,
        "For": listing(map(name_of, event.groups)),
        "Held in": event.weeks,
        "Includes": event.note,
    }
    return [f"{opening} {text}." for opening, text in remarks.items() if text]


def _address(room: Room) -> str:
    where = ", ".join(filter(None, [room.building, room.campus]))
    return f"{name_of(room)} ({where})" if where else name_of(room)


def _text(text: str) -> icalendar.vText:
    """On one line and without control characters, which the format forbids."""
    return icalendar.vText("".join(char if char >= " " and char != "\x7f" else " " for char in text).strip())
