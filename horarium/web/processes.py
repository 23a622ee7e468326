"""Long work runs in a process apart, at low priority: the page stays quick, and the work can be ended."""

import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from horarium.errors import HorariumError

T = TypeVar("T")
Tell = Callable[[Any], None]

_CONTEXT = multiprocessing.get_context("spawn")


class OverdueError(HorariumError):
    """The work took longer than it was allowed, and its process was ended."""


class StoppedError(HorariumError):
    def __init__(self) -> None:
        super().__init__("Stopped before there was anything to keep.")


class Assistant:
    """A process that takes one call at a time, and stays for the next with what it has loaded."""

    def __init__(self, is_greedy: bool = False) -> None:
        """A greedy one fills every core for minutes, so it gets only the time that nothing else wants."""
        self._is_greedy = is_greedy
        self._lock = threading.Lock()
        self._process: BaseProcess | None = None
        self._is_abandoned = False

    def call(
        self,
        function: Callable[..., T],
        *arguments: object,
        listen: Tell = lambda _: None,
        seconds: float | None = None,
    ) -> T:
        """Runs function(tell, *arguments) there. Whatever that tells is passed to the listener here."""
        with self._lock:
            if self._is_abandoned or self._process is None or not self._process.is_alive():
                self._start()
            try:
                self._pipe.send((function, arguments))
                kind, value = self._answer(listen, seconds)
            except (EOFError, OSError):
                self.close()
                if self._is_abandoned:
                    raise StoppedError from None
                raise HorariumError("The work was cut off, perhaps for want of memory.") from None
            except BaseException:
                self.close()
                raise
        if kind == "stopped":
            raise StoppedError
        if kind == "refused":
            raise HorariumError(value)
        if kind == "crashed":
            raise RuntimeError(value)
        result: T = value
        return result

    def stop(self) -> None:
        """As Ctrl-C would: the next time that the function tells anything, that raises KeyboardInterrupt."""
        if self._lock.locked() and self._process:
            self._pipe.send(None)

    def abandon(self) -> None:
        """End work that tells nothing, and so cannot be asked to stop. Its call raises StoppedError."""
        if self._lock.locked() and (process := self._process):
            self._is_abandoned = True
            process.kill()

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            process.join()

    def _start(self) -> None:
        self.close()
        self._is_abandoned = False
        self._pipe, theirs = _CONTEXT.Pipe()
        process = _CONTEXT.Process(target=_serve, args=(theirs, self._is_greedy), daemon=True)
        process.start()
        theirs.close()
        self._process = process

    def _answer(self, listen: Tell, seconds: float | None) -> tuple[str, Any]:
        deadline = None if seconds is None else time.monotonic() + seconds
        while self._pipe.poll(None if deadline is None else max(0, deadline - time.monotonic())):
            kind, value = self._pipe.recv()
            if kind != "news":
                return kind, value
            listen(value)
        raise OverdueError(f"It was stopped after {seconds:g} s.")


def _serve(pipe: Connection, is_greedy: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C in the terminal is for the server.
    _give_way(is_greedy)
    threading.Thread(target=_leave_with_the_server, daemon=True).start()

    def tell(news: object) -> None:
        pipe.send(("news", news))
        if pipe.poll():
            pipe.recv()
            raise KeyboardInterrupt

    while True:
        if call := pipe.recv():  # Or else a stop that came too late.
            pipe.send(_outcome(call[0], tell, call[1]))


def _give_way(is_greedy: bool) -> None:
    """A niced process keeps its core for a while when the server wakes. One of the idle class does not."""
    if hasattr(os, "nice"):
        os.nice(10)
    if sys.platform == "linux" and is_greedy:
        with suppress(OSError):  # Some sandboxes have no such class.
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))


def _outcome(
    function: Callable[..., object], tell: Tell, arguments: tuple[object, ...]
) -> tuple[str, object]:
    try:
        return "done", function(tell, *arguments)
    except HorariumError as error:
        return "refused", str(error)
    except KeyboardInterrupt:
        return "stopped", None
    except Exception:
        return "crashed", traceback.format_exc()


def _leave_with_the_server() -> None:
    if server := multiprocessing.parent_process():
        wait([server.sentinel])
        os._exit(0)
