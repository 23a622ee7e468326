"""A first roster of sessions with no search, so that even the shortest time gives one."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.teams import Session, sessions_under
from horarium.ontology.problem import Problem
from horarium.solvers.infeasibility.allowances import allowances
from horarium.solvers.rosters.seats import Roster, Seat, duties_of


def first_teams(problem: Problem, seats: Iterable[Seat]) -> Roster:
    """Whole teams, scarcest session first. It knows only the usual rules, so the caller must judge it."""
    return frozenset(_Teams(problem, seats).seats())


class _Teams:
    def __init__(self, problem: Problem, seats: Iterable[Seat]) -> None:
        self._problem, self._load = problem, Counter[str]()
        self._open: dict[tuple[str, str], set[str]] = defaultdict(set)
        for member, duty, role in seats:
            self._open[duty, role].add(member)
        self._left: list[dict[str, int]] = []
        self._takes: dict[str, Counter[int]] = defaultdict(Counter)
        """How much each duty takes of each allowance."""
        for number, allowance in enumerate(allowances(problem)):
            self._left.append(dict(allowance.most))
            for id_, size in allowance.sizes.items():
                self._takes[id_][number] = size
        for each in duties_of(problem):
            for member in each.staff:
                self._book(member, each.id)

    def seats(self) -> Iterator[Seat]:
        problem = self._problem
        groups: list[set[str]] = [set(problem.staff_member)]
        if any(isinstance(each, kinds.OneGroup) and each.hard for each in problem.constraints):
            names = dict.fromkeys(each.department for each in problem.staff)
            groups = [{each.id for each in problem.staff if each.department in (n, None)} for n in names]
        for session in sorted(sessions_under(kinds.CoverSessions(), problem), key=self._choice):
            teams = filter(None, (self._team(session, group) for group in groups))
            for seat in min(teams, key=lambda team: sum(self._load[s.member] for s in team), default=[]):
                self._book(seat.member, seat.duty)
                yield seat

    def _able(self, role: str, days: list[str]) -> set[str]:
        return set.intersection(*(self._open[each, role] for each in days))

    def _choice(self, session: Session) -> int:
        return min(len(self._able(role, days)) for role, days in session.days_of_role.items())

    def _team(self, session: Session, group: set[str]) -> list[Seat]:
        """Empty unless it is whole."""
        needs = {(duty.id, post.role): post.headcount for duty in session.duties for post in duty.posts}
        team: list[Seat] = []
        for role, days in sorted(session.days_of_role.items(), key=lambda each: len(self._able(*each))):
            takes = sum((self._takes[each] for each in days), Counter[int]()).items()
            able = (self._able(role, days) & group).difference(each.member for each in team)
            free = [m for m in able if all(self._left[n].get(m, size) >= size for n, size in takes)]
            free.sort(key=lambda member: (self._load[member], member))
            if any(len(free) < needs[each, role] for each in days):
                return []
            team += [Seat(member, each, role) for each in days for member in free[: needs[each, role]]]
        return team

    def _book(self, member: str, duty: str) -> None:
        self._load[member] += 1
        for number, size in self._takes[duty].items():
            if member in self._left[number]:
                self._left[number][member] -= size
