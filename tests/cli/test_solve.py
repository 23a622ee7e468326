import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

import horarium
from horarium.cli import progress
from horarium.solvers.progress import Progress
from tests.public_data import DATA, needs_data
from tests.random_problems import random_problem

BRIEFLY = "--iterations 2000 --workers 1"
TORONTO_PERIODS = {
    "car-f-92": 32,
    "car-s-91": 35,
    "hec-s-92": 18,
    "kfu-s-93": 20,
    "pur-s-93": 42,
    "sta-f-83": 13,
    "tre-s-92": 23,
    "uta-s-92": 35,
    "ute-s-92": 10,
    "yor-f-83": 21,
}
INSTANCES = [f"toronto/{name}.crs" for name in TORONTO_PERIODS] + [
    f"itc2007-exam/exam_comp_set{number}.exam" for number in range(1, 9)
]


def test_every_output_holds_the_timetable_that_was_reported(run):
    solved = run(f"solve small.exam {BRIEFLY} --json -o a.rdf -o a.ttl -o a.csv -o a.sol")
    assert (solved.status, solved.json["feasible"]) == (0, True)
    assert sum(each["cost"] for each in solved.json["constraints"]) == solved.json["soft"]
    for files in ["a.rdf", "a.ttl", "small.exam a.csv", "small.exam a.sol"]:
        checked = run(f"check {files} --json")
        assert (checked.status, checked.json["constraints"]) == (0, solved.json["constraints"])


def test_without_an_output_the_timetable_is_printed(run, folder):
    before = set(folder.iterdir())
    outcome = run(f"solve tiny.ttl {BRIEFLY}")
    assert outcome.lines[0] == "period date start exam title students room"
    assert sum("2027-05-1" in line for line in outcome.lines) == 5
    assert len(run(f"solve tiny.ttl {BRIEFLY} --json").json["placements"]) == 5
    assert set(folder.iterdir()) == before


def test_an_infeasible_problem_is_status_1_with_its_best_partial_timetable(run):
    outcome = run(f"solve trio.crs --periods 2 {BRIEFLY} -o partial.ttl")
    (left_out,) = horarium.read_timetable("partial.ttl").unplaced
    assert outcome.status == 1
    assert left_out in ["0001", "0002", "0003"]
    assert "Unplaced" in outcome.lines
    assert any(line.startswith(left_out) for line in outcome.lines)
    assert run("check partial.ttl --json").json["unplaced"] == [left_out]


def test_fewest_periods_come_with_their_bound(run):
    answer = run(f"solve trio.crs --periods fewest {BRIEFLY} --json").json
    assert (answer["feasible"], answer["periods"], answer["clique_bound"]) == (True, 3, 3)
    assert (
        "3 periods, the fewest possible. The clique bound"
        in run(f"solve trio.crs --periods fewest {BRIEFLY}").out
    )


def test_a_search_starts_from_the_given_timetable(run, folder):
    (folder / "start.sol").write_text("0001 7\n0002 8\n0003 3\n0004 5\n")
    answer = run(f"solve trio.crs --periods 9 --from start.sol --method colour {BRIEFLY} --json").json
    assert [each["period"] for each in answer["placements"]] == ["7", "8", "3", "5"]


@pytest.mark.parametrize("output", ["missing/a.rdf", "a.pdf", "tiny.ttl"])
def test_an_output_that_will_not_do_is_refused_before_the_search(run, folder, monkeypatch, output):
    monkeypatch.delattr("horarium.cli.solve._search")
    before = (folder / "tiny.ttl").read_bytes()
    outcome = run(f"solve tiny.ttl -o {output}")
    assert outcome.status == 2
    assert output in outcome.err
    assert (folder / "tiny.ttl").read_bytes() == before


def test_a_result_can_be_improved_in_place(run):
    assert run(f"solve result.rdf --from result.rdf -o result.rdf {BRIEFLY}").status == 0
    assert horarium.read_timetable("result.rdf").unplaced == []


@pytest.fixture
def keyboard():
    """A shell starts its background jobs with Ctrl-C ignored."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


def test_ctrl_c_writes_the_best_so_far(run, monkeypatch, keyboard):
    @contextmanager
    def interrupting():
        def listen(state):
            if state.phase == "annealing" and not sent:
                sent.append(True)
                signal.raise_signal(signal.SIGINT)

        sent = []
        yield listen

    monkeypatch.setattr(progress, "progress_line", interrupting)
    outcome = run("solve tiny.ttl --time 60 --workers 1 -o best.ttl --json")
    assert (outcome.status, outcome.json["interrupted"]) == (0, True)
    assert horarium.check(horarium.read_timetable("best.ttl")).soft == outcome.json["soft"]


def test_away_from_a_terminal_only_compiling_is_reported(capsys):
    with progress.progress_line() as show:
        show(Progress("compiling"))
        show(Progress("annealing", 0.5, 2, 100))
    assert capsys.readouterr() == ("", progress.COMPILING + "\n")


def test_a_terminal_is_shown_the_progress(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    with progress.progress_line() as show:
        show(Progress("annealing", 0.5, 2, 1500))
    out, err = capsys.readouterr()
    assert out == ""
    assert all(word in err for word in ["annealing", "50%", "2 unplaced, cost 1,500"])


def test_the_timetable_does_not_depend_on_the_process(folder):
    horarium.write(random_problem(3), "random.ttl")
    for hash_seed in "12":
        words = f"solve random.ttl --iterations 2000 --workers 2 --seed 5 -o {hash_seed}.ttl".split()
        environment = {**os.environ, "PYTHONHASHSEED": hash_seed}
        subprocess.run([sys.executable, "-m", "horarium", *words], env=environment, capture_output=True)
    assert horarium.read_timetable("1.ttl").placements
    assert (folder / "1.ttl").read_bytes() == (folder / "2.ttl").read_bytes()


@needs_data
@pytest.mark.parametrize("instance", INSTANCES)
def test_every_format_of_a_public_instance_gives_one_timetable(run, instance):
    periods = TORONTO_PERIODS.get(Path(instance).stem)
    original = [DATA / instance, *(["--periods", periods] if periods else [])]
    assert run("convert", *original, "copy.ttl").status == 0
    assert run("convert copy.ttl copy.rdf").status == 0
    # The RDF/XML is made from the Turtle, so it stands for both.
    first, last = (
        run("solve --iterations 5000 --workers 1 --seed 7 --json", *source).json["placements"]
        for source in (original, ["copy.rdf"])
    )
    assert first
    assert last == first


def test_the_fewest_periods_are_found_for_toronto_converted_to_rdf(run):
    run("convert trio.crs trio.ttl --periods 18")
    assert run("solve trio.ttl --periods fewest --iterations 1000 --workers 1 --json").json["periods"] == 3
