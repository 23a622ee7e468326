from horarium.ontology.constraints import (
    AvoidRooms,
    ExclusiveRoom,
    NoMixedDurations,
    RoomCapacity,
    SplitLimit,
)
from tests.ontology.constraints.objects import exam, found, period

A, B, C, D = exam("A", "abc"), exam("B", "de"), exam("C", "fgh"), exam("D", "ijklm")
SPLIT = ("small", 3), ("large", 2)


def test_capacity_counts_the_students_too_many():
    places = (A, "mon9", "small"), (B, "mon9", "small"), (C, "mon11", "small"), (D, "mon15", *SPLIT)
    assert found(RoomCapacity(), *places) == {"AB": 2}


def test_capacity_counts_an_activity_that_is_still_running():
    places = (A, "tue9", "small"), (B, "tue10", "small")
    assert found(RoomCapacity(), *places) == {"BA": 2}
    assert found(RoomCapacity(), *places, ignores_overlaps=True) == {}


def test_capacity_counts_once_where_two_periods_start_together():
    periods = period("short", 11, 9, duration=60), period("long", 11, 9)
    assert found(RoomCapacity(), (A, "short", "small"), (B, "long", "small"), periods=periods) == {"AB": 2}


def test_avoided_rooms_count_each_booking_in_scope():
    constraint = AvoidRooms(rooms=frozenset({"small"}), applies_to=frozenset("ABD"))
    places = (A, "mon9", "small"), (B, "mon9", "large"), (C, "mon9", "small"), (D, "tue9", *SPLIT)
    assert found(constraint, *places) == {"A": 1, "D": 1}


def test_an_exclusive_room_is_shared_with_nobody():
    places = (A, "mon9", "large"), (B, "mon9", "large"), (C, "mon9", "large"), (D, "mon9", "small")
    # B and C may share, as neither asked for the room.
    assert found(ExclusiveRoom(applies_to=frozenset("AD")), *places) == {"AB": 1, "AC": 1}


def test_a_pair_that_shares_a_room_across_overlapping_periods_counts_once():
    places = (A, "tue9", "large"), (B, "tue9", "large"), (C, "tue10", "large"), (D, "mon9", "large")
    assert found(ExclusiveRoom(), *places) == {"AB": 1, "AC": 1, "BC": 1}


def test_mixed_durations_count_each_length_after_the_first():
    lengths = zip("ABCD", [60, 60, 90, 120], strict=True)
    places = [(exam(id_, duration=length), "mon9", "large") for id_, length in lengths]
    assert found(NoMixedDurations(), *places, (exam("E", duration=30), "mon9", "small")) == {"ABCD": 2}
    assert found(NoMixedDurations(applies_to=frozenset("AB")), *places) == {}


def test_the_split_limit_counts_each_room_more():
    places = (A, "mon9", "small"), (D, "tue9", *SPLIT)
    assert found(SplitLimit(max_rooms=1), *places) == {"D": 1}
    assert found(SplitLimit(max_rooms=2), *places) == {}
