"""Short chains of moves that free a barred period. Blockers go to open places, or turn others out."""

import heapq
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import count
from typing import NamedTuple

from horarium.ontology.constraints.base import EachAlone
from horarium.ontology.costs import soft_levels
from horarium.ontology.draft import Draft
from horarium.ontology.entities import Activity, Lesson
from horarium.ontology.ledger import Change, Ledger
from horarium.ontology.ties import pinned_by_rules
from horarium.ontology.timetable import Placement
from horarium.solvers.explaining.clearing import Clearer
from horarium.solvers.explaining.probe import Probe, Reading
from horarium.solvers.explaining.seating import Seater
from horarium.solvers.explaining.survey import Survey
from horarium.solvers.explaining.ties import Unit, unit_of

MOST_MOVES = 4
EFFORT = 300
_PERIODS_SEATED = 6
_PERIODS_CLEARED = 4
# Looking for a better chain to a period waits behind looking for a first one, this much longer, to another.
_HANDICAP = 2


class Chain(NamedTuple):
    """Moves that together add no hard violation. The first is the activity's, to the period."""

    period: str
    moves: tuple[tuple[Placement, ...], ...]
    """Activities that are tied make one move."""
    change: Change


class _Step(NamedTuple):
    """A chain in the making. The first who waits has a period to clear, or else needs any place."""

    goal: str
    draft: Draft
    moves: tuple[tuple[Placement, ...], ...]
    waiting: tuple[Unit, ...]
    estimate: int
    clear: tuple[str, Reading] | None = None

    @property
    def length(self) -> int:
        return len(self.moves) + len(self.waiting) + (self.clear is not None)


def chains(
    survey: Survey,
    periods: Iterable[str] | None = None,
    *,
    pinned: Collection[str] = (),
    most_moves: int = MOST_MOVES,
    effort: int = EFFORT,
) -> list[Chain]:
    """For those of the periods, or of all, that are barred. The best come first. Effort counts steps."""
    ledger = survey.ledger
    goals = [
        each for each in (survey.periods if periods is None else periods) if survey.periods[each].barred_by
    ]
    if any(each in pinned for each in survey.unit):
        return []
    found = _Search(ledger, survey.unit, {*pinned, *pinned_by_rules(ledger.problem)}, most_moves).run(
        goals, effort
    )
    return sorted(found, key=lambda chain: rank(chain, ledger))


def rank(chain: Chain, ledger: Ledger) -> tuple[int, list[Fraction], int]:
    """By the hard violations that it mends, then by cost, level by level, and then by its length."""
    change = chain.change
    return (
        change.hard,
        [change.price.at_level(each) for each in soft_levels(ledger.problem)],
        len(chain.moves),
    )


