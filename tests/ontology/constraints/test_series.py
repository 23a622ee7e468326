from horarium.ontology import constraints as kinds
from tests.ontology.constraints.week import found, lesson

A, B, C = (lesson(id_, series="m") for id_ in "ABC")
OTHER = lesson("O", series="p")


def test_a_series_wants_no_more_days_than_it_has_classes_or_the_week_has_days():
    monday = (A, "mon9"), (B, "mon11"), (C, "mon14"), (OTHER, "tue9")
    assert found(kinds.SpreadOverDays(), *monday) == {"ABC": 1}
    assert found(kinds.SpreadOverDays(min_days=9), *monday) == {"ABC": 2}
    assert found(kinds.SpreadOverDays(), (A, "mon9"), (B, "mon11"), (C, "tue9")) == {}


def test_an_unplaced_class_could_still_take_the_missing_day():
    assert found(kinds.SpreadOverDays(), (A, "mon9"), (B, "mon11"), (C, None)) == {}


def test_classes_that_produce_nothing_are_a_series_only_when_named():
    places = (lesson("A"), "mon9"), (lesson("B"), "mon11")
    assert found(kinds.SpreadOverDays(), *places) == {}
    assert found(kinds.SpreadOverDays(applies_to=frozenset("AB")), *places) == {"AB": 1}


def test_mixed_times_allow_two_of_three_on_either_side():
    rule = kinds.MixedTimes(periods=frozenset({"mon9", "mon10", "tue9"}))
    assert found(rule, (A, "mon9"), (B, "mon10"), (C, "tue9")) == {"ABC": 1}
    assert found(rule, (A, "mon14"), (B, "mon15"), (C, "tue14")) == {"ABC": 1}
    assert found(rule, (A, "mon9"), (B, "mon10"), (C, "tue14"), (OTHER, "tue9")) == {}


def test_room_stability_counts_rooms_and_not_classes():
    places = (A, "mon9", "city"), (B, "mon11", "park"), (C, "tue9", "park"), (OTHER, "tue10", "lab")
    assert found(kinds.RoomStability(), *places) == {"ABC": 1}


def test_back_to_back_wants_a_neighbour_in_the_same_room():
    rule = kinds.BackToBack()
    assert found(rule, (A, "mon9", "city"), (B, "mon10", "city"), (C, "tue9", "park")) == {}
    assert found(rule, (A, "mon9", "city"), (B, "mon10", "park"), (C, "tue9", "park")) == {"ABC": 2}
    assert found(rule, (A, "mon9", "city"), (B, "mon10", "city"), (C, "mon12", "city")) == {"ABC": 1}
