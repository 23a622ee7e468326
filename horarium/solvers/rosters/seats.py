"""Who may hold which post, and the way to and from timetables."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Duty
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, staffed_placement


class Seat(NamedTuple):
    """One person in one post."""

    member: str
    duty: str
    role: str


Roster = frozenset[Seat]


def duties_of(problem: Problem) -> list[Duty]:
    if other := next((each for each in problem.activities if not isinstance(each, Duty)), None):
        raise UnsupportedError(
            f"{other.id} is no duty, and duties cannot be solved together with other activities. "
            "Place the others first."
        )
    return [each for each in problem.activities if isinstance(each, Duty)]


def open_seats(problem: Problem) -> list[Seat]:
    """All that no hard rule bars by itself, duty by duty."""
    barred: set[Seat] = set()
    for rule in (each for each in problem.constraints if each.hard):
        barred.update(seats_against(rule, problem))
    return [
        seat
        for duty in duties_of(problem)
        for post in duty.posts
        for member in problem.staff
        if member.id not in duty.staff and (seat := Seat(member.id, duty.id, post.role)) not in barred
    ]


def seats_against(rule: kinds.Constraint, problem: Problem) -> Iterator[Seat]:
    """Those that break the rule whatever else is decided."""
    if isinstance(rule, kinds.AppointmentConstraint):
        people = rule.people(problem)
        for duty in rule.duties(problem):
            for post in duty.posts:
                yield from (
                    Seat(each.id, duty.id, post.role) for each in people if rule.bars(each, duty, post)
                )
    elif isinstance(rule, kinds.Unavailable):
        staff = staff_under(rule, problem)
        for duty in duties_during(rule, problem):
            yield from (Seat(member, duty.id, post.role) for post in duty.posts for member in staff)


def staff_under(rule: kinds.DiaryConstraint, problem: Problem) -> list[str]:
    if rule.for_staff or rule.for_groups:
        return sorted(rule.for_staff)
    return [] if rule.whose == "students" else list(problem.staff_member)


def duties_during(rule: kinds.Unavailable, problem: Problem) -> list[Duty]:
    duties = problem.remembered("duties", lambda: duties_of(problem))
    covered = (each for each in duties if rule.covers(each.id))
    return [each for each in covered if rule.amount(problem, each, problem.period[each.period])]


def roster_of(timetable: Timetable) -> Roster:
    return frozenset(
        Seat(member, placement.activity, appointment.role)
        for placement in timetable.placements
        for appointment in placement.appointments
        for member in appointment.appointees
    )


def timetable_of(problem: Problem, roster: Iterable[Seat]) -> Timetable:
    appointed: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for member, duty, role in roster:
        appointed[duty][role].add(member)
    placements = (staffed_placement(each, appointed[each.id]) for each in duties_of(problem))
    return Timetable(problem=problem, placements=tuple(placements))
