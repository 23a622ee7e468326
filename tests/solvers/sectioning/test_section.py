from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

import horarium
from examples.synthetic_school import write_school
from horarium.adapters import load
from horarium.ontology import constraints as kinds
from horarium.solvers.sectioning.search import Search

SCHOOL = load(Path(__file__).parents[3] / "examples" / "school")


def with_rules(*rules, **changes):
    return replace(SCHOOL, problem=replace(SCHOOL.problem, constraints=rules, **changes))


def sectioned(master, objectives=None):
    return horarium.section(master, objectives=objectives, iterations=1000)


@pytest.fixture(scope="module")
def full_days(tmp_path_factory):
    write_school(folder := tmp_path_factory.mktemp("school"), students=300, spare=0)
    return load(folder)


def test_a_school_without_a_spare_seat_or_period_has_every_request_met(full_days):
    result = horarium.section(full_days, objectives="requests", iterations=100_000)

    assert result.unmet == ()
    assert result.optimal
    assert result.report.feasible
    # Eight periods a day of 50 minutes.
    when = result.timetable.meetings_of
    assert {sum(when[id_].minutes for id_ in own) for own in result.timetable.diaries.values()} == {2000}


def test_a_seed_and_iterations_decide_the_result(full_days):
    first, again, other = (horarium.section(full_days, iterations=200, seed=seed) for seed in (1, 1, 2))

    assert first.timetable == again.timetable != other.timetable


def test_no_time_at_all_still_gives_schedules_and_claims_no_proof(full_days):
    result = horarium.section(full_days, objectives="requests", time=0)

    assert result.report.hard == 0
    assert 0 < len(result.unmet) == result.levels[0].cost < 300
    assert not result.optimal


def test_ctrl_c_keeps_the_best_so_far(monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Search, "_bid", lambda search: search._budget.called_off.wait())
    result = horarium.section(SCHOOL, time=600, progress=interrupt)

    assert result.interrupted
    assert result.timetable.enrolled


def test_times_and_rooms_stay_and_old_enrolments_go():
    crowded = sectioned(SCHOOL, "requests,limits").timetable
    result = sectioned(crowded, "requests")

    assert (crowded.size_of("ART-1"), result.timetable.size_of("ART-1")) == (3, 2)
    assert (result.timetable.period_of, result.timetable.room_of) == (SCHOOL.period_of, SCHOOL.room_of)


def test_a_result_is_sectioned_again_by_its_own_objectives():
    first = sectioned(SCHOOL, "hours+100*limits,even")
    again = sectioned(first.timetable)

    assert (again.timetable.problem, again.levels, again.replaced) == (
        first.timetable.problem,
        first.levels,
        (),
    )


def test_a_hard_rule_stays_if_the_first_objective_pursues_it_and_is_else_named_as_replaced():
    rules = kinds.MeetRequests(), kinds.SectionLimits(), kinds.StudentConflicts(weight=Fraction(5))

    kept, given_up = sectioned(with_rules(*rules), "complete"), sectioned(with_rules(*rules), "required")

    assert (kept.replaced, kept.report.hard) == (rules[2:], 2)
    assert (given_up.replaced, given_up.report.hard) == (rules[::2], 0)


def test_without_objectives_a_hard_rule_comes_before_the_usual_ones():
    result = sectioned(with_rules(kinds.MeetRequests(among="elective")))

    # Ana gets the seat in Art that Cy or Eli has to have, and Ben takes Music for Chemistry.
    assert result.report.feasible
    assert [each.required for each in result.unmet] == [True, True]


def test_rooms_hold_even_when_limits_give_way():
    result = sectioned(with_rules(kinds.RoomCapacity()), "requests,limits")

    assert result.report.feasible
    assert result.timetable.size_of("ART-1") == SCHOOL.problem.room["STUDIO"].capacity


def test_a_rule_that_cannot_be_weighed_is_refused_by_name():
    with pytest.raises(horarium.UnsupportedError, match="'elbow room'"):
        sectioned(with_rules(kinds.RoomCapacity(title="elbow room", weight=Fraction(1))))


def test_an_unplaced_section_takes_nobody():
    result = sectioned(replace(SCHOOL, placements=SCHOOL.placements[:-1]))

    assert {each.student for each in result.unmet if each.reason == "no section"} == {"S2", "S3"}
    assert result.report.unplaced == ("MUS-1",)


@pytest.mark.parametrize(
    ("objectives", "cause"),
    [
        ("hour", "Did you mean"),
        ("even", "enrolling nobody"),
        ("hours,hours", "twice"),
        ("0*hours", "no weight"),
    ],
)
def test_senseless_objectives_are_refused(objectives, cause):
    with pytest.raises(horarium.InputError, match=cause):
        sectioned(SCHOOL, objectives)
