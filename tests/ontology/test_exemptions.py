from dataclasses import replace

from horarium.ontology.constraints import Combined, NoClash, Travel
from horarium.ontology.exemptions import exemptions
from tests import tiny_week
from tests.ontology.constraints.objects import exam, timetable


def test_a_combined_paper_is_an_exemption():
    combined = timetable((exam("A", "x"), None), (exam("B", "x"), None), constraints=(NoClash(), Combined()))
    assert exemptions(combined.problem) == [
        "A and B share 1 student, but run as one in a period, so that is no clash."
    ]


def test_rooms_with_no_campus_are_said_to_escape_a_travel_rule():
    assert exemptions(tiny_week.PROBLEM) == []
    assert exemptions(replace(tiny_week.PROBLEM, constraints=(Travel(),))) == [
        "Rooms LAB and SEM have no campus, so 'travel' allows no time to get there or back."
    ]
