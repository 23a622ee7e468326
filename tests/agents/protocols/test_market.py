from horarium.agents.messages import Address
from horarium.agents.model import Conditions
from horarium.ontology.constraints import OnlyPeriods
from tests.agents.campus import small, talk, wish

FIRST = frozenset({"0"})
# The two share a student, and both want the first period. B is the larger, so it has more credits.
RIVALS = small(
    {"A1": 2, "B1": 6},
    wish("A", OnlyPeriods, "A1", periods=FIRST),
    wish("B", OnlyPeriods, "B1", periods=FIRST),
    periods=2,
    shared=["A1 B1"],
)


def seed_whose_draft_favours_a():
    drafts = ((seed, talk(RIVALS, "market", seed=seed, rounds=1)) for seed in range(20))
    return next(seed for seed, draft in drafts if draft.timetable.period_of["A1"].id == "0")


def test_the_buyer_pays_the_department_that_gives_way_what_that_costs_it():
    result = talk(RIVALS, "market", seed=seed_whose_draft_favours_a(), credits=100)
    (payment,) = result.decisions[-1].payments

    assert result.timetable.period_of["B1"].id == "0"
    assert (payment.payer, payment.payee) == (Address("department", "B"), Address("department", "A"))
    assert payment.credits == result.departments[0].cost == 30
    assert {each.activity: each.cause.reason for each in result.decisions[-1].changes} == {
        "A1": "trade",
        "B1": "bid",
    }


def test_a_department_that_refuses_to_deal_keeps_what_it_has():
    result = talk(
        RIVALS, "market", seed=seed_whose_draft_favours_a(), conditions=Conditions({"A": "refusing"})
    )
    assert result.timetable.period_of["A1"].id == "0"


def test_one_wish_about_several_exams_is_bid_for_exam_by_exam_in_one_round():
    sizes = {"A1": 1, "A2": 1, "A3": 1, "A4": 1}
    problem = small(sizes, wish("A", OnlyPeriods, "A1 A2 A3 A4", periods=FIRST), periods=9)
    result = talk(problem, "market", rounds=2)
    assert len(result.decisions[-1].changes) > 1
    assert result.total == 0
