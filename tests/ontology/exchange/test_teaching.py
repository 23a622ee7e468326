"""Merging and anonymising weekly teaching."""

import datetime
from dataclasses import replace
from pathlib import Path

import pytest

import horarium
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Group, Period, Product, Room, StaffMember, Term
from horarium.ontology.exchange.departments import join_departments
from horarium.ontology.exchange.renaming import with_new_references
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from tests.ontology.constraints.week import EVEN, ODD, PERIODS, lesson
from tests.ontology.exchange.colleges import broken
from tests.random_courses import random_courses
from tests.random_problems import random_timetable

FACULTY = Path(__file__).parents[3] / "examples" / "faculty"
CLASHES = kinds.NoGroupClash(), kinds.NoStaffClash()
HOUSING = kinds.ExclusiveRoom(), kinds.SplitLimit(), kinds.RoomCapacity(), kinds.RoomFeatures()
SHARED = "http://shared.example/"
HALL = Room(id="hall", capacity=50, iri=SHARED + "hall")


def school(*lessons, rules=(), **fields):
    """The hall, lecturer l and group g are shared with any other."""
    usual = {
        "periods": PERIODS,
        "rooms": (HALL, Room(id="own", capacity=50)),
        "staff": (StaffMember(id="l", iri=SHARED + "l"),),
        "groups": (Group(id="g", headcount=20, iri=SHARED + "g"), Group(id="h", headcount=5)),
        "products": (Product(id="s"),),
        "constraints": (*CLASHES, *HOUSING, *rules),
    }
    return Problem(activities=lessons, **usual | fields)


def merged(north, south):
    return horarium.merge({"north": north, "south": south})


def term(first_day, last_day):
    return (
        Term(
            id="T", first_date=datetime.date(2027, 3, first_day), last_date=datetime.date(2027, 3, last_day)
        ),
    )


def said(sentences, words):
    return any(words in each for each in sentences)


@pytest.mark.parametrize(("groups", "staff", "noun"), [("g", "", "group"), ("h", "l", "staff member")])
def test_shared_people_cannot_be_at_both_at_once(groups, staff, noun):
    north, south = (
        school(lesson("N", groups, staff=staff, length=2)),
        school(lesson("S", groups, staff=staff)),
    )
    problem = merged(north, south).problem
    double = "N", "mon9", "north:own"
    assert broken(problem, double, ("S", "mon10", "south:own")) == {f"no {noun} clash between institutions"}
    assert not broken(problem, double, ("S", "mon11", "south:own"))


@pytest.mark.parametrize(("weeks", "faults"), [(ODD, {"exclusive room"}), (EVEN, set())])
def test_a_shared_room_holds_one_class_in_any_week(weeks, faults):
    merger = merged(school(lesson("N", length=2, weeks=ODD)), school(lesson("S", weeks=weeks)))
    assert not merger.contradictions
    assert broken(merger.problem, ("N", "mon9", "hall"), ("S", "mon10", "hall")) == faults


def test_classes_keep_their_dates_when_the_terms_start_in_different_weeks():
    north = school(lesson("N", weeks=ODD), terms=term(1, 19))
    south = school(lesson("S", weeks=ODD), lesson("W"), terms=term(8, 26))
    weeks = {each.id: each.weeks for each in merged(north, south).problem.activities}
    assert weeks == {"N": {1, 3}, "S": {2, 4}, "W": {2, 3, 4}}


def test_one_that_lists_no_rooms_gets_one_for_each_class_and_the_whole_is_solved():
    south = school(lesson("S", "", length=2), lesson("T", "", length=2), rooms=(), constraints=CLASHES)
    merger = merged(school(lesson("N", length=2)), replace(south, periods=PERIODS[:2]))
    assert not merger.contradictions
    assert horarium.solve(merger.problem, iterations=100, workers=1).report.feasible


def test_shared_rooms_beside_doubles_are_a_contradiction():
    merger = merged(school(lesson("N", length=2)), school(lesson("S"), constraints=(kinds.RoomCapacity(),)))
    assert said(merger.contradictions, "one room to itself for north, but not for south")


