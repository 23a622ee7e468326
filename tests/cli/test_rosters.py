"""The commands that every roster shares."""

import csv
from dataclasses import replace
from pathlib import Path

import pytest

import horarium
from horarium.ontology import constraints as kinds
from tests.tiny_roster import PROBLEM, ROSTER, roster

BRIEFLY = "--iterations 200000 --workers 1"


@pytest.fixture(autouse=True)
def files(folder):
    horarium.write(ROSTER, "old.ttl")
    horarium.write(ROSTER, "old.csv")


def test_solve_prints_who_is_on_what(run):
    outcome = run(f"solve old.ttl {BRIEFLY}")
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.lines[0] == "date start duty title students room staff"
    assert "3 duties, 7 posts, 4 staff members, 1 room" in outcome.lines
    assert "Proved optimal: no roster costs less." in outcome.lines
    posts = run(f"solve old.ttl {BRIEFLY} --json").json["placements"][0]["posts"]
    assert [(each["role"], len(each["staff"]), each["vacant"]) for each in posts] == [
        ("chief", 1, 0),
        ("helper", 2, 0),
    ]


def test_check_lists_a_soft_rule_on_staff_that_sees_appointees(run):
    away = kinds.Unavailable(for_staff=frozenset("A"), periods=frozenset(["am"]), weight=99)
    horarium.write(roster(replace(PROBLEM, constraints=(away,))), "away.ttl")
    (violation,) = run("check away.ttl --json").json["violations"]
    assert (violation["cost"], violation["activities"]) == (99, ["morning"])


def test_diff_tells_only_those_who_come_go_or_change_role(run):
    horarium.write(roster(morning={"chief": ["B"], "helper": ["A", "007"]}), "new.ttl")
    lines = run("diff old.csv new.ttl -o tell.csv").lines
    assert lines[0] == "1 change: 1 duty with other staff. It affects 3 staff members."
    assert "morning staff changed A as chief and D; E as helper B as chief and A as helper 3" in lines
    rows = csv.DictReader(Path("tell.csv").read_text("utf-8-sig").splitlines())
    told = {row["id"]: row["change"] for row in rows}
    assert told == {"A": "stays as helper", "B": "joins as chief", "D; E": "leaves"}


def test_a_repair_counts_appointments(run):
    horarium.write(replace(PROBLEM, staff=PROBLEM.staff[:3]), "fewer.ttl")
    outcome = run(f"solve fewer.ttl --from old.csv {BRIEFLY}")
    assert "1 staff member that the problem lacks: D; E" in outcome.err
    assert "Withdrew 1 appointment and made 2." in outcome.lines


def test_it_is_valid_and_converts(run):
    assert run(f"solve old.ttl {BRIEFLY} -o new.ttl").status == run("validate new.ttl").status == 0
    assert run("convert new.ttl new.rdf").status == 0
    assert horarium.read_timetable("new.rdf") == horarium.read_timetable("new.ttl")


@pytest.mark.parametrize(
    "command",
    [
        "convert old.ttl hidden.ttl --anonymise",
        "negotiate old.ttl",
        "explain old.ttl morning",
        "solve old.ttl --periods fewest",
        "solve old.ttl --method tabu",
        "compare old.ttl",
        "merge old.ttl old.ttl -o merged.ttl",
    ],
)
def test_what_needs_a_grid_refuses(run, command):
    outcome = run(command)
    assert (outcome.status, len(outcome.err.splitlines())) == (2, 1)
    assert "a roster" in outcome.err
