"""One pass in a graph colouring order, after Kahar and Kendall (2010)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from horarium.errors import InputError
from horarium.solvers.engine.arrays import Integers
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.building import Recipe, built, prepare_building
from horarium.solvers.methods.groupings import groupings_of
from horarium.solvers.methods.method import Method
from horarium.solvers.methods.run import Run
from horarium.solvers.methods.settings import setting
from horarium.wording import listing

SATURATION = "saturation"


def degree(lowered: Lowered) -> Integers:
    return np.diff(lowered.timing.first_rival)


def weighted_degree(lowered: Lowered) -> Integers:
    totals = np.append(0, np.cumsum(lowered.timing.links["weight"]))
    return np.diff(totals[lowered.timing.first_link])


def enrolment(lowered: Lowered) -> Integers:
    seating = lowered.seating
    return np.bincount(seating.unit_of, seating.size, len(lowered.pinned)).astype(np.int64)


_MEASURES: dict[str, Callable[[Lowered], Integers]] = {
    "degree": degree,
    "weighted-degree": weighted_degree,
    "enrolment": enrolment,
}


@dataclass(frozen=True)
class Construct(Method):
    """One pass over the exams, the hardest first, each to the cheapest of its candidate periods."""

    order: str = setting(
        "saturation+weighted-degree",
        "degree, weighted-degree, enrolment or saturation; after a +, what breaks ties",
    )
    candidates: int = setting(0, "how many open periods to draw for each exam, or 0 for all")
    groupings: int = setting(4, "the most rooms in a grouping, or 0 for the engine's own seating", most=8)
    repair: bool = setting(True, "whether tabu search places what the pass leaves out")

    def __post_init__(self) -> None:
        orders = [*_MEASURES, SATURATION]
        for name in set(self.order.split("+")) - set(orders):
            raise InputError(f"There is no order '{name}'", fix=f"Join any of {listing(orders)} with +.")

    def prepare(self, lowered: Lowered) -> None:
        prepare_building(lowered)

    def build(self, run: Run) -> None:
        run.adopt(built(run, self.recipe(run.lowered))[0])
        if self.repair:
            run.colour()

    def recipe(self, lowered: Lowered) -> Recipe:
        names = self.order.split("+")
        ahead = names[: names.index(SATURATION)] if SATURATION in names else names
        order = np.argsort(_ranks(lowered, names), kind="stable")
        tier = _ranks(lowered, ahead) if SATURATION in names else np.argsort(order)
        return Recipe(order, tier, self.candidates, groupings_of(lowered, self.groupings))


def _ranks(lowered: Lowered, names: list[str]) -> Integers:
    """0 for the units that are largest by these measures in turn, 1 for the next, and so on."""
    columns = [-_MEASURES[name](lowered) for name in names if name != SATURATION]
    rows = np.column_stack([np.zeros(len(lowered.pinned), np.int64), *columns])
    return np.unique(rows, axis=0, return_inverse=True)[1].reshape(-1)
