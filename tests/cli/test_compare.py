import csv

import pytest

from tests import plugins

QUICK = "compare tiny.ttl --iterations 500 --seeds 2"


@pytest.fixture(autouse=True)
def added(folder, monkeypatch):
    plugins.install_these(folder, monkeypatch)


def test_the_table_and_the_folder_agree_with_check(run, folder):
    outcome = run(f"{QUICK} --method fussy --method anneal -o out")
    runs = list(csv.DictReader((folder / "out/runs.csv").read_text().splitlines()))

    assert outcome.status == 0
    # Ann has four exams in four periods, two of them on Monday.
    assert any(line.startswith("anneal 2 of 2 10.0 10 0.0") for line in outcome.lines)
    assert "fussy refused: It cannot honour 'two in a day'." in outcome.lines
    assert [(each["seed"], each["cost"], each["timetable"]) for each in runs] == [
        ("0", "10", "best-anneal.csv"),
        ("1", "10", ""),
    ]
    assert run("check tiny.ttl out/best-anneal.csv --json").json["soft"] == 10
    assert (folder / "out/convergence.svg").read_text() in (folder / "out/index.html").read_text()


def test_json_has_every_run_and_every_reason(run):
    outcome = run(f"{QUICK} --method faulty --method anneal --json")
    anneal, faulty = outcome.json["methods"]

    assert outcome.status == 1
    assert (anneal["mean"], anneal["best"], anneal["spread"]) == ([10], [10], [0])
    assert [each["trace"][-1][1] for each in anneal["runs"]] == [10, 10]
    assert "a slip" in faulty["failure"] and faulty["mean"] is None


def test_the_status_tells_of_an_infeasible_run_and_of_none_at_all(run, folder):
    assert run("compare trio.crs --periods 2 --iterations 10 --seeds 1 --method colour -o part").status == 1
    assert run(f"{QUICK} --method fussy -o none").status == 2
    assert (folder / "part/best-colour.csv").exists() and not (folder / "none").exists()


def test_without_rooms_it_gives_the_divisor_that_papers_use(run):
    assert "divide by 3." in run("compare trio.crs --periods 3 --iterations 10 --method colour").out
    assert "divide by" not in run(f"{QUICK} --method colour").out


def test_ctrl_c_reports_and_writes_what_has_finished(run, folder):
    outcome = run(f"{QUICK} --method colour --method impatient -o out")

    assert outcome.status == 130
    assert any(line.startswith("colour 1 of 1") for line in outcome.lines)
    assert "Interrupted" in outcome.out and "Interrupted" in (folder / "out/index.html").read_text()


def test_a_long_comparison_says_so_first(run):
    assert "about 5 minutes" in run("compare tiny.ttl --time 100 --method colour").err
    assert not run("compare tiny.ttl --time 10 --method colour").err


@pytest.mark.parametrize(("output", "message"), [("tiny.ttl", "not a folder"), ("a/b", "does not exist")])
def test_a_bad_folder_is_refused_before_any_run(run, output, message):
    outcome = run(f"{QUICK} --method impatient -o {output}")

    assert outcome.status == 2 and message in outcome.err
