"""Finding rooms for a unit in a period, around everything that is there."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from horarium.ontology.arrangements import Sitting
from horarium.ontology.constraints import ExtraTime, RoomCapacity, SplitLimit
from horarium.ontology.timetable import Booking, Placement
from horarium.solvers.explaining.probe import Probe, Reading


class Spot(NamedTuple):
    """Placements in one period, with what their rooms add."""

    placements: tuple[Placement, ...]
    reading: Reading


def score(spot: Spot) -> int:
    return spot.reading.score


_NOWHERE = Spot((), Reading())


class Seater:
    """Exact for one sitting in one room. Further rooms and further sittings are chosen greedily."""

    def __init__(self, probe: Probe) -> None:
        self._probe, self._problem = probe, probe.problem
        sittings = self._problem.arrangements.sittings
        # An activity's own sittings keep their order, in which its students are dealt out to its bookings.
        by_size = sorted(probe.unit, key=lambda id_: -self._problem.activity[id_].size)
        self._sittings = [each for id_ in by_size for each in sittings[id_]]
        self._first = sittings[probe.unit[0]][0]
        self._others = [each for each in self._sittings if each is not self._first]
        rules = [self._problem.constraints[number] for number in probe.rules]
        self._must_fit = any(each.hard and isinstance(each, RoomCapacity) for each in rules)
        limits = [each for each in rules if each.hard and isinstance(each, SplitLimit)]
        self._unsplit = {
            id_ for id_ in probe.unit for each in limits if each.max_rooms == 1 and each.covers(id_)
        }
        self._free = cache(self._free_seats)
        self._rooms_score = cache(self._score_of_rooms)
        self._booking = cache(lambda room, seats, more: Booking(room=room, seats=seats, extra_time=more))
        self._company: dict[tuple[str, Sitting, tuple[Placement, ...]], list[tuple[str, int, int]]] = {}

    def best(self, period: str) -> Spot:
        if not self._problem.rooms:
            placements = tuple(Placement(activity=each, period=period) for each in self._probe.unit)
            return Spot(placements, self._probe.in_rooms(placements))
        spot = self._completed(_NOWHERE, period, self._sittings)
        if self._others and spot.reading.barred_by:
            return min(spot, *self.boxes(period).values(), key=self.promise)
        return spot

    def boxes(self, period: str) -> dict[str, Spot]:
        """For each room, the best seating that starts the unit's first activity there. Tight ones first."""
        free = self._free(period)
        rooms = sorted(free, key=lambda room: _tightness(free[room], self._first.size))
        if not self._others or self._first.extra_time:
            starts = {room: self._from(room, period, self._first, _NOWHERE) for room in rooms}
            return {room: self._completed(spot, period, self._others) for room, spot in starts.items()}
        settled = self._completed(_NOWHERE, period, self._sittings)
        others = tuple(_unseated(each, self._first) for each in settled.placements)
        beside = Spot(others, self._probe.in_rooms(others))
        return {room: self._with_others(room, period, beside) for room in rooms}

    def promise(self, spot: Spot) -> tuple[int, int]:
        """Ranks spots: open ones, then those that would be if others left, then the rest."""
        if not spot.reading.barred_by:
            return 0, score(spot)
        seats = (booking for each in spot.placements for booking in each.bookings)
        too_small = self._must_fit and any(
            each.seats > self._problem.room[each.room].capacity for each in seats
        )
        return 1 + too_small + 2 * bool(self._probe.by_rooms_alone(spot.placements).barred_by), score(spot)

    def _with_others(self, room: str, period: str, beside: Spot) -> Spot:
        """The others stay in their best rooms if they can, or else are seated afresh."""
        spot = self._from(room, period, self._first, beside)
        if not spot.reading.barred_by:
            return spot
        alone = self._from(room, period, self._first, _NOWHERE)
        if set(alone.reading.barred_by) - set(self._lacking(alone)):
            return spot
        return min(spot, self._completed(alone, period, self._others), key=score)

    def _lacking(self, spot: Spot) -> Iterator[int | str]:
        """The rules that may bar a seating only because it is not finished."""
        unfinished = len(self._problem.arrangements.sittings[self._first.activity]) > 1
        for rule in spot.reading.barred_by:
            constraint = self._problem.constraints[int(rule)]
            if not constraint.only_grows or (unfinished and isinstance(constraint, ExtraTime)):
                yield rule

    def _completed(self, spot: Spot, period: str, sittings: Sequence[Sitting]) -> Spot:
        for sitting in sittings:
            spot = self._cheapest(period, sitting, spot)
        return spot

    def _cheapest(self, period: str, sitting: Sitting, beside: Spot) -> Spot:
        free, size = self._left(period, beside), sitting.size
        least = {room: self._rooms_score(sitting.activity, sitting.extra_time, (room,)) for room in free}
        first, *others = sorted(free, key=lambda room: (least[room], _tightness(free[room], size)))
        best = self._from(first, period, sitting, beside)
        for room in others:
            if not best.reading.barred_by and score(best) <= score(beside) + least[room]:
                break
            best = min(best, self._from(room, period, sitting, beside), key=score)
        return best

    def _from(self, room: str, period: str, sitting: Sitting, beside: Spot) -> Spot:
        """All in the room, or else the room filled and the rest in others."""
        free = self._left(period, beside)[room]
        may_split = sitting.extra_time or sitting.activity not in self._unsplit
        shares = (
            self._split(room, free, period, sitting, beside)
            if may_split and 0 < free < sitting.size
            else None
        )
        if shares is None:
            return self._spot(period, sitting, {room: sitting.size}, beside)
        split = self._spot(period, sitting, shares, beside)
        if self._must_fit and not split.reading.barred_by:
            return split
        return min(self._spot(period, sitting, {room: sitting.size}, beside), split, key=score)

    def _split(
        self, room: str, seats: int, period: str, sitting: Sitting, beside: Spot
    ) -> dict[str, int] | None:
        shares, waiting, bar = {room: seats}, sitting.size - seats, self._probe.scale.bar
        spare = self._spare(period, sitting, beside)
        if sum(free for _, free, _ in spare) < sitting.size:
            return None
        while waiting:
            taken, ranked = tuple(shares), []
            for other, free, company in spare:
                if other not in shares:
                    cost = company + self._rooms_score(sitting.activity, sitting.extra_time, (*taken, other))
                    # A room that takes all the rest is chosen by its cost, and any other by its size.
                    rank = (0, cost, free) if free >= waiting else (1, -free, cost)
                    ranked.append((cost > bar // 2, rank, other, free))
            *_, other, free = min(ranked)
            shares[other] = min(free, waiting)
            waiting -= shares[other]
        return shares

    def _spare(self, period: str, sitting: Sitting, beside: Spot) -> list[tuple[str, int, int]]:
        """The rooms with free seats, how many, and what the company there would add."""
        key = period, sitting, beside.placements
        if key not in self._company:
            self._company[key] = []
            for room, free in self._left(period, beside).items():
                if free > 0:
                    spot = self._spot(period, sitting, {room: min(free, sitting.size)}, beside)
                    own = self._probe.by_rooms_alone(spot.placements).score
                    self._company[key].append((room, free, score(spot) - own))
            least = min((cost for *_, cost in self._company[key]), default=0)
            self._company[key] = [(room, free, cost - least) for room, free, cost in self._company[key]]
        return self._company[key]

    def _spot(self, period: str, sitting: Sitting, shares: Mapping[str, int], beside: Spot) -> Spot:
        bookings = [self._booking(room, seats, sitting.extra_time) for room, seats in shares.items()]
        others = []
        for each in beside.placements:
            if each.activity == sitting.activity:
                bookings = sorted(each.bookings + bookings, key=lambda booking: booking.extra_time)
            else:
                others.append(each)
        placements = (
            *others,
            Placement(activity=sitting.activity, period=period, assignments=tuple(bookings)),
        )
        return Spot(placements, self._probe.in_rooms(placements))

    def _score_of_rooms(self, activity: str, extra_time: int, rooms: tuple[str, ...]) -> int:
        bookings = tuple(self._booking(room, 0, extra_time) for room in rooms)
        placement = Placement(activity=activity, period=self._problem.periods[0].id, assignments=bookings)
        return self._probe.by_rooms_alone([placement]).score

    def _left(self, period: str, beside: Spot) -> Mapping[str, int]:
        if not beside.placements:
            return self._free(period)
        free = dict(self._free(period))
        for placement in beside.placements:
            for booking in placement.bookings:
                free[booking.room] -= booking.seats
        return free

    def _free_seats(self, start: str) -> dict[str, int]:
        problem, rest, unit = self._problem, self._probe.rest, self._probe.unit
        taken = rest.periods_of(Placement(activity=each, period=start) for each in unit)
        periods = {
            each for id_ in taken for each in problem.starting_during[id_] + problem.running_at_start[id_]
        }
        every_week = not all(problem.activity[each].weeks for each in unit)
        free = {room.id: room.capacity for room in problem.rooms}
        for period in periods:
            for room in problem.rooms:
                if held := rest.occupants.get((period, room.id)):
                    met = (
                        n for id_, n in held.items() if every_week or problem.attendance.meet(id_, unit[0])
                    )
                    free[room.id] = min(free[room.id], room.capacity - sum(met))
        return free


def _tightness(free: int, size: int) -> tuple[bool, int]:
    """The smallest room that is enough comes first, and the smallest of all last."""
    return free < size, abs(free - size)


def _unseated(placement: Placement, sitting: Sitting) -> Placement:
    if placement.activity != sitting.activity:
        return placement
    kept = tuple(each for each in placement.bookings if each.extra_time != sitting.extra_time)
    return Placement(activity=placement.activity, period=placement.period, assignments=kept)
