import json
from typing import NamedTuple

import pytest

import horarium
from horarium.cli.main import main
from tests.tiny_session import PROBLEM, TIMETABLE

# Three exams of which one student sits all, so that they need three periods, and one exam apart.
CRS = "0001 2\n0002 2\n0003 1\n0004 1\n"
STU = "0001 0002 0003\n0001 0002\n0004\n"

EXAM = """\
[Exams:3]
60, 1, 2
60, 2, 3
120, 4
[Periods:3]
10:05:2027, 09:00:00, 120, 0
10:05:2027, 14:00:00, 120, 0
11:05:2027, 09:00:00, 120, 5
[Rooms:1]
3, 0
[PeriodHardConstraints]
1, AFTER, 0
[RoomHardConstraints]
[InstitutionalWeightings]
TWOINAROW, 7
TWOINADAY, 5
PERIODSPREAD, 1
NONMIXEDDURATIONS, 10
FRONTLOAD, 1, 1, 5
"""


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def lines(self):
        """The lines of standard output, with each run of spaces as one."""
        return [" ".join(line.split()) for line in self.out.splitlines()]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A working directory with a synthetic problem in each format."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    for name, text in {"trio.crs": CRS, "trio.stu": STU, "small.exam": EXAM}.items():
        (tmp_path / name).write_text(text)
    horarium.write(PROBLEM, "tiny.ttl")
    horarium.write(TIMETABLE, "result.rdf")
    return tmp_path


@pytest.fixture
def run(folder, capsys):
    """Runs `horarium` in this process. The first argument is split at spaces, and the others are not."""

    def run(words, *more):
        try:
            status = main([*words.split(), *map(str, more)])
        except SystemExit as exit_:
            status = exit_.code
        return Outcome(status, *capsys.readouterr())

    return run
