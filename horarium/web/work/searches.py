"""Searches as the assistant runs them. They weigh the departments' wishes, and tell nothing of them."""

import pickle
import time
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple, Self

from horarium.agents.briefing import shared_part
from horarium.errors import HorariumError, UnsupportedError
from horarium.ontology.costs import soft_levels
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.progress import Listener, Progress
from horarium.web.keeping.history import History
from horarium.web.keeping.project import with_wishes
from horarium.web.keeping.state import Json
from horarium.web.processes import Tell
from horarium.wording import plain_number

Search = Callable[[Timetable, frozenset[str], Listener], tuple[Timetable, bool]]
"""From a timetable and its pins to another, and whether it was stopped. It has to be picklable."""

_LEAST_GAP = 0.2
_NEWS_A_RUN = 100
"""The gap between two pieces of news grows to the time so far over this, so that long runs give few."""
_REST_AFTER_COUNTING = 12
"""Counting a cost holds the search up, so the next count waits so many times as long as the last took."""


class Parcel(NamedTuple):
    """A state with the wishes, for the assistant. That keeps the last problem, with its indexes."""

    pickled_problem: bytes
    placements: tuple[Placement, ...]
    pins: frozenset[str]

    @classmethod
    def of(cls, history: History) -> Self:
        return cls(pickle.dumps(with_wishes(history)), history.state.timetable.placements, history.state.pins)

    @property
    def timetable(self) -> Timetable:
        return Timetable(problem=_unpickled(self.pickled_problem), placements=self.placements)


def run(tell: Tell, parcel: Parcel, search: Search) -> tuple[tuple[Placement, ...], bool]:
    start = parcel.timetable
    shared = _shared(start.problem)
    try:
        found, stopped = search(start, parcel.pins, _Reporter(tell, shared, shared is not start.problem))
    except HorariumError:
        if shared is start.problem:
            raise
        # The message may name a wish. If the shared rules are at fault, they say so again here.
        Lowered(shared)
        raise UnsupportedError(
            "The search cannot weigh the departments' wishes beside the rules. "
            "Use fewer priority levels, or weights with fewer digits."
        ) from None
    return found.placements, stopped


def diagnosis(tell: Tell, parcel: Parcel, seconds: float) -> Json:
    """Why the parcel's timetable is not whole. With no seconds, by the quick checks alone."""
    from horarium.solvers.infeasibility.diagnosis import diagnose  # OR-Tools is slow to import.

    if seconds:
        tell({"phase": "diagnosing"})
    partial = parcel.timetable
    shared = _shared(partial.problem)
    found = diagnose(shared, seconds, replace(partial, problem=shared))
    reasons = [
        {
            "sentence": each.reason.sentence,
            "activities": list(each.conflict.activities),
            "rules": list(dict.fromkeys(rule.name for rule in each.conflict.rules)),
            "remedies": [{"sentence": r.sentence, "verified_on": r.verified_on} for r in each.remedies],
        }
        for each in found.findings
    ]
    return {"verdict": found.verdict, "reasons": reasons}


class _Reporter:
    """The engine's figure includes the wishes and cannot add up levels. Then the evaluators count instead."""

    def __init__(self, tell: Tell, shared: Problem, has_wishes: bool) -> None:
        self._tell, self._shared, self._has_wishes = tell, shared, has_wishes
        self._began = self._next_news = self._next_count = time.monotonic()

    def __call__(self, progress: Progress) -> None:
        now = time.monotonic()
        if now < self._next_news and progress.phase != "compiling":
            return self._tell({})
        self._next_news = now + max(_LEAST_GAP, (now - self._began) / _NEWS_A_RUN)
        news = {"phase": progress.phase, "fraction": round(progress.fraction, 3)}
        if progress.cost is not None and not self._has_wishes:
            news |= {"unplaced": progress.unplaced, "cost": plain_number(progress.cost)}
        elif progress.glimpse and now >= self._next_count:
            worked = time.thread_time()
            news |= self._counted(progress.glimpse())
            self._next_count = now + _REST_AFTER_COUNTING * (time.thread_time() - worked)
        return self._tell(news)

    def _counted(self, glimpse: Timetable) -> Json:
        report = check(Timetable(problem=self._shared, placements=glimpse.placements))
        by_level = {str(level): plain_number(report.at_level(level)) for level in soft_levels(self._shared)}
        levels = {"levels": by_level} if len(by_level) > 1 else {}
        return {"unplaced": len(report.unplaced), "cost": plain_number(report.soft), **levels}


def _shared(problem: Problem) -> Problem:
    return problem.remembered("shared part", lambda: shared_part(problem))


@lru_cache(maxsize=1)
def _unpickled(pickled: bytes) -> Problem:
    problem: Problem = pickle.loads(pickled)
    return problem
