"""A block's sessions: which classes of its subjects start together."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, combinations

from horarium.ontology.entities import Activity
from horarium.ontology.problem import Problem
from horarium.ontology.ties import tied_groups
from horarium.solvers.blocks.needs import Needs, can_match
from horarium.solvers.subjects import Subject

Session = tuple[str, ...]
"""Classes that start together. It is as long as the longest."""


class Packer:
    """Puts each class, the longest and the least free first, in the first session that can take it.

    So the n-th classes of alike subjects come together, and a subject with fewer sits some sessions out.
    """

    def __init__(self, needs: Needs, subjects: Sequence[Subject]) -> None:
        self._needs, self._problem = needs, needs.problem
        self._apart = {id_: set(others) for id_, others in needs.apart.items()}
        for subject in subjects:
            for one, other in combinations((self._problem.activity[id_] for id_ in subject.activities), 2):
                if self._is_for_all(one, other):
                    self._apart[one.id].add(other.id)
                    self._apart[other.id].add(one.id)
        tied = tied_groups(self._problem)
        self._seeds = [self._seeds_of(subject, tied) for subject in subjects]
        self._rank = {seed: self._urgency(seed) for seed in chain(*self._seeds)}

    def sessions(self, subjects: Iterable[int]) -> list[Session]:
        """Of a block of the subjects with these numbers."""
        sessions: list[Session] = []
        starts: list[frozenset[str]] = []
        for seed in sorted((each for n in subjects for each in self._seeds[n]), key=self._rank.__getitem__):
            own = self._starts(seed)
            for index, session in enumerate(sessions):
                if not all(self._apart[each].isdisjoint(session) for each in seed):
                    continue
                narrowed = [*starts[:index], starts[index] & own, *starts[index + 1 :]]
                if narrowed[index] and self._can_join(seed, session, sessions) and can_match(narrowed):
                    sessions[index], starts = session + seed, narrowed
                    break
            else:
                sessions.append(seed)
                starts.append(own)
        return sessions

    def _is_for_all(self, one: Activity, other: Activity) -> bool:
        """Classes of one subject run side by side only for different people, or in different weeks."""
        is_split = all(each.groups or each.attendees for each in (one, other))
        return not is_split and self._problem.attendance.meet(one.id, other.id)

    def _seeds_of(self, subject: Subject, tied: Mapping[str, frozenset[str]]) -> list[Session]:
        seeds = (tuple(self._problem.in_order(tied.get(id_, [id_]))) for id_ in subject.activities)
        return [each for each in dict.fromkeys(seeds) if self._is_possible(each)]

    def _is_possible(self, seed: Session) -> bool:
        """Classes that are tied against the other rules would take a whole session down with them."""
        barred = self._needs.loose.union(*(self._needs.apart[each] for each in seed))
        return barred.isdisjoint(seed) and bool(self._starts(seed))

    def _urgency(self, seed: Session) -> tuple[int, ...]:
        """What must come late in the week goes first, so that the subjects' orders agree."""
        length = max(self._problem.activity[each].period_count for each in seed)
        is_free, later = len(self._starts(seed)) > 1, len(self._after(seed, ()))
        return is_free, -length, later, len(self._starts(seed)), self._problem.activity_position[seed[0]]

    def _starts(self, session: Session) -> frozenset[str]:
        return frozenset.intersection(*(self._needs.starts[each] for each in session))

    def _can_join(self, seed: Session, session: Session, sessions: Sequence[Session]) -> bool:
        joined = session + seed
        return self._needs.can_house(joined) and self._after(joined, sessions).isdisjoint(joined)

    def _after(self, classes: Session, sessions: Sequence[Session]) -> set[str]:
        """All that the rules of order put after these, given that each session is at one time."""
        reached: set[str] = set()
        waiting = list(classes)
        while waiting:
            for successor in self._needs.successors.get(waiting.pop(), set()) - reached:
                mates = next((each for each in sessions if successor in each), (successor,))
                waiting += set(mates) - reached
                reached.update(mates)
        return reached


def longest_by_week(problem: Problem, sessions: Sequence[Session]) -> list[list[Activity]]:
    """For each kind of week, the longest class of each session that has any then."""
    held = [[problem.activity[id_] for id_ in session] for session in sessions]
    weeks = (
        filter(None, ([each for each in session if each.runs_in(week)] for session in held))
        for week in problem.attendance.kinds_of_week
    )
    return [[max(running, key=lambda each: each.period_count) for running in week] for week in weeks]


def periods_taken(problem: Problem, sessions: Sequence[Session]) -> int:
    """In the fullest week, if no two of the sessions share a period."""
    return max(sum(each.period_count for each in week) for week in longest_by_week(problem, sessions))
