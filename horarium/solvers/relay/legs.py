"""The jobs that a crew is given. Each holds all that it needs, so any worker anywhere can run it."""

from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

import numpy as np

from horarium.solvers.annealer import Annealer, Outcome, Trace
from horarium.solvers.budget import Budget
from horarium.solvers.methods.default import Colour
from horarium.solvers.methods.method import Method, running
from horarium.solvers.methods.run import Run
from horarium.solvers.proof import Proof
from horarium.solvers.schedule import Cooling
from horarium.solvers.worker import Worker


class Replica(NamedTuple):
    """A member of the population. Its mean cost of late says more of it than its cost of the moment."""

    outcome: Outcome
    mean_cost: float


class Stint(NamedTuple):
    """What a leg came to."""

    best: Outcome
    replicas: tuple[Replica, ...]
    moves: int
    trace: Trace = ()
    proof: Proof | None = None


@dataclass(frozen=True)
class Leg:
    seed: np.random.SeedSequence

    def run(self, worker: Annealer, budget: Budget) -> Stint:
        """The worker is new, and has the leg's seed."""
        raise NotImplementedError


@dataclass(frozen=True)
class OpeningLeg(Leg):
    """The colouring that annealing starts from, or the whole of another method."""

    start: Outcome
    method: Method
    threads: int = 1

    def run(self, worker: Annealer, budget: Budget) -> Stint:
        worker.start_from(self.start.period_of, self.start.bookings)
        if type(self.method) is Colour:
            worker.colour(budget.rest())
        else:
            assert isinstance(worker, Worker), "Only the engine for grids has other methods."
            with running(self.method):
                self.method.search(Run(worker, budget, self.threads))
        replica = Replica(worker.best, worker.standing[1])
        return Stint(worker.best, (replica,), worker.iterations, proof=worker.proof)


@dataclass(frozen=True)
class CoolingLeg(Leg):
    """Each replica in turn goes from the first to the last fraction of the cooling."""

    replicas: tuple[Replica, ...]
    cooling: Cooling
    first: float
    last: float

    def run(self, worker: Annealer, budget: Budget) -> Stint:
        bests, ends, count = [], [], len(self.replicas)
        for turn, replica in enumerate(self.replicas):
            worker.start_from(replica.outcome.period_of, replica.outcome.bookings)
            share = budget.slice(turn / count, (turn + 1) / count)
            trace = worker.cool(share, self.cooling, self.first, self.last)
            lately = [cost for _, cost in trace[len(trace) // 2 :]]
            bests.append(worker.best)
            ends.append(Replica(worker.present, fmean(lately)) if lately else replica)
        return Stint(min(bests, key=lambda each: each.standing), tuple(ends), worker.iterations, trace)
