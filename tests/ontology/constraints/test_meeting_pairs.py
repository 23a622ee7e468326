import pytest

from horarium.ontology import constraints as kinds
from tests.ontology.constraints.patterns import At, found, timetable

# Each is a constraint, a first place, a second that just keeps it, and one that just breaks it.
BOUNDARIES = [
    (kinds.SameStart(), At(), At("F", 0, 90), At(start=5)),
    (kinds.SameTime(), At(), At("F", 5, 60), At("M", 5, 65)),
    (kinds.SameTime(), At(), At("F", 0, 65, "1"), At("M", -5, 55)),
    (kinds.DifferentTime(), At(weeks="1"), At("M", 60, 90), At("F", 55, 90, "2")),
    (kinds.SameDays(), At("MW"), At("W"), At("WF")),
    (kinds.SameDays(), At("MW"), At("MWF"), At("T")),
    (kinds.DifferentDays(), At("MW", weeks="1"), At("TR"), At("WF", weeks="2")),
    (kinds.SameWeeks(), At(weeks="12"), At(weeks="2"), At(weeks="23")),
    (kinds.DifferentWeeks(), At(weeks="12"), At(weeks="34"), At("F", weeks="23")),
    (kinds.Overlap(), At(), At("MW", 55, 90), At("MW", 60, 90)),
    (kinds.Overlap(), At("MW"), At("WF"), At("TF")),
    (kinds.Overlap(), At(weeks="12"), At(weeks="23"), At(weeks="34")),
    (kinds.DifferentPeriods(), At(), At("MW", 60, 90), At("MW", 55, 90)),
    (kinds.DifferentPeriods(), At("MW"), At("TF"), At("WF", 10, 20)),
    (kinds.DifferentPeriods(), At(weeks="12"), At(weeks="34"), At(weeks="23")),
    (kinds.CommonRoom(), At(), At("F"), At("F", room="near")),
    (kinds.CommonRoom(), At(room=None), At(room=None), At()),
    (kinds.DifferentRooms(), At(), At(room="near"), At("F")),
    (kinds.DifferentRooms(), At(room=None), At(), At(room=None)),
    (kinds.SameAttendees(), At(), At("M", 70, 90, room="far"), At("M", 65, 90, room="far")),
    (kinds.SameAttendees(), At(), At("M", 60, 90, room="near"), At("M", 55, 90, room="near")),
    (kinds.SameAttendees(), At(room="far"), At("M", 60, 90, room=None), At("M", 55, 90, room=None)),
    (kinds.SameAttendees(), At(weeks="12"), At(weeks="34"), At(weeks="23")),
    (kinds.WorkDay(max_minutes=120), At(), At("M", 90, 120), At("M", 90, 125)),
    (kinds.WorkDay(max_minutes=120), At(weeks="1"), At("M", 90, 125, "2"), At("M", -65, -5)),
    (kinds.MinutesBetween(minutes=30), At(), At("M", 90, 120), At("M", 85, 120)),
    (kinds.MinutesBetween(minutes=30), At(), At("T"), At("MT", 10, 20)),
]


@pytest.mark.parametrize(
    ("rule", "first", "keeps", "breaks"), BOUNDARIES, ids=lambda x: getattr(x, "name", "")
)
def test_a_pair_at_the_boundary_in_either_order(rule, first, keeps, breaks):
    assert found(rule, first, keeps) == found(rule, keeps, first) == {}
    assert found(rule, first, breaks) == found(rule, breaks, first) == {"AB": 1}


@pytest.mark.parametrize(
    ("first", "keeps", "breaks"),
    [
        (At(), At("M", 60, 90), At("M", 55, 90)),
        (At("TF", 60, 120), At("W"), At("MF", 120, 180)),
        (At("F", weeks="24"), At("M", weeks="3"), At("F", 60, 90, "14")),
    ],
)
def test_first_meetings_go_by_week_then_day_then_time(first, keeps, breaks):
    rule = kinds.MeetsFirst(applies_to=frozenset("A"), successors=frozenset("B"))
    assert found(rule, first, keeps) == {}
    assert found(rule, first, breaks) == found(rule, keeps, first) == {"AB": 1}


def test_every_pair_of_the_named_and_placed_counts():
    rule = kinds.DifferentDays(applies_to=frozenset("ABCD"))
    assert found(rule, At("M"), At("T"), At("MT"), None, At("M")) == {"AC": 1, "BC": 1}


def test_the_sentence_says_where_and_when():
    [violation] = kinds.CommonRoom().violations(timetable(At(), At("T", room=None)))
    assert violation.sentence.endswith("(Tuesday 09:00)) should be in the same room.")
    assert "room here" in violation.sentence


@pytest.mark.parametrize(
    ("places", "pairs"),
    [
        ([At("MW"), At("M"), At("W")], ["AB", "AC"]),
        ([At("MW", 30, 90), At("M"), At("W")], ["AB", "AC"]),
        ([At("M", 30, 90), At(weeks="12"), At(weeks="34")], ["AB", "AC"]),
        ([At("MW"), At("WF", 30, 90), At("MF", 55, 65)], ["AB", "AC", "BC"]),
        ([At("M", 0, 120), At("M", 0, 60), At("M", 60, 120)], ["AB", "AC"]),
        ([At("MW"), At("MW", 60, 90), At("MW", room="near")], []),
    ],
)
def test_a_room_is_shared_only_by_those_that_meet_each_other_in_it(places, pairs):
    assert found(kinds.ExclusiveRoom(), *places) == dict.fromkeys(pairs, 1)


@pytest.mark.parametrize(
    ("keeps", "breaks"),
    [
        (At("W", 60, 90), At("W", 55, 90)),
        (At("W", -30, 0), At("W", -30, 5)),
        (At("TR"), At("WF", -30, 90)),
        (At(weeks="34"), At(weeks="23")),
        (At(room="near"), At("M", 10, 20)),
    ],
)
def test_a_room_is_closed_to_whatever_overlaps_the_closure(keeps, breaks):
    closure = At("MW", weeks="12")
    rule = kinds.ClosedRooms(rooms=frozenset({"here"}), periods=frozenset({closure.period.id}))
    assert found(rule, keeps, breaks, more_periods=[closure]) == {"B": 1}
