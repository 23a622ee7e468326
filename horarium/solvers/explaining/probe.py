"""Trying a few activities in many places, with the constraints' own gauges."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from horarium.ontology.constraints import Constraint
from horarium.ontology.constraints.local import Gauge, Sees, Trial
from horarium.ontology.costs import Rule, soft_levels, whole_weights
from horarium.ontology.draft import Draft
from horarium.ontology.ledger import barring, focus_on, rules_reaching, unstated
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement
from horarium.solvers.explaining.ties import Unit

_BITS_A_LEVEL = 96


class Reading(NamedTuple):
    """What placements add to the rest of a timetable. The score only ranks: bars first, then by level."""

    score: int = 0
    amounts: tuple[tuple[Rule, int], ...] = ()
    barred_by: tuple[Rule, ...] = ()

    def plus(self, other: "Reading") -> "Reading":
        return Reading(
            self.score + other.score, self.amounts + other.amounts, self.barred_by + other.barred_by
        )


_NOTHING = Reading()


class Scale(NamedTuple):
    """What one unit of each constraint's amount scores, and what a bar does."""

    weights: list[int]
    bar: int


class _Meter(NamedTuple):
    rule: int
    gauge: Gauge
    weight: int
    bars: Callable[[int, Trial], bool] | None


class Probe:
    """With an origin, that is the timetable from which the unit was lifted, and what it added there."""

    def __init__(
        self, rest: Draft, unit: Unit, origin: tuple[Draft, Mapping[Rule, int]] | None = None
    ) -> None:
        self.rest, self.unit, self.problem = rest, unit, rest.problem
        self._old, self._present = origin or (rest, {})
        self.scale = scale_of(self.problem)
        self.rules = rules_reaching(self.problem, unit)
        self._by_rooms: dict[Hashable, Reading] = {}

    def in_period(self, period: str, hard_only: bool = False) -> Reading:
        """By the rules that see no rooms."""
        trial = Trial(self.rest, [Placement(activity=each, period=period) for each in self.unit])
        reading = self._read([each for each in self._period_meters if each.bars or not hard_only], trial)
        if any(self.problem.activity[each].period_count > 1 for each in self.unit):
            broken = tuple(unstated(self.problem, trial, rooms=False))
            reading = reading.plus(Reading(self.scale.bar * len(broken), (), broken))
        return reading

    def in_rooms(self, trial: Trial) -> Reading:
        """By all the other rules. The placements may be some of the unit's, and seat some of the students."""
        return self._read(self._other_meters, trial, self.by_rooms_alone(trial))

    def by_rooms_alone(self, trial: Trial) -> Reading:
        if (reading := self._by_rooms.get(trial.rooms)) is None:
            reading = self._by_rooms[trial.rooms] = self._read(self._room_meters, trial)
        return reading

    def soft_score(self, reading: Reading) -> int:
        soft = whole_weights(self.problem)[1]
        return sum(self.scale.weights[int(rule)] * amount for rule, amount in reading.amounts if rule in soft)

    def _read(self, meters: Sequence[_Meter], trial: Trial, so_far: Reading = _NOTHING) -> Reading:
        score, amounts, barred_by = so_far
        for rule, gauge, weight, bars in meters:
            if amount := gauge(trial):
                score += weight * amount
                amounts += ((rule, amount),)
            if bars and bars(amount, trial):
                score += self.scale.bar
                barred_by += (rule,)
        is_same = amounts is so_far.amounts and barred_by is so_far.barred_by
        return so_far if is_same else Reading(score, amounts, barred_by)

    @cached_property
    def _period_meters(self) -> list[_Meter]:
        return self._meters(Sees.PERIOD)

    @cached_property
    def _room_meters(self) -> list[_Meter]:
        return self._meters(Sees.ROOMS)

    @cached_property
    def _other_meters(self) -> list[_Meter]:
        return self._meters(Sees.EVERYTHING)

    def _meters(self, sees: Sees) -> list[_Meter]:
        rules = ((number, self.problem.constraints[number]) for number in self.rules)
        return [
            _Meter(
                number,
                self._gauge(each),
                self.scale.weights[number],
                self._bars(number) if each.hard else None,
            )
            for number, each in rules
            if each.sees is sees and each.weight != 0
        ]

    def _gauge(self, constraint: Constraint) -> Gauge:
        def added(placements: Iterable[Placement]) -> int:
            draft = self.rest.changed(placements)
            focus = focus_on(self.unit, draft)
            after, before = (
                sum(v.amount for v in constraint.near(each, focus)) for each in (draft, self.rest)
            )
            return after - before

        return constraint.gauge(self.rest, frozenset(self.unit)) or added

    def _bars(self, rule: int) -> Callable[[int, Trial], bool]:
        """The amount tells, unless the rule is broken already and mending one part can hide another."""
        constraint = self.problem.constraints[rule]

        def by_its_violations(_: int, placements: Iterable[Placement]) -> bool:
            draft = self.rest.changed(placements)
            focus = focus_on(self.unit, self._old, draft)
            return bool(barring(rule, focus, self._old, self.rest, list(constraint.near(draft, focus))))

        if not constraint.only_grows and any(constraint.near(self._old, focus_on(self.unit, self._old))):
            return by_its_violations
        most = min(0, self._present.get(rule, 0))
        return lambda amount, _: amount > most


def scale_of(problem: Problem) -> Scale:
    def work_out() -> Scale:
        soft, levels = whole_weights(problem)[1], soft_levels(problem)[::-1]
        bits = _BITS_A_LEVEL + max((weight.bit_length() for _, weight in soft.values()), default=0)
        hard = 1 << bits * len(levels)
        weights = [
            soft[number][1] << bits * levels.index(each.level) if number in soft else hard * each.hard
            for number, each in enumerate(problem.constraints)
        ]
        return Scale(weights, hard << bits)

    return problem.remembered("scale", work_out)
