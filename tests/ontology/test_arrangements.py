import datetime

from horarium.ontology.constraints import (
    Combined,
    DirectlyBefore,
    ExclusiveRoom,
    ExtraTime,
    FitsPeriod,
    NoClash,
    OneAfterAnother,
    Proximity,
)
from horarium.ontology.timetable import Booking
from tests.ontology.constraints.objects import exam, found, timetable

A, B, C = (exam(id_, "x") for id_ in "ABC")


def in_turn(first, second, kind=OneAfterAnother):
    return kind(applies_to=frozenset(first), successors=frozenset(second))


def test_combined_codes_neither_clash_nor_crowd_each_other():
    places = [(each, "mon9", "large") for each in (A, B, C)]
    combined = (Combined(applies_to=frozenset("AB")),)
    assert found(NoClash(), *places, constraints=combined) == {"AC": 1, "BC": 1}
    assert found(ExclusiveRoom(), *places, constraints=combined) == {"AC": 1, "BC": 1}


def test_a_queue_of_three_does_not_clash_but_must_fit_its_period():
    places, queue = [(each, "mon9") for each in (A, B, C)], (in_turn("B", "C"), in_turn("A", "B"))
    assert found(NoClash(), *places, constraints=queue) == {}
    assert found(FitsPeriod(), *places, constraints=queue) == {"C": 1}
    starts = [timetable(*places, constraints=queue).start_of(id_) for id_ in "ABC"]
    assert starts == [datetime.time(9), datetime.time(10), datetime.time(11)]


def test_two_that_follow_one_still_clash_with_each_other():
    places = [(each, "mon9") for each in (A, B, C)]
    assert found(NoClash(), *places, constraints=(in_turn("A", "BC"),)) == {"BC": 1}


def test_a_follower_in_another_period_starts_on_time():
    apart = timetable((A, "mon9"), (B, "tue9"), constraints=(in_turn("A", "B"),))
    assert apart.start_of("B") == datetime.time(9)


def test_an_order_to_follow_directly_overrides_the_gap_rule_for_that_pair_alone():
    places = (A, "mon9"), (B, "mon11"), (C, "mon15")
    assert found(Proximity(max_gap=1), *places, constraints=(in_turn("A", "B", DirectlyBefore),)) == {"BC": 1}


def test_seat_lists_give_each_student_one_seat_and_the_most_time_granted():
    rules = ExtraTime(students=frozenset("ab"), percent=25), ExtraTime(students=frozenset("b"), percent=50)
    apart = [Booking(room="small", seats=1, extra_time=percent) for percent in (25, 50)]
    seated = timetable((exam("A", "abcde"), "mon9", ("large", 2), ("small", 1), *apart), constraints=rules)
    assert [students for _, students in seated.seat_lists("A")] == [["c", "d"], ["e"], ["a"], ["b"]]
