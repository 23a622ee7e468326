"""Constraints on who fills the posts of duties."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, Violation
from horarium.ontology.entities import Duty, Post, StaffId, StaffMember
from horarium.wording import listing

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class DutyConstraint(ActivityConstraint):
    """A constraint on the duties that it names, or on all."""

    def duties(self, problem: Problem) -> list[Duty]:
        return [each for each in self.scope(problem) if isinstance(each, Duty)]


@dataclass(frozen=True, kw_only=True)
class StaffConstraint(DutyConstraint):
    """A constraint on the duties of the staff that it names, or of all."""

    for_staff: frozenset[StaffId] = frozenset()

    def people(self, problem: Problem) -> list[StaffMember]:
        return [each for each in problem.staff if not self.for_staff or each.id in self.for_staff]

    def duties_of(self, timetable: Timetable, member: str) -> list[str]:
        return [id_ for id_ in timetable.duties_of.get(member, ()) if self.covers(id_)]


@dataclass(frozen=True, kw_only=True)
class FillPosts(DutyConstraint):
    """Each post has as many people as it needs. Counts each who is missing."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        for duty in self.duties(timetable.problem):
            for post in duty.posts if duty.id in timetable.placement_of else ():
                if (held := len(timetable.appointed(duty.id, post.role))) < post.headcount:
                    sentence = f"{duty.id} has {held} of the {post.headcount} that it needs as {post.name}."
                    yield Violation(sentence, (duty.id,), amount=post.headcount - held)


@dataclass(frozen=True, kw_only=True)
class AppointmentConstraint(StaffConstraint):
    """Judges each person in each post alone. Counts each who does not suit."""

    only_grows = True

    @abstractmethod
    def bars(self, member: StaffMember, duty: Duty, post: Post) -> bool: ...

    @abstractmethod
    def describe(self, member: StaffMember, duty: Duty, post: Post) -> str:
        """What is wrong with the person, to follow "but"."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem = timetable.problem
        # There may be a rule for each person, so such a rule looks at that person's duties alone.
        theirs = {id_ for member in self.for_staff for id_ in self.duties_of(timetable, member)}
        own = (problem.activity[id_] for id_ in problem.in_order(theirs))
        for duty in (d for d in (own if self.for_staff else self.scope(problem)) if isinstance(d, Duty)):
            for post in duty.posts:
                for id_ in sorted(timetable.appointed(duty.id, post.role)):
                    member = problem.staff_member[id_]
                    if (not self.for_staff or id_ in self.for_staff) and self.bars(member, duty, post):
                        fault = self.describe(member, duty, post)
                        yield Violation(
                            f"{id_} is {post.name} at {duty.id}, but {fault}.", (duty.id,), (id_,)
                        )


@dataclass(frozen=True, kw_only=True)
class Qualified(AppointmentConstraint):
    """People have the skills that their posts need."""

    def bars(self, member: StaffMember, duty: Duty, post: Post) -> bool:
        return not post.skills <= member.skills

    def describe(self, member: StaffMember, duty: Duty, post: Post) -> str:
        return f"is not qualified as {listing(sorted(post.skills - member.skills))}"


@dataclass(frozen=True, kw_only=True)
class Specialist(AppointmentConstraint):
    """People have the specialities that their duties need."""

    def bars(self, member: StaffMember, duty: Duty, post: Post) -> bool:
        return not duty.specialities <= member.specialities

    def describe(self, member: StaffMember, duty: Duty, post: Post) -> str:
        return f"is no specialist in {listing(sorted(duty.specialities - member.specialities))}"


@dataclass(frozen=True, kw_only=True)
class KeepOff(AppointmentConstraint):
    """The people are not put on the duties."""

    def bars(self, member: StaffMember, duty: Duty, post: Post) -> bool:
        return True

    def describe(self, member: StaffMember, duty: Duty, post: Post) -> str:
        return "should be kept off it"
