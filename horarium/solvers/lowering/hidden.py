"""Conflicts that no rule states: units that cannot share a period, for want of rooms or under a limit."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.engine.arrays import HARD, Integers
from horarium.solvers.lowering.terms import Layer, Terms
from horarium.solvers.lowering.units import find_units

_MOST_STEPS = 2000
"""Of one attempt at packing. If they run out, nothing is deduced."""


class Need(NamedTuple):
    """All that matters about a sitting when it looks for seats."""

    size: int
    rooms: tuple[int, ...]
    is_whole: bool
    company: int
    weeks: frozenset[int]


def forbid_hidden_conflicts(terms: Terms) -> None:
    """This rules out no timetable, but lets colouring and Kempe chains see what is in their way."""
    if len(pairs := hidden_conflicts(terms, find_units(terms))):
        table = HARD * np.eye(len(terms.problem.periods), dtype=np.int64)
        terms.layers.append(Layer(np.column_stack([pairs, np.ones(len(pairs), np.int64)]), table))


def stated_conflicts(terms: Terms) -> Integers:
    """Rows of two activities that a rule on pairs keeps from starting together."""
    apart = [pairs[:, :2] for pairs, table in terms.layers if (table.diagonal() >= HARD).all()]
    return np.concatenate([np.zeros((0, 2), np.int64), *apart])


def hidden_conflicts(terms: Terms, unit_of: Integers) -> Integers:
    """Rows of two activities, one from each of two units between which no conflict is stated."""
    _, leaders = np.unique(unit_of, return_index=True)
    found = np.array([*_short_of_seats(terms, unit_of), *_over_a_limit(terms, unit_of)], np.int64)
    keys, stated = (
        np.sort(pairs.reshape(-1, 2), axis=1) @ np.array([len(leaders), 1])
        for pairs in (found, unit_of[stated_conflicts(terms)])
    )
    pairs = np.column_stack(np.divmod(np.setdiff1d(keys, stated), max(1, len(leaders))))
    return np.asarray(leaders[pairs[pairs[:, 0] != pairs[:, 1]]], np.int64)


def _over_a_limit(terms: Terms, unit_of: Integers) -> Iterator[tuple[int, int]]:
    """Under counters that watch every period."""
    for counter in terms.counters:
        if counter.cost >= HARD and not counter.slack and all(counter.cells[1]):
            loads: dict[int, int] = defaultdict(int)
            for activity, amount in counter.amounts.items():
                loads[int(unit_of[activity])] += amount
            fitting = {unit: load for unit, load in loads.items() if load <= counter.limit}
            for unit in (each for each, load in fitting.items() if 2 * load > counter.limit):
                yield from ((unit, other) for other in fitting if loads[unit] + loads[other] > counter.limit)


def _short_of_seats(terms: Terms, unit_of: Integers) -> Iterator[tuple[int, int]]:
    if not terms.problem.rooms:
        return
    packing, units_with = Packing(terms), defaultdict(list)
    for unit, needs in packing.needs_of_units(unit_of).items():
        units_with[needs].append(unit)
    kinds = [needs for needs in units_with if packing.may_fit(needs)]
    for first, second in np.argwhere(np.triu(packing.in_doubt(kinds))).tolist():
        if not packing.may_fit(kinds[first] + kinds[second]):
            yield from product(units_with[kinds[first]], units_with[kinds[second]])


class Packing:
    """Whether sittings could be seated in an empty period. It errs only towards saying that they could."""

    def __init__(self, terms: Terms) -> None:
        self._terms, activity = terms, terms.problem.activity
        self._capacity = np.array([room.capacity for room in terms.problem.rooms], np.int64)
        if terms.overflow_cost < HARD:
            self._capacity[:] = sum(each.size for each in terms.sittings)
        rules = [rule for rule in terms.sharing if rule.cost >= HARD]
        likeness = [tuple(rule.likeness(each) for rule in rules) for each in terms.sittings]
        examples = dict(zip(likeness, terms.sittings, strict=True))
        company = {key: number for number, key in enumerate(examples)}
        self._foes = [
            [any(rule.forbids(one, other) for rule in rules) for other in examples.values()]
            for one in examples.values()
        ]
        counts_seats = terms.overflow_cost >= HARD
        self._needs = [
            Need(
                sitting.size * counts_seats,
                tuple(np.flatnonzero(is_open).tolist()),
                most == 1,
                company[key],
                activity[sitting.activity].weeks,
            )
            for sitting, is_open, most, key in zip(
                terms.sittings, terms.open_rooms(), terms.most_rooms().tolist(), likeness, strict=True
            )
        ]

    def needs_of_units(self, unit_of: Integers) -> dict[int, tuple[Need, ...]]:
        needs: dict[int, tuple[Need, ...]] = defaultdict(tuple)
        for sitting, need in zip(self._terms.sittings, self._needs, strict=True):
            needs[int(unit_of[self._terms.problem.activity_position[sitting.activity]])] += (need,)
        return needs

    def in_doubt(self, kinds: Sequence[Sequence[Need]]) -> NDArray[np.bool_]:
        """For each two that fit alone: unless either has rooms to spare, or they plainly share one."""
        count = np.array([len(needs) for needs in kinds], np.int64)
        size = np.array([sum(need.size for need in needs) for needs in kinds], np.int64)
        choice = np.array([min(len(need.rooms) for need in needs) for needs in kinds], np.int64)
        seats = np.array([min(self._seats(need.rooms) for need in needs) for needs in kinds], np.int64)
        is_whole = np.array([all(need.is_whole for need in needs) for needs in kinds], np.bool_)
        is_easy = (choice[:, np.newaxis] >= np.add.outer(count, count)) & is_whole[:, np.newaxis] & is_whole
        may_pool = ~np.logical_and.outer(is_whole, is_whole) | (choice[:, np.newaxis] == 1)
        if not any(map(any, self._foes)) or not is_whole.all():
            is_easy |= may_pool & (seats[:, np.newaxis] >= np.add.outer(size, size))
        return np.asarray(~(is_easy | is_easy.T))

    def may_fit(self, needs: Sequence[Need]) -> bool:
        weeks = self._terms.problem.attendance.kinds_of_week
        held = {tuple(need for need in needs if not need.weeks or week in need.weeks) for week in weeks}
        return all(map(self._may_fit_at_once, held))

    def _may_fit_at_once(self, needs: Sequence[Need]) -> bool:
        if sum(need.size for need in needs) > self._seats({room for need in needs for room in need.rooms}):
            return False
        whole = sorted(
            (need for need in needs if need.is_whole), key=lambda need: (len(need.rooms), -need.size)
        )
        return self._packs(whole, defaultdict(list), iter(range(_MOST_STEPS, 0, -1)))

    def _packs(self, needs: Sequence[Need], seated: dict[int, list[Need]], steps: Iterator[int]) -> bool:
        if not needs or not next(steps, 0):
            return True
        need = needs[0]
        for room in need.rooms:
            others = seated[room]
            has_seats = need.size + sum(each.size for each in others) <= self._capacity[room]
            if has_seats and not any(self._foes[need.company][each.company] for each in others):
                others.append(need)
                if self._packs(needs[1:], seated, steps):
                    return True
                others.pop()
        return False

    def _seats(self, rooms: Collection[int]) -> int:
        return int(self._capacity[list(rooms)].sum())
