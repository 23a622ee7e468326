"""A real Dask scheduler and worker processes, all of whose ports are on 127.0.0.1."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
NAMES = ("first", "second")
_ANY_PORT = "127.0.0.1:0"
_IDLE = {
    "DASK_DISTRIBUTED__WORKER__PROFILE__ENABLED": "False",
    "DASK_DISTRIBUTED__ADMIN__TICK__INTERVAL": "1s",
    "DASK_DISTRIBUTED__ADMIN__SYSTEM_MONITOR__INTERVAL": "60s",
    "DASK_DISTRIBUTED__SCHEDULER__WORK_STEALING": "False",
}
"""The cluster stays up while all the later tests run, and should cost them nothing."""


def eventually(condition, seconds=60):
    """Waits for the condition's first true value, and returns it."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return value


class Process(NamedTuple):
    pid: int

    def send_signal(self, number):
        os.kill(self.pid, number)


class Loopback:
    """Workers have one thread and no nanny, so one that is killed stays dead."""

    def __init__(self, folder):
        self.folder, self.processes, self.client = folder, {}, None
        self._nursery = subprocess.Popen(
            [sys.executable, "-m", "tests.nursery"],
            cwd=ROOT,
            env=os.environ | _IDLE,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )

    def open(self):
        from distributed import Client

        file = self.folder / "scheduler.json"
        self._dask("scheduler", "scheduler", "--port", "0", "--scheduler-file", file)
        eventually(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        self.client = Client(self.address, set_as_default=False)

    def workers(self):
        """Each one's address by its name."""
        found = self.client.sync(self.client.scheduler.identity, n_workers=-1)["workers"]
        return {each["name"]: address for address, each in found.items()}

    def start(self, *names, imports_from=""):
        """More workers, which may have a folder with another Horarium. Returns once they have joined."""
        for name in names:
            options = "--no-nanny", "--nthreads", "1", "--memory-limit", "0", "--death-timeout", "30"
            place = "--name", name, "--local-directory", self.folder
            self.processes[name] = self._dask(
                name, "worker", self.address, *options, *place, imports_from=imports_from
            )
        eventually(lambda: self.workers().keys() >= set(names))

    def kill(self, name):
        """Without warning, as a power cut would. Returns once the scheduler has noticed."""
        with suppress(ProcessLookupError):
            self.processes.pop(name).send_signal(signal.SIGKILL)
        eventually(lambda: name not in self.workers())

    def kill_all(self):
        for name in list(self.processes):
            self.kill(name)

    def busy(self):
        """The names of the workers that are running a task."""
        running = self.client.run(lambda dask_worker: dask_worker.state.executing_count, on_error="ignore")
        return [name for name, address in self.workers().items() if running.get(address)]

    def is_clear(self):
        """Whether no task is known or running, and no other client is connected."""
        tasks, clients = self.client.run_on_scheduler(
            lambda dask_scheduler: (len(dask_scheduler.tasks), list(dask_scheduler.clients))
        )
        return not tasks and not any("horarium" in each for each in clients) and not self.busy()

    def restore(self):
        for name in self.processes.keys() - NAMES:
            self.kill(name)
        self.start(*(name for name in NAMES if name not in self.processes))

    def close(self):
        try:
            if self.client:
                self.client.close()
        finally:
            self._nursery.stdin.close()
            self._nursery.wait()
            self._nursery.stdout.close()

    def _dask(self, name, command, *arguments, imports_from=""):
        private = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", _ANY_PORT
        order = command, [*private, *arguments], self.folder / f"{name}.log", imports_from
        print(json.dumps(order, default=str), file=self._nursery.stdin, flush=True)
        return Process(int(self._nursery.stdout.readline()))
