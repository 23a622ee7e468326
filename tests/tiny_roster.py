"""A synthetic roster, small enough to work out by hand. The afternoon lacks a helper."""

import datetime
from dataclasses import replace
from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Duty, Period, Post, Room, StaffMember
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, staffed_placement

FOR_ROSTERS = {"duty-staff", "room-duties", "staff-duties", "staff-loads", "vacancies"}
"""The saved queries that tests/ontology/test_roster_queries.py asks."""

MONDAY = datetime.date(2027, 5, 3)
POSTS = Post(role="chief", skills=frozenset(["chief"])), Post(role="helper", headcount=2)
PROBLEM = Problem(
    title="Synthetic roster",
    periods=tuple(
        Period(id=id_, date=MONDAY, start=datetime.time(hour), duration=minutes)
        for id_, hour, minutes in [("am", 9, 120), ("pm", 14, 180), ("night", 22, 480)]
    ),
    rooms=(Room(id="HALL", title="Main Hall", capacity=100),),
    staff=(
        StaffMember(id="A", title="Member <A>", skills=frozenset(["chief"])),
        StaffMember(id="B", skills=frozenset(["chief"])),
        StaffMember(id="007"),
        StaffMember(id="D; E", share=Fraction(1, 2)),
    ),
    activities=(
        Duty(id="morning", title="Algebra", period="am", room="HALL", headcount=80, posts=POSTS),
        Duty(id="afternoon", title="Optics", period="pm", room="HALL", headcount=60, posts=POSTS),
        Duty(id="watch", period="night", posts=(Post(),), staff=frozenset(["B"])),
    ),
    constraints=(
        kinds.NoStaffClash(),
        kinds.Qualified(),
        kinds.FillPosts(weight=Fraction(10)),
        kinds.FairShares(weight=Fraction(1)),
    ),
)
STAFF = {
    "morning": {"chief": ["A"], "helper": ["007", "D; E"]},
    "afternoon": {"chief": ["B"], "helper": ["A"]},
    "watch": {"": ["007"]},
}


def roster(problem=PROBLEM, **changed):
    staff = STAFF | changed
    placements = tuple(staffed_placement(each, staff.get(each.id, {})) for each in problem.activities)
    return Timetable(problem=problem, placements=placements)


def weekly():
    """The same in a cycle of two weeks without dates. The night is in the second."""
    periods = tuple(
        replace(each, date=None, days=frozenset([6]), weeks=frozenset([1 + (each.id == "night")]))
        for each in PROBLEM.periods
    )
    return roster(replace(PROBLEM, periods=periods, week_count=2))


ROSTER = roster()
