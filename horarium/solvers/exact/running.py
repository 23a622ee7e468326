"""Running CP-SAT so that Ctrl-C reaches the caller."""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Literal

from ortools.sat.python import cp_model

from horarium.solvers.budget import Budget

Verdict = Literal["optimal", "feasible", "infeasible", "unknown"]

_LARGEST_EXACT_FLOAT = 2**53
MOVES_A_WORK_UNIT = 1_000_000
"""CP-SAT's deterministic time is in units of very roughly a second."""
_VERDICTS: dict[object, Verdict] = {
    cp_model.OPTIMAL: "optimal",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "infeasible",
    cp_model.UNKNOWN: "unknown",
    cp_model.MODEL_INVALID: "unknown",  # Its sums might overflow.
}


def run(
    model: cp_model.CpModel, seconds: float | Budget, seed: int, workers: int, **parameters: int
) -> tuple[Verdict, cp_model.CpSolver]:
    """One worker always takes the same steps, so a budget of iterations gets only one."""
    budget = seconds if isinstance(seconds, Budget) else Budget(max(seconds, 0))
    solver = cp_model.CpSolver()
    settings = solver.parameters
    if budget.iterations is None:
        settings.max_time_in_seconds = max(budget.left, 0.001)
    else:
        settings.max_deterministic_time, workers = budget.iterations / MOVES_A_WORK_UNIT, 1
    settings.random_seed = seed % 2**31
    settings.catch_sigint_signal = False
    settings.num_workers = workers
    # Counting arguments need the full linear relaxation, which CP-SAT leaves out on few cores.
    settings.linearization_level = 2
    settings.extra_subsolvers.append("max_lp")
    for name, value in parameters.items():
        setattr(settings, name, value)
    with ThreadPoolExecutor(1) as thread:
        job = thread.submit(solver.solve, model)
        try:
            while wait([job], 0.1).not_done and not budget.called_off.is_set():
                pass
        finally:
            while not job.done():
                solver.stop_search()
    return _VERDICTS[job.result()], solver


def proven_bound(verdict: Verdict, solver: cp_model.CpSolver) -> int:
    """On an objective in whole numbers that is never negative."""
    bound = solver.best_objective_bound
    return math.ceil(bound - 1e-6) if verdict != "infeasible" and 0 < bound < _LARGEST_EXACT_FLOAT else 0
