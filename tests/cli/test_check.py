from dataclasses import replace
from fractions import Fraction

import horarium
from horarium.cli import report
from horarium.ontology import constraints as kinds
from tests.tiny_session import PROBLEM, TIMETABLE, placement


def test_costs_are_listed_constraint_by_constraint(run):
    outcome = run("check result.rdf")
    assert outcome.status == 1
    for line in [
        "two in a day soft 1 20",
        "small room soft 2 1",
        "total 21",
        "OPT Optics 1",
        "20 two in a day 2 STAT and ALG share 2 students and are 1 period apart on one day.",
        "Not feasible: 1 exam unplaced. Cost 21.",
    ]:
        assert line in outcome.lines


def test_json_adds_up(run):
    answer = run("check result.rdf --json").json
    assert (answer["feasible"], answer["hard"], answer["soft"], answer["unplaced"]) == (False, 0, 21, ["OPT"])
    assert [(each["name"], each["hard"], each["level"], each["cost"]) for each in answer["constraints"]] == [
        ("no clash", True, None, 0),
        ("room capacity", True, None, 0),
        ("two in a day", False, 1, 20),
        ("small room", False, 1, 1),
    ]
    assert [(each["cost"], each["activities"], each["students"]) for each in answer["violations"]] == [
        (20, ["STAT", "ALG"], 2),
        (0.5, ["STAT"], 2),
        (0.5, ["MECH"], 3),
    ]


def test_a_clash_names_its_exams_and_counts_its_students(run):
    clashing = (*TIMETABLE.placements, placement("OPT", "mon-am", IDLE=1))
    horarium.write(replace(TIMETABLE, placements=clashing), "clash.csv")
    outcome = run("check tiny.ttl clash.csv")
    assert outcome.status == 1
    assert any(line.startswith("no clash 1 ALG and OPT share 1 student") for line in outcome.lines)
    assert outcome.lines[-1].startswith("Not feasible: 1 hard violation.")


def test_without_rooms_the_cost_is_also_given_a_student(run, folder):
    (folder / "trio.sol").write_text("0001 0\n0002 1\n0003 2\n0004 0\n")
    outcome = run("check trio.crs --periods 3 trio.sol")
    # The first student pays 16 + 16 + 8, the second 16, and the third nothing.
    assert outcome.status == 0
    assert outcome.lines[-1].endswith("Cost 56, or 18.6667 a student.")


def test_only_the_costliest_are_listed_unless_all_are_asked_for(run, monkeypatch):
    monkeypatch.setattr(report, "MOST_SOFT", 1)
    assert "... and 2 more" in run("check result.rdf").out
    assert len(run("check result.rdf --json").json["violations"]) == 1
    assert len(run("check result.rdf --json --all").json["violations"]) == 3


def test_constraints_of_one_name_keep_their_own_weights(run):
    avoided = tuple(
        kinds.AvoidPeriods(periods=frozenset({period}), weight=Fraction(weight))
        for period, weight in [("mon-pm", 2), ("tue", 9)]
    )
    horarium.write(replace(TIMETABLE, problem=replace(PROBLEM, constraints=avoided)), "avoid.ttl")
    violations = run("check avoid.ttl --json").json["violations"]
    assert [(each["activities"], each["cost"]) for each in violations] == [(["MECH"], 9), (["STAT"], 2)]


def test_a_problem_alone_is_summarised(run):
    outcome = run("check tiny.ttl")
    assert outcome.status == 0
    assert "5 exams, 5 students, 10 enrolments, 4 periods, 3 rooms" in outcome.lines
    assert "small room 0.5 1" in outcome.lines
    assert run("check tiny.ttl --json").json["enrolments"] == 10


def test_a_timetable_with_an_unknown_exam_is_bad_input(run, folder):
    (folder / "trio.sol").write_text("0001 0\n0009 1\n0003 2\n")
    outcome = run("check trio.crs trio.sol --periods 3")
    assert outcome.status == 2
    assert "trio.sol, line 2" in outcome.err
    assert "0009" in outcome.err
