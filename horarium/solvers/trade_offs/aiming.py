"""From a problem and a cost for some of its criteria, to a timetable."""

from collections.abc import Mapping
from fractions import Fraction

from horarium.errors import InputError, UnsupportedError
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import stamped
from horarium.solvers.methods import DEFAULT
from horarium.solvers.repair.account import account
from horarium.solvers.repair.damage import Damage
from horarium.solvers.result import Options, Result
from horarium.solvers.solve import with_pins_in_their_rooms
from horarium.solvers.trade_offs.criteria import cost_of, criteria_called
from horarium.solvers.trade_offs.scales import Scales
from horarium.solvers.trade_offs.target import Target
from horarium.solvers.trade_offs.trajectory import Trajectory
from horarium.solvers.trade_offs.voyage import Voyage

METHOD = "trajectory"
_LARGEST = 10**15


def refuse_beside_a_target(options: Options, is_repair: bool) -> None:
    refusals = {
        "repair a timetable. Leave the target out, or ask to improve": is_repair,
        "run on a cluster. Leave one of them out": options.cluster is not None,
        "keep a checkpoint. Leave one of them out": options.checkpoint is not None,
        f"use the method '{options.method}', as it has its own. Leave it out": options.method != DEFAULT,
    }
    for what in filter(refusals.get, refusals):
        raise UnsupportedError(f"A search for a target cannot {what}.")


def aim(
    problem: Problem, target: Mapping[str, float | Fraction], start: Damage | None, options: Options
) -> Result:
    criteria = criteria_called(problem, target)
    values = [_value(name, value) for name, value in target.items()]
    voyage = Voyage(Scales(problem, criteria, start), options)
    first = voyage.set_out(start.usable if start else None)
    trajectory = Trajectory(voyage, list(map(float, values)), first)
    with voyage.interruptible():
        trajectory.follow()
    seconds, candidates = voyage.budget.elapsed, [trajectory.best]
    if start and not start.violations:
        # Annealing the levels above may have moved it off the target, for no gain.
        candidates.append(voyage.point(start.usable))
    timetable = voyage.timetable(min(candidates, key=trajectory.rank))
    if start and start.held:
        timetable = with_pins_in_their_rooms(timetable, start, options.seed)
    costs, workers = check(timetable), len(voyage.team)
    reached = [cost_of(each, costs) for each in criteria]
    timetable = stamped(
        timetable, options.run(METHOD, voyage.budget, workers), start.intact if start else None
    )
    return Result(
        timetable,
        costs,
        seconds,
        sum(worker.iterations for worker in voyage.team),
        workers,
        voyage.interrupted,
        account(start, timetable) if start else None,
        method=METHOD,
        targets=tuple(
            Target(each.name, value, cost, costs.feasible and cost <= value)
            for each, value, cost in zip(criteria, values, reached, strict=True)
        ),
    )


def _value(name: str, value: float | Fraction) -> Fraction:
    """By way of its text, so that a cost of 3/10 meets 0.3."""
    try:
        if 0 <= value <= _LARGEST:
            return Fraction(str(value))
    except (TypeError, ValueError):
        pass
    raise InputError(f"The target for '{name}' is not a cost", fix="Give a number from 0 up.")
