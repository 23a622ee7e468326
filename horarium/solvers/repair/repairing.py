"""From a damaged timetable to a mended one."""

import numpy as np

from horarium.ontology.evaluation import check
from horarium.ontology.provenance import stamped
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.repair.account import account, as_before
from horarium.solvers.repair.damage import Damage
from horarium.solvers.repair.homes import Homes
from horarium.solvers.repair.mender import Mender
from horarium.solvers.result import Options, Result
from horarium.solvers.team import new_budget, new_seeds, prepare_kernels
from horarium.solvers.worker import run_together


def repair(damage: Damage, options: Options) -> Result:
    seeds, problem = new_seeds(options.seed, options.workers), damage.problem
    timetable, budget, interrupted = (
        damage.carried,
        new_budget(problem, options.time, options.iterations),
        False,
    )
    team: list[Mender] = []
    if damage.violations or damage.forced or timetable.unplaced:
        with budget.paused():
            team = _menders(damage, seeds, options)
        ends_early = options.time is None and options.iterations is None

        def leader() -> Mender:
            return min(team, key=lambda mender: mender.rank)

        interrupted = run_together(
            team,
            lambda mender: mender.run(budget, ends_early),
            budget,
            lambda: options.progress(leader().progress(budget)) if options.progress else None,
        )
        timetable = as_before(damage, leader().timetable())
    seconds, moves = budget.elapsed, sum(mender.iterations for mender in team)
    timetable = stamped(timetable, options.run("repair", budget, len(seeds)), damage.intact)
    return Result(
        timetable, check(timetable), seconds, moves, len(seeds), interrupted, account(damage, timetable)
    )


def _menders(damage: Damage, seeds: list[np.random.SeedSequence], options: Options) -> list[Mender]:
    own_costs = Lowered(damage.problem) if options.method == "anneal" else None
    homes = Homes(damage)
    for lowered in filter(None, [homes.lowered, own_costs]):
        prepare_kernels(lowered, options.progress, edits=lowered is homes.lowered)
    return [Mender(homes, own_costs, each) for each in seeds]
