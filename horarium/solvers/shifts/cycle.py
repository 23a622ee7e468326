"""A cycle of shifts, whole or a step at a time, around the cells that the user has fixed."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial

from horarium.errors import InputError, UnsupportedError
from horarium.ontology.cycles import OFF, Grid, grid_of, lowered, rules_that_fix, shifts_on, with_rules
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.workdays import Cell
from horarium.solvers.progress import Listener
from horarium.solvers.result import Result
from horarium.solvers.shifts.steps import cells_of_step, check_step, next_step
from horarium.solvers.solve import solve


@dataclass(frozen=True)
class Cycle:
    result: Result
    """A whole cycle. After a step, it is one way to complete the grid."""
    grid: Grid
    """The cells that are decided. A step that fails adds none."""
    next_step: str | None = None
    corrections: Grid = field(default_factory=dict)
    """If the given cells were not completed: other values for a few of them, with which they can be."""


def shifts(
    problem: Problem,
    *,
    cells: Grid | None = None,
    step: str | None = None,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    progress: Listener | None = None,
) -> Cycle:
    """Fill the grid of a problem that rotates. The cells map (row's id, day from 0) to a shift or "off".

    A step (weekends, nights, days-off, evenings or days) fills only its own cells, so that the rest can still
    be completed. If the cells cannot be, a second search of the same length looks for corrections.
    """
    check_step(step)
    if not problem.rotates:
        raise UnsupportedError(
            "This is no cycle of shifts. Give a .dzn file, or the tables shifts and demand."
        )
    given = _checked(problem, cells or {})
    fixing = list(rules_that_fix(problem, given))
    search = partial(solve, time=time, iterations=iterations, seed=seed, workers=workers, progress=progress)
    result, corrections = search(fixed := with_rules(problem, *fixing)), {}
    if given and not result.report.feasible and not result.interrupted:
        wishes = (replace(each, weight=Fraction(1)) for each in fixing)
        relaxed = replace(problem, constraints=(*(lowered(each, 1) for each in problem.constraints), *wishes))
        if (nearest := search(relaxed)).report.feasible:
            found = grid_of(nearest.timetable)
            corrections = {cell: found[cell] for cell in given if found[cell] != given[cell]}
            if not corrections:  # The first search had only run out of time.
                timetable = replace(nearest.timetable, problem=fixed)
                result = replace(nearest, timetable=timetable, report=check(timetable), proof=None)
    whole = grid_of(result.timetable)
    if not result.report.feasible:
        return Cycle(result, given if step or corrections else whole, step, corrections)
    grid = given | cells_of_step(problem, whole, step) if step else whole
    return Cycle(result, grid, next_step(problem, whole, grid))


def _checked(problem: Problem, cells: Grid) -> Grid:
    for (member, day), shift in cells.items():
        is_cell = member in problem.staff_member and 0 <= day < problem.days_per_week
        if not is_cell or shift not in (OFF, *shifts_on(problem, day)):
            fix = f"Name a row such as 'week 1', a day from 0, and {OFF!r} or a shift that is needed then."
            raise InputError(f"Day {day} of {member!r} cannot be {shift!r}", fix=fix)
    return {Cell(*cell): shift for cell, shift in cells.items()}
