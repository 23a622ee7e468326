"""Which activities a step may move, in which groups, and how much freedom each group has."""

from collections.abc import Collection, Iterable

from horarium.ontology.problem import Problem
from horarium.ontology.ties import pinned_by_rules, tied_groups
from horarium.solvers.explaining.probe import Probe
from horarium.solvers.explaining.ties import Unit


def units_of(problem: Problem, activities: Iterable[str]) -> list[Unit]:
    """Each of the activities with all that are tied to it, the largest first."""
    tied = tied_groups(problem)
    groups = dict.fromkeys(tied.get(id_, frozenset({id_})) for id_ in problem.in_order(set(activities)))
    return [tuple(sorted(problem.in_order(g), key=lambda id_: -problem.activity[id_].size)) for g in groups]


def movable_units(problem: Problem, activities: Iterable[str], pins: Collection[str]) -> list[Unit]:
    """Those with nothing in them that a pin or a rule holds."""
    held = pinned_by_rules(problem).keys() | set(pins)
    return [unit for unit in units_of(problem, activities) if held.isdisjoint(unit)]


def within(units: Iterable[Unit], activities: Collection[str]) -> list[Unit]:
    parts = (tuple(id_ for id_ in unit if id_ in activities) for unit in units)
    return [part for part in parts if part]


def size_of(problem: Problem, unit: Unit) -> int:
    return sum(problem.activity[id_].size for id_ in unit)


def open_periods(probe: Probe, among: Iterable[str] | None = None) -> list[str]:
    """Where no hard rule bars the probe's unit, if rooms are left aside."""
    periods = probe.problem.period if among is None else among
    return [each for each in periods if not probe.in_period(each, hard_only=True).barred_by]
