from dataclasses import replace
from fractions import Fraction

import pytest

import horarium
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import StaffMember
from tests.full_checks import edited
from tests.tiny_session import PROBLEM, TIMETABLE, placement


def saved(timetable=TIMETABLE, *rules, **changes):
    problem = replace(PROBLEM, constraints=PROBLEM.constraints + rules, **changes)
    horarium.write(replace(timetable, problem=problem), "case.rdf")


def test_says_where_it_is_then_the_best_move_then_every_period(run):
    outcome = run("explain result.rdf STAT")
    assert outcome.status == 0
    assert outcome.lines[:2] == [
        "STAT (Statistics, 2 students) is in period mon-pm (2027-05-10 14:00), room B1.",
        "It costs 20.5 there: two in a day 20, small room 0.5.",
    ]
    assert outcome.lines[2].startswith("Best: ")
    assert "wed (2027-05-12 09:00) room HALL -20.5 two in a day -20, small room -0.5" in outcome.lines
    assert any(
        line.startswith("tue ") and line.endswith("no clash: MECH (1 student)") for line in outcome.lines
    )
    assert "MECH to period wed (2027-05-12 09:00), room HALL" in outcome.lines


def test_an_unplaced_exam_is_found_by_its_title_and_ends_with_status_1(run):
    outcome = run("explain result.rdf optics --moves 1")
    assert outcome.status == 1
    assert outcome.lines[:2] == [
        "OPT (Optics, 1 student) is unplaced.",
        "Best: period wed (2027-05-12 09:00), room IDLE: costs nothing more.",
    ]


def test_one_period_names_the_people_and_a_pin_stops_the_chain(run):
    lines = run("explain result.rdf STAT --in", "2027-05-10 09:00", "--pin", "alg").lines
    assert any(
        line.startswith("no clash STAT and ALG share 2") and line.endswith("ann and bo") for line in lines
    )
    assert lines[-1] == "No chain of moves was found that makes way for it."


def test_an_open_period_lists_what_would_change(run):
    lines = run("explain result.rdf STAT --in wed").lines
    assert "It can go to period wed (2027-05-12 09:00), room HALL: saves 20.5." in lines
    assert any(line.startswith("20 two in a day") for line in lines[lines.index("Gone") :])


def test_a_lack_of_seats_and_a_lecturer_are_named(run):
    shut = kinds.ClosedRooms(rooms=frozenset({"HALL"}), periods=frozenset({"wed"}))
    whole = kinds.SplitLimit(applies_to=frozenset({"ALG"}))
    staffed = (
        replace(each, staff=frozenset({"Dr X"} if each.size == 3 else ())) for each in PROBLEM.activities
    )
    saved(
        TIMETABLE,
        shut,
        whole,
        kinds.NoStaffClash(),
        activities=tuple(staffed),
        staff=(StaffMember(id="Dr X"),),
    )
    out = run("explain case.rdf ALG").out
    assert "no staff clash: MECH (Dr X)" in out
    assert "No room will do. closed rooms: ALG is in room HALL, which is closed" in out


def test_a_hand_edit_that_clashes_is_reported_with_its_mending(run):
    horarium.write(edited(TIMETABLE, [placement("STAT", "tue", HALL=2)]), "edited.csv")
    outcome = run("explain tiny.ttl edited.csv STAT")
    assert outcome.status == 1
    assert "It breaks hard rules there. no clash: MECH (1 student)." in outcome.lines
    assert any(line.startswith("Best: ") and "mends 1 hard violation" in line for line in outcome.lines)


def test_levels_are_kept_apart(run):
    wish = kinds.AvoidPeriods(periods=frozenset({"wed"}), weight=Fraction(100), level=2)
    saved(TIMETABLE, wish)
    assert "saves 20.5 at level 1 and costs 100 more at level 2." in run("explain case.rdf STAT --in wed").out


def test_json_has_every_period_with_its_change_and_bars(run):
    answer = run("explain result.rdf STAT --json").json
    periods = {each["period"]: each for each in answer["periods"]}
    assert answer["cost"]["soft"] == 20.5
    assert list(periods) == list(PROBLEM.period)
    assert (periods["wed"]["change"]["soft"], periods["wed"]["bars"]) == (-20.5, [])
    assert [(each["activities"], each["people"]) for each in periods["tue"]["bars"]] == [
        (["STAT", "MECH"], ["ann"])
    ]
    assert {each["period"] for each in answer["chains"]} == {"mon-am", "tue"}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("result.rdf STATS", "result.rdf: the problem has no activity 'STATS'. Did you mean 'STAT'?"),
        ("result.rdf STAT --in xmas", "no period 'xmas'. It has mon-am, mon-pm, tue and wed."),
        ("result.rdf STAT --pin MEC", "Did you mean 'MECH'?"),
        ("tiny.ttl STAT", "tiny.ttl: this holds a problem and no timetable. Name the timetable"),
    ],
)
def test_bad_input_names_the_cause_and_a_fix(run, words, message):
    outcome = run(f"explain {words}")
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
