import pytest

from horarium.ontology.constraints import ExtraTime, OneAfterAnother
from horarium.ontology.timetable import Booking
from tests.ontology.constraints.objects import exam, found, timetable

RULE = ExtraTime(students=frozenset("x"), percent=25, rooms=frozenset({"small"}))


def faults(*places):
    return [each.sentence for each in RULE.violations(timetable(*places, constraints=(RULE,)))]


def apart(room):
    return Booking(room=room, seats=1, extra_time=25)


def test_a_room_of_their_own_and_an_exam_without_them_are_in_order():
    assert (
        faults((exam("A", "xy"), "mon9", ("large", 1), apart("small")), (exam("B", "z"), "mon9", "large"))
        == []
    )


def test_sitting_with_the_others_is_a_fault():
    assert faults((exam("A", "xy"), "mon9", "large")) == [
        "The sitting of A with 25% extra time lacks seats of its own."
    ]


def test_the_wrong_room_and_ordinary_company_are_each_a_fault():
    wrong, shared = faults((exam("A", "x"), "mon9", apart("large")), (exam("B", "z"), "mon9", "large"))
    assert "not meant for it" in wrong
    assert "ordinary sitting of B" in shared


@pytest.mark.parametrize(
    ("when", "minutes", "overruns"), [("mon9", 96, 0), ("mon9", 97, 1), ("mon15", 60, 0)]
)
def test_it_may_outlast_its_period_but_not_reach_the_next(when, minutes, overruns):
    assert len(faults((exam("A", "x", duration=minutes), when, apart("small")))) == overruns


def test_a_paper_that_follows_another_starts_after_that_one_s_extra_time():
    # 50 + 50 minutes, both a quarter longer, are 125: past 11:00.
    queue = OneAfterAnother(applies_to=frozenset("A"), successors=frozenset("B"))
    places = [(exam(id_, "x", duration=50), "mon9", apart("small")) for id_ in "AB"]
    assert found(RULE, *places, constraints=(RULE, queue)) == {"B": 1}
