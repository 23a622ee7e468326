"""What solve says when it ends with status 1."""

import json

import pytest

from horarium.cli import reasons
from horarium.cli.main import main
from horarium.ontology.constraints import Combined
from horarium.solvers.infeasibility.diagnosis import diagnose
from tests.ontology.constraints.objects import exam
from tests.solvers.infeasibility.test_diagnosis import RING, session


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.setattr(reasons, "_LEAST_SECONDS", 600)
    monkeypatch.setattr(reasons, "_MOST_SECONDS", 600)
    tables = {
        "enrolments": ["student,exam", "s,A", "s,B", *(f"t{n},X{n}" for n in range(70))],
        "rules": ["rule,exams,when", "only periods,A,0", "only periods,B,0"],
    }
    for name, lines in tables.items():
        (tmp_path / f"{name}.csv").write_text("\n".join(lines))
    return ["solve", str(tmp_path), "--periods", "2", "--iterations", "2000", "--workers", "1"]


def test_the_reason_comes_before_the_search_and_the_remedies_after(command, capsys):
    assert main(command) == 1
    out, err = capsys.readouterr()
    assert "A and B have no other time" in err
    assert "See rules.csv, row 2; rules.csv, row 3." in err
    assert "Proven impossible" in out
    assert "This set is minimal" in out
    assert "- Drop the rule 'only periods' for B (rules.csv, row 3), or give it a weight." in out


def test_json_has_the_rows_and_how_far_each_remedy_was_verified(command, capsys):
    assert main([*command, "--json"]) == 1
    diagnosis = json.loads(capsys.readouterr().out)["diagnosis"]
    (reason,) = diagnosis["reasons"]
    assert (diagnosis["verdict"], reason["conflict"]["minimal"]) == ("impossible", True)
    assert [each["stated_in"] for each in reason["rules"]] == ["", "rules.csv, row 2", "rules.csv, row 3"]
    assert {each["verified_on"] for each in reason["remedies"]} == {"problem"}


def test_without_a_proof_nothing_is_called_impossible(capsys):
    reasons.print_diagnosis(diagnose(session(RING), 0))
    out = capsys.readouterr().out
    assert "No reason found" in out
    assert "impossible" not in out


def test_a_minimal_set_says_that_exams_run_as_one_count_as_one(capsys):
    exams = exam("A", "x"), exam("B", "y"), exam("C", "x")
    reasons.print_diagnosis(diagnose(session(exams, Combined(applies_to=frozenset("AB")), periods=1), 600))
    out = capsys.readouterr().out
    assert "This set is minimal" in out
    assert "Exams that are run as one count as one here." in out
