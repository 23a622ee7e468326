from examples.veto_protocol import veto
from horarium.ontology.constraints import AvoidPeriods
from tests.agents.campus import small, talk, wish


def test_vetoes_drive_an_exam_out_of_every_period_that_its_department_dislikes():
    problem = small({"A1": 3}, wish("A", AvoidPeriods, "A1", periods=frozenset("0134")), periods=5)
    assert talk(problem, "blind").total > 0
    result = talk(problem, veto)
    assert (result.timetable.period_of["A1"].id, result.total, result.disclosed) == ("2", 0, 0)
