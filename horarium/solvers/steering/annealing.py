"""Annealing some activities, with all the others held."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from horarium.errors import InputError
from horarium.ontology.evaluation import check
from horarium.ontology.provenance import stamped
from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.repair.damage import Damage, hard_violations
from horarium.solvers.result import Options
from horarium.solvers.solve import rank, search_lowered
from horarium.solvers.steering.placing import place
from horarium.solvers.steering.units import movable_units
from horarium.solvers.team import new_budget


def anneal_selection(
    timetable: Timetable, selection: Collection[str], options: Options, pins: Collection[str] = ()
) -> tuple[Timetable, bool]:
    """A timetable that is no worse and breaks no hard rule anew, and whether Ctrl-C cut the search short.

    Only the selection and those tied to it may move. The others stay as they are, faults and all.
    """
    problem = timetable.problem
    free = {id_ for unit in movable_units(problem, selection, pins) for id_ in unit}
    if not free:
        raise InputError("Nothing in the selection may move", fix="Select some that no pin or rule holds.")
    lowered = problem.remembered("lowered", lambda: Lowered(problem)).pinning(timetable, free)
    result = search_lowered(lowered, Damage(problem, timetable), options)
    held = [each for each in timetable.placements if each.activity not in free]
    moved = [each for each in result.timetable.placements if each.activity in free]
    found = _with(timetable, held, moved)
    # The engine leaves out a held activity that breaks a hard rule, and so may have given its place away.
    if intruders := free.intersection(id_ for fault in _new_faults(timetable, found) for id_ in fault):
        out = {id_ for unit in movable_units(problem, intruders, pins) for id_ in unit}
        rest = _with(timetable, held, (each for each in moved if each.activity not in out))
        found, _ = place(rest, among=out, seed=options.seed)
    before, after = check(timetable), check(found)
    if _new_faults(timetable, found) or (before.hard, rank(before)) <= (after.hard, rank(after)):
        return timetable, result.interrupted
    origin = options.run("anneal", new_budget(problem, options.time, options.iterations), result.workers)
    return stamped(found, origin, timetable), result.interrupted


def _with(timetable: Timetable, held: Iterable[Placement], moved: Iterable[Placement]) -> Timetable:
    return replace(timetable, placements=(*held, *moved))


def _new_faults(old: Timetable, new: Timetable) -> list[tuple[str, ...]]:
    known = set(hard_violations(old))
    return [each.activities for each in hard_violations(new) if each not in known]
