"""Recolour, shake and kick, after Di Gaspero (2002)."""

from dataclasses import dataclass

import numpy as np

from horarium.solvers.engine.arrays import Search
from horarium.solvers.engine.compiling import compile_for
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.building import built
from horarium.solvers.methods.construct import Construct
from horarium.solvers.methods.method import Method
from horarium.solvers.methods.relaxing import Relaxed, relaxed
from horarium.solvers.methods.run import Run
from horarium.solvers.methods.settings import setting
from horarium.solvers.methods.tabu_steps import TALLY, Memory, Neighbourhood, take_steps

_RING_SHARE = 0.95
_MOVES_A_CALL = 500_000
_START = Construct(groupings=0)


@dataclass(frozen=True)
class Tabu(Method):
    """Tabu searches that move one exam and exchange two periods, in a token ring, then kicks of two moves."""

    tenure: int = setting(15, "the fewest steps that an exam stays put after moving; the most is twice that")
    patience: int = setting(2000, "recolouring steps without a gain, after which the token passes", least=1)
    shakes: int = setting(10, "the same for exchanges of periods, or 0 for none")
    kicks: bool = setting(True, "whether a ring that gains no more ends with kicks")
    clash_weight: int = setting(1000, "what a clash costs at first; it adapts", least=1, most=10**6)
    restarts: bool = setting(True, "whether time that is left goes to new rings from new constructions")

    def prepare(self, lowered: Lowered) -> None:
        _START.prepare(lowered)
        memory = self.memory(lowered, relaxed(lowered, "tabu"))
        compile_for(take_steps, lowered.new_search(np.random.SeedSequence(0)), memory, 0, 0, 0)

    def build(self, run: Run) -> None:
        _START.build(run)

    def improve(self, run: Run) -> None:
        lenient, start, recipe = relaxed(run.lowered, "tabu"), run.worker.search, _START.recipe(run.lowered)
        while not run.is_over:
            self.ring(run, lenient, start)
            if not self.restarts:
                return
            start = built(run, recipe)[0]

    def ring(self, run: Run, lenient: Relaxed, search: Search) -> None:
        """Each search starts from the best that the one before it found."""
        circling, lowest = run.part(_RING_SHARE), None
        while search.status["best_cost"] != lowest and not circling.is_over:
            lowest = search.status["best_cost"]
            search = self.descend(circling, lenient, search, Neighbourhood.RECOLOUR, self.patience)
            search = self.descend(circling, lenient, search, Neighbourhood.SHAKE, self.shakes)
        self.descend(run, lenient, search, Neighbourhood.KICK, int(self.kicks))

    def descend(
        self, run: Run, lenient: Relaxed, start: Search, kind: Neighbourhood, patience: int
    ) -> Search:
        search = run.loaded(start.best_period, start.best_bookings, lenient.timing)
        memory = self.memory(run.lowered, lenient)
        while memory.tally["idle"] < patience and not run.is_over:
            run.spend(take_steps(search, memory, int(kind), patience, run.stretch(_MOVES_A_CALL)))
            if (search.status["best_unplaced"], search.status["best_cost"]) < run.worker.standing:
                run.offer_arrays(search.best_period, search.best_bookings)
        return search

    def memory(self, lowered: Lowered, lenient: Relaxed) -> Memory:
        tally, periods = np.zeros(1, TALLY)[0], lowered.timing.period_count
        tally["clash_weight"] = min(self.clash_weight * lowered.levels[-1].scale, 1 << lenient.clash_bit)
        units, pairs = np.zeros(len(lowered.pinned), np.int64), np.zeros((periods, periods), np.int64)
        return Memory(tally, units, pairs, self.tenure, lenient.clash_bit)