def test_a_period_that_cuts_into_another_s_doubles_is_a_contradiction():
    between = Period(id="break", days=frozenset({0}), start=datetime.time(9, 50), duration=10)
    merger = merged(school(lesson("N", length=2)), school(lesson("S"), periods=(between,)))
    assert said(merger.contradictions, "north's classes of 2 periods can no longer start in mon9")


def test_a_joint_class_seats_both_sides_and_takes_the_more_demanding_details():
    north = school(lesson("J", "g", weeks=ODD, iri=SHARED + "J"))
    south = school(lesson("J", "h", length=2, features=frozenset({"screen"}), iri=SHARED + "J"))
    (joint,) = merged(north, south).problem.activities
    assert (joint.size, joint.period_count, joint.weeks, joint.features) == (25, 2, frozenset(), {"screen"})


def test_a_rule_on_days_counts_only_its_own_classes_and_says_so():
    north = school(lesson("N", staff="l"), rules=[kinds.DailyLoad(whose="staff", max_periods=1)])
    merger = merged(north, school(lesson("S", staff="l")))
    assert not broken(merger.problem, ("N", "mon9", "hall"), ("S", "mon10", "hall"))
    assert said(merger.changes, "shared people have elsewhere: north's 'daily load'")


def test_a_period_in_between_changes_gaps_but_not_a_day_s_hours():
    rules = kinds.Gaps(), kinds.DailyHours(max_minutes=60)
    merger = merged(school(lesson("N"), rules=rules, periods=PERIODS[::2]), school(lesson("S")))
    assert said(merger.changes, "merged calendar: north's 'gaps'.")


def test_a_series_is_not_asked_to_spread_over_days_that_only_the_other_has():
    north = school(
        *(lesson(id_, series="s") for id_ in "AB"), rules=[kinds.SpreadOverDays()], periods=PERIODS[:6]
    )
    problem = merged(north, school(lesson("S"))).problem
    assert not broken(problem, ("A", "mon9", "hall"), ("B", "mon10", "hall"))


@pytest.mark.parametrize("seed", range(16))
def test_a_merge_leaves_each_institution_s_weighted_costs_as_they_were(seed):
    north = random_courses(seed)
    rules = (each for each in north.constraints if not isinstance(each, kinds.RoomCapacity))
    north = replace(north, constraints=tuple(rules))
    before = random_timetable(north, seed)
    merger = merged(
        north, school(lesson("S"), periods=north.periods, terms=north.terms, constraints=HOUSING[:2])
    )
    new_ids = merger.new_ids["north"]
    placements = (
        replace(
            with_new_references(each, new_ids),
            assignments=tuple(with_new_references(booking, new_ids) for booking in each.assignments),
        )
        for each in before.placements
    )
    after = Timetable(problem=merger.problem, placements=tuple(placements))
    assert horarium.check(after).soft == horarium.check(before).soft


def test_among_departments_a_lecturer_who_is_away_is_away_for_all():
    away = kinds.Unavailable(for_staff=frozenset("l"), periods=frozenset({"mon9"}))
    parts = {"A": school(lesson("A", staff="l"), rules=[away]), "B": school(lesson("B", staff="l"))}
    assert broken(join_departments(parts).problem, ("B", "mon9", "hall")) == {"unavailable"}


def test_a_department_with_no_rooms_uses_the_others_on_their_terms():
    guest = school(lesson("B", "g", length=2), lesson("C"), rooms=(), constraints=CLASHES)
    merger = join_departments({"A": school(lesson("A")), "B": guest})
    assert not merger.contradictions
    assert broken(merger.problem, ("B", "mon9", "hall"), ("C", "mon10", "hall")) == {"exclusive room"}


def test_anonymising_takes_out_the_students_and_keeps_groups_lecturers_and_costs(tmp_path):
    problem = horarium.read(FACULTY)
    timetable = random_timetable(problem, 0)
    horarium.write(horarium.anonymise(timetable), tmp_path / "out.ttl")
    nameless = horarium.read_timetable(tmp_path / "out.ttl")
    assert problem.students[0].id not in (tmp_path / "out.ttl").read_text()
    assert (nameless.problem.groups, nameless.problem.staff) == (problem.groups, problem.staff)
    assert [each.size for each in nameless.problem.activities] == [each.size for each in problem.activities]
    assert horarium.check(nameless).soft == horarium.check(timetable).soft
