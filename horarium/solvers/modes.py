"""Solving again, from a timetable in which a person has pinned some activities."""

from collections.abc import Collection
from dataclasses import replace
from typing import Literal

from horarium.errors import InputError
from horarium.ontology.evaluation import check_hard
from horarium.ontology.ties import tied_groups
from horarium.ontology.timetable import Timetable
from horarium.solvers.lowering.weights import pursued

Mode = Literal["afresh", "improve", "repair"]


def start_for(mode: Mode, timetable: Timetable, pins: Collection[str]) -> Timetable | None:
    """What `solve` is to start from. Those that have strayed from a pin that they are tied to are lifted."""
    if mode == "afresh":
        return _only(timetable, pins) if pins else None
    tied, period_of = tied_groups(timetable.problem), timetable.period_of
    strays = {
        id_
        for pin in pins
        for id_ in tied.get(pin, ())
        if id_ not in pins and period_of.get(id_) is not period_of[pin]
    }
    return _only(timetable, period_of.keys() - strays)


def require_sound_pins(timetable: Timetable, pins: Collection[str]) -> None:
    """A search breaks no hard rule, so it would have to give up a pin that does, whatever else moves."""
    mendable = {each.name for each in pursued(timetable.problem.constraints)}
    # A pin holds a time and rooms. Who is enrolled, there or anywhere, is still open.
    held = tuple(each.with_students(()) for each in _only(timetable, pins).placements)
    for rule in check_hard(replace(timetable, placements=held)).criteria if pins else ():
        broken = [each for each in rule.violations if each.activities or not timetable.problem.has_sections]
        if broken and rule.name not in mendable:
            sentence = broken[0].sentence.rstrip(".")
            raise InputError(
                f"What is pinned breaks the hard rule '{rule.name}': {sentence}",
                fix="Unpin or move it, or make the rule soft.",
            )


def _only(timetable: Timetable, activities: Collection[str]) -> Timetable:
    return replace(timetable, placements=tuple(p for p in timetable.placements if p.activity in activities))
