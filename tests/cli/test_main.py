import os
import subprocess
import sys

import pytest

from horarium.cli import check
from horarium.cli.main import COMMANDS

HORARIUM = [sys.executable, "-m", "horarium"]


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help(run, command):
    outcome = run(f"{command} --help")
    assert outcome.status == 0
    assert outcome.out.startswith(f"usage: horarium {command}")


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "horarium", "solve", "--help"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert "horarium.cli.solve" in loaded
    assert not loaded & {"numba", "numpy", "rdflib", "pyoxigraph", "pyshacl", "owlready2", "rich", "lxml"}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "COMMAND"),
        ("schedule", "invalid choice"),
        ("solve tiny.ttl --time -1", "not a number of seconds"),
        ("solve tiny.ttl --time nan", "not a number of seconds"),
        ("solve tiny.ttl --time 1 --iterations 5", "not allowed with"),
        ("solve tiny.ttl --workers 0", "at least 1"),
        ("solve tiny.ttl --method magic", "The methods are anneal, colour"),
        ("check trio.crs --periods fewest", "not a whole number"),
        ("query tiny.ttl", "is required"),
        ("query --saved seats-per-day", "no file to query"),
        ("query tiny.ttl --saved room-timetable --param HALL", "NAME=VALUE"),
    ],
)
def test_bad_usage_is_status_2(run, words, message):
    outcome = run(words)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


@pytest.mark.parametrize("command", ["check", "solve --json", "validate", "convert"])
@pytest.mark.parametrize(
    ("name", "spoil", "words"),
    [
        ("small.exam", lambda text: text[: text.index("14:00") + 2], ["line 5", "cut short"]),
        ("small.exam", lambda text: text.replace("[Exams:3]", "[Exams:4]"), ["line 1", "4", "3"]),
        ("small.exam", lambda text: text.replace("1, AFTER", "9, AFTER"), ["line 12", "9"]),
        ("small.exam", lambda text: text.replace("AFTER", "BESIDE"), ["line 12", "BESIDE"]),
        ("small.exam", lambda text: "", ["line 1", "empty"]),
        ("small.exam", lambda text: "Dear colleagues,\nthe rooms are booked.\n", ["line 1"]),
        ("tiny.ttl", lambda text: text[: text.index("Statistics")], ["line "]),
        ("result.rdf", lambda text: text[: len(text) // 2], ["line "]),
    ],
    ids=["truncated", "count", "exam", "rule", "empty", "wrong kind", "truncated Turtle", "truncated XML"],
)
def test_a_bad_file_is_status_2_with_its_line_and_cause(run, folder, command, name, spoil, words):
    (folder / name).write_text(spoil((folder / name).read_text()))
    outcome = run(f"{command} {name}", *(["new.ttl"] if command == "convert" else []))
    assert (outcome.status, outcome.out) == (2, "")
    assert outcome.err.startswith(f"horarium: {name}, ")
    assert all(word in outcome.err for word in words)
    assert not (folder / "new.ttl").exists()


def test_missing_files_are_named(run, folder):
    (folder / "trio.stu").unlink()
    for words, name in [("check trio.crs --periods 3", "trio.stu"), ("check nowhere.ttl", "nowhere.ttl")]:
        outcome = run(words)
        assert outcome.status == 2
        assert name in outcome.err


def test_toronto_asks_for_its_periods(run):
    outcome = run("solve trio.crs")
    assert outcome.status == 2
    assert "--periods" in outcome.err


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [(KeyboardInterrupt(), 130, "Interrupted"), (KeyError("x"), 70, "internal error: KeyError")],
)
def test_the_unforeseen_has_its_own_status_and_no_traceback(run, monkeypatch, error, status, message):
    def fail(arguments):
        raise error

    monkeypatch.delenv("HORARIUM_DEBUG", raising=False)
    monkeypatch.setattr(check, "run", fail)
    outcome = run("check tiny.ttl")
    assert outcome.status == status
    assert message in outcome.err


def test_a_closed_pipe_ends_quietly(folder):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*HORARIUM, "check", "result.rdf"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_an_ascii_terminal_gets_its_answer(folder):
    command = [*HORARIUM, "query", "tiny.ttl", "-q", "SELECT ('数学' AS ?title) {}"]
    done = subprocess.run(command, capture_output=True, env={**os.environ, "PYTHONIOENCODING": "ascii"})
    assert done.returncode == 0
    assert rb"\u6570\u5b66" in done.stdout
