"""CP-SAT as an experienced user would run it on few cores: any timetable first, then its neighbourhoods."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

from benchmarks.baseline.model import WholeModel
from benchmarks.baseline.solution import Solution
from horarium.solvers.budget import Budget

OnSolution = Callable[[Solution], None]

# Left to itself, CP-SAT would spend most of a minute on presolving and linear relaxations of these models.
_LIGHT = (
    "cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1 find_big_linear_overlap:false "
    "linearization_level:0 catch_sigint_signal:false"
)
_FINDERS = ("fj", "no_lp", "quick_restart_no_lp")
_IMPROVERS = ("*lns", "ls")


def search(
    model: WholeModel, budget: Budget, seed: int, workers: int, on_solution: OnSolution
) -> Solution | None:
    """The best solution within the budget's seconds, if it finds any."""
    common = f"{_LIGHT} random_seed:{seed} num_workers:{workers}"
    in_turns = "interleave_search:true interleave_batch_size:1" if workers == 1 else ""
    first = _solve(model.hard_only, f"{common} {in_turns} {_only(_FINDERS)}", budget)
    if first is None:
        return None
    on_solution(first)
    # Only a hint that gives every variable a value becomes the first solution at once.
    _hint(model.full, first)
    whole = _solve(model.full, f"{_LIGHT} num_workers:1 fix_variables_to_their_hinted_value:true", budget)
    if whole is None:
        return first
    _hint(model.full, whole)
    return _solve(model.full, f"{common} {_only(_IMPROVERS)}", budget, _Relay(on_solution)) or first


class _Relay(cp_model.CpSolverSolutionCallback):
    def __init__(self, on_solution: OnSolution) -> None:
        super().__init__()
        self._on_solution = on_solution

    def on_solution_callback(self) -> None:
        self._on_solution(Solution(self.response_proto))


def _solve(
    model: cp_model.CpModel, parameters: str, budget: Budget, relay: _Relay | None = None
) -> Solution | None:
    """It is stopped from outside: under a limit of its own, CP-SAT may end well before the time is up."""
    if not budget.left:
        return None
    solver = cp_model.CpSolver()
    if not solver.parameters.parse_text_format(parameters):
        raise ValueError(f"this version of CP-SAT does not take the parameters {parameters}")
    with ThreadPoolExecutor(1) as thread:
        job = thread.submit(solver.solve, model, relay)
        try:
            while budget.left and not job.done():
                wait([job], min(budget.left, 0.1))
        finally:
            while not job.done():
                solver.stop_search()
                wait([job], 0.01)
    if job.result() == cp_model.MODEL_INVALID:
        raise ValueError(f"CP-SAT refuses the model: {solver.solution_info()}")
    return Solution(solver.response_proto) if job.result() in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None


def _only(subsolvers: Sequence[str]) -> str:
    return " ".join(f'filter_subsolvers:"{name}"' for name in subsolvers)


def _hint(model: cp_model.CpModel, solution: Solution) -> None:
    values = solution.values()
    model.clear_hints()  # type: ignore[no-untyped-call]
    model.proto.solution_hint.vars.extend(range(len(values)))
    model.proto.solution_hint.values.extend(values)
