"""The period terms as the engine's arrays."""

import numpy as np

from horarium.solvers.engine.arrays import HARD, LINK, Integers, Timing
from horarium.solvers.engine.intrinsics import LANES
from horarium.solvers.lowering.terms import Terms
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
        period_cost=np.pad(costs, ((0, 0), padding)),
        first_link=np.searchsorted(links[:, 0], np.arange(unit_count + 1)),
        links=records,
        tables=np.pad(tables, ((0, 0), (0, 1), padding)),
        mirror=mirror,
        first_rival=np.searchsorted(rivals, unit_count * np.arange(unit_count + 1)),
        rivals=(rivals % max(unit_count, 1)).astype(np.int32),
        spread=np.ascontiguousarray(np.where(commonest < HARD, commonest, 0)),
    )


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
    for pairs, table in terms.layers.values():
        first, second, weight = unit_of[pairs[:, 0]], unit_of[pairs[:, 1]], pairs[:, 2]
        for own, other, seen in ((first, second, table), (second, first, table.T)):
            rows.append(np.column_stack([own, other, np.full_like(own, number(seen)), weight])[own != other])
    mirror = np.array([number(table.T) for table in tables], np.int64)
    return np.array(tables), mirror, _added_up(np.concatenate(rows), len(unit_of), len(tables))


def _added_up(links: Integers, units: int, tables: int) -> Integers:
    """One link for each pair of units and table, however many of their activities are linked."""
    keys = (links[:, 0] * units + links[:, 1]) * tables + links[:, 2]
    _, first, group = np.unique(keys, return_index=True, return_inverse=True)
    merged = links[first]
    merged[:, 3] = np.bincount(group, weights=links[:, 3], minlength=len(merged))
    return merged
