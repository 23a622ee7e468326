"""Stamps placements with their origins, and notices those that were changed by hand since."""

import datetime
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Duty
from horarium.ontology.evaluation import check_hard
from horarium.ontology.origins import Import, ManualEdit, Origin, Pin, Place, Record
from horarium.ontology.problem import Problem
from horarium.ontology.ties import pinned_by_rules
from horarium.ontology.timetable import Placement, Timetable


def stamped(timetable: Timetable, origin: Origin, previous: Timetable | None = None) -> Timetable:
    """Record that the origin decided the placements. Those that it left as they were keep their own.

    The previous timetable may be for an earlier version of the problem.
    """
    by_hand = isinstance(origin, ManualEdit)
    old = records_of(previous) if previous else {}
    was = {each.activity: each.place for each in previous.placements} if previous else {}
    violations = (each for rule in check_hard(timetable).criteria for each in rule.violations)
    at_fault = {id_ for each in violations for id_ in each.activities}
    pinned = {} if by_hand else dict(_pins(timetable.problem, origin))

    def record(place: Place) -> Record:
        id_, sound = place.activity, place.activity not in at_fault
        # A search that seats late enrolments where the others sit has not moved anything.
        stayed = id_ in was and (was[id_] == place if by_hand else _is_same_but_for_seats(was[id_], place))
        if stayed and id_ in old:
            return replace(old[id_], decided=place, sound=sound or old[id_].sound)
        if by_hand:
            edit = Record(origin=origin, decided=place, former=was.get(id_), sound=sound)
            return Record(origin=Import(), decided=place, sound=sound) if stayed else edit
        first, rooms_by = pinned.get(id_, (origin, None))
        return Record(origin=first, rooms_by=rooms_by, decided=place, sound=sound)

    return _with_records(timetable, lambda placement: record(placement.place))


def edited(timetable: Timetable, previous: Timetable, note: str = "") -> Timetable:
    """Record that a person has just made the changes that lead from the previous timetable to this one."""
    now = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
    return stamped(timetable, ManualEdit(time=now, note=note), previous)


def imported(timetable: Timetable, file_name: str) -> Timetable:
    """Record the file that a timetable came from, unless the file itself recorded more."""
    if any(each.record for each in timetable.placements):
        return timetable
    origin = Import(file=file_name)
    return _with_records(timetable, lambda each: Record(origin=origin, decided=each.place, sound=False))


def records_of(timetable: Timetable) -> Mapping[str, Record]:
    """The record of each placed activity, or none at all if the timetable has no records.

    A placement that is not what its record says, or has none though others have, is a manual edit.
    """
    # By the activity that they name, since people swap the ids of two rows, and copy one row over another.
    own_last = sorted(
        timetable.placements, key=lambda each: bool(each.record and each.record.decided[0] == each.activity)
    )
    known = {each.record.decided.activity: each.record for each in own_last if each.record}
    return {
        each.activity: _up_to_date(known.get(each.activity), each.place, timetable)
        for each in (timetable.placements if known else ())
    }


def with_origins(timetable: Timetable, changed: Callable[[Origin], Origin]) -> Timetable:
    """The same records, with each origin replaced."""

    def record(placement: Placement) -> Record | None:
        old = placement.record
        return old and replace(
            old, origin=changed(old.origin), rooms_by=old.rooms_by and changed(old.rooms_by)
        )

    return _with_records(timetable, record)


def _with_records(timetable: Timetable, record: Callable[[Placement], Record | None]) -> Timetable:
    return replace(
        timetable, placements=tuple(replace(each, record=record(each)) for each in timetable.placements)
    )


def _up_to_date(record: Record | None, place: Place, timetable: Timetable) -> Record:
    if record and (record.decided == place or _follows_the_data(record.decided, place, timetable)):
        return record
    return Record(origin=ManualEdit(), decided=place, former=record.decided if record else None, sound=False)


def _follows_the_data(decided: Place, place: Place, timetable: Timetable) -> bool:
    """It is no edit to leave out rooms or people that are gone, nor to seat late enrolments in one room."""
    left = tuple(each for each in decided.seatings if each.room in timetable.problem.room)
    size = timetable.size_of(place.activity)
    filled = tuple(each._replace(seats=size) for each in left) if len(decided.seatings) == 1 else left
    holders = tuple(each for each in decided.holders if each.member in timetable.problem.staff_member)
    return (decided.period, holders) == (place.period, place.holders) and place.seatings in (left, filled)


def _is_same_but_for_seats(first: Place, second: Place) -> bool:
    return (first.period, first.rooms, first.holders) == (second.period, second.rooms, second.holders)


def _pins(problem: Problem, search: Origin) -> Iterator[tuple[str, tuple[Pin, Origin | None]]]:
    """The activities that the rules leave one period, each with the search if that still chose its rooms."""
    housed = {
        id_
        for rule in problem.constraints
        if rule.hard and isinstance(rule, kinds.OnlyRooms) and len(rule.rooms) == 1
        for id_ in rule.applies_to or problem.activity
    }
    # Every section has a list of its times. It is pinned only if another rule narrows a real choice.
    unpinned = problem.catalogue.section.keys() - {
        id_
        for rule in problem.constraints
        if rule.hard and isinstance(rule, kinds.OnlyPeriods) and len(rule.periods) > 1
        for id_ in rule.applies_to or problem.activity
    }
    for id_, rule in pinned_by_rules(problem).items():
        # A duty's period is given anyway. What is decided is its staff.
        if id_ in unpinned or isinstance(problem.activity[id_], Duty):
            continue
        rooms_by = search if problem.rooms and id_ not in housed else None
        yield id_, (Pin(row=rule.stated_in), rooms_by)
