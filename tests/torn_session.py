"""A synthetic session whose criteria conflict: exams are best kept apart, and best held early."""

import random
from dataclasses import replace
from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Period, Student
from horarium.ontology.problem import Problem

_rng = random.Random(1)
_CHOICES = {f"s{number}": _rng.sample(range(24), 2) for number in range(60)}

CLOSE = kinds.Proximity(title="Exams close together", max_gap=2, weight=Fraction(1))
LATE = kinds.AvoidPeriods(title="Late exams", periods=frozenset("456789"), weight=Fraction(7, 2))
FIRST = kinds.AvoidPeriods(title="First period", periods=frozenset("0"), weight=Fraction(1))

TORN = Problem(
    title="Torn (synthetic)",
    activities=tuple(
        Exam(id=f"e{n}", attendees=frozenset(id_ for id_, exams in _CHOICES.items() if n in exams))
        for n in range(24)
    ),
    periods=tuple(Period(id=str(number)) for number in range(10)),
    students=tuple(Student(id=id_) for id_ in _CHOICES),
    constraints=(kinds.NoClash(), CLOSE, LATE),
)


def torn(*soft):
    return replace(TORN, constraints=(kinds.NoClash(), *soft))


def cost(report, rule):
    return next(each.cost for each in report.criteria if each.name == rule.name)
