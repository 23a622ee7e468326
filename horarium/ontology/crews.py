"""Who is on a duty, post by post. Tables, printed rosters and publications all take it from here."""

from collections.abc import Iterable
from typing import NamedTuple

from horarium.ontology.entities import Activity, Duty, Post
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable


class Crew(NamedTuple):
    """The people in one role, and how many it needs."""

    role: str
    people: tuple[str, ...]
    needed: int

    @property
    def vacant(self) -> int:
        return max(0, self.needed - len(self.people))


def posts_of(activity: Activity) -> tuple[Post, ...]:
    return activity.posts if isinstance(activity, Duty) else ()


def post_count(problem: Problem) -> int:
    """One for each person who is needed."""
    return sum(post.headcount for each in problem.activities for post in posts_of(each))


def crews_of(timetable: Timetable, duty: str) -> list[Crew]:
    """One for each post, and for any other role that the timetable fills. Fixed staff are in none."""
    needs = {post.role: post.headcount for post in posts_of(timetable.problem.activity[duty])}
    placement = timetable.placement_of.get(duty)
    roles = dict.fromkeys([*needs, *(each.role for each in (placement.appointments if placement else ()))])
    return [Crew(role, tuple(sorted(timetable.appointed(duty, role))), needs.get(role, 0)) for role in roles]


def crews_in_words(timetable: Timetable, duty: str) -> str:
    fixed = sorted(timetable.problem.activity[duty].staff - timetable.appointed(duty))
    crews = ((each.role, each.people, each.vacant) for each in crews_of(timetable, duty))
    return in_words([("", fixed, 0), *crews])


def in_words(crews: Iterable[tuple[str, Iterable[str], int]]) -> str:
    """From roles, names and vacancies: 'chief: A; helper: B, 1 vacant'."""
    parts = ((role, [*names, *[f"{vacant} vacant"] * bool(vacant)]) for role, names, vacant in crews)
    return "; ".join(f"{role}: " * bool(role) + ", ".join(names) for role, names in parts if names)
