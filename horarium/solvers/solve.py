"""From a problem to a timetable."""

from collections.abc import Collection, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.errors import InputError, UnsupportedError
from horarium.ontology.evaluation import Report, check
from horarium.ontology.grid_only import refuse_rules_blind_to_enrolment, refuse_unless_grid
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import stamped
from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers.engines import AnyLowered, lowered_for, new_worker, prepare
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.meetings.lowered import LoweredMeetings
from horarium.solvers.methods import DEFAULT, chosen, method_of
from horarium.solvers.progress import Listener
from horarium.solvers.relay.coach import Coach
from horarium.solvers.relay.crew import Crew, Threads
from horarium.solvers.relay.remote import cluster_crew
from horarium.solvers.relay.state import State
from horarium.solvers.repair.account import account
from horarium.solvers.repair.damage import Damage, hard_violations
from horarium.solvers.repair.repairing import repair, repair_briefly
from horarium.solvers.result import Options, Result
from horarium.solvers.team import new_budget, new_seeds, worker_count

if TYPE_CHECKING:
    from horarium.solvers.relay.checkpoint.keeper import Checkpoint

_PLAIN_METHODS = (DEFAULT, "colour")
"""Those that can repair, keep a checkpoint, and search a problem with sections."""
_REPAIR_SHARE = 0.2
"""Of the time that a whole search takes by default."""


def solve(
    problem: Problem,
    *,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    method: str = "anneal",
    start: Timetable | None = None,
    improve: bool = False,
    pins: Collection[str] = (),
    cluster: str | None = None,
    checkpoint: str | PathLike[str] | None = None,
    cases: str | PathLike[str] | None = None,
    target: Mapping[str, float | Fraction] | None = None,
    progress: Listener | None = None,
) -> Result:
    """The best timetable found in so many seconds, or in so many moves for each worker.

    It breaks no hard constraint, except by the last stage of the hybrid method: what cannot be placed is
    left out. Ctrl-C ends the search with the best so far. The same seed, workers and iterations give the
    same timetable, on threads or on the Dask cluster whose scheduler is at an address.

    The method is a name that `horarium methods` lists, with any settings: 'ceiling:factor=1.5,moves=kempe'.

    A start may be for an earlier version of the problem. It is repaired by moving as few activities as will
    do, unless it is to be improved: then any may move. The pins stay where it has them, or are left out.

    A checkpoint is a file that the search keeps up to date. If it exists, the search goes on from it, and
    spends only what is left of the time or iterations.

    A target gives the cost to aim at for some criteria, by their names in reports: {"two in a row": 300}.

    The run is added to the case base in the file `cases`, which the method auto then also consults.
    """
    refuse_rules_blind_to_enrolment(problem)
    is_repair = start is not None and not improve
    if method not in _PLAIN_METHODS and method_of(method) and (is_repair or checkpoint is not None):
        task = "repair a timetable" if is_repair else "keep a checkpoint"
        raise UnsupportedError(f"The method '{method}' cannot {task}: only anneal and colour can.")
    if method not in ((DEFAULT,) if problem.has_duties else _PLAIN_METHODS):
        refuse_unless_grid(problem, f"The method '{method}'")
    if target or cases is not None:
        refuse_unless_grid(problem, "A target" if target else "A case base")
    own = None
    if cases is not None:
        from horarium.solvers.cases.own import OwnCases  # Most searches need neither RDF nor a lock.

        own = OwnCases(cases, problem, time, iterations)
        method = own.method_for(method)
    path = None if checkpoint is None else Path(checkpoint)
    options = Options(time, iterations, seed, workers, method, progress, cluster, path)
    if start is None and pins:
        raise InputError("Pins need a timetable to hold them in", fix="Give one to start from.")
    if problem.has_duties:
        from horarium.solvers.rosters.solving import solve_roster  # OR-Tools is slow to load.

        return solve_roster(problem, options, start, improve, pins)
    if target:
        from horarium.solvers.trade_offs import aiming  # It builds on this module.

        aiming.refuse_beside_a_target(options, is_repair)
        if own:
            own.leave_out("it aims at a target")
        return aiming.aim(problem, target, Damage(problem, start, pins) if start else None, options)
    if start is None:
        result = _search(problem, None, options)
        if own:
            own.add_result(result, seed)
        return result
    if cluster is not None and not improve:
        raise UnsupportedError("A repair cannot run on a cluster. Leave the cluster out, or ask to improve.")
    if checkpoint is not None and not improve:
        raise UnsupportedError("A repair cannot keep a checkpoint. Leave it out, or ask to improve.")
    if own:
        own.leave_out("it starts from a timetable")
    damage = Damage(problem, start, pins)
    if improve:
        return _search(problem, damage, options)
    if problem.has_sections and damage.calls_for_repair:
        return _repair_sections(damage, options)
    return repair(damage, options)


