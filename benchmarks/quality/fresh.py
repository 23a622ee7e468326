"""Each run has a fresh process, so that its peak memory is its own and its failure harms no other."""

import os
import pickle
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.instances import Instance
from benchmarks.quality import machine
from benchmarks.quality.runs import TOO_LARGE, Outcome, Record, Run, Task
from horarium.cluster import stop_if_abandoned

COMPILED, OUT_OF_MEMORY = 75, 76
"""Exit statuses of the process."""

_SHARE_OF_MEMORY = 0.4
_SPARE_SECONDS = 900
"""For compiling on a slow machine. A run that is this much over its time has hung."""


class Failure(NamedTuple):
    """A run that crashed or hung. It is not kept, so the next benchmark makes it again."""

    run: Run
    cause: str


def tasks_of(runs: list[Run], instances: list[Instance]) -> list[Task]:
    given = {
        each.name: ({file.name: file.read_bytes() for file in each.files}, each.periods) for each in instances
    }
    return [Task(run, *given[run.instance]) for run in runs]


def run_afresh(task: Task, most_megabytes: float | None = None) -> Outcome | Failure:
    """A process that has to compile the kernels ends there, and another makes the run."""
    limit = most_megabytes or _SHARE_OF_MEMORY * machine.total_megabytes()
    with TemporaryDirectory() as folder:
        path = Path(folder, "run.pickle")
        for may_compile in False, True:
            path.write_bytes(pickle.dumps((task, may_compile, os.getpid(), limit)))
            status, errors = _child(path, task.run.seconds + _SPARE_SECONDS)
            if status != COMPILED:
                break
        if status == OUT_OF_MEMORY:
            return Outcome(Record(task.run, fault=TOO_LARGE, machine=machine.description()))
        if status != 0:
            return Failure(task.run, "it hung" if status is None else errors or f"exit status {status}")
        outcome: Outcome = pickle.loads(path.read_bytes())
        return outcome


def _child(path: Path, seconds: float) -> tuple[int | None, str]:
    """Its exit status, unless it takes too long, and what it wrote to standard error."""
    command = [sys.executable, "-m", "benchmarks.quality.child", str(path)]
    deadline = time.monotonic() + seconds
    # In a session of its own Ctrl-C does not reach it, which would end its search early with a poor result.
    with subprocess.Popen(
        command,
        cwd=machine.ROOT,
        env=os.environ | {"TMPDIR": str(path.parent)},
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            while time.monotonic() < deadline:
                stop_if_abandoned()
                with suppress(subprocess.TimeoutExpired):
                    errors = process.communicate(timeout=0.5)[1]
                    return process.returncode, errors.strip()
            return None, ""
        finally:
            process.kill()
