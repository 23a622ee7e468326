"""Handing tasks to a cluster's workers, one to a thread, and noticing those that are lost."""

import operator
import pickle
import warnings
from collections import Counter, deque
from collections.abc import Callable, Container, Iterable, Iterator
from concurrent import futures
from functools import partial
from time import monotonic, sleep
from typing import Any, Generic, NamedTuple, TypeVar

from horarium.cluster.connection import Cluster, ClusterError, Member, WorkersLostError
from horarium.cluster.tasks import Answer, Resident, call_off
from horarium.errors import remark

T = TypeVar("T")
R = TypeVar("R")

PATIENCE_SECONDS = 15.0
"""How long a cluster may be without workers: enough for a nanny to start one again."""

_TICK_SECONDS = 0.1
_SECONDS_BETWEEN_ROLL_CALLS = 0.25
_MOST_TRIES = 3


class _Sent(NamedTuple):
    worker: Member
    future: Any
    arrival: futures.Future[bytes]


class Dispatcher(Generic[T, R]):
    """Runs one function on many tasks. The function, with all that it holds, goes to each worker once.

    Tasks are tied to workers. Dask's own placing would crowd them where the function is, would use workers
    that have another Horarium, and would wait for ever once all are lost.
    """

    def __init__(self, cluster: Cluster, function: Callable[[T], R]) -> None:
        self._cluster, self._function = cluster, _pickled(Resident(function))
        self._residents: dict[Member, Any] = {}
        self._sent: dict[int, _Sent] = {}
        self._unsent: list[int] = []
        self.workers, self._called = cluster.workers(), monotonic()
        self._staffed_at = monotonic()

    @property
    def all_lost(self) -> str:
        what = "all its workers" if self._cluster.client.status == "running" else "its scheduler"
        return f"The cluster at {self._cluster.address} lost {what}."

    def map(self, tasks: Iterable[T]) -> Iterator[R]:
        """The results in order. The task of a lost worker is run again by another."""
        listed = list(tasks)
        waiting, tries = deque(range(len(listed))), Counter[int]()
        answers: dict[int, Answer[R]] = {}
        try:
            for due in range(len(listed)):
                while due not in answers:
                    while waiting and (worker := self.free_worker()):
                        number = waiting.popleft()
                        self.send(number, listed[number], worker)
                    for number, answer in self.collect():
                        tries[number] += 1
                        if answer:
                            answers[number] = answer
                        else:
                            require_another_try(tries[number])
                            waiting.appendleft(number)
                    if due not in answers:
                        self.require_workers()
                yield answers.pop(due).opened()
        finally:
            self.withdraw()

    def require_workers(self) -> None:
        if not self.workers and monotonic() - self._staffed_at > PATIENCE_SECONDS:
            raise WorkersLostError(self.all_lost)

    def free_worker(self, among: Container[Member] | None = None) -> Member | None:
        """The least busy of those that have a thread to spare."""
        busy = Counter(each.worker for each in self._sent.values())
        free = (
            each for each in self.workers if busy[each] < each.threads and (among is None or each in among)
        )
        return min(free, key=lambda each: busy[each] / each.threads, default=None)

    def send(self, number: int, task: T, worker: Member) -> None:
        client, place = self._cluster.client, {"workers": [worker.address], "pure": False}
        # Only the standard library is named here, so the scheduler has nothing to import.
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                if worker not in self._residents:
                    self._residents[worker] = client.submit(pickle.loads, self._function, **place)
                future = client.submit(operator.call, self._residents[worker], _pickled(task), **place)
        except Exception:
            if client.status == "running":
                raise
            # The scheduler has gone since the last roll call.
            self._call_the_roll()
            self._unsent.append(number)
            return
        # Asking for the result outright would hang if the worker were lost just after it had finished.
        self._sent[number] = _Sent(worker, future, self._cluster.soon(lambda: future))

    def collect(self) -> list[tuple[int, Answer[R] | None]]:
        """After a short wait, the tasks that have ended: with their answers, or None if they were lost."""
        if self._sent:
            arrivals = [each.arrival for each in self._sent.values()]
            futures.wait(arrivals, _TICK_SECONDS, futures.FIRST_COMPLETED)
        else:
            sleep(_TICK_SECONDS)
        ended = [(number, _answer(each)) for number, each in self._sent.items() if each.arrival.done()]
        is_due = monotonic() - self._called > _SECONDS_BETWEEN_ROLL_CALLS
        if is_due or not all(answer for _, answer in ended):
            self._call_the_roll()
        self.withdraw(number for number, _ in ended)
        lost = [number for number, each in self._sent.items() if each.worker not in self.workers]
        self.withdraw(lost)
        unsent, self._unsent = self._unsent, []
        return ended + [(number, None) for number in lost + unsent]

    def call_off(self, numbers: Iterable[int]) -> None:
        """Ask these tasks to end now with what they have. One that has not begun does not hear."""
        for sent in filter(None, map(self._sent.get, numbers)):
            run = partial(self._cluster.client.run, workers=[sent.worker.address], on_error="ignore")
            self._cluster.soon(partial(run, call_off, [sent.future.key]))

    def withdraw(self, numbers: Iterable[int] | None = None) -> None:
        """Give up these tasks, or all."""
        for number in list(self._sent if numbers is None else numbers):
            if sent := self._sent.pop(number, None):
                sent.arrival.cancel()
                sent.future.release()

    def close(self) -> None:
        self.withdraw()
        while self._residents:
            self._residents.popitem()[1].release()

    def _call_the_roll(self) -> None:
        before, self.workers, self._called = self.workers, self._cluster.workers(), monotonic()
        if before:
            self._staffed_at = monotonic()
        for worker in before:
            if worker not in self.workers:
                remark(f"Worker {worker.name} was lost.")
                if worker in self._residents:
                    self._residents.pop(worker).release()


def require_another_try(tries: int) -> None:
    """A task that kills its workers must not go on to kill them all."""
    if tries >= _MOST_TRIES:
        raise WorkersLostError(f"{tries} workers were lost on the same task. They may lack memory.")


def _answer(sent: _Sent) -> Answer[Any] | None:
    from distributed import KilledWorker

    try:
        answer: Answer[Any] | None = pickle.loads(sent.arrival.result())
    except ImportError as error:
        raise ClusterError(
            f"Worker {sent.worker.name} cannot import {error.name}. Install it there."
        ) from error
    except (futures.CancelledError, KilledWorker):
        return None
    except OSError:
        # A task's own error is the caller's to see. Any other is a broken connection.
        if sent.future.status == "error":
            raise
        return None
    return answer


def _pickled(value: object) -> bytes:
    import cloudpickle

    return bytes(cloudpickle.dumps(value))
