"""Forks Dask's commands from one process that has loaded Horarium and its kernels, which takes seconds.

Each line of input is a command, and the id of its process is the answer. They all end when the input does.
"""

import gc
import json
import os
import signal
import sys
from importlib import import_module

from distributed.cli import dask_scheduler, dask_worker

from horarium.cluster.edition import edition
from tests import tiny_session
from tests.warm_up import compile_for


def become(command, arguments, log, imports_from):
    try:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        file = os.open(log, os.O_WRONLY | os.O_CREAT | os.O_APPEND)
        for stream in sys.stdout, sys.stderr:
            os.dup2(file, stream.fileno())
        if imports_from:
            sys.path.insert(0, imports_from)
            for name in [each for each in sys.modules if each.partition(".")[0] == "horarium"]:
                del sys.modules[name]
        {"scheduler": dask_scheduler, "worker": dask_worker}[command].main(arguments)
    finally:
        os._exit(0)


def main():
    gc.set_threshold(100_000)
    for name in "agents.simulation", "solvers.solve":
        import_module(f"horarium.{name}")
    compile_for(tiny_session.PROBLEM)
    edition()
    gc.freeze()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    for line in sys.stdin:
        if not (pid := os.fork()):
            become(*json.loads(line))
        print(pid, flush=True)
    os.killpg(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    main()
