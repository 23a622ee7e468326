"""The process of one run. It reads a task from the file that it is given, and leaves the outcome there."""

import gc
import os
import pickle
import sys
import threading
import time
from pathlib import Path

from benchmarks.quality import machine
from benchmarks.quality.fresh import COMPILED, OUT_OF_MEMORY
from benchmarks.quality.measuring import CompiledError, measure


def _watch(parent: int, most_megabytes: float) -> None:
    """A run outlives neither its benchmark nor the machine's memory."""
    while os.getppid() == parent and machine.peak_megabytes() <= most_megabytes:
        time.sleep(0.5)
    os._exit(OUT_OF_MEMORY)


def main(path: Path) -> int:
    task, may_compile, parent, most_megabytes = pickle.loads(path.read_bytes())
    threading.Thread(target=_watch, args=(parent, most_megabytes), daemon=True).start()
    # As the command line does: looking for garbage among a problem's objects takes much of the time.
    gc.set_threshold(100_000)
    try:
        path.write_bytes(pickle.dumps(measure(task, may_compile)))
    except CompiledError:
        return COMPILED
    return 0


if __name__ == "__main__":
    # Tearing down Numba and a large problem would add a good part of a second to each run.
    os._exit(main(Path(sys.argv[1])))
