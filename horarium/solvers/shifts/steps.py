"""The five steps in which a cycle is made by hand."""

from horarium.errors import InputError
from horarium.ontology.cycles import OFF, Grid, shifts_on
from horarium.ontology.entities import Duty
from horarium.ontology.problem import Problem
from horarium.ontology.workdays import SATURDAY, SUNDAY, Cell
from horarium.spelling import folded
from horarium.wording import listing

STEPS = WEEKENDS, NIGHTS, DAYS_OFF, EVENINGS, DAYS = ("weekends", "nights", "days-off", "evenings", "days")
_NIGHT_HOURS, _NOON = (*range(20, 24), *range(4)), 12
_BY_INITIAL = {"n": NIGHTS, "a": EVENINGS, "e": EVENINGS, "l": EVENINGS}


def check_step(step: str | None) -> None:
    if step is not None and step not in STEPS:
        raise InputError(f"There is no step {step!r}", fix=f"The steps are {listing(STEPS)}.")


def cells_of_step(problem: Problem, whole: Grid, step: str) -> Grid:
    return {cell: shift for cell, shift in whole.items() if _step_of(problem, cell, shift) == step}


def next_step(problem: Problem, whole: Grid, decided: Grid) -> str | None:
    """The first that has cells left to fill."""
    left = {_step_of(problem, cell, shift) for cell, shift in whole.items() if cell not in decided}
    return next((step for step in STEPS if step in left), None)


def _step_of(problem: Problem, cell: Cell, shift: str) -> str:
    """A shift goes by its start, or else by its name: night, afternoon, evening or late."""
    if cell.day in (SATURDAY, SUNDAY):
        return WEEKENDS
    if shift == OFF:
        return DAYS_OFF
    duty = problem.activity.get(shifts_on(problem, cell.day).get(shift, ""))
    if isinstance(duty, Duty) and (start := problem.period[duty.period].start):
        return NIGHTS if start.hour in _NIGHT_HOURS else EVENINGS if start.hour >= _NOON else DAYS
    name = folded(duty.title if duty and duty.title else shift)
    return DAYS if name.startswith("early") else _BY_INITIAL.get(name[:1], DAYS)
