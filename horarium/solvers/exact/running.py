"""Running CP-SAT so that Ctrl-C reaches the caller."""

import math
from concurrent.futures import ThreadPoolExecutor
from typing import Literal

from ortools.sat.python import cp_model

Verdict = Literal["optimal", "feasible", "infeasible", "unknown"]

_LARGEST_EXACT_FLOAT = 2**53
_VERDICTS: dict[object, Verdict] = {
    cp_model.OPTIMAL: "optimal",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "infeasible",
    cp_model.UNKNOWN: "unknown",
    cp_model.MODEL_INVALID: "unknown",  # Its sums might overflow.
}


def run(
    model: cp_model.CpModel, seconds: float, seed: int, workers: int
) -> tuple[Verdict, cp_model.CpSolver]:
    """One worker always takes the same steps."""
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.max_time_in_seconds = max(seconds, 0.001)
    settings.random_seed = seed % 2**31
    settings.catch_sigint_signal = False
    settings.num_workers = workers
    # Counting arguments need the full linear relaxation, which CP-SAT leaves out on few cores.
    settings.linearization_level = 2
    settings.extra_subsolvers.append("max_lp")
    with ThreadPoolExecutor(1) as thread:
        job = thread.submit(solver.solve, model)
        try:
            status = job.result()
        finally:
            while not job.done():
                solver.stop_search()
    return _VERDICTS[status], solver


def proven_bound(verdict: Verdict, solver: cp_model.CpSolver) -> int:
    """On an objective in whole numbers that is never negative."""
    bound = solver.best_objective_bound
    return math.ceil(bound - 1e-6) if verdict != "infeasible" and 0 < bound < _LARGEST_EXACT_FLOAT else 0
