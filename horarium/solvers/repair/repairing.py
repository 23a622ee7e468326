"""From a damaged timetable to a mended one."""

from collections.abc import Collection

import numpy as np

from horarium.ontology.evaluation import check
from horarium.ontology.provenance import stamped
from horarium.ontology.timetable import Timetable
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.repair.account import account, as_before
from horarium.solvers.repair.damage import Damage, hard_violations, is_split
from horarium.solvers.repair.homes import Homes
from horarium.solvers.repair.mender import Mender
from horarium.solvers.result import Options, Result
from horarium.solvers.team import new_budget, new_seeds, prepare_kernels
from horarium.solvers.worker import run_together

_MOVES_TO_MAKE_WAY = 300_000


def repair(damage: Damage, options: Options) -> Result:
    seeds, problem = new_seeds(options.seed, options.workers), damage.problem
    timetable, budget, interrupted = (
        damage.carried,
        new_budget(problem, options.time, options.iterations),
        False,
    )
    team: list[Mender] = []
    if damage.calls_for_repair:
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
        timetable = as_before(damage, _around_split_pins(damage, leader().timetable(), options.seed))
    seconds, moves = budget.elapsed, sum(mender.iterations for mender in team)
    timetable = stamped(timetable, options.run("repair", budget, len(seeds)), damage.intact)
    return Result(
        timetable, check(timetable), seconds, moves, len(seeds), interrupted, account(damage, timetable)
    )


def _around_split_pins(damage: Damage, found: Timetable, seed: int) -> Timetable:
    """The engine makes way by emptying one of a pinned split's rooms, and such an attempt has to be dropped.

    So what is still out is put wherever it fits with nothing reseated, and the rest is repaired from there.
    """
    from horarium.solvers.steering import place  # Steering itself builds on this module.

    held = damage.held & found.placement_of.keys()
    waiting = set(found.unplaced) - damage.pinned
    if not waiting or not any(is_split(found.placement_of[each]) for each in held):
        return found
    fuller, _ = place(found, among=waiting, seed=seed)
    placed = set(found.unplaced).difference(fuller.unplaced)
    if not placed or not placed <= waiting or hard_violations(fuller):
        return found
    if placed == waiting or damage.pinned.intersection(fuller.unplaced):
        return fuller
    return repair_briefly(fuller, held, seed)


def repair_briefly(timetable: Timetable, held: Collection[str], seed: int) -> Timetable:
    options = Options(None, _MOVES_TO_MAKE_WAY, seed, 1, "anneal", None)
    return repair(Damage(timetable.problem, timetable, held), options).timetable


def _menders(damage: Damage, seeds: list[np.random.SeedSequence], options: Options) -> list[Mender]:
    own_costs = Lowered(damage.problem) if options.method == "anneal" else None
    homes = Homes(damage)
    for lowered in filter(None, [homes.lowered, own_costs]):
        prepare_kernels(lowered, options.progress, edits=lowered is homes.lowered)
    return [Mender(homes, own_costs, each) for each in seeds]
