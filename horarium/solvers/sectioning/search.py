"""The order of work: bounds, the auction, and then the exact model, level by level."""

import random
from collections.abc import Sequence

from horarium.solvers.budget import Budget
from horarium.solvers.exact.running import proven_bound, run
from horarium.solvers.sectioning.auction import Auction
from horarium.solvers.sectioning.bounds import relaxation
from horarium.solvers.sectioning.filling import fill
from horarium.solvers.sectioning.model import FlowModel
from horarium.solvers.sectioning.neighbourhoods import neighbourhood
from horarium.solvers.sectioning.offer import UNMET, Offer, members, union
from horarium.solvers.sectioning.tariff import Standing, Tariff

_AUCTION_SHARE, _BOUNDING_SHARE = 0.4, 0.4
_IDLE_ROUNDS, _IDLE_LEVELLINGS = 150, 4
_IDLE_ROUNDS_TO_BOUND = (5, 40)
_TRIES_BETWEEN_LOOKS = 200
_TRIES_A_SECOND = 10_000
"""Very roughly. It turns iterations into work for CP-SAT, which counts a million moves as a second."""
_MOVES_A_TRY = 1_000_000 // _TRIES_A_SECOND
_FLOWS_A_SECOND = 3_000
"""The whole model is tried only if there is a second for each so many of its variables."""
_FIRST_NEIGHBOURHOOD, _NEIGHBOURHOOD_SECONDS = 40, 1.0


class Search:
    """An iteration is one student's schedule chosen anew, or as much of the exact solver's work."""

    def __init__(self, offer: Offer, tariffs: Sequence[Tariff], seed: int, workers: int) -> None:
        self.standing = Standing(offer, tariffs)
        self._offer, self._lot, self._workers = offer, random.Random(seed), workers
        self._auction = Auction(offer, tariffs, self._lot)
        self._everyone = range(len(offer.applicants))
        self._other_tries = 0
        # Whatever the budget, everyone gets a schedule.
        self._auction.call(self._everyone, may_bid=False)
        self._auction.serve(len(self._everyone))
        self.standing.consider(self._auction.schedules)
        self._auction.tries = 0

    @property
    def iterations(self) -> int:
        return self._auction.tries + self._other_tries

    def run(self, budget: Budget) -> None:
        standing, self._budget = self.standing, budget
        self._bid()
        for level, tariff in enumerate(standing.tariffs):
            if tariff.uneven:
                self._level_sizes()
            if not standing.is_settled(level):
                later = sum(each > level for each in standing.open_levels)
                until = 1 - (1 - self._used) * later / (later + 3)
                self._bound(level, until=self._used + (until - self._used) * _BOUNDING_SHARE)
                self._solve_level(level, until)
        fill(standing)

    @property
    def _used(self) -> float:
        return self._budget.used(self.iterations)

    def _bound(self, level: int, until: float) -> None:
        standing = self.standing
        if not standing.tariffs[level].is_on_requests or self._used >= 1:
            return
        relaxed, cost = relaxation(standing, level, self._auction.contested), standing.costs[level]
        while relaxed.bound < cost and self._used < until:
            before, is_hopeful = relaxed.tries, relaxed.ascend(cost)
            self._other_tries += relaxed.tries - before
            if not is_hopeful:
                break
        standing.bounds[level] = max(standing.bounds[level], relaxed.bound)

    def _bid(self) -> None:
        standing, auction, idle = self.standing, self._auction, 0
        priced = {level for level, tariff in enumerate(standing.tariffs) if any(tariff._replace(uneven=0))}
        while idle < _IDLE_ROUNDS and self._used < _AUCTION_SHARE and priced & set(standing.open_levels):
            lacking = [each for each in self._everyone if UNMET in auction.schedules[each]]
            others = self._lot.sample(self._everyone, len(self._everyone) // 10 + 1)
            auction.call(lacking + others, may_bid=True)
            self._serve(_AUCTION_SHARE)
            before = [standing.costs[each] for each in sorted(priced)]
            standing.consider(auction.schedules)
            idle = 0 if [standing.costs[each] for each in sorted(priced)] < before else idle + 1
            for level in standing.open_levels if idle in _IDLE_ROUNDS_TO_BOUND else ():
                self._bound(level, until=0)

    def _level_sizes(self) -> None:
        self._auction.resume(self.standing.schedules)
        idle = 0
        while idle < _IDLE_LEVELLINGS and self._used < 1 and self.standing.open_levels:
            self._auction.call(self._everyone, may_bid=False)
            self._serve(1)
            idle = 0 if self.standing.consider(self._auction.schedules) else idle + 1

    def _serve(self, until: float) -> None:
        while self._auction.serve(_TRIES_BETWEEN_LOOKS) and self._used < until:
            pass

    def _solve_level(self, level: int, until: float) -> None:
        offer, standing = self._offer, self.standing
        sections = [len(list(members(union(offer.ways[way].mask for way in own)))) for own in offer.ways_of]
        flows = sum(sections[each.course] for requests, _ in offer.applicants for each in requests)
        is_within_reach = flows <= _FLOWS_A_SECOND * max(1, self._seconds(until))
        if is_within_reach and self._used < until and not standing.is_settled(level):
            is_small = len(self._everyone) <= 2 * _FIRST_NEIGHBOURHOOD
            self._solve(level, self._everyone, self._seconds(until) / (1 if is_small else 2))
        size = float(_FIRST_NEIGHBOURHOOD)
        while self._used < until and not standing.is_settled(level):
            free = neighbourhood(standing, level, round(size), self._lot)
            is_solved = self._solve(level, free, min(_NEIGHBOURHOOD_SECONDS, self._seconds(until)))
            size = min(len(self._everyone), size * 1.2) if is_solved else max(2, size / 1.4)

    def _seconds(self, until: float) -> float:
        whole = self._budget.seconds or (self._budget.iterations or 0) / _TRIES_A_SECOND
        return (until - self._used) * whole

    def _solve(self, level: int, free: Sequence[int], seconds: float) -> bool:
        """Lower one level's cost, and raise none before it. Whether these students can do no better."""
        standing, called_off = self.standing, self._budget.called_off
        if self._budget.seconds is None:
            budget = Budget(
                None, max(1, int(seconds * _TRIES_A_SECOND)) * _MOVES_A_TRY, called_off=called_off
            )
        else:
            budget = Budget(max(0, seconds), called_off=called_off)
        flows = FlowModel(self._offer, standing.schedules, free)
        for tariff, now in zip(standing.tariffs[: level + 1], standing.costs, strict=False):
            cost = flows.cost(tariff, now)
            flows.model.add(cost <= now)
        flows.model.add(cost >= standing.bounds[level])
        flows.model.minimize(cost)
        verdict, solver = run(flows.model, budget, self._lot.getrandbits(31), self._workers)
        self._other_tries += len(free) + int(solver.deterministic_time * _TRIES_A_SECOND)
        if verdict in ("optimal", "feasible"):
            standing.consider(flows.schedules(solver))
        if len(free) == len(self._everyone):
            standing.bounds[level] = max(standing.bounds[level], proven_bound(verdict, solver))
        return verdict == "optimal"
