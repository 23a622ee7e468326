import csv

import pytest

from horarium.agents import simulation

QUICK = "--iterations 500 --rounds 2 --wishes random"


def table(folder):
    return list(csv.DictReader((folder / "study/rounds.csv").read_text().splitlines()))


def test_it_runs_everything_and_says_what_was_generated(run, folder):
    settings = "--setting honest --setting silent=1,loss=0.1"
    outcome = run(f"simulate small.exam -o study --departments 2 {QUICK} --seeds 2 {settings}")
    assert outcome.status == 0
    finals = [
        (row["protocol"], row["seed"], row["setting"]) for row in table(folder) if row["final"] == "True"
    ]
    assert len(finals) == len(set(finals)) == 5 * 2 * 2
    assert any(line.startswith("silent=1,loss=0.1 market 2 of 2") for line in outcome.lines)
    for text in outcome.out, (folder / "study/index.html").read_text():
        assert "departments are synthetic" in text
        assert "wishes are synthetic" in text


def test_runs_that_leave_exams_unplaced_are_marked(run):
    outcome = run(
        f"simulate trio.crs --periods 2 -o study --departments 2 {QUICK} --seeds 1 --protocol blind"
    )
    assert outcome.status == 1
    assert any(line.startswith("honest blind * 0 of 1") for line in outcome.lines)


def test_ctrl_c_keeps_the_finished_runs(run, folder, monkeypatch):
    negotiate = simulation.negotiate

    def interrupted_at_the_second_seed(problem, **options):
        if options["seed"]:
            raise KeyboardInterrupt
        return negotiate(problem, **options)

    monkeypatch.setattr(simulation, "negotiate", interrupted_at_the_second_seed)
    outcome = run(f"simulate tiny.ttl -o study {QUICK} --protocol blind")
    assert outcome.status == 130
    assert "Interrupted" in outcome.out
    assert "departments are synthetic" not in outcome.out
    assert {row["seed"] for row in table(folder)} == {"0"}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("tiny.ttl -o study --setting quiet=1", "not a setting"),
        ("tiny.ttl -o study --protocol auction", "no protocol"),
        ("tiny.ttl -o result.rdf", "not a folder"),
        ("tiny.ttl -o nowhere/study", "does not exist"),
        ("small.exam -o study", "--departments"),
    ],
)
def test_bad_input_is_status_2_and_writes_nothing(run, folder, words, message):
    outcome = run(f"simulate {words} {QUICK}")
    assert outcome.status == 2
    assert message in outcome.err
    assert not (folder / "study").exists()
