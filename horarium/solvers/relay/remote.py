"""A crew whose workers are the threads of a Dask cluster."""

import itertools
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from functools import partial
from time import monotonic
from typing import NamedTuple

from horarium.cluster import WorkersLostError, connect
from horarium.cluster.connection import Member
from horarium.cluster.dispatching import Dispatcher, require_another_try
from horarium.cluster.tasks import called_off
from horarium.errors import remark
from horarium.solvers.budget import Budget
from horarium.solvers.engines import AnyLowered, new_worker, prepare
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.relay.crew import Lap, Watch
from horarium.solvers.relay.legs import Leg, Stint
from horarium.solvers.result import Options
from horarium.solvers.team import worker_count
from horarium.wording import count

GRACE_SECONDS = 3.0
"""How long a leg that is called off may take to arrive."""

_SECONDS_TO_LOAD = 15.0
"""A worker that takes longer than this to get ready is compiling."""


class _Job(NamedTuple):
    """Clocks differ between machines, so times are from now."""

    leg: Leg
    seconds: float | None
    iterations: int | None
    until_deadline: float


def _work(lowered: AnyLowered, method: str, job: _Job | None) -> Stint | None:
    """On a worker. Without a job, it only gets ready."""
    if job is None:
        prepare(method, lowered)
        return None
    deadline = monotonic() + job.until_deadline
    budget = Budget(job.seconds, job.iterations, called_off=called_off(), deadline=deadline)
    return job.leg.run(new_worker(lowered, job.leg.seed), budget)


@dataclass
class _Running:
    """A lap under way. Legs go by their places in it."""

    legs: Sequence[Leg]
    budget: Budget
    wins: Callable[[Stint], bool]
    waiting: deque[int]
    stints: list[Stint | None]
    sent: dict[int, tuple[int, Member]] = field(default_factory=dict)
    """By the dispatcher's number."""
    tries: Counter[int] = field(default_factory=Counter)
    ended_at: float | None = None

    def job(self, place: int) -> _Job:
        budget = self.budget
        seconds = None if budget.seconds is None else budget.left
        return _Job(self.legs[place], seconds, budget.iterations, budget.deadline - monotonic())

    def end(self) -> None:
        self.waiting.clear()
        self.ended_at = self.ended_at or monotonic()


class ClusterCrew:
    """By the clock, it is as large as the cluster is just now, and a lost leg is done without.

    With iterations its size is fixed and a lost leg is run again, so the timetable is that of threads.
    """

    def __init__(self, dispatcher: Dispatcher[_Job | None, Stint | None], options: Options) -> None:
        self._dispatcher, self._is_timed = dispatcher, options.iterations is None
        self._asked = None if options.workers is None else worker_count(options.workers)
        self._ready: set[Member] = set()
        self._warming: dict[int, Member] = {}
        self._false_starts = 0
        self._numbers, self._grace = itertools.count(), GRACE_SECONDS
        self._warm_up(options.progress)
        if not self._is_timed:
            self._asked = self._asked or self._threads
        elif self._asked and self._asked > self._threads:
            remark(f"The cluster has {count(self._threads, 'thread')}, so only that many workers search.")

    @property
    def size(self) -> int:
        if self._asked and not self._is_timed:
            return self._asked
        return max(1, min(self._asked or self._threads, self._threads))

    @property
    def is_deserted(self) -> bool:
        return not self._ready

    def run(self, legs: Sequence[Leg], budget: Budget, watch: Watch, wins: Callable[[Stint], bool]) -> Lap:
        lap = _Running(legs, budget, wins, deque(range(len(legs))), [None] * len(legs))
        try:
            try:
                self._finish(lap, watch)
            except KeyboardInterrupt:
                lap.end()
                self._finish(lap, lambda under_way: None)
                return Lap(lap.stints, interrupted=True)
        except WorkersLostError as error:
            remark(f"{error} The search ends with its best so far.")
            return Lap(lap.stints, interrupted=True)
        finally:
            self._dispatcher.withdraw(lap.sent)
        return Lap(lap.stints, interrupted=False)

    @property
    def _threads(self) -> int:
        return sum(each.threads for each in self._ready)

    def _warm_up(self, progress: Listener | None) -> None:
        """The problem travels and kernels are compiled now, before the clock starts."""
        began = monotonic()
        self._collect()
        while self._warming or not self._ready:
            self._collect()
            if progress and monotonic() - began > _SECONDS_TO_LOAD:
                progress(Progress("compiling"))
                progress = None

    def _finish(self, lap: _Running, watch: Watch) -> None:
        while lap.waiting or lap.sent:
            while lap.waiting and (worker := self._dispatcher.free_worker(self._ready)):
                number, place = next(self._numbers), lap.waiting.popleft()
                self._dispatcher.send(number, lap.job(place), worker)
                lap.sent[number] = place, worker
            for number, stint in self._collect():
                if number in lap.sent:
                    self._enter(lap, lap.sent.pop(number)[0], stint)
            if lap.budget.used(0) >= 1 and lap.budget.iterations != 0:
                lap.end()
            if lap.ended_at:
                self._hurry(lap, monotonic() - lap.ended_at)
            watch(())

    def _enter(self, lap: _Running, place: int, stint: Stint | None) -> None:
        lap.stints[place] = stint
        lap.tries[place] += 1
        if stint and lap.wins(stint):
            lap.end()
        elif not stint and not self._is_timed and not lap.ended_at:
            require_another_try(lap.tries[place])
            lap.waiting.appendleft(place)

    def _hurry(self, lap: _Running, late: float) -> None:
        if late < self._grace:
            self._dispatcher.call_off(lap.sent)
            return
        self._dispatcher.withdraw(lap.sent)
        for _, worker in lap.sent.values():
            remark(f"Worker {worker.name} did not answer in time, so the search went on without it.")
            # It is then asked to get ready again, and so has no more legs until it answers.
            self._ready.discard(worker)
        lap.sent.clear()
        if not any(lap.stints):
            # Perhaps all are just slow, and some timetable has to arrive.
            self._grace *= 2

    def _collect(self) -> list[tuple[int, Stint | None]]:
        """The legs that have ended. Meanwhile workers that are new get ready, and those that left go."""
        dispatcher, ended = self._dispatcher, []
        for worker in dispatcher.workers:
            if worker not in self._ready and worker not in self._warming.values():
                self._warming[number := next(self._numbers)] = worker
                dispatcher.send(number, None, worker)
        for number, answer in dispatcher.collect():
            stint, warmed = answer.opened() if answer else None, self._warming.pop(number, None)
            if not warmed:
                ended.append((number, stint))
            elif answer:
                self._ready.add(warmed)
                self._false_starts = 0
            elif not self._ready:
                # A nanny would go on for ever replacing a worker that the problem does not fit in.
                self._false_starts += 1
                require_another_try(self._false_starts)
        self._ready.intersection_update(dispatcher.workers)
        if not ended:
            dispatcher.require_workers()
        return ended


@contextmanager
def cluster_crew(lowered: AnyLowered, address: str, options: Options) -> Iterator[ClusterCrew]:
    work = partial(_work, lowered, options.method)
    with connect(address) as cluster, closing(Dispatcher(cluster, work)) as dispatcher:
        crew = ClusterCrew(dispatcher, options)
        yield crew
        if crew.is_deserted:
            remark(f"{dispatcher.all_lost} The search ends with its best so far.")
