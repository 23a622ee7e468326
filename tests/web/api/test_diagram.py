from dataclasses import replace

from horarium.ontology import constraints as kinds
from tests import tiny_week
from tests.tiny_session import PROBLEM, TIMETABLE, placement


def test_marks_give_clashes_and_what_each_near_clash_costs(opened):
    visitor = opened()
    # STAT and ALG, the first two exams, share two students on Monday, at 10 each. The small room is no pair.
    assert visitor.get("/diagram").json()["near"] == [[0, 1, 20]]

    visitor.post(
        "/moves", placements=[{"activity": "OPT", "period": "tue", "rooms": [{"room": "IDLE", "seats": 1}]}]
    )
    marks = visitor.get("/diagram").json()
    assert (marks["revision"], [each["activities"] for each in marks["faults"]]) == (1, [["MECH", "OPT"]])


def test_marks_give_closed_rooms_the_periods_of_doubles_and_late_starts(opened):
    marks = opened(tiny_week.changed(placement("MECH-B", "Mon 11:00", LAB=20))).get("/diagram").json()
    assert marks["closures"] == [{"rooms": ["SEM"], "periods": ["Mon 09:00"]}]
    assert marks["spans"] == {"MECH-A": 2, "MECH-B": 1}  # The lunch break cuts the second short.

    in_turn = replace(
        PROBLEM,
        constraints=(kinds.OneAfterAnother(applies_to=frozenset({"ALG"}), successors=frozenset({"LAW"})),),
    )
    assert opened(replace(TIMETABLE, problem=in_turn)).get("/diagram").json()["delays"] == {"LAW": 120}


def test_students_are_found_by_part_of_their_id_with_the_exact_one_first(opened):
    visitor = opened()
    assert [each["id"] for each in visitor.get("/diagram/students", text="D").json()] == ["di", "ed"]
    assert visitor.get("/diagram/students", text="di").json()[0]["activities"] == ["MECH", "LAW"]
    assert visitor.get("/diagram/students", text="nobody").json() == []


def test_a_group_has_the_classes_of_its_whole_and_of_its_parts(opened):
    visitor = opened(tiny_week.TIMETABLE)
    assert visitor.get("/diagram/group", group="A").json()["activities"] == ["ALG-L", "MECH-A"]
    assert visitor.get("/diagram/group", group="Y1").json()["activities"] == ["ALG-L", "MECH-A", "MECH-B"]
    assert "no group 'Z'" in visitor.get("/diagram/group", group="Z").json()["message"]
