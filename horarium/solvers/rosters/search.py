"""The search for a roster: the whole model if it is small enough, and else a part at a time."""

import random
from collections.abc import Collection, Sequence

from horarium.solvers.budget import Budget
from horarium.solvers.exact import running
from horarium.solvers.rosters.lowering import build_model
from horarium.solvers.rosters.model import Binding, RosterModel
from horarium.solvers.rosters.neighbourhoods import Neighbourhoods
from horarium.solvers.rosters.seats import Roster, Seat, open_seats
from horarium.solvers.rosters.tiers import HARD, Tiers

_MOST_SEATS_AT_ONCE = 8000
_SHARE_OF_THE_WHOLE, _SHARE_OF_SHORTLISTS = 0.6, 0.2
_MOVES_A_SECOND = 1_000_000
_SECONDS_A_PART, _FEWEST_MOVES = 1.0, 10_000
_FIRST_PEOPLE, _FEWEST_PEOPLE, _GROWTH = 20, 3, 1.15


class Search:
    def __init__(
        self, tiers: Tiers, start: Roster, held: Collection[str], budget: Budget, seed: int, workers: int
    ) -> None:
        """The held duties keep the staff that they have at the start."""
        self._tiers, self._budget, self._workers = tiers, budget, workers
        self._chance = random.Random(seed)
        seats = open_seats(tiers.problem)
        self._start = start.intersection(seats)
        self._pinned = frozenset(seat for seat in self._start if seat.duty in held)
        self._seats = [seat for seat in seats if seat.duty not in held]
        self.roster = self._pinned
        self.standing = tiers.standing(self.roster)
        self.iterations = 0
        self.bounds: dict[int, int] = {}
        """For each tier, the least that it can cost while those before it cost what they do."""
        self.is_impossible = False
        self._binding = Binding.CEILINGS

    @property
    def is_done(self) -> bool:
        is_least = all(cost <= self.bounds.get(tier, 0) for tier, cost in self.standing.costs.items())
        return is_least or self._budget.used(self.iterations) >= 1

    def run(self) -> None:
        parts = Neighbourhoods(self._tiers.problem, self._seats, self._chance)
        if len(self._seats) <= _MOST_SEATS_AT_ONCE:
            self._solve_whole()
        else:
            free = parts.shortlists(self._start - self._pinned)
            self._open(free, self._budget.slice(0, _SHARE_OF_SHORTLISTS), [Binding.CEILINGS, Binding.NONE])
        size = float(_FIRST_PEOPLE)
        while not self.is_done:
            troubled = next((each for each in self.standing.people.values() if each), [])
            free = parts.of_people(self.roster - self._pinned, troubled, round(size))
            is_solved = self._solve_part(free)
            size = max(_FEWEST_PEOPLE, size * _GROWTH if is_solved else size / _GROWTH)
            if is_solved and len(free) == len(self._seats):
                self.bounds = dict(self.standing.costs)
            size = min(size, len(self._tiers.problem.staff) * _GROWTH)

    def _solve_whole(self) -> None:
        budget = self._budget.slice(0, _SHARE_OF_THE_WHOLE)
        self.bounds = self._open(self._seats, budget, list(reversed(Binding)))
        self.is_impossible = self.bounds.get(HARD, 0) > 0

    def _open(self, free: Sequence[Seat], budget: Budget, bindings: Sequence[Binding]) -> dict[int, int]:
        """With fewer hard rules binding each time, until there is a roster. Returns what is proved."""
        for binding in bindings:
            model = build_model(self._tiers, free, self._pinned, binding)
            model.hint(self._start)
            if (bounds := self._improve(model, budget, is_fresh=True)) is not None:
                self._binding = min(binding, Binding.CEILINGS)
                return bounds
            budget = self._budget.rest(self.iterations).slice(0, 0.5)
        return {}

    def _solve_part(self, free: Sequence[Seat]) -> bool:
        model = build_model(self._tiers, free, self.roster.difference(free), self._binding)
        model.hint(self.roster)
        rest = self._budget.rest(self.iterations)
        if rest.seconds is None:
            budget = rest.at_most(int(_SECONDS_A_PART * _MOVES_A_SECOND))
        else:
            budget = Budget(min(rest.seconds, _SECONDS_A_PART), called_off=rest.called_off)
        self.iterations += _FEWEST_MOVES
        bounds = self._improve(model, budget, is_fresh=False) or {}
        return all(cost <= bounds.get(tier, 0) for tier, cost in self.standing.costs.items())

    def _improve(self, model: RosterModel, budget: Budget, is_fresh: bool) -> dict[int, int] | None:
        """Tier by tier. Returns the model's bounds as far as they are met, or None if it gave no roster."""
        roster, standing = (None, None) if is_fresh else (self.roster, self.standing)
        bounds, is_proving, began = {}, True, self.iterations
        for place, tier in enumerate(self._tiers.all):
            if standing is None or standing.costs[tier]:
                later = sum(map(bool, standing.rank[place:])) if standing else 1
                model.cp.minimize(model.cost(tier))
                share = budget.rest(self.iterations - began).slice(0, 1 / later)
                verdict, solver = running.run(model.cp, share, self._chance.getrandbits(31), self._workers)
                self.iterations += int(solver.deterministic_time * _MOVES_A_SECOND)
                if verdict in ("optimal", "feasible"):
                    standing = self._tiers.standing(roster := model.roster(solver))
                    model.hint(roster)
                if is_proving:
                    bounds[tier] = running.proven_bound(verdict, solver)
            if roster is None or standing is None:
                return None
            is_proving = is_proving and standing.costs[tier] <= bounds.get(tier, 0)
            model.cp.add(model.cost(tier) <= standing.costs[tier])
            if standing.rank <= self.standing.rank:
                self.roster, self.standing = roster, standing
        return bounds
