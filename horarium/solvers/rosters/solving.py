"""From a problem with duties to a roster."""

import math
from collections.abc import Collection
from fractions import Fraction

from horarium.errors import InputError, UnsupportedError
from horarium.ontology.changes import changes, vanished
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import stamped
from horarium.ontology.rotation import refuse_rules_blind_to_rotation
from horarium.ontology.timetable import Timetable
from horarium.solvers.progress import Progress
from horarium.solvers.proof import Proof
from horarium.solvers.repair.account import Repair
from horarium.solvers.result import Options, Result
from horarium.solvers.rosters.lowering import build_model
from horarium.solvers.rosters.model import Binding
from horarium.solvers.rosters.search import Search
from horarium.solvers.rosters.seats import roster_of, timetable_of
from horarium.solvers.rosters.tiers import KEPT, Tiers
from horarium.solvers.team import new_budget, worker_count
from horarium.solvers.worker import run_together

METHOD = "cp-sat"
_PATIENT_SECONDS = 8


def solve_roster(
    problem: Problem,
    options: Options,
    start: Timetable | None = None,
    improve: bool = False,
    pins: Collection[str] = (),
) -> Result:
    """Unless it is to be improved, a start loses as few of its appointments as will do."""
    if options.cluster is not None or options.checkpoint is not None:
        raise UnsupportedError("A roster is solved on this machine, with no cluster and no checkpoint.")
    if loose := sorted(set(pins) - set(start.placement_of if start else ())):
        raise InputError(f"{loose[0]} cannot be pinned, as the old timetable does not place it")
    refuse_rules_blind_to_rotation(problem)
    earlier = roster_of(start) if start else frozenset()
    tiers = Tiers(problem, frozenset() if improve else earlier)
    build_model(tiers, [], frozenset(), Binding.NONE)  # Any refusal comes before the work.
    budget, workers = new_budget(problem, options.time, options.iterations), worker_count(options.workers)
    patience = _PATIENT_SECONDS if options.time is None and options.iterations is None else math.inf
    search = Search(tiers, earlier, frozenset(pins), budget, options.seed, workers, patience)

    def report() -> None:
        if options.progress:
            options.progress(Progress("improving", budget.used(search.iterations)))

    interrupted = run_together([search], Search.run, budget, report)
    seconds = budget.elapsed
    timetable = stamped(timetable_of(problem, search.roster), options.run(METHOD, budget, workers), start)
    repair = Repair(tuple(changes(start, timetable)), 0, {}, vanished(start, problem)) if start else None
    # The levels' bounds of a repair hold only among rosters that keep as much.
    levels = {} if tiers.earlier else {tier: bound for tier, bound in search.bounds.items() if tier > KEPT}
    bounds = {level: Fraction(bound, tiers.scale) for level, bound in levels.items()}
    proof = Proof(bounds, search.is_impossible, bool(pins)) if bounds or search.is_impossible else None
    costs, moves = check(timetable), search.iterations
    return Result(timetable, costs, seconds, moves, workers, interrupted, repair, method=METHOD, proof=proof)
