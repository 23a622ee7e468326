from fractions import Fraction

from horarium.agents.briefing import Briefing
from horarium.agents.claims import capped_case
from horarium.agents.messages import Case, Objection
from horarium.ontology.constraints import Early
from tests.agents.campus import small, wish

BRIEFING = Briefing(small({"A1": 1, "A2": 2, "B1": 7}, periods=3), Fraction(100))


def case(objection, weight):
    objections = tuple(Objection("A1", "period", place, Fraction(objection)) for place in "01")
    return Case(objections, (wish("A", Early, "A2", weight),))


def test_credits_go_by_enrolments():
    assert BRIEFING.credits == {"A": 30, "B": 70}


def test_a_case_beyond_the_budget_is_scaled_down_to_it():
    # A1 can be in only one of its two bad periods, and A2 at most two periods late: 10 + 2 x 10 = 30.
    assert capped_case(case(10, 10), "A", BRIEFING) == case(10, 10)
    assert capped_case(case(30, 30), "A", BRIEFING) == case(10, 10)
    assert capped_case(case(3, 3), "A", BRIEFING) == case(3, 3)
