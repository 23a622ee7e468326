"""The parts of a large roster that are decided at a time."""

import random
from collections import Counter, defaultdict
from collections.abc import Sequence

from horarium.ontology.problem import Problem
from horarium.solvers.rosters.seats import Roster, Seat, duties_of

_TROUBLED_SHARE = 0.4
_MOST_VACANCIES = 40


class Neighbourhoods:
    def __init__(self, problem: Problem, seats: Sequence[Seat], chance: random.Random) -> None:
        self._problem, self._chance = problem, chance
        self._needs = {
            (duty.id, post.role): post.headcount for duty in duties_of(problem) for post in duty.posts
        }
        self._open: dict[tuple[str, str], dict[str, Seat]] = {post: {} for post in self._needs}
        for seat in seats:
            self._open[seat.duty, seat.role][seat.member] = seat

    def shortlists(self, roster: Roster, length: int) -> list[Seat]:
        """For each post, its holders and so many for each it needs. Each is listed as often as is due."""
        listed: dict[str, float] = defaultdict(self._chance.random)
        staff, chosen = self._problem.staff_member, sorted(roster)
        for post in sorted(self._open, key=lambda each: len(self._open[each])):
            people = sorted(
                self._open[post], key=lambda id_: (listed[id_] + 1) / (float(staff[id_].share) + 0.01)
            )
            for member in people[: length * self._needs[post]]:
                listed[member] += 1 + self._chance.gauss(0, 0.2)
                chosen.append(self._open[post][member])
        return list(dict.fromkeys(chosen))

    def of_people(self, roster: Roster, troubled: Sequence[str], size: int) -> list[Seat]:
        """Some people, who may trade their posts and fill vacancies. A share of them is in trouble."""
        chance, staff = self._chance, list(self._problem.staff_member)
        first = chance.sample(troubled, min(len(troubled), round(size * _TROUBLED_SHARE)))
        people = list(dict.fromkeys([*first, *chance.sample(staff, len(staff))]))[:size]
        held = Counter((seat.duty, seat.role) for seat in roster)
        vacant = [post for post, need in self._needs.items() if held[post] < need]
        theirs = sorted({(seat.duty, seat.role) for seat in roster if seat.member in people})
        posts = dict.fromkeys([*theirs, *chance.sample(vacant, min(len(vacant), _MOST_VACANCIES))])
        return [self._open[post][each] for post in posts for each in people if each in self._open[post]]
