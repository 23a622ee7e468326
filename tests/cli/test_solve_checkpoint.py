import json
import subprocess
import sys
from pathlib import Path

import pytest

import horarium
from tests.loopback import eventually
from tests.random_problems import random_problem
from tests.solvers.relay.checkpoint.cutting import counted_laps

SEARCH = "solve random.ttl --iterations 64000 --workers 2"
# It writes after each lap, and hangs after the fifth, so that the kill cannot come too late.
HANGING = """
import sys, threading
from horarium.cli.main import main
from horarium.solvers.relay.checkpoint import writer

def watch(self, progress):
    self.flush()
    if self._state.laps == 5:
        threading.Event().wait()

writer.Writer.watch = watch
main(sys.argv[1:])
"""


@pytest.fixture(autouse=True)
def problem(folder):
    horarium.write(random_problem(0), "random.ttl")


def test_a_process_that_is_killed_goes_on_to_the_same_timetable(run):
    assert run(f"{SEARCH} -o whole.ttl").status == 0
    words, path = f"{SEARCH} -o resumed.ttl --checkpoint run.json", Path("run.json")
    with subprocess.Popen([sys.executable, "-c", HANGING, *words.split()]) as process:
        try:
            eventually(lambda: path.exists() and json.loads(path.read_bytes())["search"]["laps"] == 5)
        finally:
            process.kill()
    assert not Path("resumed.ttl").exists()
    resumed = run(words, "--json")
    assert resumed.err.startswith("Note: Going on from run.json, with ")
    assert resumed.json["resumed"]
    assert Path("resumed.ttl").read_bytes() == Path("whole.ttl").read_bytes()


def test_after_an_interruption_it_says_how_to_go_on(run):
    with counted_laps(cut_at=3):
        outcome = run(f"{SEARCH} --checkpoint run.json")
    assert "Run the same command again to go on from run.json." in outcome.lines


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("tiny.ttl --checkpoint tiny.ttl", "the checkpoint would replace the input"),
        ("trio.crs --periods 3 --checkpoint trio.stu", "trio.stu: this is not a checkpoint"),
        ("tiny.ttl --from result.rdf --improve --checkpoint result.rdf", "this is not a checkpoint"),
        ("tiny.ttl -o new.csv --checkpoint ./new.csv", "the checkpoint is also an output"),
        ("tiny.ttl --from result.rdf --checkpoint run.json", "--checkpoint cannot repair"),
        ("trio.crs --periods fewest --checkpoint run.json", "--checkpoint cannot find the fewest"),
    ],
)
def test_what_cannot_be_done_is_refused_and_no_file_changes(words, cause, run, folder):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    outcome = run(f"solve {words}")
    assert outcome.status == 2
    assert cause in outcome.err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before
