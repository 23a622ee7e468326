"""What happens around a task in the process that runs it."""

import pickle
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, cast

from horarium.errors import HorariumError, collected_notes, remark

T = TypeVar("T")
R = TypeVar("R")

_is_abandoned: ContextVar[Callable[[], bool]] = ContextVar("is_abandoned", default=lambda: False)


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
    if _is_abandoned.get()():
        raise AbandonedError


@dataclass(frozen=True)
class Resident:
    """A function that stays on a Dask worker. It takes and gives bytes, which Dask does not look into."""

    function: Callable[[Any], Any]

    def __call__(self, task: bytes) -> bytes:
        import cloudpickle
        from distributed import get_worker

        worker = get_worker()
        state = worker.state.tasks[worker.get_current_task()]
        token = _is_abandoned.set(lambda: state.state == "cancelled")
        try:
            return bytes(cloudpickle.dumps(answer(self.function, pickle.loads(task))))
        except AbandonedError:
            return b""
        finally:
            _is_abandoned.reset(token)
