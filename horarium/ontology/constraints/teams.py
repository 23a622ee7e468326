"""Constraints on the teams of sessions. A session is the duties of one product, or a duty that has none."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.constraints.base import Violation
from horarium.ontology.constraints.staffing import DutyConstraint, FillPosts
from horarium.ontology.entities import Duty
from horarium.wording import listing

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


class Session(NamedTuple):
    id: str
    duties: tuple[Duty, ...]

    @property
    def duty_ids(self) -> tuple[str, ...]:
        return tuple(each.id for each in self.duties)

    @property
    def places(self) -> int:
        """On all its days together."""
        return sum(post.headcount for duty in self.duties for post in duty.posts)

    @property
    def days_of_role(self) -> Mapping[str, list[str]]:
        days = defaultdict(list)
        for duty in self.duties:
            for post in duty.posts:
                days[post.role].append(duty.id)
        return days

    def vacancies(self, timetable: Timetable) -> int:
        posts = ((duty.id, post) for duty in self.duties for post in duty.posts)
        return sum(max(0, post.headcount - len(timetable.appointed(id_, post.role))) for id_, post in posts)


def sessions_under(rule: DutyConstraint, problem: Problem) -> Sequence[Session]:
    """Those that need staff."""

    def work_out() -> Sequence[Session]:
        days = defaultdict(list)
        for duty in (each for each in rule.duties(problem) if each.posts):
            days[min(duty.produces, default=duty.id), bool(duty.produces)].append(duty)
        return [Session(id_, tuple(duties)) for (id_, _), duties in days.items()]

    return problem.remembered(("sessions", rule.applies_to), work_out)


def _placed(rule: DutyConstraint, timetable: Timetable) -> Iterator[Session]:
    sessions = sessions_under(rule, timetable.problem)
    return (each for each in sessions if all(duty.id in timetable.placement_of for duty in each.duties))


@dataclass(frozen=True, kw_only=True)
class CoverSessions(FillPosts):
    """Each session has its whole team on all its days. Counts each that has not, whatever its size."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for session in _placed(self, timetable):
            if vacant := session.vacancies(timetable):
                lack = "has no staff" if vacant == session.places else "lacks some of its team"
                yield Violation(f"Session {session.id} {lack}.", session.duty_ids)


@dataclass(frozen=True, kw_only=True)
class NoHalfTeams(DutyConstraint):
    """A session has its whole team on all its days, or nobody. Counts each that is in between."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for session in _placed(self, timetable):
            if 0 < (vacant := session.vacancies(timetable)) < session.places:
                people = sorted({each for id_ in session.duty_ids for each in timetable.appointed(id_)})
                sentence = (
                    f"Session {session.id} takes up {listing(people)}, "
                    f"but lacks {vacant} of its {session.places} places."
                )
                yield Violation(sentence, session.duty_ids, tuple(people))


@dataclass(frozen=True, kw_only=True)
class OneGroup(DutyConstraint):
    """Those appointed to a duty are of one department, or of none. Counts each further department."""

    only_grows = True

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        staff = timetable.problem.staff_member
        for duty in self.duties(timetable.problem):
            people = sorted(timetable.appointed(duty.id))
            groups = sorted({group for each in people if (group := staff[each].department) is not None})
            if len(groups) > 1:
                sentence = f"The team of {duty.id} comes from the groups {listing(groups)}."
                yield Violation(sentence, (duty.id,), tuple(people), len(groups) - 1)


@dataclass(frozen=True, kw_only=True)
class SameTeam(DutyConstraint):
    """People keep their roles on all the days of a session. Counts each who has a role on only some."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for session in (each for each in _placed(self, timetable) if len(each.duties) > 1):
            for role, days in session.days_of_role.items():
                holders = [timetable.appointed(each, role) for each in days]
                for member in sorted(frozenset.union(*holders) - frozenset.intersection(*holders)):
                    sentence = (
                        f"{member} is {role or 'staff'} on only {sum(member in each for each in holders)} "
                        f"of the {len(days)} days of session {session.id}."
                    )
                    yield Violation(sentence, tuple(days), (member,))
