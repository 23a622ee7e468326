import subprocess
import sys
from pathlib import Path

import pytest

import horarium
from horarium.adapters.departments import read_together
from horarium.adapters.synthetic.session import session
from horarium.agents.briefing import wishes_by_department
from tests.tiny_session import PROBLEM

QUICK = "--rounds 4 --iterations 20000"
BOTH = f"negotiate tiny.ttl math.csv phys.csv {QUICK} --credits 1000"


@pytest.fixture(autouse=True)
def rivals(folder):
    """Both departments want Tuesday for exams that share students, so exactly one can have it."""
    (folder / "math.csv").write_text("rule,exams,when\nonly periods,ALG,Tuesday\n")
    (folder / "phys.csv").write_text("rule,exams,when\nonly periods,MECH,Tuesday\n")


def test_json_adds_up_and_the_result_holds_no_wishes(run):
    outcome = run(f"{BOTH} --json -o out.rdf --transcript talks.ttl")
    result = outcome.json
    assert outcome.status == 0
    assert result["total"] == pytest.approx(
        result["soft"] + sum(each["cost"] for each in result["departments"])
    )
    assert result["soft"] == run("check out.rdf --json").json["soft"]
    assert sorted(each["met"] for each in result["departments"]) == [0, 1]
    assert result["generated"] == {"departments": False, "wishes": False}
    assert horarium.read("out.rdf") == PROBLEM
    assert Path("talks.ttl").stat().st_size


def test_an_account_says_what_was_got_and_given_up_in_titles_and_dates(run):
    # MATH has more enrolments, so more credits, and a solver that sees both wishes gives it the day.
    lines = run(f"{BOTH} --protocol central -o out.csv").lines
    assert "Got Algebra on Tue 11 May 09:00: on Tue 11 May 09:00." in lines
    assert any(line.startswith("Gave up Mechanics on Tue 11 May 09:00: on ") for line in lines)
    assert "It gave way to MATH, at a cost of 444.44." in lines
    assert "PHYS 444.44 0 of 1 444.44 0 0" in lines


def test_one_departments_account_shows_no_other_wishes(run):
    out = run(f"{BOTH} --department phys").out
    assert "Mechanics on Tue" in out
    assert "Algebra" not in out


def test_the_order_of_the_files_changes_nothing(run):
    swapped = BOTH.replace("math.csv phys.csv", "phys.csv math.csv")
    assert run(f"{BOTH} --json").json["placements"] == run(f"{swapped} --json").json["placements"]


def test_what_was_generated_is_said(run):
    words = f"negotiate trio.crs --periods 4 --departments 2 --wishes random {QUICK}"
    assert "The departments and wishes are synthetic" in run(words).out
    assert run(f"{words} --json").json["generated"] == {"departments": True, "wishes": True}


def test_a_lack_of_wishes_is_noted(run):
    assert "--wishes random" in run(f"negotiate tiny.ttl {QUICK}").err


def test_a_protocol_runs_from_a_file(run, folder):
    (folder / "mine.py").write_text(
        "from horarium.agents.protocols import PROTOCOLS\n"
        "def deaf(solver, budget, rounds):\n"
        "    yield from PROTOCOLS['blind'](solver, budget, rounds)\n"
    )
    result = run(f"{BOTH} --protocol mine.py:deaf --json").json
    assert (result["protocol"], result["feasible"], result["disclosed"]) == ("deaf", True, 0)


def test_a_protocol_file_may_bring_messages_of_its_own(run, folder):
    example = Path(__file__).parents[2] / "examples" / "veto_protocol.py"
    (folder / "veto.py").write_bytes(example.read_bytes())
    result = run(f"{BOTH} --protocol veto.py:veto --transcript talks.ttl --json").json
    assert (result["protocol"], result["feasible"]) == ("veto", True)


def test_a_wish_too_slight_to_be_weighed_is_named(run):
    assert not any("no say" in each for each in run(f"{BOTH} --json").json["warnings"])
    warnings = run(f"{BOTH} --credits 0 --json").json["warnings"]
    assert any("MATH" in each and "no say" in each for each in warnings)


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("--protocol duel", "no protocol 'duel'"),
        ("--protocol absent.py:f", "absent.py: there is no such file"),
        ("--protocol broken.py:f", "broken.py, line 2: loading it raised NameError"),
        ("--transcript talks.txt", "talks.txt"),
        ("--transcript absent/talks.ttl", "does not exist"),
        ("--transcript tiny.ttl", "would replace the input"),
        ("-o math.csv", "would replace the input"),
        ("--department MATHS", "Did you mean 'MATH'?"),
    ],
)
def test_bad_usage_is_refused_before_the_talks(run, folder, option, message):
    (folder / "broken.py").write_text("\nundefined\n")
    outcome = run(f"{BOTH} {option} -o out.csv")
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
    assert not (folder / "out.csv").exists()


def test_mesa_is_imported_late():
    code = "import sys, horarium.cli.main; print('mesa' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def test_the_example_wishes_fit_the_synthetic_session(folder):
    horarium.write(session(students=300), "session.ttl")
    problem, _ = read_together(["session.ttl", Path(__file__).parents[2] / "examples" / "wishes.csv"])
    assert set(wishes_by_department(problem)) == {"MATH", "COMP", "PHYS"}
