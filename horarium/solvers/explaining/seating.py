"""Finding rooms for a unit in a period, around everything that is there."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from horarium.ontology.arrangements import Sitting
from horarium.ontology.constraints import ExtraTime, RoomCapacity, SameRoom, SplitLimit
from horarium.ontology.constraints.local import Seats, Trial
from horarium.ontology.timetable import Booking, Placement
from horarium.solvers.explaining.probe import Probe, Reading
from horarium.solvers.explaining.space import free_seats, tightness


class Spot(NamedTuple):
    """Placements in one period, with what their rooms add."""

    trial: Trial
    reading: Reading

    @property
    def placements(self) -> tuple[Placement, ...]:
        return self.trial.placements


def score(spot: Spot) -> int:
    return spot.reading.score


_SPLITS_TRIED = 3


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
        self._is_one_party = not any(each.extra_time for each in self._sittings) and any(
            each.hard and isinstance(each, SameRoom) and each.covers(*probe.unit) for each in rules
        )
        self._free = cache(partial(free_seats, probe.rest, probe.unit))
        self._left = cache(self._left_beside)
        self._nowhere = Spot(Trial(probe.rest, ()), Reading())
        self._tried: dict[Hashable, Trial] = {}
        self._rooms_score = cache(self._score_of_rooms)
        self._booking = cache(lambda room, seats, more: Booking(room=room, seats=seats, extra_time=more))
        self._company = cache(self._score_of_company)

    def spot(self, placements: Iterable[Placement]) -> Spot:
        trial = Trial(self._probe.rest, placements)
        return Spot(trial, self._probe.in_rooms(trial))

    def best(self, period: str, thorough: bool = True) -> Spot:
        """If a greedy seating is barred, a thorough search tries each room as the start."""
        if not self._problem.rooms:
            return self.spot(Placement(activity=each, period=period) for each in self._probe.unit)
        if self._is_one_party:
            return min(self._all_in_one(period), key=self.promise)
        spot = self._completed(self._nowhere, period, self._sittings)
        if spot.reading.barred_by and self._others:
            spots = self.boxes(period).values() if thorough else self._all_in_one(period)
            return min([spot, *spots], key=self.promise)
        return spot

    def boxes(self, period: str) -> dict[str, Spot]:
        """For each room, the best seating that starts the unit's first activity there. Tight ones first."""
        free = self._free(period)
        rooms = sorted(free, key=lambda room: tightness(free[room], self._first.size))
        if self._is_one_party:
            return {room: self._all_in(room, period) for room in rooms}
        if not self._others or self._first.extra_time:
            starts = {room: self._from(room, period, self._first, self._nowhere) for room in rooms}
            if not self._others:
                return starts
            return {room: self._completed(spot, period, self._others) for room, spot in starts.items()}
        settled = self._completed(self._nowhere, period, self._sittings)
        beside = self.spot(_unseated(each, self._first) for each in settled.placements)
        return {room: self._with_others(room, period, beside) for room in rooms}

    def promise(self, spot: Spot) -> tuple[int, int]:
        """Ranks spots: open ones, then those that would be if others left, then the rest."""
        if not spot.reading.barred_by:
            return 0, spot.reading.score
        too_small = self._must_fit and any(
            seats > self._problem.room[room].capacity for _, room, seats, _ in spot.trial.seats
        )
        return 1 + too_small + 2 * bool(self._probe.by_rooms_alone(spot.trial).barred_by), score(spot)

    def _all_in_one(self, period: str) -> list[Spot]:
        """In each room that has the seats, or else in those that come nearest."""
        free, size = self._free(period), sum(each.size for each in self._sittings)
        rooms = sorted(free, key=lambda room: (self._alone(self._first, [room]), tightness(free[room], size)))
        fitting = [room for room in rooms if free[room] >= size]
        return [self._all_in(room, period) for room in fitting or rooms[:_SPLITS_TRIED]]

    def _all_in(self, room: str, period: str) -> Spot:
        placements: tuple[Placement, ...] = ()
        for sitting in self._sittings:
            placements = self._seated(period, sitting, {room: sitting.size}, placements)
        return self.spot(placements)

    def _with_others(self, room: str, period: str, beside: Spot) -> Spot:
        """The others stay in their best rooms if they can, or else are seated afresh."""
        spot = self._from(room, period, self._first, beside)
        if not spot.reading.barred_by:
            return spot
        alone = self._from(room, period, self._first, self._nowhere)
        if set(alone.reading.barred_by) - set(self._lacking(alone)):
            return spot
        return min(spot, self._completed(alone, period, self._others), key=self.promise)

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
        """Rooms are tried by what they would add alone, or in a sample split, until none promises better."""
        free, size, barred = self._left(period, beside.trial.seats), sitting.size, self._probe.scale.bar // 2
        rooms = sorted(free, key=lambda room: tightness(free[room], size))
        small = [room for room in rooms if free[room] < size] if self._must_fit else []
        least = {room: self._alone(sitting, [room]) for room in rooms[: len(rooms) - len(small)]}
        if self._may_split(sitting):
            small.sort(key=lambda room: self._alone(sitting, [room]) > barred)
            for room in small[:_SPLITS_TRIED]:
                least[room] = self._alone(sitting, [room, rooms[-1] if room == rooms[0] else rooms[0]])
        elif all(each > barred for each in least.values()):
            least |= {room: self._alone(sitting, [room]) for room in small}
        first, *others = sorted(least, key=least.__getitem__)
        best = self._from(first, period, sitting, beside)
        for room in others:
            if score(best) <= score(beside) + least[room] and not (
                sitting.extra_time and best.reading.barred_by
            ):
                break
            best = min(best, self._from(room, period, sitting, beside), key=self.promise)
        return best

    def _from(self, room: str, period: str, sitting: Sitting, beside: Spot) -> Spot:
        """All in the room, or else the room filled and the rest in others."""
        free = self._left(period, beside.trial.seats)[room]
        is_split = 0 < free < sitting.size and self._may_split(sitting)
        shares = self._split(room, period, sitting, beside) if is_split else None
        if shares is None:
            return self._spot(period, sitting, {room: sitting.size}, beside)
        split = self._spot(period, sitting, shares, beside)
        if self._must_fit and not split.reading.barred_by:
            return split
        return min(self._spot(period, sitting, {room: sitting.size}, beside), split, key=score)

    def _may_split(self, sitting: Sitting) -> bool:
        return bool(sitting.extra_time) or sitting.activity not in self._unsplit

    def _split(self, room: str, period: str, sitting: Sitting, beside: Spot) -> dict[str, int] | None:
        spare = {each: free for each, free in self._left(period, beside.trial.seats).items() if free > 0}
        if sum(spare.values()) < sitting.size:
            return None
        shares = {room: spare.pop(room)}
        while waiting := sitting.size - sum(shares.values()):
            other = self._further_room(period, sitting, shares, spare, waiting)
            shares[other] = min(spare.pop(other), waiting)
        return shares

    def _further_room(
        self, period: str, sitting: Sitting, taken: Collection[str], spare: Mapping[str, int], waiting: int
    ) -> str:
        """The cheapest that takes all the rest, or else the largest. Company is weighed last."""
        barred = self._probe.scale.bar // 2

        def rank(room: str, cost: int) -> tuple[bool, bool, int, int, str]:
            free = spare[room]
            return (
                (cost > barred, False, cost, free, room)
                if free >= waiting
                else (cost > barred, True, -free, cost, room)
            )

        costs = {room: self._alone(sitting, [*taken, room]) for room in spare}
        best = None
        for hope in sorted(rank(room, cost) for room, cost in costs.items()):
            if best and best <= hope:
                break
            real = rank(hope[-1], costs[hope[-1]] + self._company(period, sitting, hope[-1]))
            best = min(best or real, real)
        assert best
        return best[-1]

    def _spot(self, period: str, sitting: Sitting, shares: Mapping[str, int], beside: Spot) -> Spot:
        """The same seats are tried in many periods, and are laid out only for the first."""
        key = sitting, beside.trial.seats, *shares.items()
        if known := self._tried.get(key):
            trial = known.at(period)
        else:
            placements = self._seated(period, sitting, shares, beside.placements)
            trial = self._tried[key] = Trial(self._probe.rest, placements)
        return Spot(trial, self._probe.in_rooms(trial))

    def _seated(
        self, period: str, sitting: Sitting, shares: Mapping[str, int], beside: Sequence[Placement]
    ) -> tuple[Placement, ...]:
        bookings = [self._booking(room, seats, sitting.extra_time) for room, seats in shares.items()]
        others = []
        for each in beside:
            if each.activity == sitting.activity:
                bookings = sorted(each.bookings + bookings, key=lambda booking: booking.extra_time)
            else:
                others.append(each)
        return *others, Placement(activity=sitting.activity, period=period, assignments=tuple(bookings))

    def _alone(self, sitting: Sitting, rooms: Iterable[str]) -> int:
        return self._rooms_score(sitting.activity, sitting.extra_time, frozenset(rooms))

    def _score_of_rooms(self, activity: str, extra_time: int, rooms: frozenset[str]) -> int:
        """What the rooms would add in any period."""
        bookings = tuple(self._booking(room, 0, extra_time) for room in sorted(rooms))
        placement = Placement(activity=activity, period=self._problem.periods[0].id, assignments=bookings)
        return self._probe.by_rooms_alone(Trial(self._probe.rest, [placement])).score

    def _score_of_company(self, period: str, sitting: Sitting, room: str) -> int:
        """What else a share of the room would add in this period."""
        spot = self._spot(period, sitting, {room: min(self._free(period)[room], sitting.size)}, self._nowhere)
        return score(spot) - self._alone(sitting, [room])

    def _left_beside(self, period: str, taken: Seats) -> Mapping[str, int]:
        free = dict(self._free(period))
        for _, room, seats, _ in taken:
            free[room] -= seats
        return free


def _unseated(placement: Placement, sitting: Sitting) -> Placement:
    if placement.activity != sitting.activity:
        return placement
    kept = tuple(each for each in placement.bookings if each.extra_time != sitting.extra_time)
    return Placement(activity=placement.activity, period=placement.period, assignments=kept)
