"""Departments on the workers of a Dask cluster: where each lives, and what happens when a worker is lost."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from time import monotonic
from typing import Any

from horarium.agents.briefing import activities_by_department, wishes_by_department
from horarium.agents.host import Failure, Host, Job, Order, Party, Terms
from horarium.agents.messages import Message
from horarium.agents.model import Conditions
from horarium.agents.outcome import Statement, Tally
from horarium.cluster import Cluster, connect
from horarium.cluster.connection import ANSWER_SECONDS, Member
from horarium.cluster.dispatching import Dispatcher
from horarium.errors import InputError, remark
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.wording import count, listing

_HERE = Member("", "", 1)
"""This process, for departments that no worker can take."""
_MOST_LOSSES = 2
"""At one address. A worker that is started again may have the same one."""
_SECONDS_BETWEEN_TRIES = 30
"""For a scheduler that did not answer, as every try holds up the talks."""


@contextmanager
def on_workers(
    address: str, problem: Problem, terms: Terms, conditions: Conditions, files: Mapping[str, str]
) -> Iterator["RemoteDepartments"]:
    """With every department started, so that a fault in a private file shows before the talks begin."""
    wishes = wishes_by_department(problem)
    parties = {
        id_: Party(wishes.get(id_, ()), conditions.behaviours.get(id_, "honest"), files.get(id_), [])
        for id_ in activities_by_department(problem)
    }
    with connect(address) as cluster:
        departments = RemoteDepartments(cluster, terms, parties)
        departments.start()
        yield departments


class RemoteDepartments:
    def __init__(self, cluster: Cluster, terms: Terms, parties: Mapping[str, Party]) -> None:
        self.warnings: list[str] = []
        self.budget = Budget(iterations=0)
        """Of the talks, once they have begun."""
        self._cluster, self._parties, self._here = cluster, parties, Host(terms)
        self._dispatcher = Dispatcher(cluster, self._here)
        self._reserved = {each.id for each in terms.problem.departments}
        self._worker_of: dict[str, Member] = {}
        self._started: set[str] = set()
        self._failures: dict[str, str] = {}
        self._losses: Counter[Member] = Counter()
        self._round, self._next_try = 0, 0.0

    @property
    def workers(self) -> dict[str, str]:
        """The name of each department's worker, if it is on one."""
        return {id_: each.name for id_, each in sorted(self._worker_of.items()) if each != _HERE}

    def start(self) -> None:
        self._seat(list(self._parties))
        for id_ in (each for each in self._parties if each not in self._worker_of):
            command = f"dask worker {self._cluster.address} --name {id_}"
            fix = f"The workers are {listing(each.name for each in self._present())}. Start it: {command}"
            raise InputError(f"No worker is named {id_}, to read that department's wishes", fix=fix)
        notes = self._ask(Host.count_notes, dict.fromkeys(self._parties))
        for id_, party in self._parties.items():
            look = f"To see more, run `horarium negotiate PROBLEM {party.file}` on that worker's machine."
            if id_ not in notes:
                cause = self._failures.get(id_, "the worker was lost")
                raise InputError(f"Worker {id_} cannot use {party.file}: {cause}", fix=look)
            if notes[id_]:
                found = count(notes[id_], "thing")
                self._warn(f"Worker {id_} passed over or doubted {found} in {party.file}. {look}")

    def relay(self, inboxes: Mapping[str, list[Message]]) -> dict[str, list[Message]]:
        self._round = max(message.round for inbox in inboxes.values() for message in inbox)
        replies = self._ask(Host.deliver, inboxes)
        for id_ in replies:
            self._parties[id_].heard.append(list(inboxes[id_]))
        return replies

    def statements(self, timetable: Timetable) -> dict[str, Statement]:
        made = self._ask(Host.state, dict.fromkeys(self._parties, timetable.placements))
        return {id_: made.get(id_, Statement(Tally(), private=True, lost=True)) for id_ in self._parties}

    def _ask(self, job: Job, arguments: Mapping[str, object]) -> dict[str, Any]:
        """All workers at once. A department that has no worker, and can have none, is left out."""
        results: dict[str, Any] = {}
        while not self._drops(job):
            waiting = [id_ for id_ in arguments if id_ not in results and id_ not in self._failures]
            for worker, ids in self._seat(waiting).items():
                where = "in this process" if worker == _HERE else f"on worker {worker.name}"
                self._warn(f"Started {listing(ids, len(ids))} again {where}{self._when}.")
            shares: dict[Member, dict[str, object]] = defaultdict(dict)
            for id_ in (each for each in waiting if each in self._worker_of):
                shares[self._worker_of[id_]][id_] = arguments[id_]
            if not shares:
                break
            for id_, result in self._serve(job, shares).items():
                self._started.add(id_)
                if not isinstance(result, Failure):
                    results[id_] = result
                    continue
                self._failures[id_] = result.cause
                del self._worker_of[id_]
                if job is not Host.count_notes:
                    self._warn(f"{id_} is silent, as its worker failed{self._when}: {result.cause}.")
        return results

    def _seat(self, ids: list[str]) -> dict[Member, list[str]]:
        """Give a worker to those that have none. No department goes to one that is named for another."""
        homeless, seated = [id_ for id_ in ids if id_ not in self._worker_of], defaultdict(list)
        present = self._present() if homeless else []
        for id_ in homeless:
            choice = [each for each in present if each.name == id_]
            if self._parties[id_].file is None:
                choice = choice or [each for each in present if each.name not in self._reserved]
                choice = choice if choice and not self._is_over else [_HERE]
            if choice:
                self._worker_of[id_] = min(choice, key=Counter(self._worker_of.values()).__getitem__)
                seated[self._worker_of[id_]].append(id_)
        return seated

    def _serve(self, job: Job, shares: Mapping[Member, Mapping[str, object]]) -> dict[str, object]:
        results: dict[str, object] = {}
        for worker, answers in self._answers(job, shares):
            if answers is None:
                self._started.difference_update(shares[worker])
            results |= answers or {}
        return results

    def _answers(
        self, job: Job, shares: Mapping[Member, Mapping[str, object]]
    ) -> Iterator[tuple[Member, dict[str, object] | None]]:
        """Of the workers that are not lost on the way, nor long overdue."""

        def order(worker: Member) -> Order:
            arrivals = {id_: self._parties[id_] for id_ in shares[worker] if id_ not in self._started}
            return Order(job, shares[worker], arrivals, self.budget.left)

        pending = dict(enumerate(each for each in shares if each != _HERE))
        give_up_at = math.inf
        for number, worker in pending.items():
            self._dispatcher.send(number, order(worker), worker)
        if _HERE in shares:
            yield _HERE, self._here.serve(order(_HERE), self.budget)
        while pending and not self._drops(job) and monotonic() < give_up_at:
            for number, answer in self._dispatcher.collect():
                if answer:
                    yield pending.pop(number), answer.opened()
                else:
                    self._lose(pending.pop(number))
            if self._is_over:
                give_up_at = min(give_up_at, monotonic() + ANSWER_SECONDS)
        self._dispatcher.withdraw()
        for worker in () if self._drops(job) else pending.values():
            self._lose(worker, _MOST_LOSSES)

    def _lose(self, worker: Member, times: int = 1) -> None:
        self._losses[worker] += times
        ids = [id_ for id_, each in self._worker_of.items() if each == worker]
        self._started.difference_update(ids)
        for id_ in ids:
            del self._worker_of[id_]
            if self._parties[id_].file is not None:
                self._warn(f"{id_} fell silent{self._when}: only its lost worker has its wishes.")

    def _present(self) -> list[Member]:
        if (asked := monotonic()) >= self._next_try:
            self._dispatcher.workers = self._cluster.workers()
            if monotonic() - asked >= ANSWER_SECONDS:
                self._next_try = monotonic() + _SECONDS_BETWEEN_TRIES
        usable = (each for each in self._dispatcher.workers if self._losses[each] < _MOST_LOSSES)
        return sorted(usable, key=lambda each: each.name)

    def _drops(self, job: Job) -> bool:
        """After Ctrl-C nobody waits for replies, but the statements are still needed."""
        return job is Host.deliver and self.budget.called_off.is_set()

    @property
    def _is_over(self) -> bool:
        return self.budget.called_off.is_set() or (self.budget.seconds is not None and not self.budget.left)

    @property
    def _when(self) -> str:
        return f" in round {self._round}" if self._round else " before the first round"

    def _warn(self, sentence: str) -> None:
        self.warnings.append(sentence)
        remark(sentence)
