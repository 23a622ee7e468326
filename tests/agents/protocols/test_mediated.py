from horarium.agents.messages import Performative
from horarium.ontology.constraints import OnlyPeriods
from tests.agents.campus import small, talk, wish


def test_objections_alone_can_meet_a_wish_that_is_never_disclosed():
    problem = small({"A1": 3}, wish("A", OnlyPeriods, "A1", periods=frozenset({"2"})), periods=6)
    assert talk(problem, "blind").timetable.period_of["A1"].id != "2"
    result = talk(problem, rounds=12)
    reasons = {change.cause.reason for decision in result.decisions for change in decision.changes}

    assert result.timetable.period_of["A1"].id == "2"
    assert (result.disclosed, result.hinted) == (0, 1)
    assert reasons == {"draft", "objection"}


def test_a_wish_that_every_offer_meets_is_never_mentioned_and_talks_end_early():
    anywhere = [wish("A", OnlyPeriods, id_, periods=frozenset("01")) for id_ in ("A1", "A2")]
    result = talk(small({"A1": 3, "A2": 3}, *anywhere, periods=2), rounds=12)

    assert (result.disclosed, result.hinted) == (0, 0)
    assert result.sent[-1].message.content.performative == Performative.ACCEPT
    assert result.rounds < 12


def test_rounds_that_the_clock_has_no_room_for_are_left_out():
    result = talk(iterations=None, time=0, rounds=40)
    assert (result.rounds, result.report.feasible) == (1, True)
