import math
from dataclasses import replace

from horarium.ontology.vocabulary import terms
from horarium.solvers.cases.case import case_of
from horarium.solvers.cases.features import HARD, SCALES, SOFT, Features, distance, features_of
from tests.tiny_session import PROBLEM


def test_the_features_of_a_problem_worked_out_by_hand():
    # Ann joins four exams in six pairs, and di adds MECH with LAW. Ten seats are needed, of 8 in 4 periods.
    numbers, kinds = features_of(PROBLEM)
    assert numbers == {
        "activityCount": 5,
        "meanSize": 2,
        "periodsOffered": 4,
        "conflictDensity": 0.7,
        "tightness": 0.7,
        "roomCount": 3,
        "seatLoad": 0.3125,
        "levelCount": 1,
    }
    assert kinds == {(HARD, "NoClash"), (HARD, "RoomCapacity"), (SOFT, "Proximity"), (SOFT, "AvoidRooms")}
    assert numbers.keys() == SCALES.keys() <= terms()


def test_a_title_changes_neither_the_features_nor_the_case_but_a_period_does():
    case, renamed = case_of(PROBLEM), case_of(replace(PROBLEM, title="Another"))
    assert (renamed.iri, renamed.features) == (case.iri, case.features)
    shorter = case_of(replace(PROBLEM, periods=PROBLEM.periods[1:]))
    assert shorter.iri != case.iri
    assert distance(shorter.features, case.features) > 0


def test_other_kinds_of_constraint_are_a_distance():
    features = features_of(PROBLEM)
    assert distance(features, features._replace(kinds=frozenset({(HARD, "NoClash")}))) > 0


def test_only_features_that_both_have_count():
    features = features_of(PROBLEM)
    assert distance(features, Features({"activityCount": 5, "fromALaterRelease": 9})) == 0
    assert distance(features, Features({})) == math.inf
