"""`diff`, and what `solve --from` says of its changes."""

import csv
from dataclasses import replace

import openpyxl
import pytest

import horarium
from horarium.ontology.constraints import ClosedRooms
from tests.tiny_session import PROBLEM, TIMETABLE, placement

BRIEFLY = "--iterations 50000 --workers 1"
WHOLE = replace(TIMETABLE, placements=(*TIMETABLE.placements, placement("OPT", "wed", HALL=1)))


@pytest.fixture(autouse=True)
def files(folder):
    """In the new timetable STAT has left the small room, and Monday."""
    new = replace(WHOLE, placements=(placement("STAT", "wed", HALL=2), *TIMETABLE.placements[1:]))
    for name, timetable in ("old", TIMETABLE), ("new", new), ("whole", WHOLE):
        for ending in "rdf", "csv":
            horarium.write(timetable, f"{name}.{ending}")
    rule = ClosedRooms(rooms=frozenset({"HALL"}), periods=frozenset({"wed"}))
    closed = replace(PROBLEM, activities=PROBLEM.activities[:4], constraints=(*PROBLEM.constraints, rule))
    horarium.write(closed, "closed.ttl")


@pytest.mark.parametrize(
    "files_", ["old.rdf new.rdf", "old.csv new.rdf", "old.rdf new.csv", "old.csv new.csv --problem tiny.ttl"]
)
def test_the_answer_comes_first_whatever_the_formats(run, files_):
    outcome = run(f"diff {files_}")
    assert outcome.status == 0
    assert outcome.lines[:2] == [
        "1 change: 1 moved. It affects 2 students.",
        "The cost was 21 with 1 unplaced, and is now 0.5 with 1 unplaced.",
    ]
    assert "STAT moved 2027-05-10 14:00, B1 2027-05-12 09:00, HALL 2" in outcome.lines


def test_people_are_named_only_on_request(run):
    assert "ann" not in run("diff old.rdf new.rdf").out
    assert "students: ann, bo" in run("diff old.rdf new.rdf --names").lines
    counted, named = (run(f"diff old.rdf new.rdf --json {option}").json for option in ("", "--names"))
    assert (counted["affected"]["students"], named["changes"][0]["students"]) == (2, ["ann", "bo"])
    assert (counted["before"]["soft"], counted["after"]["soft"]) == (21, 0.5)


def test_the_list_to_notify_from_has_a_row_for_each_person(run, folder):
    run("diff old.rdf new.rdf -o tell.csv -o tell.xlsx")
    rows = list(csv.DictReader((folder / "tell.csv").read_text().splitlines()))
    assert [(row["id"], row["title"], row["new time"], row["new room"]) for row in rows] == [
        (id_, "Statistics", "2027-05-12 09:00", "HALL") for id_ in ("ann", "bo")
    ]
    assert {sheet.title: sheet.max_row for sheet in openpyxl.load_workbook("tell.xlsx")} == {
        "people": 3,
        "changes": 2,
    }


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("diff old.csv new.csv", "--problem"),
        ("diff old.rdf new.csv -o new.csv", "would replace the input"),
        ("diff old.rdf new.rdf -o out.rdf", ".csv or .xlsx"),
        ("diff tiny.ttl new.rdf", "no timetable"),
        ("solve tiny.ttl --pin OPT", "--from"),
        ("solve tiny.ttl --improve", "--from"),
        ("solve tiny.ttl --from whole.rdf --pin MECK", "Did you mean 'MECH'"),
    ],
)
def test_bad_usage(run, words, message):
    outcome = run(words)
    assert outcome.status == 2
    assert message in outcome.err


def test_a_repair_says_what_moved_what_had_to_and_what_is_gone(run):
    outcome = run(f"solve closed.ttl --from whole.csv {BRIEFLY}")
    assert outcome.status == 0
    assert "Moved 1 exam. No fewer would do." in outcome.lines
    assert "1 activity that the problem lacks: LAW" in outcome.err


def test_a_pin_that_cannot_stay_is_explained(run):
    outcome = run(f"solve closed.ttl --from whole.rdf --pin opt {BRIEFLY} --json")
    assert (outcome.status, outcome.json["unplaced"]) == (1, ["OPT"])
    assert "closed" in outcome.json["repair"]["lost_pins"]["OPT"][0]


def test_with_nothing_to_move_it_hints_at_improving(run):
    assert "add --improve" in run("solve tiny.ttl --from whole.rdf").out
