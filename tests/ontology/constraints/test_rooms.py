from horarium.ontology.constraints import (
    AvoidRooms,
    ClosedRooms,
    ExclusiveRoom,
    ExclusiveToGroup,
    NoMixedDurations,
    OnlyRooms,
    RoomCapacity,
    SameRoom,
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


def test_a_closed_room_is_open_at_other_times():
    closed = ClosedRooms(rooms=frozenset({"small"}), periods=frozenset({"mon9"}))
    assert found(closed, (A, "mon9", "small"), (B, "mon9", "large"), (C, "tue9", "small")) == {"A": 1}


def test_only_rooms_counts_each_booking_of_another():
    only = OnlyRooms(applies_to=frozenset("AD"), rooms=frozenset({"small"}))
    assert found(only, (A, "mon9", "small"), (B, "mon9", "large"), (D, "tue9", *SPLIT)) == {"D": 1}


def test_a_group_shares_with_its_members_alone():
    places = [(each, "mon9", "large") for each in (A, B, C)]
    assert found(ExclusiveToGroup(applies_to=frozenset("AB")), *places) == {"AC": 1, "BC": 1}


def test_same_room_compares_only_those_in_one_period():
    places = (A, "mon9", "small"), (B, "mon9", "large"), (C, "tue9", "small"), (D, "tue9", "large")
    assert found(SameRoom(applies_to=frozenset("ABC")), *places) == {"AB": 1}
