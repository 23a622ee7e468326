"""Searches and negotiations in the background: one at a time, as each wants every core."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Literal

from pydantic import BaseModel

from horarium.errors import HorariumError
from horarium.web.errors import ConflictError
from horarium.web.history import Step
from horarium.web.processes import Assistant
from horarium.web.project import Project
from horarium.web.state import Json


class Job(BaseModel):
    """Anyone who can see the problem can see this, so it holds no wishes."""

    number: int
    kind: str
    status: Literal["running", "done", "failed"] = "running"
    news: list[Json] = []
    """What it has told so far, each with the seconds since it began."""
    outcome: Json = {}
    message: str = ""


Work = Callable[[Assistant, Callable[[Json], None]], tuple[Step, Json]]
"""Given the assistant and a listener for news, it gives a step to take and an outcome to show."""


class Jobs:
    def __init__(self) -> None:
        self._assistant, self._lock = Assistant(), threading.Lock()
        self._running: tuple[Project, Job] | None = None
        self._latest: dict[str, Job] = {}
        self._count, self._is_stopping = 0, False

    def latest(self, project: Project) -> Job | None:
        return self._latest.get(project.id)

    def start(self, project: Project, revision: int, kind: str, work: Work) -> Job:
        """The work is on that revision of the project."""
        with self._lock:
            if self._running:
                which = "this" if self._running[0] is project else "another"
                raise ConflictError(f"A search is already running on {which} problem. Stop it, or wait.")
            self._count += 1
            job = self._latest[project.id] = Job(number=self._count, kind=kind)
            self._running, self._is_stopping = (project, job), False
        threading.Thread(target=self._run, args=(project, revision, job, work), daemon=True).start()
        return job

    def stop(self, project: Project) -> None:
        """It ends with the best that it has, when it next has news."""
        with self._lock:
            self._is_stopping |= self._running is not None and self._running[0] is project

    def close(self) -> None:
        self._assistant.close()

    def _run(self, project: Project, revision: int, job: Job, work: Work) -> None:
        began = time.monotonic()

        def listen(news: Json) -> None:
            job.news.append({"seconds": round(time.monotonic() - began, 2), **news})
            if self._is_stopping:
                self._is_stopping = False
                self._assistant.stop()

        status: Literal["done", "failed"] = "failed"
        try:
            step, job.outcome = work(self._assistant, listen)
            if name := project.offer(revision, step):
                job.message = (
                    f"The timetable was edited meanwhile, so the result is kept as version '{name}'."
                )
            status = "done"
        except HorariumError as error:
            job.message = str(error)
        except Exception:
            logging.getLogger(__name__).exception("A job failed")
            job.message = "This is a bug in Horarium. The server's terminal has the details."
        with self._lock:
            self._running, job.status = None, status
