"""A problem as the engine sees it, with the way to and from timetables."""

from fractions import Fraction

import numpy as np

from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.solvers.engine.arrays import NO_ROOM, Integers
from horarium.solvers.lowering.seating import build_seating
from horarium.solvers.lowering.timing import build_timing
from horarium.solvers.lowering.units import find_units
from horarium.solvers.lowering.weights import weigh


class Lowered:
    def __init__(self, problem: Problem) -> None:
        terms, self.scale_of_level = weigh(problem)
        unit_of = find_units(terms)
        order = np.lexsort((np.array([-activity.size for activity in problem.activities]), unit_of))
        self.problem = problem
        self.activities = [problem.activities[position] for position in order]
        self.timing = build_timing(terms, unit_of)
        self.seating = build_seating(terms, unit_of, order)

    def running_cost(self, engine_cost: int) -> Fraction | None:
        """An engine cost in the problem's own weights, for a progress line. None if there are levels."""
        scales = list(self.scale_of_level.values()) or [1]
        return Fraction(engine_cost, scales[0]) if len(scales) == 1 else None

    def timetable(self, period_of: Integers, room_of: Integers) -> Timetable:
        problem, placements = self.problem, []
        periods = period_of[self.seating.unit_of]
        for activity, period, room in zip(self.activities, periods, room_of, strict=True):
            if period < len(problem.periods):
                bookings = (
                    () if room == NO_ROOM else (Booking(room=problem.rooms[room].id, seats=activity.size),)
                )
                placements.append(
                    Placement(activity=activity.id, period=problem.periods[period].id, assignments=bookings)
                )
        return Timetable(problem=problem, placements=tuple(placements))

    def arrays(self, timetable: Timetable) -> tuple[Integers, Integers]:
        """The period of each unit and the room of each activity, as far as this problem has them."""
        problem, nowhere = self.problem, len(self.problem.periods)
        period_of = np.full(len(self.timing.period_cost), nowhere, np.int64)
        room_of = np.full(len(self.activities), NO_ROOM, np.int64)
        for index, activity in enumerate(self.activities):
            if placement := timetable.placement_of.get(activity.id):
                period_of[self.seating.unit_of[index]] = problem.period_position.get(
                    placement.period, nowhere
                )
                for booking in placement.bookings[:1]:
                    room_of[index] = problem.room_position.get(booking.room, NO_ROOM)
        return period_of, room_of
