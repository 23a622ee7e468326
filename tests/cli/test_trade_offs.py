import csv
from dataclasses import replace

import pytest

import horarium
from tests.torn_session import CLOSE, LATE, TORN, torn

EFFORT = "--iterations 40000 --workers 1"


@pytest.fixture(autouse=True)
def torn_file(folder):
    horarium.write(TORN, "torn.ttl")


def test_a_target_is_reported_as_check_costs_it(run):
    solved = run(f"solve torn.ttl -o out.rdf {EFFORT} --json --target LATE=7.5 --target close=1,000")
    costs = {each["name"]: each["cost"] for each in run("check out.rdf --json").json["constraints"]}

    assert solved.status == 0
    assert solved.json["targets"] == [
        {"criterion": LATE.name, "target": 7.5, "reached": costs[LATE.name], "met": True},
        {"criterion": CLOSE.name, "target": 1000, "reached": costs[CLOSE.name], "met": True},
    ]


def test_a_missed_target_is_shown_and_is_no_failure(run):
    solved = run(f"solve torn.ttl {EFFORT} --target late=0 --target close=0")

    rows = solved.lines[solved.lines.index("criterion target reached met") :]
    assert solved.status == 0 and any(row.endswith(" no") for row in rows)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve torn.ttl --target late", "not a name and a cost"),
        ("solve torn.ttl --target late=1,5", "not a name and a cost"),
        ("solve torn.ttl --target late=1 --target late=2", "named twice"),
        ("solve trio.crs --periods fewest --target spread=1", "fixed number of periods"),
        ("trade-offs torn.ttl -o torn.ttl", "not a folder"),
        ("trade-offs torn.ttl -o no/such", "does not exist"),
        ("trade-offs torn.ttl -o out --criterion rooms", "The criteria are"),
    ],
)
def test_bad_usage_is_refused(run, folder, words, message):
    outcome = run(words)

    assert outcome.status == 2 and message in outcome.err and not (folder / "out").exists()


def test_the_table_gives_the_costs_of_the_files_beside_it(run, folder):
    horarium.write(torn(CLOSE, replace(LATE, title="=<late>")), "torn.ttl")
    outcome = run(f"trade-offs torn.ttl -o out --count 3 {EFFORT} --json")
    rows = list(csv.DictReader((folder / "out/trade-offs.csv").read_text().splitlines()))

    assert outcome.status == 0 and len(rows) == 3
    for row, listed in zip(rows, outcome.json["timetables"], strict=True):
        checked = run(f"check torn.ttl {listed['files'][1]} --json").json
        costs = {each["name"]: each["cost"] for each in checked["constraints"]}
        assert float(row["total"]) == listed["soft"] == checked["soft"]
        assert float(row["'=<late>"]) == costs["=<late>"]
    page = (folder / "out/index.html").read_text()
    assert (folder / "out/trade-offs.svg").read_text() in page and "<late>" not in page


def test_timetables_of_an_earlier_run_are_pointed_out_and_never_replace_the_input(run, folder):
    assert "timetable 3" in run(f"trade-offs torn.ttl -o out --count 3 {EFFORT}").out
    assert "timetable-3.rdf" in run(f"trade-offs torn.ttl -o out --count 2 {EFFORT}").err
    assert "would replace the input" in run("trade-offs out/timetable-1.rdf -o out").err


def test_nothing_is_written_without_a_feasible_timetable(run, folder):
    horarium.write(
        replace(torn(CLOSE, replace(LATE, periods=frozenset("0"))), periods=TORN.periods[:1]), "one.ttl"
    )
    outcome = run("trade-offs one.ttl -o out --iterations 100 --workers 1")

    assert outcome.status == 1 and "No feasible timetable" in outcome.out and not (folder / "out").exists()
