"""Where queries wait their turn. They have a thread and a process of their own, so nothing waits for them."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from horarium.errors import HorariumError
from horarium.ontology.timetable import Timetable
from horarium.web.keeping.project import Project
from horarium.web.processes import Assistant, OverdueError
from horarium.web.sparql import worker
from horarium.web.sparql.replies import Limits, Question, Reply, failure

_MOST_WAITING = 16
_SECONDS_TO_LOAD = 300


class QueryDesk:
    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._assistant, self._thread = Assistant(), ThreadPoolExecutor(1, "queries")
        self._places, self._is_closed = threading.Semaphore(_MOST_WAITING), False

    async def ask(self, project: Project, is_office: bool, question: Question, form: worker.Form) -> Reply:
        if not self._places.acquire(blocking=False):
            return failure("Too many queries are waiting. Try again in a moment.", 503)
        try:
            return await asyncio.wrap_future(
                self._thread.submit(self._answer, project, is_office, question, form)
            )
        finally:
            self._places.release()

    def close(self) -> None:
        self._is_closed = True
        self._assistant.close()

    def _answer(self, project: Project, is_office: bool, question: Question, form: worker.Form) -> Reply:
        history, call = project.history, self._assistant.call
        timetable = history.state.timetable
        is_trimmed = not is_office and may_tell_of_wishes(timetable)
        key = project.id, history.revision, is_trimmed
        try:
            if not self._is_closed and not call(
                worker.prepare, key, None, question, seconds=_SECONDS_TO_LOAD
            ):
                call(worker.prepare, key, _to_send(timetable, is_trimmed), question, seconds=_SECONDS_TO_LOAD)
            if not self._is_closed:
                return call(worker.answer, key, question, form, self.limits, seconds=self.limits.seconds)
        except OverdueError as error:
            return failure(f"The query took too long. {error} Look for patterns that share no variable.")
        except HorariumError as error:
            if not self._is_closed:
                return failure(str(error))
        return failure("The server is stopping.", 503)


def may_tell_of_wishes(timetable: Timetable) -> bool:
    """Triples that the model has no place for may be anything: remarks on a wish, or a transcript's bids."""
    problem = timetable.problem
    return bool(problem.departments and (problem.other_triples or timetable.other_triples))


def without_other_triples(timetable: Timetable) -> Timetable:
    return replace(timetable, problem=replace(timetable.problem, other_triples=()), other_triples=())


def _to_send(timetable: Timetable, is_trimmed: bool) -> Timetable:
    """A copy, which has none of the caches."""
    copy = replace(timetable, problem=replace(timetable.problem))
    return without_other_triples(copy) if is_trimmed else copy
