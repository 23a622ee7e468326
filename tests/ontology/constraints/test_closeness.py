from dataclasses import replace

from horarium.ontology.constraints import Combined, PrerequisiteDistance, PrerequisiteSpread
from horarium.ontology.entities import Exam, Period
from horarium.ontology.problem import Problem
from tests.networks import closeness
from tests.ontology.constraints.objects import found, period, timetable

# Layer 1 is A and B, layer 2 is C, and layer 3 is D.
A, B = Exam(id="A"), Exam(id="B")
C, D = Exam(id="C", prerequisites=frozenset("A")), Exam(id="D", prerequisites=frozenset("BC"))
# Eight days, so half the session is four.
DAYS = (period("am", 1, 9), period("noon", 1, 12), period("pm", 1, 15))
DAYS += tuple(period(str(day), day, 9) for day in (2, 4, 5, 8))


def weights(rule, *exams, others=()):
    problem = Problem(activities=exams, constraints=(rule, *others))
    return {first + second: weight for (_, first, second), weight in closeness(problem).items()}


def test_closeness_goes_by_layer_unless_one_is_the_others_prerequisite():
    # A and D are two layers apart. So are B and D, but D needs B.
    assert weights(PrerequisiteSpread(), A, B, C, D) == {"AB": 10, "BC": 3, "AC": 1, "BD": 1, "CD": 1}
    rule = PrerequisiteSpread(same_layer=7, next_layer=5, own_prerequisite=0)
    assert weights(rule, A, B, C, D) == {"AB": 7, "BC": 5}


def test_two_departments_cap_it_and_an_exam_without_one_is_everyones():
    exams = replace(A, department="x"), replace(B, department="y"), Exam(id="E")
    assert weights(PrerequisiteSpread(other_department=2), *exams) == {"AB": 2, "AE": 10, "BE": 10}
    assert weights(PrerequisiteSpread(other_department=99), *exams)["AB"] == 10


def test_a_rule_on_some_exams_takes_their_layers_from_the_whole_network():
    assert weights(PrerequisiteSpread(applies_to=frozenset("BC")), A, B, C, D) == {"BC": 3}


def test_one_paper_under_two_codes_is_let_off():
    assert weights(PrerequisiteSpread(), A, B, C, others=[Combined(applies_to=frozenset("AB"))]) == {
        "AC": 1,
        "BC": 3,
    }


def test_the_spread_falls_from_a_clash_to_nothing_at_half_the_session():
    def costs(rule):
        return [found(rule, (A, "am"), (B, each.id), periods=DAYS).get("AB", 0) for each in DAYS]

    # After a day, three of the four are lacking, and 16 * (3/4)^2 is 9.
    assert costs(PrerequisiteSpread()) == [1600, 320, 160, 90, 10, 0, 0]
    assert costs(PrerequisiteSpread(min_days=1)) == [1600, 320, 160, 0, 0, 0, 0]
    assert costs(PrerequisiteSpread(min_days=0)) == [1600, 0, 0, 0, 0, 0, 0]


def test_the_distance_counts_each_period_short_of_the_most():
    places = (A, "am"), (B, "8"), (C, "2"), (D, None)
    assert found(PrerequisiteDistance(), *places, periods=DAYS) == {"AC": 1 * 3, "BC": 3 * 3}


def test_a_sentence_gives_the_closeness_and_its_reason():
    def said(first, second, periods=DAYS):
        placed = timetable((A, first), (B, second), periods=periods)
        return next(PrerequisiteSpread().violations(placed)).sentence

    assert said("am", "pm") == "A and B have closeness 10 (same layer) and are both on 2027-01-01."
    assert said("am", "2").endswith("and are 1 day apart.")
    assert said("0", "1", tuple(Period(id=id_) for id_ in "0123")).endswith("and are 1 period apart.")
