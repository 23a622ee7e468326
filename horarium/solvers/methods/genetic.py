"""The steady-state genetic algorithm of Čupić, Golub and Jakobović (2009)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from horarium.solvers.engine.arrays import HARD, Integers, Search
from horarium.solvers.engine.compiling import compile_for
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.breeding import CHANCES, Population, Rules, breed
from horarium.solvers.methods.building import built
from horarium.solvers.methods.construct import Construct, enrolment
from horarium.solvers.methods.method import Method
from horarium.solvers.methods.relaxing import relaxed
from horarium.solvers.methods.run import Run
from horarium.solvers.methods.settings import setting

_FOUNDER = Construct(groupings=0)
_CHILDREN_A_CALL = 200
_LOTS_A_PERIOD = 16
_FOUNDING_SHARE = 0.2
_UNLIKENESS = 0.02
"""The share of genes in which a founder differs from its kin. Children of strangers are full of clashes."""


@dataclass(frozen=True)
class Genetic(Method):
    """A steady-state genetic algorithm: tournaments of three, uniform crossover and two mutations."""

    population: int = setting(50, "how many timetables", least=3, most=10_000)
    start: str = setting(
        "kin",
        "the first ones: variations of the best of as many constructions, those themselves, or random",
        choices=("kin", "construct", "random"),
    )
    selection: str = setting(
        "hierarchy", "clashes before cost (hsel), or a weighted sum (wsel)", choices=("hierarchy", "weighted")
    )
    replacement: str = setting(
        "quadrant", "by quadrant (hrep), or the worst of the three (nrep)", choices=("quadrant", "worst")
    )
    periods: str = setting(
        "rare",
        "what a mutation draws: little used periods (mod2), any (mod1), or half each (mod3)",
        choices=("rare", "uniform", "mixed"),
    )
    strict: bool = setting(True, "whether a child is dropped if it is worse than the one it would replace")
    mutations: float = setting(0.8, "exams that get a new period in a child, on average")
    swaps: float = setting(0.05, "the chance that a child has two periods exchanged", most=1)
    clash_weight: int = setting(20, "what a clash costs in a weighted sum", least=1, most=10**6)

    def prepare(self, lowered: Lowered) -> None:
        _FOUNDER.prepare(lowered)
        idle, genes = lowered.new_search(np.random.SeedSequence(0)), np.zeros((3, 1), np.int64)
        compile_for(breed, idle, Population.of(genes), self.rules(lowered), genes[0], 0)

    def build(self, run: Run) -> None:
        if self.start != "random":
            _FOUNDER.build(run)
        for search in self._constructions(run) if self.start == "kin" else ():
            run.adopt(search)

    def improve(self, run: Run) -> None:
        population, rules = Population.of(self.founders(run)), self.rules(run.lowered)
        _, period_of, bookings = run.worker.best
        search, offered = run.loaded(period_of, bookings, relaxed(run.lowered, "genetic").timing), None
        while offered is None or not run.is_over:
            children = 0 if offered is None else _CHILDREN_A_CALL
            run.spend(breed(search, population, rules, self.lots(population.genes, run.lowered), children))
            if (best := (int(search.status["best_unplaced"]), int(search.status["best_cost"]))) != offered:
                run.offer_arrays(search.best_period, search.best_bookings)
                offered = best

    def founders(self, run: Run) -> Integers:
        """[member, unit]. The run's own timetable is the first."""
        own, lowered = run.worker.search.best_period, run.lowered
        if self.start == "construct":
            return np.array([own, *(each.best_period for each in self._constructions(run))])
        is_open = lowered.timing.period_cost[:, : lowered.timing.period_count] < HARD
        drawn = [(run.random.random(is_open.shape) + is_open).argmax(axis=1) for _ in range(self.population)]
        share = 1 if self.start == "random" else _UNLIKENESS
        is_drawn = (run.random.random((self.population, len(own))) < share) & ~lowered.pinned
        is_drawn[0] &= run.is_empty
        return np.where(is_drawn, drawn, own)

    def _constructions(self, run: Run) -> Iterator[Search]:
        """One fewer than the population, or fewer still if time is short."""
        recipe, clock = _FOUNDER.recipe(run.lowered), run.part(_FOUNDING_SHARE)
        for made in range(self.population - 1):
            is_late = clock.budget.seconds is not None and clock.used >= 1
            if made >= 2 and (is_late or run.budget.called_off.is_set()):
                return
            yield built(run, recipe)[0]

    def lots(self, genes: Integers, lowered: Lowered) -> Integers:
        """Periods for mutations to draw from, where one may stand several times."""
        count = lowered.timing.period_count
        rarity = 1 / (len(genes) + np.bincount(genes.ravel(), minlength=count)[:count])
        even = {"rare": 0.0, "mixed": 0.5, "uniform": 1.0}[self.periods]
        odds = even / count + (1 - even) * rarity / rarity.sum()
        size = _LOTS_A_PERIOD * count
        return np.searchsorted(np.cumsum(odds), (np.arange(size) + 0.5) / size)

    def rules(self, lowered: Lowered) -> Rules:
        clash_bit = relaxed(lowered, "genetic").clash_bit
        weight = min(self.clash_weight * lowered.levels[-1].scale, 1 << clash_bit)
        return Rules(
            mutation=int(CHANCES * min(1, self.mutations / max(1, len(lowered.pinned)))),
            swap=int(CHANCES * self.swaps),
            clash_weight=weight * (self.selection == "weighted"),
            by_quadrant=self.replacement == "quadrant",
            is_strict=self.strict,
            clash_bit=clash_bit,
            largest_first=np.argsort(-enrolment(lowered), kind="stable"),
        )
