"""Changes to a problem that might lift a reason. Each kind comes as a series, from the smallest change up."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from horarium.ontology import constraints as kinds
from horarium.ontology.arrangements import ARRANGING
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Period, Room
from horarium.ontology.private_rooms import is_private_room_rule
from horarium.ontology.problem import Problem
from horarium.solvers.infeasibility.extending import further_periods, unused_id
from horarium.solvers.infeasibility.reason import Reason, cited
from horarium.solvers.infeasibility.trials import MOST_FOR_AN_EXACT_MODEL
from horarium.wording import count, listing

_LIMITS = (
    (kinds.SplitLimit, "max_rooms"),
    (kinds.ActivitiesPerPeriod, "limit"),
    (kinds.StudentLoad, "limit"),
    (kinds.LongRuns, "limit"),
    (kinds.DailyLoad, "max_periods"),
)
_LAWS_OF_NATURE = (kinds.NoClash, kinds.RoomCapacity, kinds.FitsPeriod)
"""Nobody is helped by the advice to drop these."""


class Change(NamedTuple):
    sentence: str
    problem: Problem
    eased: tuple[Constraint, ...] = ()
    """What stands in place of a rule that was changed."""


class Series(NamedTuple):
    """So many changes, by number from 0. Where they grow, each allows all that the one before it does."""

    size: int
    change: Callable[[int], Change]
    grows: bool = False
    otherwise: "Series | None" = None


def series_for(problem: Problem, reason: Reason) -> Iterator[Series]:
    """Those that disturb the least come first, unless too much is involved for a small change."""
    further, is_general = further_periods(problem), len(reason.activities) > MOST_FOR_AN_EXACT_MODEL
    more_periods = Series(len(further), lambda n: _with_periods(problem, further[: n + 1]), grows=True)
    if is_general:
        yield more_periods
    for rule in reason.rules:
        yield from _reopened_periods(problem, reason, rule)
        yield from _reopened_rooms(problem, reason, rule)
    for rule in reason.rules:
        yield from _raised_limits(problem, reason, rule)
    yield from _more_seats(problem, reason)
    yield from _longer_periods(problem, reason)
    if not is_general:
        yield more_periods
    yield from _other_staff(problem, reason)
    yield from _further_room(problem, reason)
    for rule in reason.rules:
        if not isinstance(rule, _LAWS_OF_NATURE) and not (problem.is_teaching and is_private_room_rule(rule)):
            yield _one_of([rule], partial(_dropped, problem, reason))


def _one_of(choices: Sequence[Any], change: Callable[[Any], Change]) -> Series:
    return Series(len(choices), lambda number: change(choices[number]))


def _with_rule(problem: Problem, rule: Constraint, sentence: str, **fields: Any) -> Change:
    eased = replace(rule, **fields)
    rules = tuple(eased if each is rule else each for each in problem.constraints)
    return Change(sentence, replace(problem, constraints=rules), (eased,))


def _dropped(problem: Problem, reason: Reason, rule: Constraint) -> Change:
    name = cited(rule, reason.activities)
    if isinstance(rule, ARRANGING):
        return _with_rule(problem, rule, f"Give the rule {name} a weight.", weight=Fraction(1))
    rest = tuple(each for each in problem.constraints if each is not rule)
    return Change(f"Drop the rule {name}, or give it a weight.", replace(problem, constraints=rest))


def _reopened_periods(problem: Problem, reason: Reason, rule: Constraint) -> Iterator[Series]:
    """Any one that the rule closes, or else several."""
    if not isinstance(rule, kinds.AvoidPeriods | kinds.OnlyPeriods | kinds.ClosedRooms):
        return
    name, named, allows = cited(rule, reason.activities), rule.periods, isinstance(rule, kinds.OnlyPeriods)
    closed = _nearest_first(problem, [(each.id in named) == allows for each in problem.periods])

    def reopened(periods: list[Period]) -> Change:
        labels = listing((each.label for each in problem.periods if each in periods), most=4)
        sentence = f"Add {labels} to {name}." if allows else f"Take {labels} out of {name}."
        return _with_rule(problem, rule, sentence, periods=named ^ {each.id for each in periods})

    # To reopen them all is to drop the rule.
    several = Series(max(0, len(closed) - 2), lambda number: reopened(closed[: number + 2]), grows=True)
    yield Series(len(closed), lambda number: reopened([closed[number]]), otherwise=several)


def _reopened_rooms(problem: Problem, reason: Reason, rule: Constraint) -> Iterator[Series]:
    if not isinstance(rule, kinds.AvoidRooms):
        return
    name, named, allows = cited(rule, reason.activities), rule.rooms, isinstance(rule, kinds.OnlyRooms)

    def reopened(room: Room) -> Change:
        sentence = f"Add room {room.id} to {name}." if allows else f"Take room {room.id} out of {name}."
        return _with_rule(problem, rule, sentence, rooms=named ^ {room.id})

    barred = (each for each in problem.rooms if rule.bars(each.id))
    yield _one_of(sorted(barred, key=lambda room: room.capacity), reopened)


def _nearest_first(problem: Problem, is_open: list[bool]) -> list[Period]:
    """The closed periods, by how far they are from an open one."""
    opened = [position for position, flag in enumerate(is_open) if flag]
    closed = [position for position, flag in enumerate(is_open) if not flag]
    closed.sort(key=lambda position: min((abs(position - each) for each in opened), default=0))
    return [problem.periods[position] for position in closed]


def _raised_limits(problem: Problem, reason: Reason, rule: Constraint) -> Iterator[Series]:
    name = cited(rule, reason.activities)
    field = next((field for kind, field in _LIMITS if isinstance(rule, kind)), "")
    # The solver gives a class one room, whatever the limit.
    if (limit := getattr(rule, field, None)) is None or (problem.is_teaching and is_private_room_rule(rule)):
        return

    def raised(number: int) -> Change:
        new = limit + number + 1
        sentence = f"Raise the limit of {name} from {limit:,} to {new:,}."
        if isinstance(rule, kinds.SplitLimit):
            sentence = f"Allow splitting over {new} rooms, in {name}."
        return _with_rule(problem, rule, sentence, **{field: new})

    most = sum(
        max(each.size, each.period_count) for each in map(problem.activity.__getitem__, reason.activities)
    )
    yield Series(len(problem.rooms) if isinstance(rule, kinds.SplitLimit) else most, raised, grows=True)


def _more_seats(problem: Problem, reason: Reason) -> Iterator[Series]:
    """In the largest room that can be of use."""
    if not any(isinstance(rule, kinds.RoomCapacity) for rule in reason.rules):
        return
    activities = [problem.activity[id_] for id_ in reason.activities]
    bars = [rule for rule in reason.rules if isinstance(rule, kinds.RoomConstraint)]

    def takers(room: Room) -> int:
        return sum(
            not any(rule.covers(each.id) and rule.amount(each, room) for rule in bars) for each in activities
        )

    if rooms := [problem.room[id_] for id_ in reason.rooms] or problem.rooms:
        room = max(rooms, key=lambda room: (takers(room), room.capacity))
        # A room cannot be made more than twice its size.
        yield Series(max(room.capacity, 10), partial(_with_seats, problem, room), grows=True)


def _with_seats(problem: Problem, room: Room, number: int) -> Change:
    larger = replace(room, capacity=room.capacity + number + 1)
    row = f" ({room.stated_in})" * bool(room.stated_in)
    sentence = f"Give room {room.id}{row} {count(number + 1, 'more seat')}, {larger.capacity:,} in all."
    return Change(
        sentence, replace(problem, rooms=tuple(larger if each is room else each for each in problem.rooms))
    )


def _further_room(problem: Problem, reason: Reason) -> Iterator[Series]:
    on_rooms = kinds.RoomCapacity | kinds.ExclusiveRoom | kinds.RoomFeatures | kinds.ClosedRooms
    activities = [problem.activity[id_] for id_ in reason.activities]
    features = frozenset[str]().union(*(each.features for each in activities))
    id_ = unused_id("new room", problem.room)

    def added(number: int) -> Change:
        room = Room(id=id_, capacity=number + 1, features=features)
        sentence = f"Add a room with {listing([count(room.capacity, 'seat'), *sorted(features)])}."
        return Change(sentence, replace(problem, rooms=(*problem.rooms, room)))

    if problem.rooms and any(isinstance(rule, on_rooms) for rule in reason.rules):
        yield Series(max(1, sum(each.size for each in activities)), added, grows=True)


def _longer_periods(problem: Problem, reason: Reason) -> Iterator[Series]:
    """One period, made as long as the longest of the activities if it can be without reaching the next."""
    before = problem.arrangements.minutes_before
    minutes = max(before(id_) + (problem.activity[id_].duration or 0) for id_ in reason.activities)

    def lengthened(period: Period) -> Change:
        periods = (replace(each, duration=minutes) if each is period else each for each in problem.periods)
        return Change(
            f"Lengthen {period.label} to {minutes} minutes.", replace(problem, periods=tuple(periods))
        )

    if any(isinstance(rule, kinds.FitsPeriod) for rule in reason.rules):
        room_for = problem.calendar.minutes_to_next
        short = [
            each
            for each in problem.periods
            if (each.duration or minutes) < minutes <= room_for.get(each.id, minutes)
        ]
        yield _one_of(sorted(short, key=lambda period: -(period.duration or 0)), lengthened)


def _with_periods(problem: Problem, added: Sequence[Period]) -> Change:
    first = added[0]
    is_uneven = first.duration and len({each.duration for each in problem.periods}) > 1
    length = f" of up to {max(each.duration or 0 for each in added)} minutes" if is_uneven else ""
    clock = f" {first.start:%H:%M}" if first.start else ""
    when = (
        f", {'from' if added[1:] else 'such as'} {first.day_name}{clock}" if first.date or first.days else ""
    )
    return Change(
        f"Add {count(len(added), 'period')}{length}{when}.",
        replace(problem, periods=(*problem.periods, *added)),
    )


def _other_staff(problem: Problem, reason: Reason) -> Iterator[Series]:
    def handed_over(id_: str) -> Change:
        activity = problem.activity[id_]
        activities = (
            replace(each, staff=frozenset()) if each is activity else each for each in problem.activities
        )
        sentence = f"Find someone else to take {id_} from {listing(sorted(activity.staff))}."
        return Change(sentence, replace(problem, activities=tuple(activities)))

    if any(type(rule) is kinds.NoStaffClash for rule in reason.rules):
        yield _one_of(
            [id_ for id_ in reversed(reason.activities) if problem.activity[id_].staff], handed_over
        )
