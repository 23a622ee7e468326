"""A timetable as its readers meet it: what happens when and where."""

import datetime
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

from horarium.ontology.constraints.extra_time import extended
from horarium.ontology.entities import Activity, Department, Entity, Period, Room
from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True, eq=False)
class Event:
    """A whole activity, or its sitting in one room. One that is unplaced has no period."""

    activity: Activity
    department: Department | None = None
    period: Period | None = None
    start: datetime.time | None = None
    rooms: tuple[Room, ...] = ()
    size: int | None = None
    extra_time: int = 0
    """In per cent."""
    withheld: bool = False
    """Its rooms are not for this reader."""

    @cached_property
    def date(self) -> datetime.date | None:
        return self.period.date if self.period else None

    @cached_property
    def minutes(self) -> int | None:
        usual = self.activity.duration or (self.period.duration if self.period else None)
        return extended(usual, self.extra_time) if usual else None

    @cached_property
    def end(self) -> datetime.time | None:
        if self.start is None or self.minutes is None:
            return None
        start = datetime.datetime.combine(datetime.date.min, self.start)
        return (start + datetime.timedelta(minutes=self.minutes)).time()

    @cached_property
    def day(self) -> str:
        if self.period is None:
            return "Not yet scheduled"
        return long_date(self.date) if self.date else f"Period {name_of(self.period)}"

    @cached_property
    def hours(self) -> str:
        return "\N{EN DASH}".join(f"{time:%H:%M}" for time in (self.start, self.end) if time)

    @cached_property
    def place(self) -> str:
        return "See your own timetable" if self.withheld else ", ".join(map(name_of, self.rooms))

    @cached_property
    def note(self) -> str:
        return f"{self.extra_time}% extra time" if self.extra_time else ""


def name_of(entity: Entity) -> str:
    return entity.title or entity.id


def long_date(date: datetime.date) -> str:
    return f"{date:%A} {date.day} {date:%B %Y}"


def whole_events(timetable: Timetable) -> list[Event]:
    """One for each activity, with all its rooms. In time order, the unplaced last."""
    problem = timetable.problem
    departments = {each.id: each for each in problem.departments}
    events = [
        _placed(
            timetable, Event(activity=each, department=departments.get(each.department or ""), size=each.size)
        )
        for each in problem.activities
    ]

    def order(event: Event) -> tuple[int, datetime.time, str]:
        position = problem.period_position[event.period.id] if event.period else len(problem.periods)
        return position, event.start or datetime.time.min, event.activity.id

    return sorted(events, key=order)


def sittings_of(timetable: Timetable, event: Event) -> list[Event]:
    """One for each room of a whole event, and for each length of time that is given there."""
    seats: Counter[tuple[str, int]] = Counter()
    for booking in timetable.placement_of[event.activity.id].bookings if event.period else ():
        seats[booking.room, booking.extra_time] += booking.seats
    return [
        replace(event, rooms=(timetable.problem.room[room],), size=size, extra_time=extra_time)
        for (room, extra_time), size in seats.items()
    ]


def _placed(timetable: Timetable, event: Event) -> Event:
    id_ = event.activity.id
    if id_ not in timetable.placement_of:
        return event
    rooms = dict.fromkeys(timetable.problem.room[each.room] for each in timetable.placement_of[id_].bookings)
    return replace(event, period=timetable.period_of[id_], start=timetable.start_of(id_), rooms=tuple(rooms))
