"""What any state costs, without taking from the project the ledger that keeps dragging quick."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple
from weakref import WeakKeyDictionary

from horarium.ontology.costs import Heading
from horarium.ontology.evaluation import Report, check
from horarium.web.keeping.project import Project
from horarium.web.keeping.state import State


class Total(NamedTuple):
    cost: Fraction = Fraction()
    violations: int = 0


class Totals(NamedTuple):
    hard: int
    soft: Fraction
    unplaced: int
    criteria: Mapping[Heading, Total]
    """Without those that are switched off."""


_KNOWN: WeakKeyDictionary[State, Totals] = WeakKeyDictionary()


def totals(project: Project, state: State) -> Totals:
    if state not in _KNOWN:
        is_present = state is project.history.state
        _KNOWN[state] = _added_up(
            project.ledger(state).report if is_present else check(state.timetable), state
        )
    return _KNOWN[state]


def _added_up(report: Report, state: State) -> Totals:
    in_force = {(each.name, each.level) for each in state.problem.constraints if each.weight}
    criteria = {
        Heading(each.name, each.level): Total(each.cost, len(each.violations))
        for each in report.criteria
        if each.hard or (each.name, each.level) in in_force
    }
    return Totals(report.hard, report.soft, len(report.unplaced), criteria)
