"""An activity that no timetable could place is told so, and not only who is in its way."""

from dataclasses import replace

from horarium.ontology import constraints as kinds
from horarium.solvers.explaining import explain
from tests.tiny_session import PROBLEM, TIMETABLE


def test_an_unplaced_activity_gets_the_proof_that_it_has_no_place():
    rules = [
        kinds.OnlyPeriods(applies_to=frozenset({"LAW"}), periods=frozenset({each})) for each in ("tue", "wed")
    ]
    problem = replace(PROBLEM, constraints=(*PROBLEM.constraints, *rules))
    others = tuple(each for each in TIMETABLE.placements if each.activity != "LAW")
    timetable = replace(TIMETABLE, problem=problem, placements=others)
    assert [tuple(each.activities) for each in explain(timetable, "LAW").reasons] == [("LAW",)]
    assert explain(timetable, "ALG").reasons == []
