"""The load terms as the engine's arrays."""

import numpy as np

from horarium.solvers.engine.arrays import COUNTER, HARD, Integers, Loads
from horarium.solvers.lowering.terms import Terms


def build_loads(terms: Terms, unit_of: Integers) -> Loads:
    unit_count, unit_at = unit_of.max(initial=-1) + 1, unit_of.tolist()
    lengths = list(terms.period_count_of.values())
    # All the counters of one constraint share their lists of cells.
    cell_maps = list({id(cells): cells for each in terms.counters for cells in each.cells.values()}.values())
    map_number = {id(cells): number for number, cells in enumerate(cell_maps)}
    cells = np.zeros((len(cell_maps), len(terms.problem.periods) + 1, 2), np.int64)
    for number, cell_map in enumerate(cell_maps):
        cells[number, :-1] = [(each.start, each.stop) for each in cell_map]
    counters = np.array([(each.limit, each.cost, each.slack, 0) for each in terms.counters], COUNTER)
    cell_counts = cells.max(axis=(1, 2))[[map_number[id(each.cells[1])] for each in terms.counters]]
    counters["first_cell"] = np.cumsum(cell_counts + 1) - cell_counts

    rows = []
    for number, counter in enumerate(terms.counters):
        amounts: dict[tuple[int, int], int] = {}
        for activity, amount in counter.amounts.items():
            member = unit_at[activity], map_number[id(counter.cells[lengths[activity]])]
            amounts[member] = amounts.get(member, 0) + amount
        rows += [(number, amount, cell_map, unit) for (unit, cell_map), amount in amounts.items() if amount]
    by_counter = np.array(rows, np.int64).reshape(-1, 4)
    by_unit = by_counter[np.argsort(by_counter[:, 3], kind="stable")]

    cell_cost = (counters["cost"] % HARD)[by_unit[:, 0]] * np.ptp(cells, axis=2).max(axis=1)[by_unit[:, 2]]
    relief = np.zeros(unit_count, np.int64)
    np.add.at(relief, by_unit[:, 3], by_unit[:, 1] * cell_cost)
    return Loads(
        cell_count=int((cell_counts + 1).sum()),
        counters=counters,
        cells=cells,
        first_share=np.searchsorted(by_unit[:, 3], np.arange(unit_count + 1)),
        shares=by_unit[:, :3].copy(),
        first_member=np.searchsorted(by_counter[:, 0], np.arange(len(counters) + 1)),
        members=np.ascontiguousarray(by_counter[:, [3, 2]]),
        relief=relief,
    )
