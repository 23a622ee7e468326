from horarium.ontology import constraints as kinds
from tests.ontology.constraints.week import EVEN, ODD, found, lesson

A, B = lesson("A", "g"), lesson("B", "g")


def test_each_part_of_a_group_needs_its_minutes():
    places = (A, "mon10", "park"), (B, "mon9", "city")
    assert found(kinds.Travel(minutes=11), *places) == {"BA": 2}
    assert found(kinds.Travel(minutes=10), *places) == {}


def test_without_minutes_it_takes_a_free_period_or_a_long_break():
    assert found(kinds.Travel(), (A, "mon11", "park"), (B, "mon12", "city")) == {"AB": 2}
    assert found(kinds.Travel(), (A, "mon12", "park"), (B, "mon14", "city")) == {}
    assert found(kinds.Travel(), (A, "mon9", "park"), (B, "mon11", "city")) == {}
    assert found(kinds.Travel(), (A, "mon15", "park"), (B, "tue9", "city")) == {}


def test_the_journey_starts_when_a_double_ends():
    assert found(kinds.Travel(), (lesson("A", "x", length=2), "mon9", "park"), (B, "mon11", "city")) == {
        "AB": 1
    }


def test_there_is_no_journey_within_a_campus_to_no_campus_or_between_others():
    assert found(kinds.Travel(), (A, "mon9", "lab"), (B, "mon10", "city")) == {}
    assert found(kinds.Travel(), (A, "mon9", "online"), (B, "mon10", "city")) == {}
    rule = kinds.Travel(campuses=frozenset({"City", "Farm"}))
    assert found(rule, (A, "mon9", "park"), (B, "mon10", "city")) == {}


def test_there_is_no_journey_between_weeks():
    places = (lesson("A", weeks=ODD), "mon9", "park"), (lesson("B", weeks=EVEN), "mon10", "city")
    assert found(kinds.Travel(), *places) == {}
