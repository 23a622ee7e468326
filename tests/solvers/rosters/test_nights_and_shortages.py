"""Duties that pass midnight, and loads where posts stay empty."""

import datetime
from fractions import Fraction

import pytest

import horarium
from horarium.ontology import constraints as kinds
from horarium.ontology.cycles import Shift, cycle_problem
from horarium.ontology.entities import Duty, Period, Post, StaffMember
from horarium.ontology.problem import Problem
from horarium.solvers.rosters.seats import Seat, timetable_of
from tests.random_rosters import MONDAY

QUICK = {"iterations": 2_000_000, "workers": 1}


def roster(times, staff, *rules, post_of=lambda number: Post()):
    periods = tuple(
        Period(id=str(n), date=MONDAY + datetime.timedelta(day), start=datetime.time(hour), duration=minutes)
        for n, (day, hour, minutes) in enumerate(times)
    )
    return Problem(
        activities=tuple(
            Duty(id=each.id, period=each.id, posts=(post_of(int(each.id)),)) for each in periods
        ),
        periods=periods,
        staff=tuple(StaffMember(id=each) for each in staff),
        constraints=(kinds.FillPosts(), *rules),
    )


@pytest.mark.parametrize(("minutes", "clashes"), [(180, 0), (181, 2)])
def test_a_night_clashes_with_what_starts_before_it_ends(minutes, clashes):
    problem = roster([(0, 22, minutes), (1, 1, 60), (1, 1, 30)], "xy", kinds.NoStaffClash())
    all_to_x = timetable_of(problem, [Seat("x", id_, "") for id_ in "012"])
    assert horarium.check(all_to_x).hard == 1 + clashes
    assert horarium.solve(problem, **QUICK).report.hard == bool(clashes)


@pytest.mark.parametrize(("minutes", "is_feasible"), [(480, True), (481, False)])
def test_a_cycle_gives_nobody_a_shift_while_their_night_is_running(minutes, is_feasible):
    night = Shift("N", [1, 0, 0, 0, 0, 0, 0], start=datetime.time(23), duration=minutes)
    day = Shift("D", [0, 1, 0, 0, 0, 0, 0], start=datetime.time(7), duration=480)
    assert horarium.solve(cycle_problem("", [night, day], weeks=1), **QUICK).report.feasible == is_feasible


def test_what_can_be_filled_is_shared_evenly_though_everyone_is_short_of_their_share():
    def post_of(number):
        return Post(headcount=3, skills=frozenset(["rare"])) if number % 2 else Post()

    rules = kinds.Qualified(), kinds.FairShares(weight=Fraction(1))
    problem = roster([(day, 9, 60) for day in range(12)], "xy", *rules, post_of=post_of)
    duties_of = horarium.solve(problem, **QUICK).timetable.duties_of
    assert [len(duties_of.get(each, ())) for each in "xy"] == [3, 3]
