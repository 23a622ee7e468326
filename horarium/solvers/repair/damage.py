"""What the changes to a problem have done to its old timetable, by the reference evaluators."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from horarium.errors import InputError
from horarium.ontology.changes import carried_over, rooms_of
from horarium.ontology.constraints import (
    MaxBreaks,
    OnlyPeriods,
    RoomCapacity,
    SectionLimits,
    StudentConflicts,
)
from horarium.ontology.constraints.base import Violation
from horarium.ontology.evaluation import check_hard
from horarium.ontology.problem import Problem
from horarium.ontology.ties import pinned_by_rules
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.solvers.lowering.weights import pursued

_MENDED_WITHOUT_MOVING = (MaxBreaks, SectionLimits, StudentConflicts)


class Damage:
    def __init__(self, problem: Problem, old: Timetable, pins: Iterable[str] = ()) -> None:
        self.problem, self.old = problem, old
        self.was = {id_: each for id_, each in old.placement_of.items() if id_ in problem.activity}
        """The old placements of the activities that are still wanted."""
        carried = carried_over(old, problem)
        self.carried = _with_seats_fitted(carried)
        whole = (each for each in carried.placements if rooms_of(each) == rooms_of(self.was[each.activity]))
        self.intact = replace(carried, placements=tuple(whole))
        """The old placements whose period and rooms still exist, with their seats as they were."""
        self.held = frozenset(pins)
        """Those that the caller holds to their old periods and rooms."""
        if loose := sorted(self.held - self.was.keys()):
            raise InputError(f"{loose[0]} cannot be pinned, as the old timetable does not place it")

    @cached_property
    def hard_problem(self) -> Problem:
        """Soft rules weigh nothing here. They stay, because some also say who sits apart or may coincide."""
        rules = (each if each.hard else replace(each, weight=Fraction()) for each in self.problem.constraints)
        return replace(self.problem, constraints=tuple(rules))

    @cached_property
    def pinned(self) -> frozenset[str]:
        """The held ones, and those that a hard rule fixes in their old period."""
        fixing = (each for each in self.problem.constraints if each.hard and isinstance(each, OnlyPeriods))
        elsewhere = {each.activities[0] for rule in fixing for each in rule.violations(self.carried)}
        fixed = pinned_by_rules(self.problem).keys() - elsewhere
        return self.held.union(fixed & self.carried.placement_of.keys())

    @cached_property
    def violations(self) -> list[Violation]:
        return hard_violations(self.carried)

    @property
    def calls_for_repair(self) -> bool:
        return bool(self.violations or self.forced or self.carried.unplaced)

    @cached_property
    def forced(self) -> frozenset[str]:
        """Those that could not stay as they were even if everything else moved."""
        now = self.carried.placement_of
        homeless = (
            id_ for id_, was in self.was.items() if id_ not in now or rooms_of(now[id_]) != rooms_of(was)
        )
        return frozenset(homeless).union(*(each for each in self._lasting if len(each) == 1))

    @cached_property
    def usable(self) -> Timetable:
        """The carried timetable without the held activities that cannot stay."""
        out = self.held & self.forced if self.held else ()
        kept = tuple(each for each in self.carried.placements if each.activity not in out)
        return replace(self.carried, placements=kept)

    @cached_property
    def suspects(self) -> list[str]:
        """Those in any violation: first the ones that mend the least by leaving, and of those the largest."""
        times = Counter(id_ for violation in self.violations for id_ in violation.activities)
        in_order = self.problem.in_order(times.keys() | self.forced)
        return sorted(in_order, key=lambda id_: (times[id_], -self.problem.activity[id_].size))

    @cached_property
    def fewest(self) -> int:
        """No repair moves fewer: the forced, and one from each of some violations with nothing in common."""
        taken, number = set(self.forced), len(self.forced)
        for activities in sorted(self._lasting, key=len):
            if activities and taken.isdisjoint(activities):
                taken.update(activities)
                number += 1
        return number

    def why_not(self, activity: str, timetable: Timetable) -> list[str]:
        """What keeps an unplaced activity from its old place in this timetable."""
        was, now = self.was[activity], self.carried.placement_of.get(activity)
        if now is None:
            return [f"The problem no longer has {self.old.period_of[activity].label}."]
        if gone := [room for room in rooms_of(was) if room not in self.problem.room]:
            return [f"The problem no longer has room {room}." for room in gone]
        broken = hard_violations(replace(timetable, placements=(*timetable.placements, now)))
        own = [each for each in broken if each.activities == (activity,)]
        return [each.sentence for each in own or broken] or [
            f"The hard rules that tie {activity} to other activities leave it no place there."
        ]

    @cached_property
    def _lasting(self) -> list[tuple[str, ...]]:
        """The activities of each violation that stands for as long as they all stay.

        A gap in a day may be filled by something else, and a split may be seated anew in its own rooms.
        """
        carried, mendable = self.carried, pursued(self.problem.constraints)
        rules = (each for each in self.problem.constraints if each.hard and each not in mendable)
        rules = (each for each in rules if not isinstance(each, _MENDED_WITHOUT_MOVING))
        split = {each.activity for each in carried.placements if is_split(each)}
        return [
            violation.activities
            for rule in (rules if self.violations else ())
            for violation in rule.violations(carried)
            if not isinstance(rule, RoomCapacity) or split.isdisjoint(violation.activities)
        ]


def hard_violations(timetable: Timetable) -> list[Violation]:
    return [each for criterion in check_hard(timetable).criteria for each in criterion.violations]


def is_split(placement: Placement) -> bool:
    return len(placement.bookings) > len({each.extra_time for each in placement.bookings})


def _with_seats_fitted(timetable: Timetable) -> Timetable:
    """After late enrolments or withdrawals, each activity's seats add up again in the rooms that it has."""
    problem = timetable.problem
    spare = {
        (period, room): problem.room[room].capacity - sum(taken.values())
        for (period, room), taken in timetable.occupants.items()
    }
    return replace(
        timetable, placements=tuple(_fitted(each, problem, spare) for each in timetable.placements)
    )


def _fitted(placement: Placement, problem: Problem, spare: dict[tuple[str, str], int]) -> Placement:
    bookings, sizes, enrolled = placement.bookings, Counter[int](), len(placement.students)
    if sum(each.seats for each in bookings) == problem.activity[placement.activity].size + enrolled:
        return placement
    sizes[0] = enrolled
    for sitting in problem.arrangements.sittings[placement.activity]:
        sizes[sitting.extra_time] += sitting.size
    seats = [each.seats for each in bookings]
    for extra_time in dict.fromkeys(each.extra_time for each in bookings):
        place = {
            n: (placement.period, each.room)
            for n, each in enumerate(bookings)
            if each.extra_time == extra_time
        }
        lacking = sizes[extra_time] - sum(seats[n] for n in place)
        step = 1 if lacking > 0 else -1
        for _ in range(abs(lacking)):
            # Newcomers go where there is most space. Leavers come from the fullest, and empty a room last.
            chosen = max(place, key=lambda n: (min(seats[n] + step, 1), step * spare[place[n]]))
            seats[chosen] += step
            spare[place[chosen]] -= step
    fitted = [replace(each, seats=n) for each, n in zip(bookings, seats, strict=True) if n or not sum(seats)]
    others = (each for each in placement.assignments if not isinstance(each, Booking))
    return replace(placement, assignments=(*fitted, *others))
