"""What counting tells of a roster: what each role needs, and who may give it."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from horarium.ontology.evaluation import Report, check
from horarium.ontology.meetings import meetings_of
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.infeasibility.diagnosis import diagnose
from horarium.solvers.infeasibility.findings import Diagnosis
from horarium.solvers.rosters.seats import duties_of, open_seats


class RoleDemand(NamedTuple):
    role: str
    places: int
    minutes: int
    people: int
    """Who may hold at least one of its posts."""
    fewest: int
    """Who may hold the post that is open to fewest."""


@dataclass(frozen=True)
class RosterAnalysis:
    problem: Problem = field(repr=False)
    demands: tuple[RoleDemand, ...]
    diagnosis: Diagnosis
    report: Report | None = None
    """On the timetable that was given."""


def analyse_roster(problem: Problem, timetable: Timetable | None, seconds: float) -> RosterAnalysis:
    demands, report = _demands(problem), check(timetable) if timetable else None
    if report and report.feasible:
        return RosterAnalysis(problem, demands, replace(diagnose(problem, 0), verdict="possible"), report)
    return RosterAnalysis(problem, demands, diagnose(problem, seconds, timetable), report)


def _demands(problem: Problem) -> tuple[RoleDemand, ...]:
    people, open_to = defaultdict(set), Counter[tuple[str, str]]()
    for member, id_, role in open_seats(problem):
        people[role].add(member)
        open_to[id_, role] += 1
    demands: dict[str, RoleDemand] = {}
    for duty in duties_of(problem):
        minutes = meetings_of(problem, problem.period[duty.period], duty).minutes
        for post in duty.posts:
            able = len(people[post.role])
            so_far = demands.get(post.role, RoleDemand(post.name, 0, 0, able, able))
            demands[post.role] = so_far._replace(
                places=so_far.places + post.headcount,
                minutes=so_far.minutes + minutes * post.headcount,
                fewest=min(so_far.fewest, open_to[duty.id, post.role]),
            )
    return tuple(demands.values())
