"""How much a roster gives each member of staff, for queries and publications."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from horarium.ontology.constraints import FairShares
from horarium.ontology.crews import posts_of
from horarium.ontology.entities import StaffMember
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable


class Load(NamedTuple):
    member: StaffMember
    roles: Mapping[str, int]
    """How many posts of each role."""
    minutes: int
    """Of all duties with clock times, the fixed ones included."""
    fair: Fraction | None
    """How many posts would be fair, if a rule says."""

    @property
    def posts(self) -> int:
        return sum(self.roles.values())


def loads(timetable: Timetable) -> list[Load]:
    roles = {each.id: Counter[str]() for each in timetable.problem.staff}
    for placement in timetable.placements:
        for role, member in placement.place.holders:
            roles[member][role] += 1
    fair = _fair_loads(timetable.problem)
    return [
        Load(each, roles[each.id], _minutes(timetable, each.id), fair.get(each.id))
        for each in timetable.problem.staff
    ]


def _minutes(timetable: Timetable, member: str) -> int:
    timed = (id_ for id_ in timetable.duties_of.get(member, ()) if timetable.period_of[id_].start)
    return sum(timetable.meetings_of[id_].minutes for id_ in timed)


def _fair_loads(problem: Problem) -> dict[str, Fraction]:
    """A rule on one role, or on some of the posts, says nothing of a whole load."""
    staffed = [each.id for each in problem.activities if posts_of(each)]
    rules = (each for each in problem.constraints if isinstance(each, FairShares))
    whole = (each for each in rules if not each.role and each.covers(*staffed))
    return {member: fair for rule in whole for member, fair in rule.fair_loads(problem).items()}
