"""One open problem. Every change goes through its journal, so nothing that was acknowledged can be lost."""

import datetime
import threading
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from horarium.agents.briefing import shared_part
from horarium.agents.wishes import wisher
from horarium.errors import InputError
from horarium.ontology.constraints import Constraint
from horarium.ontology.ledger import Ledger
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.explaining import prepare
from horarium.web.errors import ConflictError, NotFoundError
from horarium.web.keeping.history import History, Step
from horarium.web.keeping.journal import Journal
from horarium.web.keeping.state import Json, State, difference, rule_json

_MOST_FOR_A_LOCAL_CHECK = 20


class Project:
    """Readers take `history` once and need no lock."""

    def __init__(self, id_: str, folder: Path, subject: Problem | Timetable) -> None:
        self.id, self.folder = id_, folder
        self._journal, self._lock = Journal(folder / "journal.jsonl"), threading.RLock()
        self._is_closed = False
        self.history = _beginning(subject if isinstance(subject, Timetable) else Timetable(problem=subject))
        for line, entry in self._journal.entries():
            try:
                self.history = self.history.after(entry)
            except (LookupError, TypeError, ValueError, AttributeError):
                raise self._journal.damaged(line) from None
        self._ledger: Ledger | None = None

    def ledger(self, state: State) -> Ledger:
        """For costs. That of the last state asked about is kept, and brought up to date if it is close."""
        last, timetable = self._ledger, state.timetable
        if last is None or last.problem is not state.problem:
            ledger = Ledger(timetable)
            if not state.problem.has_sections:
                prepare(ledger)
        else:
            old = last.timetable.placement_of
            placed = [each for each in timetable.placements if each != old.get(each.activity)]
            unplaced = old.keys() - timetable.placement_of.keys()
            if not placed and not unplaced:
                return last
            is_close = (
                len(placed) + len(unplaced) <= _MOST_FOR_A_LOCAL_CHECK and not state.problem.has_sections
            )
            ledger = last.after(last.change(placed, unplaced)) if is_close else Ledger(timetable)
        self._ledger = ledger
        return ledger

    def edit(self, revision: int, change: Callable[[State], Step]) -> History:
        """Make one step that can be undone, unless someone else has made one since that revision."""
        with self._lock:
            old = self.at(revision).state
            label, new = change(old)
            return self._record({"type": "edit", "label": label, "delta": difference(old, new)})

    def undo(self, revision: int) -> History:
        with self._lock:
            if len(self.at(revision).done) == 1:
                raise InputError("There is nothing to undo")
            return self._record({"type": "undo"})

    def redo(self, revision: int) -> History:
        with self._lock:
            if not self.at(revision).undone:
                raise InputError("There is nothing to redo")
            return self._record({"type": "redo"})

    def keep_version(self, name: str, state: State) -> History:
        with self._lock:
            if name in self.history.versions:
                raise InputError(f"There is already a version called '{name}'", fix="Choose another name.")
            now = datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds")
            delta = difference(self.history.state, state)
            return self._record({"type": "version", "name": name, "time": now, "delta": delta})

    def forget_version(self, name: str) -> History:
        with self._lock:
            self.history.version(name)
            return self._record({"type": "forget", "name": name})

    def change_wishes(
        self, department: str, change: Callable[[tuple[Constraint, ...]], Iterable[Constraint]]
    ) -> History:
        with self._lock:
            wishes = list(map(rule_json, change(self.history.wishes.get(department, ()))))
            return self._record({"type": "wishes", "department": department, "wishes": wishes})

    def offer(self, revision: int, step: Step) -> str | None:
        """Take the result of long work. After other edits it becomes a version, whose name is returned."""
        with self._lock:
            if revision == self.history.revision:
                self.edit(revision, lambda _: step)
                return None
            names = (f"{step.label} ({number})" for number in range(1, len(self.history.versions) + 2))
            name = next(each for each in names if each not in self.history.versions)
            self.keep_version(name, step.state)
            return name

    def at(self, revision: int) -> History:
        if revision != self.history.revision:
            raise ConflictError(
                "The timetable has changed elsewhere since you last saw it, so this change was not made. "
                "Look again, and repeat it if you still want it."
            )
        return self.history

    def close(self) -> None:
        """Before its folder is removed. An edit that is being saved ends first, and no other begins."""
        with self._lock:
            self._is_closed = True

    def require_open(self) -> None:
        if self._is_closed:
            raise NotFoundError("This problem has been removed from the workbench.")

    def _record(self, entry: Json) -> History:
        self.require_open()
        history = self.history.after(entry)
        self._journal.append(entry)
        old, self.history = self.history.state.problem, history
        if old is not history.state.problem:
            old.forget()  # Every step is kept, and a large problem's indexes take many megabytes.
        return history


def with_wishes(history: History) -> Problem:
    """The whole problem. Only searches and the office may see it."""
    problem = history.state.problem
    return replace(problem, constraints=(*problem.constraints, *history.all_wishes))


def _beginning(timetable: Timetable) -> History:
    wishes: dict[str, tuple[Constraint, ...]] = defaultdict(tuple)
    for rule in timetable.problem.constraints:
        if department := wisher(rule):
            wishes[department] += (rule,)
    shared = replace(timetable, problem=shared_part(timetable.problem))
    return History((Step("Open", State(shared)),), wishes=dict(wishes))
