"""The room terms as the engine's arrays."""

from collections.abc import Hashable, Sequence
from itertools import product

import numpy as np

from horarium.solvers.engine.arrays import HARD, NOBODY, Integers, Seating
from horarium.solvers.lowering.terms import Terms, capped
from horarium.solvers.lowering.ties import build_ties


def build_seating(terms: Terms, unit_of: Integers, order: Integers) -> Seating:
    """unit_of goes by the terms' sittings. The engine numbers them in the given order, unit by unit."""
    company, sharing_cost, closure_cost = _companies(terms)
    splitter, split_cost, apart_cost = _splitters(terms)
    size = np.array([sitting.size for sitting in terms.sittings], np.int64)
    in_group = np.zeros((len(size), len(terms.groups)), np.int64)
    for index, group in enumerate(terms.groups):
        in_group[group.sittings, index] = 1
    members, groups = np.nonzero(in_group[order])
    # One with few rooms open to it goes before a larger one, which might take them without needing to.
    barred_rooms = (terms.room_cost >= HARD).sum(axis=1)
    choosers, choices = _choices(terms, order)
    return Seating(
        first_sitting=np.searchsorted(unit_of[order], np.arange(unit_of.max(initial=-1) + 2)),
        unit_of=unit_of[order],
        size=size[order],
        urgency=(size + (1 + size.max(initial=0)) * barred_rooms)[order],
        capacity=np.array([room.capacity for room in terms.problem.rooms], np.int64),
        room_cost=capped(terms.room_cost)[order],
        overflow_cost=min(terms.overflow_cost, HARD),
        company=company[order],
        sharing_cost=sharing_cost,
        length=_lengths(terms)[order],
        mixing_cost=np.array([rule.cost for rule in terms.mixing], np.int64),
        closure_cost=closure_cost,
        splitter=splitter[order],
        split_cost=split_cost,
        apart_cost=apart_cost,
        first_group=np.searchsorted(members, np.arange(len(size) + 1)),
        groups=groups.copy(),
        group_cost=np.array([group.cost for group in terms.groups], np.int64),
        group_size=size @ in_group,
        staggered=terms.switch(terms.period_counts[1:]),
        private=terms.switch(terms.has_private_rooms),
        first_choice=np.searchsorted(choosers, np.arange(len(size) + 1)),
        choices=choices,
        ties=build_ties(terms, order),
    )


def _companies(terms: Terms) -> tuple[Integers, Integers, Integers]:
    """Each sitting's company, what two companies cost in one room, and what closures cost each."""
    problem = terms.problem
    held = [problem.activity[each.activity] for each in terms.sittings]
    company, examples = _classes(
        [
            (activity.period_count, activity.weeks, *(rule.likeness(sitting) for rule in terms.sharing))
            for sitting, activity in zip(terms.sittings, held, strict=True)
        ]
    )
    sittings, count = [terms.sittings[example] for example in examples], len(examples)
    pairs = list(product(sittings, sittings))
    costs = np.zeros(len(pairs), np.int64)
    for rule in terms.sharing:
        costs = capped(costs + rule.cost * np.array([rule.forbids(*pair) for pair in pairs], np.int64))
    costs *= np.array([problem.attendance.meet(a.activity, b.activity) for a, b in pairs], np.int64)
    lengths = np.array([held[example].period_count for example in examples], np.int64)
    offsets = np.arange(1 - terms.period_counts[-1], terms.period_counts[-1])[:, np.newaxis]
    overlap = (offsets < lengths.reshape(count, 1, 1)) & (-offsets < lengths)
    closures = capped(terms.closure_cost)[np.searchsorted(terms.period_counts, lengths)]
    return company, costs.reshape(count, 1, count) * overlap, np.moveaxis(closures, 0, 2).copy()


def _choices(terms: Terms, order: Integers) -> tuple[Integers, Integers]:
    """Sittings and the private rooms open to them: the cheapest first, then those that fewest can use."""
    costs = terms.room_cost[order] if terms.has_private_rooms else terms.room_cost[:0]
    sittings, rooms = np.nonzero(costs < HARD)
    capacity = np.array([room.capacity for room in terms.problem.rooms], np.int64)
    demand = (costs == costs.min(axis=1, initial=HARD, keepdims=True)).sum(axis=0)
    ranked = np.lexsort((capacity[rooms], demand[rooms], costs[sittings, rooms], sittings))
    return sittings[ranked], rooms[ranked]


def _splitters(terms: Terms) -> tuple[Integers, Integers, Integers]:
    members, rooms = [set(rule.sittings) for rule in terms.splitting], len(terms.problem.rooms)
    splitter, examples = _classes(
        [tuple(index in each for each in members) for index in range(len(terms.sittings))]
    )
    split_cost = np.zeros((len(examples), rooms + 1), np.int64)
    split_cost[:, rooms] = HARD
    apart_cost = np.zeros((len(examples), rooms, rooms), np.int64)
    for rule, named in zip(terms.splitting, members, strict=True):
        concerned = [example in named for example in examples]
        split_cost[concerned, :rooms] += rule.turn_cost
        apart_cost[concerned] += rule.apart_cost
    most_rooms = int((split_cost < HARD).sum(axis=1).max(initial=0))
    return splitter, capped(split_cost[:, : max(1, most_rooms) + 1]), capped(apart_cost)


def _classes(keys: Sequence[Hashable]) -> tuple[Integers, list[int]]:
    """A number for each key, the same for equal keys, and for each number a place where it stands."""
    example_of = {key: index for index, key in enumerate(keys)}
    number = {key: index for index, key in enumerate(example_of)}
    return np.array([number[key] for key in keys], np.int64), list(example_of.values())


def _lengths(terms: Terms) -> Integers:
    lengths = np.full((len(terms.sittings), len(terms.mixing)), NOBODY, np.int64)
    numbers: dict[tuple[int, int | None], int] = {}
    for index, rule in enumerate(terms.mixing):
        for sitting in rule.sittings:
            key = index, terms.problem.activity[terms.sittings[sitting].activity].duration
            lengths[sitting, index] = numbers.setdefault(key, len(numbers))
    return lengths
