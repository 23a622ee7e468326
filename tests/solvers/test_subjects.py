from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Course, Product
from horarium.ontology.problem import Problem
from horarium.solvers.subjects import subjects_of
from tests.ontology.constraints.week import lesson

# l and t are the lectures and tutorials of M. The series j serves both N and O, and s serves no course.
SERVES = {"l": "M", "t": "M", "j": "NO", "o": "O", "s": ""}


def subjects(*rules):
    problem = Problem(
        activities=(*(lesson(id_.upper(), "", series=id_) for id_ in SERVES), lesson("X", "")),
        demands=tuple(Course(id=id_) for id_ in "MNO"),
        products=tuple(Product(id=id_, satisfies=frozenset(own)) for id_, own in SERVES.items()),
        constraints=rules,
    )
    return {each.id: "".join(each.activities) for each in subjects_of(problem)}


def test_a_subject_is_a_course_or_else_a_series_or_else_a_class():
    assert subjects() == {"M": "LT", "N + O": "JO", "s": "S", "X": "X"}


def test_only_a_hard_rule_makes_one_subject_of_two_that_coincide():
    assert subjects(kinds.SamePeriod(applies_to=frozenset("TX")))["M + X"] == "LTX"
    assert subjects(kinds.SamePeriod(applies_to=frozenset("TX"), weight=Fraction(1))) == subjects()
