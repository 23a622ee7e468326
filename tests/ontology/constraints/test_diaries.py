from horarium.ontology import constraints as kinds
from tests.ontology.constraints.week import found, lesson

TEN = frozenset({"mon10"})


def test_an_unavailable_lecturer_is_caught_in_the_second_half_of_a_double():
    places = (lesson("A", staff="t", length=2), "mon9"), (lesson("B", "x", staff="u"), "mon10")
    assert found(kinds.Unavailable(for_staff=frozenset("t"), periods=TEN), *places) == {"A": 1}


def test_a_part_that_is_away_keeps_its_whole_group_out_but_not_the_other_part():
    places = (lesson("A", "g"), "mon10"), (lesson("B", "y"), "mon10")
    assert found(kinds.Unavailable(for_groups=frozenset("x"), periods=TEN), *places) == {"A": 1}


def test_someone_with_no_classes_bars_nothing():
    assert found(kinds.Unavailable(for_staff=frozenset("t"), periods=TEN), (lesson("A"), "mon10")) == {}
