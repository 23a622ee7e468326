"""The search for a roster: the whole model if it is small enough, and else a part at a time."""

import math
import random
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence

from horarium.solvers.budget import Budget
from horarium.solvers.exact import running
from horarium.solvers.rosters import teams  # noqa: F401  It registers its lowerings.
from horarium.solvers.rosters.covering import Weeks, covering, foremost_cover
from horarium.solvers.rosters.first_teams import first_teams
from horarium.solvers.rosters.lowering import build_model
from horarium.solvers.rosters.model import Binding, RosterModel
from horarium.solvers.rosters.neighbourhoods import Neighbourhoods
from horarium.solvers.rosters.seats import Roster, Seat, duties_of, open_seats
from horarium.solvers.rosters.tiers import HARD, KEPT, Standing, Tiers
from horarium.solvers.shifts.flow import opening_cycle

_MOST_SEATS_AT_ONCE = 8000
_MOST_SEATS_WITH_NO_FIRST_TRY, _SECONDS_FOR_A_FIRST_TRY = 2000, 0.5
_SHARE_OF_THE_WHOLE = 0.6
_SHARE_OF_WEEKS = 0.5
_SECONDS_A_PART, _SECONDS_FOR_SHORTLISTS, _FEWEST_MOVES = 1.0, 2.0, 10_000
_FIRST_PEOPLE, _FEWEST_PEOPLE, _GROWTH = 20, 3, 1.15
_LONG_LIST, _SHORT_LIST = 8, 3
"""People for each who is needed."""

# Presolving a part takes longer than solving it.
_AT_ONCE = {"cp_model_presolve": False, "symmetry_level": 0, "cp_model_probing_level": 0}
_LOCAL_SEARCH = _AT_ONCE | {"use_ls_only": True}
"""Quickest where there are staff to spare."""
_RELAXATION = _AT_ONCE | {
    "num_workers": 1,
    "add_lp_constraints_lazily": False,
    "cut_level": 0,
    "root_lp_iterations": 100_000,
}
"""Quickest where they are scarce: a roster is nearly a flow, so its linear optimum is nearly whole."""


