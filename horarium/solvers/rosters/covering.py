"""Covering many sessions a week at a time, as weeks hardly bear on each other."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.teams import Session, sessions_under
from horarium.ontology.meetings import meetings_of
from horarium.ontology.problem import Problem
from horarium.solvers.budget import Budget
from horarium.solvers.exact import running
from horarium.solvers.rosters.first_teams import first_teams
from horarium.solvers.rosters.lowering import build_model
from horarium.solvers.rosters.model import Binding
from horarium.solvers.rosters.seats import Roster, Seat, open_seats
from horarium.solvers.rosters.tiers import HARD, Tiers

Part = Sequence[Session]

_LEVEL = 1
_FEWEST_SECONDS = 1.0
"""Less seldom gives a roster at all, so a short time goes to only some of the weeks."""
_SETTINGS = {
    **{"cp_model_probing_level": 0, "symmetry_level": 0, "max_presolve_iterations": 1},
    **{"add_lp_constraints_lazily": False, "root_lp_iterations": 100_000, "cut_level": 0},
}
"""A week's linear optimum is nearly whole, so go straight to it. A hint would only hold that up."""
_MOST_SEATS_A_PART = 8000
_SEPARABLE = (
    *(kinds.AppointmentConstraint, kinds.Unavailable, kinds.NoStaffClash, kinds.DutyLoad),
    *(kinds.ContractedHours, kinds.FairShares, kinds.NoHalfTeams, kinds.OneGroup, kinds.SameTeam),
)
"""Their ceilings still hold when whole sessions lose their staff, so a week by itself gives a bound."""


def covering(problem: Problem, lifted: str | None = None) -> Problem:
    """Its one cost is what is left unstaffed. It lacks the soft rules, and those of the lifted name."""
    hard = [each for each in problem.constraints if each.hard and each.name != lifted]
    musts = [each for each in problem.constraints if isinstance(each, kinds.FillPosts) and each.weight != 0]
    musts = [each for each in musts if each.hard] or musts
    others = (each for each in hard if not isinstance(each, kinds.FillPosts))
    costs = (replace(each, weight=Fraction(1), level=_LEVEL) for each in musts)
    return replace(problem, constraints=(*costs, *others))


def foremost_cover(tiers: Tiers) -> kinds.CoverSessions | None:
    """The rule that asks for all sessions, if it comes before all else and weeks can be taken alone."""
    rules = [each for each in tiers.rules if not (each.hard and isinstance(each, _SEPARABLE))]
    rule = min(rules, key=tiers.of, default=None)
    if not isinstance(rule, kinds.CoverSessions) or rule.applies_to or tiers.earlier:
        return None
    others = (each for each in rules if each is not rule)
    return (
        None if any(isinstance(o, kinds.FillPosts) or tiers.of(o) == tiers.of(rule) for o in others) else rule
    )


class Weeks:
    def __init__(self, problem: Problem, start: Roster, seed: int) -> None:
        self._tiers, self._chance = Tiers(covering(problem)), random.Random(seed)
        self._problem = problem = self._tiers.problem
        self._sessions = sessions_under(kinds.CoverSessions(), problem)
        self._seats: dict[str, list[Seat]] = defaultdict(list)
        for seat in open_seats(problem):
            self._seats[seat.duty].append(seat)
        self.roster = frozenset() if self._tiers.standing(start).costs[HARD] else start
        self.is_sound = bool(self.roster)
        """Whether the roster is known to keep the other hard rules."""
        self.least = 0
        """Proven: so many sessions stay uncovered."""
        self.iterations = 0

    def run(self, budget: Budget) -> None:
        """One pass, then a bound for each week that is short, then another look where the two differ."""
        if not self.roster and (first := first_teams(self._problem, self._free(self._sessions))):
            self._offer(first)
        parts = self._parts()
        least = [0] * len(parts)
        for number, own in self._short_ones(parts, least, budget):
            self._improve(parts[number], own)
        for number, own in self._short_ones(parts, least, budget):
            found, bound = self._solve(parts[number], frozenset(), own)
            least[number] = max(0, bound - (len(self._sessions) - len(parts[number])))
            if found:
                self._offer(found | self.roster.difference(self._free(parts[number])))
        self.least = sum(least)
        for number, own in self._short_ones(parts, least, budget):
            self._improve(parts[number], own)

    def _short_ones(
        self, parts: list[Part], least: list[int], budget: Budget
    ) -> Iterator[tuple[int, Budget]]:
        """Each with its share of what is left of the budget."""
        short = [number for number, part in enumerate(parts) if self._uncovered(part) > least[number]]
        for place, number in enumerate(short):
            if budget.used(self.iterations) < 1:
                rest = budget.rest(self.iterations)
                seconds = rest.seconds or (rest.iterations or 0) / running.MOVES_A_WORK_UNIT
                share = max(1 / (len(short) - place), _FEWEST_SECONDS / max(seconds, _FEWEST_SECONDS))
                yield number, rest.slice(0, share)

    def _parts(self) -> list[Part]:
        """By the week in which each session starts. A crowded week is cut up."""
        problem, weeks = self._problem, defaultdict(list)
        when = {each.id: meetings_of(problem, each).day_numbers(problem)[0] for each in problem.periods}
        for session in sorted(self._sessions, key=lambda each: when[each.duties[0].period]):
            weeks[when[session.duties[0].period] // problem.days_per_week].append(session)
        parts: list[Part] = []
        for sessions in weeks.values():
            size = -(-len(sessions) // (len(self._free(sessions)) // _MOST_SEATS_A_PART + 1))
            parts += [sessions[first : first + size] for first in range(0, len(sessions), size)]
        return parts

    def _improve(self, part: Part, budget: Budget) -> None:
        """Sessions that run on into its days may change their teams too."""
        days = {self._problem.period[duty.period].day_name for each in part for duty in each.duties}
        running_on = [
            each
            for each in self._sessions
            if any(self._problem.period[duty.period].day_name in days for duty in each.duties[1:])
        ]
        part = list(dict.fromkeys([*part, *running_on]))
        found, _ = self._solve(part, self.roster.difference(self._free(part)), budget)
        if found is not None:
            self._offer(found)

    def _offer(self, roster: Roster) -> None:
        costs = self._tiers.standing(roster).costs
        if not costs[HARD] and costs[_LEVEL] <= self._uncovered(self._sessions):
            self.roster, self.is_sound = roster, True

    def _solve(self, part: Part, fixed: Roster, budget: Budget) -> tuple[Roster | None, int]:
        """With a bound on the uncovered sessions of all weeks, while the other seats stay as they are."""
        model = build_model(self._tiers, self._free(part), fixed, Binding.CEILINGS)
        model.cp.minimize(model.cost(_LEVEL))
        verdict, solver = running.run(model.cp, budget, self._chance.getrandbits(31), 1, **_SETTINGS)
        self.iterations += int(solver.deterministic_time * running.MOVES_A_WORK_UNIT)
        found = model.roster(solver) if verdict in ("optimal", "feasible") else None
        return found, running.proven_bound(verdict, solver)

    def _free(self, part: Part) -> list[Seat]:
        return [seat for session in part for duty in session.duties for seat in self._seats[duty.id]]

    def _uncovered(self, part: Part) -> int:
        held = Counter(seat.duty for seat in self.roster)
        return sum(sum(held[id_] for id_ in each.duty_ids) < each.places for each in part)
