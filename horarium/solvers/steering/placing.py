"""Placing what is unplaced, one unit after another, around everything that is there."""

import random
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from horarium.errors import InputError
from horarium.ontology.draft import Draft
from horarium.ontology.origins import SolverRun
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import stamped
from horarium.ontology.timetable import Timetable
from horarium.solvers.explaining.probe import Probe
from horarium.solvers.explaining.seating import Seater, Spot
from horarium.solvers.explaining.space import free_seats, tightness
from horarium.solvers.explaining.ties import Unit
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.steering.units import open_periods, size_of, units_of, within
from horarium.wording import listing

Ordering = Literal["random", "largest", "most conflicts", "fewest periods", "dearest"]
RoomRule = Literal["cheapest", "best fit", "largest", "random"]


def place(
    timetable: Timetable,
    ordering: Ordering = "fewest periods",
    rooms: RoomRule = "cheapest",
    *,
    among: Collection[str] | None = None,
    seed: int = 0,
    progress: Listener | None = None,
) -> tuple[Timetable, bool]:
    """Each unplaced activity goes to its cheapest period, or stays out if hard rules bar them all.

    Nothing that is placed moves. Ctrl-C keeps those placed so far. Returns also whether that happened.
    """
    problem, waiting = timetable.problem, set(timetable.unplaced)
    units = within(units_of(problem, waiting if among is None else among), waiting)
    placer, interrupted = _Placer(timetable, rooms, random.Random(seed)), True
    with suppress(KeyboardInterrupt):
        for done, unit in enumerate(placer.in_order(units, ordering), 1):
            placer.place(unit)
            if progress:
                left = len(problem.activities) - len(placer.draft.placement_of)
                progress(Progress("steering", done / len(units), left))
        interrupted = False
    method = f"{ordering} first" + f", {rooms} room" * bool(problem.rooms)
    found = replace(timetable, placements=placer.draft.placements)
    return stamped(found, SolverRun(method=method, seed=seed), timetable), interrupted


def reweighted(problem: Problem, factors: Mapping[str, float]) -> Problem:
    """With the soft rules of each name made so many times as heavy."""
    if unknown := factors.keys() - {each.name for each in problem.constraints if not each.hard}:
        raise InputError(f"The problem has no soft rule {listing(map(repr, sorted(unknown)), 3)}")
    rules = (
        replace(each, weight=each.weight * Fraction(str(factors.get(each.name, 1)))) if each.weight else each
        for each in problem.constraints
    )
    return replace(problem, constraints=tuple(rules)) if factors else problem


class _Placer:
    def __init__(self, timetable: Timetable, rooms: RoomRule, chance: random.Random) -> None:
        self.draft, self._problem = Draft.of(timetable), timetable.problem
        self._rooms, self._chance = rooms, chance

    def in_order(self, units: list[Unit], ordering: Ordering) -> Iterator[Unit]:
        """Lots break ties, so another seed gives another timetable."""
        units = self._chance.sample(units, len(units))
        if ordering != "random":
            units.sort(key=lambda unit: -size_of(self._problem, unit))
        if ordering == "most conflicts":
            units.sort(key=lambda unit: -len(self._rivals(unit)))
        elif ordering == "dearest":
            units.sort(key=self._usual_cost, reverse=True)
        return self._most_hemmed_in_first(units) if ordering == "fewest periods" else iter(units)

    def place(self, unit: Unit) -> None:
        probe = Probe(self.draft, unit)
        periods = open_periods(probe)
        self._chance.shuffle(periods)
        costs = {each: probe.in_period(each).score for each in periods}
        seater, best = Seater(probe), None
        for period in sorted(periods, key=costs.__getitem__):
            if best and best[0] <= costs[period]:
                break  # Rooms only add to the cost.
            if spot := self._spot(seater, unit, period):
                cost = costs[period] + spot.reading.score
                best = best if best and best[0] <= cost else (cost, spot)
        if best:
            self.draft = self.draft.changed(best[1].placements)

    def _spot(self, seater: Seater, unit: Unit, period: str) -> Spot | None:
        """A room that has the seats comes before any that has not, whatever the rule."""
        if self._rooms == "cheapest" or not self._problem.rooms:
            spot = seater.best(period)
            return None if spot.reading.barred_by else spot
        spots = {room: spot for room, spot in seater.boxes(period).items() if not spot.reading.barred_by}
        free, size = free_seats(self.draft, unit, period), self._problem.activity[unit[0]].size
        if not spots:
            return None
        if self._rooms == "largest":
            return spots[max(spots, key=free.__getitem__)]
        if self._rooms == "random" and (fitting := [room for room in spots if free[room] >= size]):
            return spots[self._chance.choice(fitting)]
        return spots[min(spots, key=lambda room: tightness(free[room], size))]

    def _most_hemmed_in_first(self, units: list[Unit]) -> Iterator[Unit]:
        """As DSATUR does: each one placed closes periods to those that share people with it."""
        left = {unit: open_periods(Probe(self.draft, unit)) for unit in units}
        unit_of = {id_: unit for unit in units for id_ in unit}
        while left:
            unit = min(left, key=lambda each: len(left[each]))
            del left[unit]
            yield unit
            taken = {period.id for id_ in unit for period in self.draft.run_of.get(id_, ())}
            for rival in {unit_of[id_] for id_ in self._rivals(unit) if id_ in unit_of} & left.keys():
                if doubtful := [each for each in left[rival] if each in taken]:
                    closed = set(doubtful) - set(open_periods(Probe(self.draft, rival), doubtful))
                    left[rival] = [each for each in left[rival] if each not in closed]

    def _usual_cost(self, unit: Unit) -> Fraction:
        """The mean over its open periods."""
        probe = Probe(self.draft, unit)
        costs = [probe.in_period(each).score for each in open_periods(probe)]
        return Fraction(sum(costs), len(costs) or 1)

    def _rivals(self, unit: Unit) -> set[str]:
        rivals = self._problem.remembered("rivals", lambda: _all_rivals(self._problem))
        return {other for id_ in unit for other in rivals[id_]}.difference(unit)


def _all_rivals(problem: Problem) -> dict[str, set[str]]:
    rivals: dict[str, set[str]] = {id_: set() for id_ in problem.activity}
    for first, second in (*problem.shared_students, *problem.shared_staff, *problem.shared_groups):
        rivals[first].add(second)
        rivals[second].add(first)
    return rivals
