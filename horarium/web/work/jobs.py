"""Searches and negotiations in the background: one at a time, as each wants every core."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Literal

from pydantic import BaseModel

from horarium.errors import HorariumError
from horarium.web.errors import BUG, ConflictError
from horarium.web.keeping.history import Step
from horarium.web.keeping.project import Project
from horarium.web.keeping.state import Json
from horarium.web.processes import Assistant, Tell


class Job(BaseModel):
    """Anyone who can see the problem can see this, so it holds no wishes."""

    number: int
    kind: str
    status: Literal["running", "done", "failed"] = "running"
    news: list[Json] = []
    """What it has told so far, each with the seconds since it began."""
    outcome: Json = {}
    message: str = ""


Work = Callable[[Assistant, Callable[[Json], None]], tuple[Step | None, Json]]
"""Given the assistant and a listener for news, it gives any step to take and an outcome to show.

Empty news is not kept: it only gives the work a chance to be stopped.
"""

_SILENT_PHASES = ("compiling", "diagnosing")
"""After news of these the work tells nothing for long, and holds nothing worth keeping: a stop ends it."""


class Jobs:
    def __init__(self) -> None:
        self._assistant, self._lock = Assistant(is_greedy=True), threading.Condition()
        self._running: tuple[Project, Job] | None = None
        self._latest: dict[str, Job] = {}
        self._count = 0
        self._is_stopping = self._is_silent = self._is_warm = False

    def latest(self, project: Project) -> Job | None:
        return self._latest.get(project.id)

    @contextmanager
    def forgetting(self, id_: str) -> Iterator[None]:
        """For removing a problem: no job is running on it, and none starts meanwhile."""
        with self._lock:
            if self._running and self._running[0].id == id_:
                raise ConflictError("A search is running on this problem. Stop it first.")
            yield
            self._latest.pop(id_, None)

    def start(self, project: Project, revision: int, kind: str, work: Work) -> Job:
        """The work is on that revision of the project."""
        with self._lock:
            project.require_open()
            if self._running:
                which = "this" if self._running[0] is project else "another"
                raise ConflictError(f"A search is already running on {which} problem. Stop it, or wait.")
            self._count += 1
            job = self._latest[project.id] = Job(number=self._count, kind=kind)
            self._running, self._is_stopping, self._is_silent = (project, job), False, False
        threading.Thread(target=self._run, args=(project, revision, job, work), daemon=True).start()
        return job

    def stop(self, project: Project) -> None:
        """It ends with the best that it has, when it next has news."""
        with self._lock:
            if self._running and self._running[0] is project:
                self._is_stopping = True
                if self._is_silent:
                    self._assistant.abandon()

    def wait(self, job: Job) -> None:
        with self._lock:
            self._lock.wait_for(lambda: job.status != "running")

    def warm_up(self, function: Callable[[Tell], None]) -> None:
        """Start the assistant with a short call, once, so that the first job need not wait for that."""

        def call() -> None:
            with suppress(HorariumError):
                self._assistant.call(function)

        with self._lock:
            if not self._is_warm and not self._count:
                self._is_warm = True
                threading.Thread(target=call, daemon=True).start()

    def close(self) -> None:
        self._assistant.close()

    def _run(self, project: Project, revision: int, job: Job, work: Work) -> None:
        began, has_asked = time.monotonic(), False

        def listen(news: Json) -> None:
            nonlocal has_asked
            with self._lock:
                if news:
                    job.news.append({"seconds": round(time.monotonic() - began, 2), **news})
                self._is_silent = news.get("phase") in _SILENT_PHASES
                if self._is_stopping and self._is_silent:
                    self._assistant.abandon()
                elif self._is_stopping and not has_asked:
                    has_asked = True
                    self._assistant.stop()

        status: Literal["done", "failed"] = "failed"
        try:
            step, job.outcome = work(self._assistant, listen)
            if step and (name := project.offer(revision, step)):
                job.message = (
                    f"The timetable was edited meanwhile, so the result is kept as version '{name}'."
                )
            status = "done"
        except HorariumError as error:
            job.message = str(error)
        except Exception:
            logging.getLogger(__name__).exception("A job failed")
            job.message = BUG
        with self._lock:
            self._running, job.status = None, status
            self._lock.notify_all()