class Search:
    def __init__(
        self,
        tiers: Tiers,
        start: Roster,
        held: Collection[str],
        budget: Budget,
        seed: int,
        workers: int,
        patience: float = math.inf,
    ) -> None:
        """The held duties keep those of their staff who may stay, and their vacancies may be filled.

        The search by parts ends early once it has gained nothing for `patience` seconds.
        """
        self._patience, self._gained_at = patience, 0.0
        self._tiers, self._budget, self._workers = tiers, budget, workers
        self._chance = random.Random(seed)
        seats = open_seats(tiers.problem)
        self._start = start.intersection(seats)
        self._pinned = frozenset(seat for seat in self._start if seat.duty in held)
        kept = Counter((seat.duty, seat.role) for seat in self._pinned)
        posts = ((duty.id, post) for duty in duties_of(tiers.problem) for post in duty.posts)
        full = {
            (id_, post.role) for id_, post in posts if id_ in held and kept[id_, post.role] >= post.headcount
        }
        self._seats = [s for s in seats if (s.duty, s.role) not in full and s not in self._pinned]
        self.roster = self._pinned
        self.standing = tiers.standing(self.roster)
        self.iterations = 0
        self.bounds: dict[int, int] = {}
        """For each tier, the least that it can cost while those before it cost what they do."""
        self.is_impossible = False
        self._binding = Binding.CEILINGS
        self._parts = Neighbourhoods(tiers.problem, self._seats, self._chance)
        self._people = {True: float(_FIRST_PEOPLE), False: float(_FIRST_PEOPLE)}
        """How many make a part, with the tiers blended and not."""
        self._list_length = _SHORT_LIST
        self._surely_lost = len(tiers.earlier - self._start)

    @property
    def is_done(self) -> bool:
        least = {KEPT: self._surely_lost} | self.bounds
        is_least = all(cost <= least.get(tier, 0) for tier, cost in self.standing.costs.items())
        is_stale = self._budget.elapsed - self._gained_at > self._patience
        return is_least or is_stale or self._budget.used(self.iterations) >= 1

    def run(self) -> None:
        if self._tiers.problem.rotates and self._is_settled_by_a_flow():
            return
        if len(self._seats) <= _MOST_SEATS_AT_ONCE:
            self._solve_whole()
        elif not self._cover_by_weeks():
            self._begin_by_parts()
        self._gained_at = self._budget.elapsed
        steps: list[Callable[[], None]] = [
            self._relax_shortlists,
            lambda: self._solve_people(is_blended=True),
            lambda: self._solve_people(is_blended=False),
            lambda: self._search_shortlists(self.roster),
        ]
        turn = 0
        while not self.is_done:
            before = self.standing.rank
            steps[turn % len(steps)]()
            turn += self.standing.rank == before

    def _begin_by_parts(self) -> None:
        """Where what is settled already breaks a ceiling, no hard rule can bind."""
        settled = build_model(self._tiers, [], self._pinned, self._binding)
        if running.run(settled.cp, _SECONDS_A_PART, 0, 1)[0] == "infeasible":
            self._binding = Binding.NONE
        self._search_shortlists(self._start)

    def _is_settled_by_a_flow(self) -> bool:
        """Its cycle is judged like any other roster, and is where a search without a start begins."""
        cycle = opening_cycle(self._tiers.problem, self._budget.slice(0, 0.5), self._chance.getrandbits(31))
        if cycle is not None:
            roster = self._pinned | cycle.intersection(self._seats)
            self._start = self._start or roster
            if (standing := self._tiers.standing(roster)).rank <= self.standing.rank:
                self.roster, self.standing = roster, standing
        return self.is_done

    def _solve_whole(self) -> None:
        if len(self._seats) > _MOST_SEATS_WITH_NO_FIRST_TRY and not self._start:
            # With staff to spare, this finds a faultless roster long before the whole model would.
            model = self._shortlisted(self.roster, _LONG_LIST)
            self._improve_blend(model, self._allowance(_SECONDS_FOR_A_FIRST_TRY), _LOCAL_SEARCH)
            if not any(self.standing.rank):
                self.bounds = dict(self.standing.costs)
                return
        budget = self._budget.slice(0, _SHARE_OF_THE_WHOLE)
        self.bounds = self._open(self._seats, budget, list(reversed(Binding)))
        self.is_impossible = self.bounds.get(HARD, 0) > 0
        if not self.roster and foremost_cover(self._tiers):
            first = first_teams(self._tiers.problem, self._seats)
            standing = self._tiers.standing(first)
            if not Tiers(covering(self._tiers.problem)).standing(first).costs[HARD]:
                self._offer(first, standing)

    def _cover_by_weeks(self) -> bool:
        """Shortlists would part teams and days. Returns whether there is a roster to go on from."""
        if self._pinned or not (rule := foremost_cover(self._tiers)):
            return False
        weeks = Weeks(self._tiers.problem, self._start, self._chance.getrandbits(31))
        is_the_only_aim = self._tiers.of(rule) == self._tiers.all[-1] or self._tiers.all[-1] == KEPT
        weeks.run(self._budget.slice(0, 1 if is_the_only_aim else _SHARE_OF_WEEKS))
        self.iterations += weeks.iterations
        if weeks.is_sound:
            self.roster, self.standing = weeks.roster, self._tiers.standing(weeks.roster)
            self.bounds = {self._tiers.of(rule): self._tiers.weight(rule) * weeks.least}
            self.is_impossible = self.bounds.get(HARD, 0) > 0
        return weeks.is_sound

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

    def _search_shortlists(self, roster: Roster) -> None:
        model = self._shortlisted(roster, _LONG_LIST)
        model.hint(roster)
        self._improve_blend(model, self._allowance(_SECONDS_FOR_SHORTLISTS), _LOCAL_SEARCH)

    def _relax_shortlists(self) -> None:
        """With no hint, which would only hold the relaxation up. The lists grow while they are solved."""
        model = self._shortlisted(self.roster, self._list_length)
        is_solved = self._improve_blend(model, self._allowance(_SECONDS_FOR_SHORTLISTS), _RELAXATION)
        self._list_length = max(1, self._list_length + (1 if is_solved else -1))

    def _shortlisted(self, roster: Roster, length: int) -> RosterModel:
        free = self._parts.shortlists(roster - self._pinned, length)
        return build_model(self._tiers, free, self._pinned, self._binding)

    def _solve_people(self, is_blended: bool) -> None:
        """The part grows while it is solved in the time, and else shrinks."""
        size = self._people[is_blended]
        troubled = self._chance.choice([each for each in self.standing.people.values() if each] or [[]])
        free = self._parts.of_people(self.roster - self._pinned, troubled, round(size))
        model = build_model(self._tiers, free, self.roster.difference(free), self._binding)
        budget = self._allowance(_SECONDS_A_PART)
        if is_blended:
            is_solved = self._improve_blend(model, budget, _RELAXATION)
        else:
            model.hint(self.roster)
            bounds = self._improve(model, budget, is_fresh=False) or {}
            is_solved = all(cost <= bounds.get(tier, 0) for tier, cost in self.standing.costs.items())
            if is_solved and len(free) == len(self._seats):
                self.bounds = dict(self.standing.costs)
        size = max(_FEWEST_PEOPLE, size * _GROWTH if is_solved else size / _GROWTH)
        self._people[is_blended] = min(size, len(self._tiers.problem.staff) * _GROWTH)

    def _allowance(self, seconds: float) -> Budget:
        rest = self._budget.rest(self.iterations)
        self.iterations += _FEWEST_MOVES
        if rest.seconds is None:
            return rest.at_most(int(seconds * running.MOVES_A_WORK_UNIT))
        return Budget(min(rest.seconds, seconds), called_off=rest.called_off)

    def _improve_blend(self, model: RosterModel, budget: Budget, parameters: Mapping[str, int]) -> bool:
        """All tiers in one run, which proves nothing about them. Returns whether the run finished."""
        model.cp.minimize(model.blend())
        verdict, solver = running.run(
            model.cp, budget, self._chance.getrandbits(31), self._workers, **parameters
        )
        self.iterations += int(solver.deterministic_time * running.MOVES_A_WORK_UNIT)
        if verdict in ("optimal", "feasible"):
            self._offer(roster := model.roster(solver), self._tiers.standing(roster))
        return verdict == "optimal"

    def _offer(self, roster: Roster, standing: Standing) -> None:
        if standing.rank < self.standing.rank:
            self._gained_at = self._budget.elapsed
        if standing.rank <= self.standing.rank:
            self.roster, self.standing = roster, standing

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
                self.iterations += int(solver.deterministic_time * running.MOVES_A_WORK_UNIT)
                if verdict in ("optimal", "feasible"):
                    standing = self._tiers.standing(roster := model.roster(solver))
                    model.hint(roster)
                if is_proving:
                    bounds[tier] = running.proven_bound(verdict, solver)
            if roster is None or standing is None:
                return None
            is_proving = is_proving and standing.costs[tier] <= bounds.get(tier, 0)
            model.cp.add(model.cost(tier) <= standing.costs[tier])
            self._offer(roster, standing)
        return bounds
