"""Garbage collection for a server: a look at the millions of objects of its problems would be a pause."""

import gc
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

# Young objects are looked at often, so that each look is short. Python never starts a look at the old ones.
_THRESHOLDS = (5_000, 4, 2**30)
_SECONDS_OF_QUIET = 60
_SHARE_OF_A_CORE_WHEN_QUIET = 0.02


@contextmanager
def collected_when_idle() -> Iterator[None]:
    usual, ended = gc.get_threshold(), threading.Event()
    gc.freeze()  # The libraries, and the problem that the server starts with.
    gc.set_threshold(*_THRESHOLDS)
    threading.Thread(target=_collect_in_lulls, args=(ended,), daemon=True).start()
    try:
        yield
    finally:
        ended.set()
        gc.set_threshold(*usual)
        gc.unfreeze()


def _collect_in_lulls(ended: threading.Event) -> None:
    """An open page polls all the time, so a lull is told from processor time and not from requests."""
    worked = time.process_time()
    while not ended.wait(_SECONDS_OF_QUIET):
        is_quiet = time.process_time() - worked < _SHARE_OF_A_CORE_WHEN_QUIET * _SECONDS_OF_QUIET
        if is_quiet and gc.get_count()[2]:
            gc.collect()
        worked = time.process_time()
