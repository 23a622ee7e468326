"""What differs between two timetables, whose problems may differ too, and whom each difference affects."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, get_args

from horarium.ontology.entities import Duty, Period
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement, Timetable

Kind = Literal[
    "unplaced", "moved", "re-roomed", "added", "removed", "seats changed", "students changed", "staff changed"
]
KINDS: tuple[Kind, ...] = get_args(Kind)


class People(NamedTuple):
    students: frozenset[str] = frozenset()
    groups: frozenset[str] = frozenset()
    staff: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Change:
    """Before is in the old problem's ids, and after in the new one's."""

    kind: Kind
    activity: str
    before: Placement | None
    after: Placement | None
    people: People

    @property
    def displaces(self) -> bool:
        """Whether an activity that is still wanted has left its period or rooms."""
        return self.before is not None and self.kind in ("unplaced", "moved", "re-roomed")


def changes(old: Timetable, new: Timetable) -> list[Change]:
    """At most one for each activity, in the order of KINDS and then of the activities."""
    successor = successors(old.problem, new.problem)
    found = []
    for id_ in {**new.problem.activity, **old.problem.activity}:
        if kind := _kind(id_, old, new, successor):
            people = _people(kind, id_, old, new)
            found.append(Change(kind, id_, old.placement_of.get(id_), new.placement_of.get(id_), people))
    return sorted(found, key=lambda change: KINDS.index(change.kind))


def affected(found: Iterable[Change]) -> People:
    """Everyone whom any of the changes affects."""
    return People(*(frozenset().union(*sets) for sets in zip(*(each.people for each in found), strict=True)))


def successors(old: Problem, new: Problem) -> dict[str, str]:
    """What each old period is now: the one at its time, as taking one out may renumber, or else of its id."""
    at_time = {time: period.id for period in new.periods if (time := _time(period))}
    at_time |= {(_time(period), period.duration): period.id for period in new.periods if _time(period)}
    kept = {each.id for each in old.periods if each.id in new.period and _agree(each, new.period[each.id])}
    found = {id_: id_ for id_ in kept}
    for period in old.periods:
        # Periods that start together may differ in length.
        id_ = at_time.get((_time(period), period.duration)) or at_time.get(_time(period))
        if period.id not in kept and id_ is not None:
            found[period.id] = id_
    unclaimed = new.period.keys() - found.values()
    return {each.id: each.id for each in old.periods if each.id in unclaimed} | found


def carried_over(old: Timetable, problem: Problem) -> Timetable:
    """The old placements in another problem, without whatever that lacks. They may break its rules."""
    successor = successors(old.problem, problem)
    placements, students = [], {each.id for each in problem.students}
    for placement in old.placements:
        if placement.activity in problem.activity and placement.period in successor:
            gone = [each for each in placement.bookings if each.room not in problem.room]
            left = tuple(each for each in placement.assignments if each not in gone)
            carried = replace(_renumbered(placement, successor[placement.period]), assignments=left)
            carried = carried.with_staff_among(problem.staff_member)
            placements.append(carried.with_students(placement.students & students))
    return replace(old, problem=problem, placements=tuple(placements))


def vanished(old: Timetable, problem: Problem) -> dict[str, list[str]]:
    """The activities, periods, rooms and people of the old timetable that the problem lacks, by noun."""
    successor, placements = successors(old.problem, problem), old.placements
    holders = (holder for each in placements for holder in each.place.holders)
    gone = {
        "activity": [each.activity for each in placements if each.activity not in problem.activity],
        "period": [each.period for each in placements if each.period not in successor],
        "room": [room for each in placements for room in rooms_of(each) if room not in problem.room],
        "student": sorted(set[str]().union(*old.enrolled.values()) - {each.id for each in problem.students}),
        "staff member": sorted({each.member for each in holders} - problem.staff_member.keys()),
    }
    return {noun: list(dict.fromkeys(ids)) for noun, ids in gone.items() if ids}


def rooms_of(placement: Placement) -> list[str]:
    return list(dict.fromkeys(booking.room for booking in placement.bookings))


def room_of_student(timetable: Timetable, activity: str) -> dict[str, str]:
    lists = timetable.seat_lists(activity) if activity in timetable.placement_of else []
    return {student: booking.room for booking, students in lists for student in students}


def _renumbered(placement: Placement, period: str) -> Placement:
    """Its record follows, or the new id would pass for a change by hand."""
    record = placement.record
    if record and record.decided.period == placement.period:
        record = replace(record, decided=record.decided._replace(period=period))
    return replace(placement, period=period, record=record)


def _kind(id_: str, old: Timetable, new: Timetable, successor: dict[str, str]) -> Kind | None:
    before, after = old.placement_of.get(id_), new.placement_of.get(id_)
    if id_ not in new.problem.activity:
        return "removed" if before else None
    if after is None:
        return "unplaced" if before or id_ not in old.problem.activity else None
    if before is None:
        return "added"
    if successor.get(before.period) != after.period or not _agree(old.period_of[id_], new.period_of[id_]):
        return "moved"
    if set(rooms_of(before)) != set(rooms_of(after)):
        return "re-roomed"
    if before.students != after.students:
        return "students changed"
    if before.place.holders != after.place.holders:
        return "staff changed"
    if isinstance(new.problem.activity[id_], Duty):
        return None  # Its seats are only the head count of what it watches over.
    return "seats changed" if before.place.seatings != after.place.seatings else None


def _people(kind: Kind, id_: str, old: Timetable, new: Timetable) -> People:
    activity = (old if kind == "removed" else new).problem.activity[id_]
    was, now = (each.enrolled.get(id_, frozenset()) for each in (old, new))
    if kind == "students changed":
        return People(was ^ now)
    if kind == "staff changed":
        swapped = set(old.placement_of[id_].place.holders) ^ set(new.placement_of[id_].place.holders)
        return People(staff=frozenset(each.member for each in swapped))
    if kind != "seats changed":
        staff = activity.staff | old.appointed(id_) | new.appointed(id_)
        return People(activity.attendees | was | now, activity.groups, staff)
    newcomers = activity.attendees - old.problem.activity[id_].attendees
    before, after = room_of_student(old, id_), room_of_student(new, id_)
    return People(newcomers | {each for each, room in after.items() if before.get(each, room) != room})


def _time(period: Period) -> Hashable:
    if period.start is None or not (period.date or period.days):
        return None
    return period.date or (period.days, period.weeks), period.start


def _agree(one: Period, other: Period) -> bool:
    return _time(one) == _time(other) or _time(one) is None or _time(other) is None
