"""Taking part of a timetable out."""

import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from horarium.errors import InputError
from horarium.ontology.draft import Draft
from horarium.ontology.evaluation import check
from horarium.ontology.ledger import Ledger
from horarium.ontology.timetable import Timetable
from horarium.solvers.explaining.probe import Probe, scale_of
from horarium.solvers.explaining.ties import Unit
from horarium.solvers.steering.units import movable_units, open_periods, within

Choice = Literal["random", "costliest", "least flexible"]


def unplace(
    timetable: Timetable,
    choice: Choice = "random",
    *,
    count: int | None = None,
    share: float | None = None,
    among: Collection[str] | None = None,
    pins: Collection[str] = (),
    seed: int = 0,
) -> Timetable:
    """Without so many activities, or so many that the cost falls by the share, or else all that may go.

    Tied activities go together, which may overshoot the count. What a pin or a rule holds stays.
    """
    if count is not None and share is not None:
        raise InputError("Unplacing takes a count or a share of the cost", fix="Give one of them, not both.")
    placed = timetable.placement_of
    units = within(movable_units(timetable.problem, placed if among is None else among, pins), placed)
    random.Random(seed).shuffle(units)
    order = _in_order(timetable, units, choice)
    gone: set[str] = set()
    for unit in order if share is None else _until_fallen(timetable, order, share):
        if count is not None and len(gone) >= count:
            break
        gone.update(unit)
    return replace(timetable, placements=tuple(p for p in timetable.placements if p.activity not in gone))


def _in_order(timetable: Timetable, units: list[Unit], choice: Choice) -> Iterator[Unit]:
    if choice == "costliest":
        return _costliest_first(timetable, units)
    if choice == "least flexible":
        draft = Draft.of(timetable)
        units = sorted(units, key=lambda unit: len(open_periods(Probe(draft.changed(unplace=unit), unit))))
    return iter(units)


def _costliest_first(timetable: Timetable, units: list[Unit]) -> Iterator[Unit]:
    """By the violations that each is in, hard ones first and then by level. One that goes takes its along."""
    problem = timetable.problem
    unit_of = {id_: unit for unit in units for id_ in unit}
    faults: list[tuple[int, set[Unit]]] = []
    for rule, weight in zip(problem.constraints, scale_of(problem).weights, strict=True):
        for violation in rule.violations(timetable) if weight else ():
            parties = {unit_of[id_] for id_ in violation.activities if id_ in unit_of}
            faults.append((weight * violation.amount, parties))
    blame, faults_of = Counter(dict.fromkeys(units, 0)), defaultdict(list)
    for cost, parties in faults:
        for unit in parties:
            blame[unit] += cost
            faults_of[unit].append((cost, parties))
    while blame:
        worst = max(blame, key=blame.__getitem__)
        for cost, parties in faults_of[worst]:
            while parties:
                blame[parties.pop()] -= cost
        del blame[worst]
        yield worst


def _until_fallen(timetable: Timetable, order: Iterator[Unit], share: float) -> Iterator[Unit]:
    ledger, to_save = Ledger(timetable), check(timetable).soft * Fraction(str(share))
    for unit in order:
        if to_save <= 0:
            return
        change = ledger.change(unplace=unit)
        to_save += change.price.soft
        ledger = ledger.after(change)
        yield unit
