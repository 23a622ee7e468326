"""Covering many sessions a week at a time. Weeks hardly bear on each other, and CP-SAT settles one quickly."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.teams import Session, sessions_under
from horarium.ontology.meetings import meetings_of
from horarium.ontology.problem import Problem
from horarium.solvers.budget import Budget
from horarium.solvers.exact import running
from horarium.solvers.rosters.lowering import build_model
from horarium.solvers.rosters.model import Binding
from horarium.solvers.rosters.seats import Roster, Seat, open_seats, timetable_of
from horarium.solvers.rosters.tiers import HARD, Tiers

_LEVEL = 1
_MOVES_A_SECOND = 1_000_000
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
    def __init__(self, problem: Problem, start: Roster, seed: int, workers: int) -> None:
        self._tiers, self._chance, self._workers = Tiers(covering(problem)), random.Random(seed), workers
        self._problem = problem = self._tiers.problem
        self._sessions = sessions_under(kinds.CoverSessions(), problem)
        self._seats: dict[str, list[Seat]] = defaultdict(list)
        for seat in open_seats(problem):
            self._seats[seat.duty].append(seat)
        self.roster = frozenset() if self._tiers.standing(start).costs[HARD] else start
        self.is_sound = bool(self.roster)
        """Whether the roster is known to keep the ceilings."""
        self.least = 0
        """Proven: so many sessions stay uncovered."""
        self.iterations = 0

    def run(self, budget: Budget) -> None:
        """The bounds come last, and only where a session is left over."""
        for part, own in self._in_turn(self._parts(by_first_day=False), budget.slice(0, 0.7)):
            self._improve(part, own)
        for part, own in self._in_turn(self._parts(by_first_day=True), budget):
            self.least += max(0, self._solve(part, frozenset(), own)[1] - len(self._sessions) + len(part))

    def _in_turn(self, parts: list[list[Session]], budget: Budget) -> Iterator[tuple[list[Session], Budget]]:
        short = [each for each in parts if self._uncovered(each, self.roster)]
        for place, part in enumerate(short):
            if budget.used(self.iterations) < 1:
                yield part, budget.rest(self.iterations).slice(0, 1 / (len(short) - place))

    def _parts(self, by_first_day: bool) -> list[list[Session]]:
        """A session that runs into the next week is in both, or in the first. A crowded week is cut up."""
        problem, weeks = self._problem, defaultdict(list)
        when = {each.id: meetings_of(problem, each) for each in problem.periods}
        for session in sorted(
            self._sessions, key=lambda each: problem.period_position[each.duties[0].period]
        ):
            own = sorted({min(when[each.period].weeks) for each in session.duties})
            for week in own[:1] if by_first_day else own:
                weeks[week].append(session)
        parts = []
        for sessions in (weeks[each] for each in sorted(weeks)):
            pieces = len(self._free(sessions)) // _MOST_SEATS_A_PART + 1
            size = -(-len(sessions) // pieces)
            parts += [sessions[first : first + size] for first in range(0, len(sessions), size)]
        return parts

    def _improve(self, part: Sequence[Session], budget: Budget) -> None:
        found, _ = self._solve(part, self.roster.difference(self._free(part)), budget)
        if found is not None and self._uncovered(part, found) <= self._uncovered(part, self.roster):
            self.roster, self.is_sound = found, True

    def _solve(self, part: Sequence[Session], fixed: Roster, budget: Budget) -> tuple[Roster | None, int]:
        """With a bound on the uncovered sessions of all weeks, while the other seats stay as they are."""
        model = build_model(self._tiers, self._free(part), fixed, Binding.CEILINGS)
        if self._uncovered(part, self.roster) < len(part) / 2:
            model.hint(self.roster)
        model.cp.minimize(model.cost(_LEVEL))
        verdict, solver = running.run(model.cp, budget, self._chance.getrandbits(31), self._workers)
        self.iterations += int(solver.deterministic_time * _MOVES_A_SECOND)
        bound = running.proven_bound(verdict, solver)
        return model.roster(solver) if verdict in ("optimal", "feasible") else None, bound

    def _free(self, part: Sequence[Session]) -> list[Seat]:
        return [seat for session in part for duty in session.duties for seat in self._seats[duty.id]]

    def _uncovered(self, part: Sequence[Session], roster: Roster) -> int:
        timetable = timetable_of(self._problem, roster)
        return sum(each.vacancies(timetable) > 0 for each in part)
