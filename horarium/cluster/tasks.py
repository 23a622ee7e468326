"""What happens around a task in the process that runs it."""

import pickle
import threading
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, cast

from horarium.errors import HorariumError, collected_notes, remark

T = TypeVar("T")
R = TypeVar("R")

_signal: ContextVar[threading.Event | None] = ContextVar("signal", default=None)
_signals: dict[str, threading.Event] = {}
"""Of the tasks that are running in this process, by their keys."""


class AbandonedError(Exception):
    """Ends a task whose result nobody will read."""


@dataclass(frozen=True)
class Answer(Generic[R]):
    """A task's result or its error, with the remarks that were made on the way."""

    notes: list[str]
    value: R | None = None
    error: HorariumError | None = None

    def opened(self) -> R:
        """As if the task had run here."""
        for note in self.notes:
            remark(note)
        if self.error:
            raise self.error
        return cast(R, self.value)


def answer(function: Callable[[T], R], task: T) -> Answer[R]:
    with collected_notes() as notes:
        try:
            return Answer(notes, function(task))
        except HorariumError as error:
            return Answer(notes, error=error)


def stop_if_abandoned(_: object = None) -> None:
    """Dask cannot stop a running task, so a long one calls this on its own thread, say as its listener.

    It raises once the task's client has withdrawn it or gone. Anywhere but on a cluster it does nothing.
    """
    if called_off().is_set():
        raise AbandonedError


def called_off() -> threading.Event:
    """To be polled by a task that can end early with what it has. Its client may still want that."""
    return _signal.get() or threading.Event()


def call_off(keys: Iterable[str]) -> None:
    for signal in filter(None, map(_signals.get, keys)):
        signal.set()


class _Signal(threading.Event):
    """Also set once Dask has cancelled the task, as it does if the client is killed."""

    def __init__(self, task: Any) -> None:
        super().__init__()
        self._task = task

    def is_set(self) -> bool:
        return super().is_set() or self._task.state == "cancelled"


@dataclass(frozen=True)
class Resident:
    """A function that stays on a Dask worker. It takes and gives bytes, which Dask does not look into."""

    function: Callable[[Any], Any]

    def __call__(self, task: bytes) -> bytes:
        import cloudpickle
        from distributed import get_worker

        worker = get_worker()
        key = worker.get_current_task()
        _signals[key] = _Signal(worker.state.tasks[key])
        token = _signal.set(_signals[key])
        try:
            return bytes(cloudpickle.dumps(answer(self.function, pickle.loads(task))))
        except AbandonedError:
            return pickle.dumps(None)
        finally:
            _signal.reset(token)
            _signals.pop(key, None)
