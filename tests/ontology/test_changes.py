from dataclasses import replace

from horarium.ontology.changes import People, affected, carried_over, changes, vanished
from tests import tiny_week
from tests.tiny_session import PROBLEM, TIMETABLE, placement


def with_places(*places, problem=PROBLEM):
    return replace(TIMETABLE, problem=problem, placements=places)


def test_each_kind_of_change_and_whom_it_affects():
    new = with_places(
        placement("ALG", "wed", HALL=3),
        placement("STAT", "mon-pm", HALL=2),
        placement("MECH", "tue", HALL=1, B1=2),
        placement("OPT", "mon-am", HALL=1),
    )
    found = changes(TIMETABLE, new)
    assert [(each.activity, each.kind, sorted(each.people.students), each.displaces) for each in found] == [
        ("LAW", "unplaced", ["di"], True),
        ("ALG", "moved", ["ann", "bo", "cy"], True),
        ("STAT", "re-roomed", ["ann", "bo"], True),
        ("OPT", "added", ["ann"], False),
        # Seats are dealt out by id, so of ann, cy and di only cy is in another room.
        ("MECH", "seats changed", ["cy"], False),
    ]
    assert affected(found).students == {"ann", "bo", "cy", "di"}


def test_the_order_of_a_split_is_no_change():
    assert not changes(
        *(
            with_places(placement("MECH", "tue", **each))
            for each in ({"HALL": 2, "B1": 1}, {"B1": 1, "HALL": 2})
        )
    )
    assert affected([]) == People()


def test_a_class_affects_its_groups_and_staff():
    old = tiny_week.TIMETABLE
    [change] = changes(old, replace(old, placements=old.placements[1:]))
    activity = old.problem.activity[old.placements[0].activity]
    assert activity.groups
    assert (change.people.groups, change.people.staff) == (activity.groups, activity.staff)


def test_periods_are_known_by_their_time_when_one_is_taken_out_and_the_rest_renumbered():
    ids = [each.id for each in PROBLEM.periods]
    periods = (replace(each, id=id_) for each, id_ in zip(PROBLEM.periods[1:], ids, strict=False))
    problem = replace(
        PROBLEM, periods=tuple(periods), activities=PROBLEM.activities[:4], rooms=PROBLEM.rooms[:1]
    )

    carried = carried_over(TIMETABLE, problem)

    assert carried.placements == (placement("STAT", "mon-am"), placement("MECH", "mon-pm", HALL=2))
    assert vanished(TIMETABLE, problem) == {"activity": ["LAW"], "period": ["mon-am"], "room": ["B1"]}
    assert {each.activity: each.kind for each in changes(TIMETABLE, carried)} == {
        "ALG": "unplaced",
        "STAT": "re-roomed",
        "MECH": "re-roomed",
        "LAW": "removed",
    }


def test_a_period_given_another_time_keeps_its_activities_and_their_people_are_told():
    later = replace(PROBLEM.periods[1], start=PROBLEM.periods[1].start.replace(minute=30))
    problem = replace(PROBLEM, periods=(PROBLEM.periods[0], later, *PROBLEM.periods[2:]))
    [change] = changes(TIMETABLE, carried_over(TIMETABLE, problem))
    assert (change.activity, change.kind, change.after.period) == ("STAT", "moved", "mon-pm")
