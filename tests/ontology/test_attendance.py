"""Groups, weeks and classes of several periods, as the general constraints see them."""

import datetime
from dataclasses import replace

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Group, Term
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from tests.ontology.constraints.week import EVEN, ODD, found, lesson, timetable

DOUBLE = lesson("D", length=2)


def test_the_halves_of_a_group_clash_with_the_whole_and_not_with_each_other():
    places = [(lesson(id_, group), "mon9") for id_, group in zip("GXYH", "gxyh", strict=True)]
    assert found(kinds.NoGroupClash(), *places) == {"GX": 1, "GY": 1}


def test_groups_that_are_part_of_each_other_still_clash():
    circle = Group(id="a", part_of=frozenset("b")), Group(id="b", part_of=frozenset("a"))
    problem = Problem(groups=circle, activities=(lesson("A", "a"), lesson("B", "b")))
    assert list(problem.shared_groups) == [("A", "B")]


def test_a_class_has_the_headcount_of_its_groups_unless_it_states_one():
    problem = timetable((lesson("A", "gh"), None), (lesson("B", "gh", headcount=7), None)).problem
    assert [activity.size for activity in problem.activities] == [25, 7]


def test_a_double_holds_its_people_and_its_room_for_both_periods():
    places = (DOUBLE, "mon9", "city"), (lesson("A"), "mon10", "city"), (lesson("B"), "mon11", "city")
    assert found(kinds.NoGroupClash(), *places) == found(kinds.ExclusiveRoom(), *places) == {"DA": 1}
    closed = kinds.ClosedRooms(rooms=frozenset({"city"}), periods=frozenset({"mon10"}))
    assert found(closed, *places) == {"D": 1, "A": 1}


def test_what_follows_a_double_waits_for_its_end():
    order = kinds.Precedence(applies_to=frozenset("D"), successors=frozenset("AB"))
    assert found(order, (DOUBLE, "mon9"), (lesson("A"), "mon10"), (lesson("B"), "mon11")) == {"DA": 1}


def test_a_double_in_too_small_a_room_counts_once():
    assert found(kinds.RoomCapacity(), (lesson("D", "g", length=2), "mon9", ("lab", 20))) == {"D": 10}


def test_a_double_crosses_neither_lunch_nor_the_night():
    def broken(start):
        return [each.name for each in check(timetable((DOUBLE, start), rooms=())).criteria if each.violations]

    assert broken("mon11") == []
    assert broken("mon12") == broken("mon15") == ["classes in one piece"]


def test_odd_and_even_weeks_share_a_slot_and_a_room():
    odd, even = (lesson("O", "x", weeks=ODD), "mon9", ("lab", 10)), lesson("E", "x", weeks=EVEN)
    for rule in (kinds.NoGroupClash(), kinds.ExclusiveRoom(), kinds.RoomCapacity(), kinds.DifferentPeriods()):
        assert found(rule, odd, (even, "mon9", ("lab", 10))) == {}
        assert list(found(rule, odd, (replace(even, weeks=frozenset({2, 3})), "mon9", ("lab", 10)))) == ["OE"]


def test_a_room_needs_the_features_of_its_class():
    needy = lesson("A", features=frozenset({"benches"}))
    assert found(kinds.RoomFeatures(), (needy, "mon9", "city"), (lesson("B"), "mon10", "city")) == {"A": 1}
    assert found(kinds.RoomFeatures(), (needy, "mon9", "lab")) == {}


def test_students_avoiding_a_period_are_counted_one_by_one():
    rule = kinds.StudentsAvoidPeriods(periods=frozenset({"mon15"}))
    assert found(rule, (lesson("A", "g"), "mon15"), (lesson("B"), "mon14")) == {"A": 20}


def test_teaching_weeks_skip_breaks_and_count_overlapping_terms_once():
    def march(day):
        return datetime.date(2027, 3, day)

    week_off = frozenset(map(march, range(8, 13)))
    terms = (
        Term(id="Q1", first_date=march(3), last_date=march(19), holidays=week_off),
        Term(id="short", first_date=march(15), last_date=march(16)),
        Term(id="Q2", first_date=march(28), last_date=march(31)),
    )
    assert Problem(terms=terms).teaching_weeks == [march(1), march(15), march(29)]
