"""One `map` for this process, for several on this machine, and for a cluster."""

import multiprocessing
import signal
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from typing import TypeVar

from horarium.cluster.connection import connect
from horarium.cluster.dispatching import Dispatcher
from horarium.cluster.tasks import answer

T = TypeVar("T")
R = TypeVar("R")


@contextmanager
def mapper(
    function: Callable[[T], R], jobs: int = 1, cluster: str | None = None
) -> Iterator[Callable[[Iterable[T]], Iterator[R]]]:
    """Gives what maps the function over tasks, in order: in so many processes, or on a cluster's threads.

    The function and the tasks must be picklable. Remarks and errors arrive as if the tasks had run here.
    Leaving the block ends what still runs; on a cluster, at the task's next `stop_if_abandoned`.
    """
    if cluster is not None:
        with connect(cluster) as connected, closing(Dispatcher(connected, function)) as dispatcher:
            yield dispatcher.map
    elif jobs <= 1:
        yield partial(map, function)
    else:
        with _processes(jobs) as processes:
            # Executor.map cancels what is waiting, and a pool that then loses a process trips over that.
            yield lambda tasks: (
                each.result().opened()
                for each in [processes.submit(answer, function, task) for task in tasks]
            )


@contextmanager
def _processes(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """They leave Ctrl-C to this one, which ends them."""
    others, context = set(multiprocessing.active_children()), multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(jobs, context, _ignore_interrupts) as processes:
        try:
            yield processes
        except BaseException:
            for process in set(multiprocessing.active_children()) - others:
                process.terminate()
            raise


def _ignore_interrupts() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
