from itertools import combinations

from horarium.ontology.constraints import OneBuilding, SplitDistance, SplitLimit
from horarium.ontology.entities import Distance
from horarium.ontology.timetable import Booking
from tests.ontology.constraints.objects import exam, found, timetable
from tests.pahang_rooms import DISTANCES, GROUPINGS, ROOMS

SPLIT = exam("A", "xy"), "mon9", ("small", 1), ("large", 1)
WHOLE = exam("B", "z"), "mon9", "small"


def test_the_split_limit_counts_each_room_more():
    assert found(SplitLimit(max_rooms=1), SPLIT, WHOLE) == {"A": 1}
    assert found(SplitLimit(max_rooms=2), SPLIT, WHOLE) == {}


def test_a_room_for_extra_time_is_no_split():
    apart = Booking(room="large", seats=1, extra_time=25)
    assert found(SplitLimit(), (exam("A", "xy"), "mon9", ("small", 1), apart)) == {}


def test_a_stated_distance_replaces_the_one_for_unlisted_rooms():
    next_door = (Distance(rooms=frozenset({"small", "large"}), length=2),)
    assert found(SplitDistance(unlisted=9), SPLIT, WHOLE) == {"A": 9}
    assert found(SplitDistance(unlisted=9), SPLIT, WHOLE, distances=next_door) == {"A": 2}


def test_the_pahang_example_has_sixteen_groupings_within_a_building():
    def amount(constraint, rooms):
        place = exam("A"), "mon9", *(room.id for room in rooms)
        return sum(
            each.amount for each in constraint.violations(timetable(place, rooms=ROOMS, distances=DISTANCES))
        )

    groupings = {
        " ".join(room.id for room in rooms): (
            sum(room.capacity for room in rooms),
            amount(SplitDistance(), rooms),
            amount(SplitLimit(), rooms),
        )
        for count in range(1, 6)
        for rooms in combinations(ROOMS, count)
        if not amount(OneBuilding(), rooms)
    }
    assert len(groupings) == 16
    assert groupings == GROUPINGS
