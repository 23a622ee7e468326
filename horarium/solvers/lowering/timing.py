"""The period terms as the engine's arrays."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from horarium.solvers.engine.arrays import HARD, LINK, Integers, Timing
from horarium.solvers.engine.intrinsics import LANES
from horarium.solvers.lowering.terms import Layer, Terms, capped
from horarium.solvers.lowering.units import unit_period_costs


def build_timing(terms: Terms, unit_of: Integers) -> Timing:
    costs = unit_period_costs(terms, unit_of)
    unit_count, period_count = costs.shape
    padding = (0, LANES - period_count % LANES)
    tables, mirror, links = _directed_links(terms, unit_of)
    always_apart = tables.diagonal(axis1=1, axis2=2).min(axis=1, initial=HARD) >= HARD
    rivals = np.unique(links[always_apart[links[:, 2]]] @ np.array([unit_count, 1, 0, 0]))
    commonest = tables[np.bincount(links[:, 2], minlength=1).argmax()]
    records = np.zeros(len(links), LINK)
    records["unit"], records["table"], records["weight"] = links[:, 1:].T
    return Timing(
        period_count=period_count,
        activity_count=np.bincount(unit_of),
        likeness=_likeness(terms, unit_of, costs),
        period_cost=np.pad(costs, ((0, 0), padding)),
        first_link=np.searchsorted(links[:, 0], np.arange(unit_count + 1)),
        links=records,
        tables=np.pad(tables, ((0, 0), (0, 1), padding)),
        mirror=mirror,
        first_rival=np.searchsorted(rivals, unit_count * np.arange(unit_count + 1)),
        rivals=(rivals % max(unit_count, 1)).astype(np.int32),
        spread=np.ascontiguousarray(np.where(commonest < HARD, commonest, 0)),
    )


def _likeness(terms: Terms, unit_of: Integers, costs: Integers) -> Integers:
    likeness, alone = np.arange(len(costs)), np.bincount(unit_of) == 1
    first_like: dict[Hashable, int] = {}
    for activity, unit in zip(terms.problem.activities, unit_of.tolist(), strict=True):
        if activity.produces and alone[unit]:
            key = replace(activity, id="-", title=""), costs[unit].tobytes()
            likeness[unit] = first_like.setdefault(key, unit)
    return likeness


def _directed_links(terms: Terms, unit_of: Integers) -> tuple[Integers, Integers, Integers]:
    """The distinct tables, their mirrors, and sorted rows of (unit, other unit, table, weight)."""
    tables: list[Integers] = []
    numbers: dict[bytes, int] = {}

    def number(table: Integers) -> int:
        if numbers.setdefault(table.tobytes(), len(tables)) == len(tables):
            tables.append(table)
        return numbers[table.tobytes()]

    number(np.zeros(2 * terms.period_cost.shape[1:], np.int64))
    rows = [np.zeros((0, 4), np.int64)]
    for pairs, table in _combined(_between_units(terms, unit_of), len(unit_of)):
        for own, other, seen in ((0, 1, table), (1, 0, table.T)):
            rows.append(
                np.column_stack(
                    [pairs[:, own], pairs[:, other], np.full(len(pairs), number(seen)), pairs[:, 2]]
                )
            )
    mirror = np.array([number(table.T) for table in tables], np.int64)
    links = np.concatenate(rows)
    return (
        np.array(tables),
        mirror,
        links[np.argsort(links[:, 0] * len(unit_of) + links[:, 1], kind="stable")],
    )


def _between_units(terms: Terms, unit_of: Integers) -> list[Layer]:
    """The layers with each pair of units once, the lower first, however many activities link them."""
    layers, count = [], len(unit_of)
    for pairs, table in terms.layers:
        first, second = unit_of[pairs[:, 0]], unit_of[pairs[:, 1]]
        for lower, higher, seen in ((first, second, table), (second, first, table.T)):
            kept = lower < higher
            keys, group = np.unique(lower[kept] * count + higher[kept], return_inverse=True)
            weights = np.bincount(group, weights=pairs[kept, 2]).astype(np.int64)
            layers.append(Layer(np.column_stack([keys // count, keys % count, weights]), seen))
    return layers


def _combined(layers: list[Layer], unit_count: int) -> list[Layer]:
    """Layers that weigh a pair alike add up their tables, so ten spread rules take no longer than one."""
    if not layers:
        return []
    rows = np.concatenate([layer.pairs for layer in layers])
    keys = (rows[:, 2] * unit_count + rows[:, 0]) * unit_count + rows[:, 1]
    _, example, link_of_row = np.unique(keys, return_index=True, return_inverse=True)
    sums, sum_of_link = [np.zeros_like(layers[0].table)], np.zeros(len(example), np.int64)
    ends = np.cumsum([len(layer.pairs) for layer in layers])
    for layer, links in zip(layers, np.split(link_of_row, ends[:-1]), strict=True):
        so_far, group = np.unique(sum_of_link[links], return_inverse=True)
        sum_of_link[links] = len(sums) + group
        sums += [capped(sums[each] + layer.table) for each in so_far]
    return [Layer(rows[example[sum_of_link == each]], sums[each]) for each in np.unique(sum_of_link)]
