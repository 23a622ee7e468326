"""A problem as the engine sees it, with the way to and from timetables."""

from collections.abc import Iterable
from copy import copy
from fractions import Fraction
from itertools import pairwise, takewhile

import numpy as np

from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.solvers.engine.arrays import (
    HARD,
    HARD_BITS,
    NO_ROOM,
    PURSUED_BITS,
    Bookings,
    Integers,
    Search,
    Timing,
)
from horarium.solvers.engine.start import new_search, no_bookings
from horarium.solvers.lowering.hidden import forbid_hidden_conflicts
from horarium.solvers.lowering.kinds import lower
from horarium.solvers.lowering.loads import build_loads
from horarium.solvers.lowering.patterns import build_patterns
from horarium.solvers.lowering.seating import build_seating
from horarium.solvers.lowering.terms import Terms
from horarium.solvers.lowering.timing import build_timing
from horarium.solvers.lowering.units import find_units
from horarium.solvers.lowering.weights import hard_cost, pursued, weigh
from horarium.solvers.schedule import is_weekly

_SLOW_MOVES_A_TRY = 8


class Lowered:
    def __init__(self, problem: Problem, denominator: int = 1) -> None:
        """The denominator is that of any weights that it will be extended with."""
        terms, self.levels = weigh(problem, denominator)
        self.scale = self.levels[0].scale
        """What a cost of 1 on the last level is to the engine."""
        self.pursued = pursued(problem.constraints)
        forbid_hidden_conflicts(terms)
        self._build(terms)

    def _build(self, terms: Terms) -> None:
        problem, self._terms = terms.problem, terms
        unit_of = find_units(terms)
        activity_of = np.array(
            [problem.activity_position[each.activity] for each in terms.sittings], np.int64
        )
        sizes = np.array([each.size for each in terms.sittings], np.int64)
        order = np.lexsort((-sizes, unit_of[activity_of]))
        self.problem = problem
        self.unit_of = dict(zip(problem.activity_position, unit_of.tolist(), strict=True))
        self.sitting_number = {terms.sittings[position]: number for number, position in enumerate(order)}
        self.timing = build_timing(terms, unit_of)
        self.seating = build_seating(terms, unit_of[activity_of], order)
        self.loads = build_loads(terms, unit_of)
        self.patterns = build_patterns(terms, unit_of, self.timing)
        self.pinned = np.zeros(len(self.timing.period_cost), np.bool_)

    def extended(self, constraints: Iterable[Constraint]) -> "Lowered":
        """With these constraints as well, the soft ones on the last level."""
        terms, twin = self._terms.copy(), copy(self)
        for constraint in constraints:
            weight = constraint.weight
            lower(constraint, terms, hard_cost(constraint) if weight is None else int(weight * self.scale))
            twin.pursued = [*twin.pursued, *pursued([constraint])]
        twin._build(terms)
        return twin

    def pinning(self, timetable: Timetable, movable: Iterable[str]) -> "Lowered":
        """With all other activities held to their places in the timetable, or held out if it has none."""
        twin = copy(self)
        twin.pinned = np.ones_like(self.pinned)
        twin.pinned[[self.unit_of[activity] for activity in movable]] = False
        period_of, bookings = self.arrays(timetable)
        elsewhere = np.arange(self.timing.period_cost.shape[1]) != period_of[:, np.newaxis]
        elsewhere[:, self.timing.period_count :] = False
        twin.timing = self.timing._replace(
            period_cost=np.where(elsewhere & twin.pinned[:, np.newaxis], HARD, self.timing.period_cost)
        )
        other_rooms = np.all(bookings["room"][:, :, np.newaxis] != np.arange(len(self.problem.rooms)), axis=0)
        held = twin.pinned[self.seating.unit_of] & (bookings["room"][0] != NO_ROOM)
        twin.seating = self.seating._replace(
            room_cost=np.where(other_rooms & held[:, np.newaxis], HARD, self.seating.room_cost)
        )
        return twin

    def holding(self, timetable: Timetable, activities: Iterable[str]) -> "Lowered":
        """With these activities pinned, and all that must share their periods."""
        held = {self.unit_of[each] for each in activities}
        movable = (id_ for id_, unit in self.unit_of.items() if unit not in held)
        return self.pinning(timetable, movable) if held else self

    def new_search(self, seed: np.random.SeedSequence, timing: Timing | None = None) -> Search:
        return new_search(timing or self.timing, self.seating, self.loads, self.patterns, seed)

    def is_feasible(self, standing: tuple[int, int]) -> bool:
        unplaced, cost = standing
        return not unplaced and not (self.pursued and cost >> PURSUED_BITS)

    def running_cost(self, engine_cost: int) -> Fraction | None:
        """An engine cost in the problem's own weights, for a progress line. None if that has levels."""
        is_plain = len(self.levels) == 1 and not (self.pursued and engine_cost >> PURSUED_BITS)
        return Fraction(engine_cost, self.scale) if is_plain else None

    @property
    def starts_hotter(self) -> bool:
        return not is_weekly(self.patterns, self.seating)

    @property
    def moves_a_try(self) -> int:
        """For each unit to try each period. Order spreads slowly through a week or a choice of rooms."""
        is_slow = is_weekly(self.patterns, self.seating) or len(self.seating.capacity) > 1
        places = int(np.count_nonzero(~self.pinned)) * self.timing.period_count
        return places * (_SLOW_MOVES_A_TRY if is_slow else 1)

    @property
    def level_masks(self) -> list[int]:
        """The bits of an engine cost that each level has, if it has any, from the most pressing down."""
        edges = [*(level.shift for level in self.levels), PURSUED_BITS if self.pursued else HARD_BITS]
        return [(1 << high) - (1 << low) for low, high in pairwise(edges) if high > low][::-1]

    def timetable(self, period_of: Integers, bookings: Bookings) -> Timetable:
        placed = (
            activity for activity, unit in self.unit_of.items() if period_of[unit] < len(self.problem.periods)
        )
        return Timetable(
            problem=self.problem,
            placements=tuple(self.placement(each, period_of, bookings) for each in placed),
        )

    def placement(self, activity: str, period_of: Integers, bookings: Bookings) -> Placement:
        period = self.problem.periods[period_of[self.unit_of[activity]]]
        return Placement(activity=activity, period=period.id, assignments=self._booked(activity, bookings))

    def arrays(self, timetable: Timetable) -> tuple[Integers, Bookings]:
        """The period of each unit and the rooms of each sitting, as far as they suit this problem."""
        nowhere = len(self.problem.periods)
        period_of, bookings = (
            np.full(len(self.timing.period_cost), nowhere, np.int64),
            no_bookings(self.seating),
        )
        for placement in timetable.placements:
            if placement.activity in self.unit_of:
                period_of[self.unit_of[placement.activity]] = self.problem.period_position.get(
                    placement.period, nowhere
                )
                self._enter_bookings(placement, bookings)
        return period_of, bookings

    def _booked(self, activity: str, bookings: Bookings) -> tuple[Booking, ...]:
        return tuple(
            Booking(room=self.problem.rooms[room].id, seats=seats, extra_time=sitting.extra_time)
            for sitting in self.problem.arrangements.sittings[activity]
            for room, seats in takewhile(
                lambda each: each[0] != NO_ROOM, bookings[:, self.sitting_number[sitting]].tolist()
            )
        )

    def _enter_bookings(self, placement: Placement, bookings: Bookings) -> None:
        """A sitting whose seats do not add up, as after late enrolments, gets none and is seated afresh."""
        room_position = self.problem.room_position
        left = [booking for booking in placement.bookings if booking.room in room_position]
        for sitting in self.problem.arrangements.sittings[placement.activity]:
            own: dict[int, int] = {}
            for booking in [each for each in left if each.extra_time == sitting.extra_time]:
                if not own or sum(own.values()) < sitting.size:
                    room = room_position[booking.room]
                    own[room] = own.get(room, 0) + booking.seats
                    left.remove(booking)
            if sum(own.values()) == sitting.size and 0 < len(own) < len(bookings):
                bookings[: len(own), self.sitting_number[sitting]] = list(own.items())
