"""Seeded synthetic problems so small that every timetable can be put before the reference evaluators."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Period, Room, Student
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from tests.random_problems import ARGUMENTS, some

_HARD = [kinds.SamePeriod, kinds.Precedence, kinds.ExclusiveRoom, kinds.SeatsPerPeriod, kinds.Combined]
_SOFT = [kinds.Proximity, kinds.Proximity, kinds.FrontLoad, kinds.AvoidPeriods, kinds.Early]
_SOFT_ON_ROOMS = [kinds.AvoidRooms, kinds.NoMixedDurations]


@cache
def tiny_problem(seed):
    """Four exams. Odd seeds have two rooms and three periods, and even ones five periods and no rooms."""
    rng, has_rooms = random.Random(seed), seed % 2
    students = tuple(Student(id=f"s{n}") for n in range(16 if has_rooms else 5))
    bare = Problem(
        students=students,
        activities=tuple(
            Exam(id=f"E{n}", duration=rng.choice([60, 120]), attendees=some(rng, students, 1, 4))
            for n in range(4)
        ),
        periods=tuple(Period(id=str(n), days=frozenset({n // 3})) for n in range(3 if has_rooms else 5)),
        rooms=tuple(Room(id=f"R{size}", capacity=size) for size in (rng.randint(1, 3), 5) if has_rooms),
    )
    rules = [kinds.NoClash(), kinds.RoomCapacity(), kinds.SplitLimit()]
    rules += [kind(**ARGUMENTS[kind](rng, bare)) for kind in _HARD if rng.random() < 0.2]
    for number, kind in enumerate(_SOFT + _SOFT_ON_ROOMS * has_rooms):
        weight = Fraction(rng.randint(1, 9), rng.choice([1, 2]))
        rules.append(kind(title=f"wish {number}", weight=weight, **ARGUMENTS[kind](rng, bare)))
    return replace(bare, constraints=tuple(rules))


def every_timetable(problem):
    """In which each activity has one room, if there are any."""
    choices = [
        [
            Placement(activity=activity.id, period=period.id, assignments=booking)
            for period in problem.periods
            for booking in [(Booking(room=each.id, seats=activity.size),) for each in problem.rooms] or [()]
        ]
        for activity in problem.activities
    ]
    return (Timetable(problem=problem, placements=each) for each in product(*choices))


@cache
def feasible_timetables(problem):
    """With their reports."""
    hard = [each for each in problem.constraints if each.hard]
    kept = (each for each in every_timetable(problem) if not any(any(rule.violations(each)) for rule in hard))
    return [(each, check(each)) for each in kept]