class _Search:
    def __init__(self, ledger: Ledger, unit: Unit, pinned: Collection[str], most_moves: int) -> None:
        self._ledger, self._unit, self._pinned, self._most = ledger, unit, pinned, most_moves
        self._unit_of = cache(self._movable_unit)
        self._spent = 0.0

    def run(self, goals: Iterable[str], effort: int) -> Iterator[Chain]:
        """Best first, with short chains before long ones. Every chain is costed and vetted by the ledger."""
        queue: list[tuple[int, int, int, int, _Step]] = []
        order, freed, seen = count(), Counter[str](), set()

        def push(step: _Step) -> None:
            length = step.length + _HANDICAP * bool(freed[step.goal] and step.clear)
            heapq.heappush(queue, (length, step.clear is not None, step.estimate, next(order), step))

        for step in self._first_steps(goals):
            push(step)
        while queue and self._spent < effort:
            length, *_, step = heapq.heappop(queue)
            if step.clear and freed[step.goal] and length == step.length:
                push(step)
                continue
            for following in self._cleared(step, *step.clear) if step.clear else self._settled(step):
                if following.waiting:
                    push(following)
                elif (key := frozenset(sum(following.moves, ()))) not in seen:
                    seen.add(key)
                    if chain := self._chain(following):
                        freed[step.goal] += 1
                        yield chain

    def _first_steps(self, goals: Iterable[str]) -> Iterator[_Step]:
        rest = self._ledger.draft.changed(unplace=self._unit)
        probe = Probe(rest, self._unit)
        for goal in goals:
            reading = probe.in_period(goal)
            if _can_be_cleared(reading, probe):
                yield _Step(goal, rest, (), (self._unit,), probe.soft_score(reading), (goal, reading))

    def _cleared(self, step: _Step, period: str, reading: Reading) -> Iterator[_Step]:
        unit, *others = step.waiting
        busy = {each.activity for move in step.moves for each in move}.union(*step.waiting)

        def movable(activity: str) -> Unit | None:
            if activity in busy or _are_alike(
                *(self._ledger.problem.activity[each] for each in (activity, unit[0]))
            ):
                return None
            return self._unit_of(activity)

        clearer = Clearer(unit, period, reading.barred_by, movable)
        for draft, placements, leavers in clearer.clearings(step.draft, self._most - step.length + 1):
            yield _Step(step.goal, draft, (*step.moves, placements), (*others, *leavers), step.estimate)
        self._spent += 1 + clearer.seatings * len(unit)

    def _settled(self, step: _Step) -> Iterator[_Step]:
        """The first who waits takes the cheapest open place, or tries to clear one of the least barred."""
        self._spent += 2
        unit, problem = step.waiting[0], self._ledger.problem
        probe = Probe(step.draft, unit)
        bars = {each.id: probe.in_period(each.id, hard_only=True) for each in problem.periods}
        open_ = {period: probe.in_period(period) for period, reading in bars.items() if not reading.barred_by}
        best, full = self._best_place(probe, open_)
        base = step.estimate - probe.soft_score(probe.in_period(self._ledger.draft.period_of[unit[0]].id))
        if best:
            estimate = base + probe.soft_score(open_[best[0].period])
            yield _Step(step.goal, step.draft.changed(best), (*step.moves, best), step.waiting[1:], estimate)
        if step.length < self._most:
            barred = [
                period for period, each in bars.items() if each.barred_by and _can_be_cleared(each, probe)
            ]
            for period in [*full, *sorted(barred, key=lambda each: bars[each].score)][:_PERIODS_CLEARED]:
                reading = probe.in_period(period)
                yield step._replace(estimate=base + probe.soft_score(reading), clear=(period, reading))

    def _best_place(
        self, probe: Probe, open_: Mapping[str, Reading]
    ) -> tuple[tuple[Placement, ...], list[str]]:
        """With the better periods that lack the rooms."""
        seater, full = Seater(probe), []
        best: tuple[Placement, ...] = ()
        least = probe.scale.bar
        for tried, period in enumerate(sorted(open_, key=lambda each: open_[each].score)):
            if best and (tried >= _PERIODS_SEATED or open_[period].score >= least):
                break
            spot = seater.best(period, thorough=not best and len(probe.unit) == 1)
            self._spent += (len(probe.unit) + 1) / _PERIODS_SEATED
            if spot.reading.barred_by:
                full.append(period)
            elif (score := open_[period].score + spot.reading.score) < least:
                best, least = spot.placements, score
        return best, full

    def _chain(self, step: _Step) -> Chain | None:
        self._spent += 1
        was = self._ledger.draft.placement_of
        first, *others = step.moves
        moves = first, *(move for move in others if any(each != was[each.activity] for each in move))
        change = self._ledger.change(each for move in moves for each in move)
        return None if change.bars else Chain(step.goal, moves, change)

    def _movable_unit(self, activity: str) -> Unit | None:
        """In the problem's order, so that it is the same unit whichever of its activities is in the way."""
        unit = tuple(self._ledger.problem.in_order(unit_of(self._ledger.timetable, activity)))
        return None if any(each in self._pinned or each in self._unit for each in unit) else unit


def _can_be_cleared(reading: Reading, probe: Probe) -> bool:
    """No one's leaving helps against a rule that judges each activity alone."""
    constraints = probe.problem.constraints
    return not any(
        isinstance(rule, str) or isinstance(constraints[rule], EachAlone) for rule in reading.barred_by
    )


def _are_alike(first: Activity, second: Activity) -> bool:
    """For one lecture of a course to take the place of another changes nothing."""
    is_series = isinstance(first, Lesson) and bool(first.produces)
    return is_series and replace(first, id=second.id, title=second.title) == second
