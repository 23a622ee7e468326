"""How much rooms are used, by the clock, where periods overlap and so cannot be counted."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import NamedTuple

from horarium.ontology.constraints import ClosedRooms
from horarium.ontology.entities import MINUTES_A_DAY
from horarium.ontology.meetings import Meetings, meetings_of
from horarium.ontology.timetable import Timetable

ALL_WEEKS = 0


class RoomUse(NamedTuple):
    classes: int
    hours: float
    """In a week, on average."""
    share_used: float | None
    """Of the teaching hours in which it is open. Each day's last from its first class to its last."""
    share_full: float | None
    """Of its seats, while it is used."""


def room_use(timetable: Timetable) -> Mapping[str, Mapping[int, RoomUse]]:
    """Of each room, in each week and in ALL_WEEKS together."""
    problem = timetable.problem
    closures: dict[str, set[str]] = defaultdict(set)
    for rule in problem.constraints:
        if isinstance(rule, ClosedRooms) and rule.hard:
            for id_ in rule.rooms:
                closures[id_] |= rule.periods
    held: dict[str, list[tuple[Meetings, int]]] = defaultdict(list)
    for placement in timetable.placements:
        for booking in placement.bookings:
            held[booking.room].append((timetable.meetings_of[placement.activity], booking.seats))
    teaching = _minutes(_teaching_hours(timetable))

    def of_room(id_: str) -> dict[int, RoomUse]:
        used = _minutes(when for when, _ in held[id_])
        closed = _minutes(meetings_of(problem, problem.period[each]) for each in closures[id_])

        def in_weeks(weeks: frozenset[int]) -> RoomUse:
            busy = sum(used[week].bit_count() for week in weeks)
            open_ = sum((teaching[week] & ~closed[week] | used[week]).bit_count() for week in weeks)
            own = [(when._replace(weeks=when.weeks & weeks).minutes, seats) for when, seats in held[id_]]
            offered = problem.room[id_].capacity * sum(minutes for minutes, _ in own)
            return RoomUse(
                classes=sum(minutes > 0 for minutes, _ in own),
                hours=busy / 60 / len(weeks),
                share_used=busy / open_ if open_ else None,
                share_full=sum(minutes * seats for minutes, seats in own) / offered if offered else None,
            )

        each_week = {week: in_weeks(frozenset([week])) for week in problem.weeks}
        return {ALL_WEEKS: in_weeks(problem.weeks)} | each_week

    return {room.id: of_room(room.id) for room in problem.rooms}


def _teaching_hours(timetable: Timetable) -> Iterator[Meetings]:
    for day in {day for when in timetable.meetings_of.values() for day in when.days}:
        own = [when for when in timetable.meetings_of.values() if day in when.days]
        first, last = min(each.start for each in own), max(each.end for each in own)
        yield Meetings(frozenset([day]), timetable.problem.weeks, first, last)


def _minutes(meetings: Iterable[Meetings]) -> dict[int, int]:
    """For each week, a bit for each of its minutes that any of them takes."""
    bits: dict[int, int] = defaultdict(int)
    for when in meetings:
        for week, day in product(when.weeks, when.days):
            bits[week] |= ((1 << when.end - when.start) - 1) << day * MINUTES_A_DAY + when.start
    return bits
