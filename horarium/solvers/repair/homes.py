"""The old places as the engine's arrays, and what it costs to leave them."""

from copy import copy
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from horarium.ontology.changes import rooms_of
from horarium.solvers.engine.arrays import HARD, NO_ROOM, Bookings, Integers, Seating
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.repair.damage import Damage

MOVE = 1 << 20
"""What the engine pays for an activity that leaves its old place. It pays a little more for a new period."""
_NEW_PERIOD = MOVE >> 3
_MOST_FOR_PEOPLE = MOVE >> 6
MOST_IN_FOCUS = 200

Flags = NDArray[np.bool_]


class Places(NamedTuple):
    period_of: Integers
    bookings: Bookings


class Disturbance(NamedTuple):
    """The less the better, in this order. An activity that has lost its place counts as moved."""

    pins_lost: int
    unplaced: int
    moved: int
    retimed: int
    people: int
    reseated: int
    """Of those that have not moved, how many share their students differently among their rooms."""


class Homes:
    """Arrays go by activity unless they say otherwise."""

    def __init__(self, damage: Damage) -> None:
        self.damage, problem = damage, damage.problem
        self.lowered = lowered = Lowered(damage.hard_problem)
        self.nowhere, position = len(problem.periods), problem.activity_position
        self.places = Places(*lowered.arrays(damage.carried))
        self.unit = np.array(list(lowered.unit_of.values()), np.int64)
        self.people = np.array([each.size + len(each.staff) for each in problem.activities], np.int64)
        self.had_place, self.forced, self.pinned, self.held = (
            np.array([id_ in ids for id_ in position], np.bool_)
            for ids in (damage.was, damage.forced, damage.pinned, damage.held)
        )
        self.period = np.full(len(position), self.nowhere, np.int64)
        self.rooms = np.zeros((len(position), len(problem.rooms) + 1), np.bool_)
        """By room. The last column stands for rooms that the problem no longer has."""
        for placement in damage.carried.placements:
            self.period[position[placement.activity]] = problem.period_position[placement.period]
        for id_, placement in damage.was.items():
            self.rooms[
                position[id_], [problem.room_position.get(each, -1) for each in rooms_of(placement)]
            ] = True
        self.activity = np.zeros(len(lowered.sitting_number), np.int64)
        """Of each sitting."""
        for sitting, number in lowered.sitting_number.items():
            self.activity[number] = position[sitting.activity]
        self._seats = self._seats_in(self.places)

    def retimed(self, places: Places) -> Flags:
        period = places.period_of[self.unit]
        return np.asarray(self.had_place & ((period != self.period) | (period == self.nowhere)))

    def moved(self, places: Places) -> Flags:
        rooms = self._seats_in(places) > 0
        return np.asarray(self.retimed(places) | (self.had_place & (rooms != self.rooms).any(axis=1)))

    def changed(self, places: Places) -> Flags:
        """Moved, or seated differently in the same rooms."""
        reseated = (self._seats_in(places) != self._seats).any(axis=1)
        return np.asarray(self.moved(places) | (self.had_place & reseated))

    def disturbance(self, places: Places) -> Disturbance:
        moved, retimed = self.moved(places), self.retimed(places)
        lost = (self.pinned & retimed) | (self.held & moved)
        unplaced = places.period_of[self.unit] == self.nowhere
        counts = lost, unplaced, moved, retimed, self.people * moved, self.changed(places) & ~moved
        return Disturbance(*(int(each.sum()) for each in counts))

    def units(self, activities: Flags) -> Integers:
        return np.unique(self.unit[activities])

    def costed(self, focus: Integers) -> Lowered:
        """The hard rules, and a cost for leaving home. The sittings in focus have it exactly."""
        twin, timing = copy(self.lowered), self.lowered.timing
        for_people = _MOST_FOR_PEOPLE * self.people // max(1, self.people.max(initial=0))
        leaving = (self.had_place & ~self.forced) * (MOVE + for_people)
        leaving[self.held] = HARD
        # One that is held, and cannot stay, is at home nowhere.
        home = np.where(self.held & self.forced, self.nowhere, self.period)
        elsewhere = np.arange(self.nowhere) != home[:, np.newaxis]
        period_cost = timing.period_cost.copy()
        np.add.at(
            period_cost[:, : self.nowhere],
            self.unit,
            elsewhere * (leaving + _NEW_PERIOD * self.had_place)[:, np.newaxis],
        )
        twin.timing = timing._replace(
            period_cost=np.minimum(period_cost, HARD), likeness=np.arange(len(period_cost))
        )
        room_cost = (~self.rooms[:, :-1] * leaving[:, np.newaxis])[self.activity]
        is_priced = ~self.held & (leaving > 0)
        focus = focus[is_priced[self.activity[focus]]][:MOST_IN_FOCUS]
        twin.seating = _with_room_costs(twin.seating, room_cost, focus, self.period[self.activity[focus]])
        return twin

    def holding(self, lowered: Lowered, places: Places) -> Lowered:
        """The same problem with its soft rules, where nothing can lose a period or room that it has kept."""
        moved = self.moved(places) | ~self.had_place
        timetable, ids = lowered.timetable(*places), np.array(list(lowered.unit_of), object)
        is_timed = np.isin(self.unit, self.units(self.had_place & ~self.retimed(places)))
        twin = lowered.pinning(timetable, ids[~is_timed])
        twin.pinned[self.units(moved)] = False
        barred = (~self.rooms[:, :-1] & ~moved[:, np.newaxis])[self.activity]
        twin.seating = lowered.seating._replace(room_cost=np.where(barred, HARD, lowered.seating.room_cost))
        return twin

    def _seats_in(self, places: Places) -> Integers:
        """By activity and room. A booking counts 1 more than its seats, so that an empty one shows."""
        turns, sittings = np.nonzero(np.logical_and.accumulate(places.bookings["room"] != NO_ROOM))
        booked, seats = places.bookings[turns, sittings], np.zeros(self.rooms.shape, np.int64)
        np.add.at(seats, (self.activity[sittings], booked["room"]), booked["seats"] + 1)
        return seats


def _with_room_costs(seating: Seating, costs: Integers, focus: Integers, home: Integers) -> Seating:
    """Another room should cost only in the home period, as an activity in another has moved anyway.

    A closure can say that, but only for a company of its own, and every company slows every booking. So the
    sittings out of focus pay for another room in any period.
    """
    own = len(seating.sharing_cost) + np.arange(len(focus))
    like = np.concatenate([np.arange(len(seating.sharing_cost)), seating.company[focus]])
    company, closure_cost = seating.company.copy(), seating.closure_cost.take(like, axis=2)
    company[focus] = own
    closure_cost[home, :, own] += costs[focus]
    room_cost = np.minimum(seating.room_cost + costs, HARD)
    room_cost[focus] = seating.room_cost[focus]
    choosers = np.repeat(np.arange(len(company)), np.diff(seating.first_choice))
    return seating._replace(
        company=company,
        closure_cost=closure_cost,
        sharing_cost=seating.sharing_cost.take(like, axis=0).take(like, axis=2),
        room_cost=room_cost,
        choices=seating.choices[np.lexsort((room_cost[choosers, seating.choices], choosers))],
    )
