"""A user's own case base, as `solve` and `compare` use it."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from horarium.errors import HorariumError, remark
from horarium.ontology.problem import Problem
from horarium.solvers.cases.case import Allowance, Trial, case_of, trial_of
from horarium.solvers.cases.writing import add_case, extendable_cases
from horarium.solvers.comparing.results import Comparison
from horarium.solvers.methods import method_of
from horarium.solvers.methods.auto import Auto
from horarium.solvers.result import Result
from horarium.solvers.team import new_budget


class OwnCases:
    """Made before the search, which an unfit file then spares."""

    def __init__(
        self, path: str | PathLike[str], problem: Problem, time: float | None, iterations: int | None
    ) -> None:
        self._path, self._problem, self._budget = Path(path), problem, new_budget(problem, time, iterations)
        self._cases = extendable_cases(self._path)

    def method_for(self, text: str) -> str:
        """The same method, unless it is auto: then the one that it picks with these cases too."""
        method = method_of(text)
        if not isinstance(method, Auto):
            return text
        return method.chosen_with(self._cases, self._problem, self._budget.seconds)

    def add_result(self, result: Result, seed: int) -> None:
        if result.interrupted or result.resumed:
            self.leave_out("it was interrupted")
        else:
            self._add([trial_of(result, self._budget, seed)])

    def leave_out(self, reason: str) -> None:
        """For a run that says nothing fair about its method."""
        remark(f"The run is not added to {self._path}, because {reason}.")

    def add_comparison(self, comparison: Comparison) -> None:
        allowance = Allowance.of(self._budget, comparison.workers)
        if runs := comparison.runs:
            self._add(Trial(run.ran, allowance, run.seed, run.hard + run.unplaced, run.costs) for run in runs)

    def _add(self, trials: Iterable[Trial]) -> None:
        try:
            add_case(self._path, case_of(self._problem, trials))
        except HorariumError as error:  # The timetable matters more than its record.
            remark(f"Nothing is added to the case base. {error}")
