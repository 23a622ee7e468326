"""Running a search with a checkpoint: going on from the file, and keeping it up to date."""

from pathlib import Path
from time import monotonic

from horarium.errors import remark
from horarium.output import check_destination
from horarium.solvers.budget import Budget
from horarium.solvers.engines import AnyLowered
from horarium.solvers.progress import Progress
from horarium.solvers.relay.checkpoint import file
from horarium.solvers.relay.checkpoint.packing import misfit, unpacked
from horarium.solvers.relay.checkpoint.refitting import for_budget, for_workers, is_finished
from horarium.solvers.relay.checkpoint.subject import require_same, subject_of
from horarium.solvers.relay.checkpoint.writer import Writer
from horarium.solvers.relay.coach import Coach
from horarium.solvers.relay.crew import Crew
from horarium.solvers.relay.state import State
from horarium.solvers.repair.damage import Damage
from horarium.solvers.result import Options
from horarium.solvers.team import new_budget
from horarium.wording import count


class Checkpoint:
    def __init__(self, path: Path, lowered: AnyLowered, start: Damage | None, options: Options) -> None:
        """Refuses a file that this search could not write, or must not."""
        check_destination(path)
        self._path, self._lowered, self._options = path, lowered, options
        self._subject = subject_of(lowered.problem, start, options)
        self._saved = saved = file.read(path) if path.exists() else None
        if saved:
            require_same(saved.subject, self._subject, path)
            if how := misfit(saved, lowered.problem):
                raise file.damaged(path, how)
        time, iterations = options.time, options.iterations
        if saved and time is None and iterations is None:
            time, iterations = saved.budget.seconds, saved.budget.iterations
        self.budget = new_budget(lowered.problem, time, iterations)
        self.resumed = saved is not None

    def run(self, crew: Crew, fresh: State) -> Coach:
        """The search, from the file if there is one. The budget's clock starts here, at what is spent."""
        state = self._resume(self._saved, crew.size) if self._saved else fresh
        self._saved = None
        writer = Writer(self._path, self._lowered, self._subject, self.budget, crew, state)
        if not self.resumed:
            writer.write()

        def listen(progress: Progress) -> None:
            writer.watch(progress)
            if self._options.progress:
                self._options.progress(progress)

        self.budget.started = monotonic() - state.seconds
        coach = Coach(self._lowered, crew, self.budget, self._options._replace(progress=listen), state)
        try:
            coach.run(writer.keep)
            writer.end(coach)
        finally:
            writer.flush()
        return coach

    def _resume(self, saved: file.Saved, workers: int) -> State:
        lowered, budget, method = self._lowered, self.budget, self._options.method
        old, state = Budget(saved.budget.seconds, saved.budget.iterations), unpacked(saved, lowered)
        was_finished = is_finished(state, lowered, old, method)
        state = for_budget(state, lowered, old, budget, method)
        if not is_finished(state, lowered, budget, method):
            remark(f"Going on from {self._path}, with {_spent(state, budget)} spent.")
            return state if workers == saved.workers else for_workers(state, workers)
        if was_finished:
            remark(f"The search in {self._path} has finished, so this is its timetable.")
        else:
            remark(f"The search in {self._path} has spent {_spent(state, budget)}, so this is its best.")
        return state._replace(level=len(lowered.level_masks), course=None)


def _spent(state: State, budget: Budget) -> str:
    if budget.iterations is None:
        return f"{state.seconds:.1f} s of {budget.seconds:g} s"
    return f"{state.moves_each:,} of {count(budget.iterations, 'move')}"