def _repair_sections(damage: Damage, options: Options) -> Result:
    """The usual search, under a first priority level that counts the classes that move."""
    lowered = LoweredMeetings(damage.problem).holding(damage.usable, damage.held)
    if options.time is None and options.iterations is None:
        options = options._replace(time=_REPAIR_SHARE * new_budget(damage.problem, None, None).left)
    return search_lowered(lowered.staying_near(damage.usable), damage, options, "repair")


def _search(problem: Problem, start: Damage | None, options: Options) -> Result:
    lowered = lowered_for(problem)
    return search_lowered(lowered.holding(start.usable, start.held) if start else lowered, start, options)


def search_lowered(
    lowered: AnyLowered, start: Damage | None, options: Options, recorded_as: str = ""
) -> Result:
    """What is to stay where the start has it must be pinned in the lowered problem."""
    allowed = new_budget(lowered.problem, options.time, options.iterations).seconds
    options = options._replace(method=chosen(options.method, lowered.problem, allowed))
    checkpoint = _checkpoint(lowered, start, options)
    with _crew(lowered, options) as crew:
        prepare(options.method, lowered, options.progress)
        budget, workers = new_budget(lowered.problem, options.time, options.iterations), crew.size
        judge = new_worker(lowered, new_seeds(options.seed, 1)[0])
        if start:
            judge.resume(start.usable)
        if checkpoint:
            coach, budget = checkpoint.run(crew, State(judge.best)), checkpoint.budget
        else:
            coach = Coach(lowered, crew, budget, options, State(judge.best))
            coach.run()
        state, seconds = coach.state, budget.elapsed
    judge.start_from(state.best.period_of, state.best.bookings)
    best = judge.outcome()
    timetable = lowered.timetable(best.period_of, best.bookings)
    if isinstance(lowered, Lowered):
        if start and start.held:
            timetable = with_pins_in_their_rooms(timetable, start, options.seed)
        timetable = method_of(options.method).finish(lowered, timetable)
    costs = check(timetable)
    # The engine may refuse part of a valid start, or blur two crowded levels. The evaluators do neither.
    if start and not start.violations and _is_better(before := check(start.usable), costs):
        timetable, costs = start.usable, before
    run = options.run(recorded_as or options.method, budget, workers)
    timetable = stamped(timetable, run, start.intact if start else None)
    changed = account(start, timetable) if start else None
    result = Result(
        timetable, costs, seconds, state.moves, workers, coach.interrupted, changed, state.first_feasible
    )
    resumed = bool(checkpoint and checkpoint.resumed)
    return replace(result, resumed=resumed, method=options.method, proof=coach.proof)


def _is_better(start: Report, found: Report) -> bool:
    return (not start.feasible, rank(start)) < (not found.feasible, rank(found))


def _checkpoint(lowered: AnyLowered, start: Damage | None, options: Options) -> "Checkpoint | None":
    if options.checkpoint is None:
        return None
    from horarium.solvers.relay.checkpoint.keeper import Checkpoint  # Pydantic is slow to load.

    return Checkpoint(options.checkpoint, lowered, start, options)


def _crew(lowered: AnyLowered, options: Options) -> AbstractContextManager[Crew]:
    if options.cluster is None:
        return nullcontext(Threads(lowered, worker_count(options.workers)))
    return cluster_crew(lowered, options.cluster, options)


def with_pins_in_their_rooms(found: Timetable, start: Damage, seed: int) -> Timetable:
    """The engine keeps a pin out of other rooms, but may empty one of its own and give the seats away."""
    from horarium.solvers.steering import place  # Steering itself builds on this module.

    now, was = found.placement_of, start.usable.placement_of
    held = start.held & now.keys() & was.keys()
    restored = {id_: was[id_] for id_ in held if _rooms(now[id_]) != _rooms(was[id_])}
    if not restored:
        return found
    found = replace(found, placements=tuple({**now, **restored}.values()))
    intruders = {id_ for each in hard_violations(found) for id_ in each.activities} - held
    rest = tuple(each for each in found.placements if each.activity not in intruders)
    found, _ = place(replace(found, placements=rest), among=intruders, seed=seed)
    if intruders.isdisjoint(found.unplaced) and not hard_violations(found):
        return found
    return repair_briefly(found, held, seed)


def _rooms(placement: Placement) -> set[tuple[str, int]]:
    return {(each.room, each.extra_time) for each in placement.bookings}


def rank(costs: Report) -> tuple[int, list[Fraction]]:
    """For two timetables of one problem: how many are unplaced, then each level's cost."""
    levels = sorted({each.level for each in costs.criteria if each.level is not None})
    return len(costs.unplaced), list(map(costs.at_level, levels))
