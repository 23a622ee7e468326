"""Keeping a checkpoint up to date while its search runs."""

from pathlib import Path
from time import monotonic

from horarium.errors import InputError, remark
from horarium.output import write_bytes
from horarium.solvers.budget import Budget
from horarium.solvers.engines import AnyLowered
from horarium.solvers.progress import Progress
from horarium.solvers.relay.checkpoint import file
from horarium.solvers.relay.checkpoint.packing import judged, packed
from horarium.solvers.relay.coach import Coach
from horarium.solvers.relay.crew import Crew
from horarium.solvers.relay.state import State

SECONDS_BETWEEN_WRITES = 3.0
_SEARCHING_TO_WRITING = 30
"""A large population is written more seldom, so that it costs the search little."""


class Writer:
    """Holds the last state that a search can go on from, and writes it now and then."""

    def __init__(
        self, path: Path, lowered: AnyLowered, subject: file.Subject, budget: Budget, crew: Crew, state: State
    ) -> None:
        self._path, self._lowered, self._subject = path, lowered, subject
        self._budget, self._crew = budget, crew
        self._state = self._first = self._written = state
        self._due = monotonic() + SECONDS_BETWEEN_WRITES
        self._has_warned = False

    def keep(self, state: State) -> None:
        self._state = state

    def watch(self, progress: Progress) -> None:
        if monotonic() < self._due:
            return
        state, is_timed = self._state, self._budget.seconds is not None
        # Colouring is one lap, which may take most of the time.
        if is_timed and not state.laps and progress.glimpse and progress.unplaced < state.best.standing[0]:
            best = min(state.best, judged(progress.glimpse(), self._lowered), key=lambda each: each.standing)
            self._state = state._replace(best=best, seconds=self._budget.elapsed)
        self.flush()

    def end(self, coach: Coach) -> None:
        """With iterations, a lap that was cut short is left out, so that it is run again just as it was."""
        last = coach.state
        if last is self._first:
            return
        if not coach.interrupted:
            levels = len(self._lowered.level_masks)
            self._state = last._replace(level=levels, course=None, population=last.population[:1])
        elif self._budget.seconds is not None:
            self._state = self._state._replace(
                best=last.best, moves=last.moves, seconds=last.seconds, first_feasible=last.first_feasible
            )

    def flush(self) -> None:
        if self._state is self._written:
            return
        try:
            self.write()
        except InputError as error:
            if not self._has_warned:
                remark(f"The checkpoint is out of date until it can be written again. {error}")
            self._has_warned = True

    def write(self) -> None:
        began, state = monotonic(), self._state
        try:
            saved = packed(state, self._lowered, self._subject, self._budget, self._crew.size)
            write_bytes(self._path, file.encoded(saved))
            self._written = state
        finally:
            now = monotonic()
            self._due = now + max(SECONDS_BETWEEN_WRITES, _SEARCHING_TO_WRITING * (now - began))
