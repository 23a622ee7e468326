"""The decisions of an exact model: when each activity starts, and where each sitting sits."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

import numpy as np
from ortools.sat.python.cp_model import CpModel, CpSolver, IntVar, LinearExpr, LinearExprT

from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.solvers.lowering.terms import Terms

Box = tuple[int, int]
"""A period and a room."""


class Places:
    """Activities and sittings are numbered as in the terms. A place that they forbid gets no variable."""

    def __init__(
        self, model: CpModel, hard: Terms, has_rooms: bool, mind_the_time: Callable[[], None]
    ) -> None:
        self.model, self.problem, self._hard = model, hard.problem, hard
        self.length = list(hard.period_count_of.values())
        self.activity_of = [self.problem.activity_position[each.activity] for each in hard.sittings]
        self.starts = [
            {period: model.new_bool_var("") for period in np.flatnonzero(costs == 0).tolist()}
            for costs in hard.period_cost
        ]
        for starts in self.starts:
            model.add_exactly_one(starts.values())
        self.most_rooms = hard.most_rooms().tolist()
        self.booked: list[dict[Box, IntVar]] = []
        """For each sitting, by the period that it starts in."""
        self.seats: list[dict[Box, LinearExprT]] = []
        self._firsts: dict[int, dict[Box, IntVar]] = {}
        for sitting, is_open in enumerate(hard.open_rooms() if self.problem.rooms and has_rooms else ()):
            mind_the_time()
            self._seat(sitting, np.flatnonzero(is_open).tolist())

    def running(self, activity: int, period: int) -> list[IntVar]:
        """The starts that have it under way in the period."""
        starts = self.starts[activity]
        return [
            starts[each] for each in range(period - self.length[activity] + 1, period + 1) if each in starts
        ]

    @cached_property
    def occupants(self) -> dict[Box, list[tuple[int, Box]]]:
        """The sittings that may be in each room in each period, with the bookings that put them there."""
        occupants = defaultdict(list)
        for sitting, booked in enumerate(self.booked):
            for start, room in booked:
                for period in range(start, start + self.length[self.activity_of[sitting]]):
                    occupants[period, room].append((sitting, (start, room)))
        return occupants

    def first_room(self, sitting: int) -> dict[Box, IntVar]:
        """One of its bookings, which stands for it in rules on series and travel."""
        if self.most_rooms[sitting] == 1:
            return self.booked[sitting]
        if sitting not in self._firsts:
            self._firsts[sitting] = {box: self.model.new_bool_var("") for box in self.booked[sitting]}
            self.model.add_exactly_one(self._firsts[sitting].values())
            for box, first in self._firsts[sitting].items():
                self.model.add_implication(first, self.booked[sitting][box])
        return self._firsts[sitting]

    def any_of(self, literals: Iterable[IntVar]) -> IntVar:
        literals = list(literals)
        if len(literals) == 1:
            return literals[0]
        either = self.model.new_bool_var("")
        self.model.add_max_equality(either, [0, *literals])
        return either

    def timetable(self, solver: CpSolver) -> Timetable:
        bookings: dict[int, list[Booking]] = defaultdict(list)
        for sitting in range(len(self.booked)):
            bookings[self.activity_of[sitting]] += self._bookings(sitting, solver)
        placements = tuple(
            Placement(
                activity=activity.id, period=self.problem.periods[period].id, assignments=(*bookings[n],)
            )
            for n, activity in enumerate(self.problem.activities)
            for period, starts in self.starts[n].items()
            if solver.boolean_value(starts)
        )
        return Timetable(problem=self.problem, placements=placements)

    def values_in(self, timetable: Timetable) -> Iterator[tuple[IntVar, bool]]:
        """What the starts and bookings of the activities that it places would be."""
        problem = self.problem
        for starts, activity in zip(self.starts, problem.activities, strict=True):
            if placement := timetable.placement_of.get(activity.id):
                yield from ((var, problem.periods[n].id == placement.period) for n, var in starts.items())
        for booked, sitting in zip(self.booked, self._hard.sittings, strict=False):
            if placement := timetable.placement_of.get(sitting.activity):
                own = (each.room for each in placement.bookings if each.extra_time == sitting.extra_time)
                start = problem.period_position.get(placement.period)
                taken = {(start, problem.room_position.get(room)) for room in own}
                yield from ((var, box in taken) for box, var in booked.items())

    def _seat(self, sitting: int, rooms: list[int]) -> None:
        activity, size = self.activity_of[sitting], self._hard.sittings[sitting].size
        closed = self._hard.closure_cost[self._hard.period_counts.index(self.length[activity])] > 0
        self.booked.append({})
        self.seats.append({})
        for period, starts in self.starts[activity].items():
            booked = {
                (period, room): self.model.new_bool_var("") for room in rooms if not closed[period, room]
            }
            self.booked[-1] |= booked
            if self.most_rooms[sitting] == 1:
                self.model.add_exactly_one([~starts, *booked.values()])
                self.seats[-1] |= {box: size * each for box, each in booked.items()}
            else:
                self.seats[-1] |= self._shares(size, starts, booked)

    def _shares(self, size: int, starts: IntVar, booked: dict[Box, IntVar]) -> dict[Box, IntVar]:
        shares = {box: self.model.new_int_var(0, size, "") for box in booked}
        for box, share in shares.items():
            seats = self.problem.rooms[box[1]].capacity if self._hard.overflow_cost else size
            self.model.add(share >= booked[box])
            self.model.add(share <= min(size, seats) * booked[box])
        self.model.add(LinearExpr.sum(list(shares.values())) == size * starts)
        return shares

    def _bookings(self, sitting: int, solver: CpSolver) -> list[Booking]:
        firsts = self._firsts.get(sitting, self.booked[sitting])
        taken = [box for box, booked in self.booked[sitting].items() if solver.boolean_value(booked)]
        return [
            Booking(
                room=self.problem.rooms[box[1]].id,
                seats=solver.value(self.seats[sitting][box]),
                extra_time=self._hard.sittings[sitting].extra_time,
            )
            for box in sorted(taken, key=lambda box: not solver.boolean_value(firsts[box]))
        ]
