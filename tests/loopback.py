"""A real Dask scheduler and worker processes, all of whose ports are on 127.0.0.1."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
NAMES = ("first", "second")
_ANY_PORT = "127.0.0.1:0"


def eventually(condition, seconds=60):
    """Waits for the condition's first true value, and returns it."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return value


class Loopback:
    """Workers have one thread and no nanny, so one that is killed stays dead."""

    def __init__(self, folder):
        self.folder, self.processes, self.client = folder, {}, None
        self._scheduler = None

    def open(self):
        from distributed import Client

        file = self.folder / "scheduler.json"
        self._scheduler = self._dask("scheduler", "scheduler", "--port", "0", "--scheduler-file", file)
        eventually(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        self.client = Client(self.address, set_as_default=False)

    def workers(self):
        """Each one's address by its name."""
        found = self.client.sync(self.client.scheduler.identity, n_workers=-1)["workers"]
        return {each["name"]: address for address, each in found.items()}

    def start(self, *names, cwd=ROOT):
        """More workers, which import from `cwd` first. Returns once they have joined."""
        for name in names:
            options = "--no-nanny", "--nthreads", "1", "--memory-limit", "0", "--death-timeout", "30"
            place = "--name", name, "--local-directory", self.folder
            self.processes[name] = self._dask(name, "worker", self.address, *options, *place, cwd=cwd)
        eventually(lambda: self.workers().keys() >= set(names))

    def kill(self, name):
        """Without warning, as a power cut would. Returns once the scheduler has noticed."""
        process = self.processes.pop(name)
        process.kill()
        process.wait()
        eventually(lambda: name not in self.workers())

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
        if self.client:
            self.client.close()
        for process in filter(None, [*self.processes.values(), self._scheduler]):
            process.kill()
            process.wait()

    def _dask(self, name, command, *arguments, cwd=ROOT):
        private = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", _ANY_PORT
        with (self.folder / f"{name}.log").open("a") as log:
            return subprocess.Popen(
                [sys.executable, "-m", f"distributed.cli.dask_{command}", *private, *map(str, arguments)],
                cwd=cwd,
                env=os.environ | {"DASK_DISTRIBUTED__WORKER__PROFILE__ENABLED": "False"},
                stdout=log,
                stderr=log,
            )
