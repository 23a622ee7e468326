"""The rules table of a cycle of shifts."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Row
from horarium.adapters.tables.rule_reading import HARD, OFF
from horarium.adapters.tables.schema import key
from horarium.adapters.tables.shifts.names import ShiftNames
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.cycles import MOST_WEEKS, duties_of_shifts
from horarium.ontology.problem import Problem
from horarium.spelling import suggestion

Rules = Iterator[kinds.Constraint]


class _Cells(NamedTuple):
    row: Row
    problem: Problem

    def number(self, column: str, is_needed: bool = False) -> int | None:
        return (self.row.need if is_needed else self.row.get)(column, _small_number)

    def shifts(self, column: str = "shifts", is_needed: bool = False) -> list[str]:
        """All, if the cell is blank."""
        named = (self.row.need if is_needed else self.row.get)(
            column, ShiftNames(self.problem.products).several
        )
        return named or [each.id for each in self.problem.products]

    def duties(self, shifts: list[str]) -> frozenset[str]:
        return duties_of_shifts(self.problem, *shifts)

    def lengths(self) -> tuple[int, int | None]:
        least, most = self.number("least") or 1, self.number("most")
        if not self.row.text("least") and not self.row.text("most"):
            self.row.fault("rule", "the rule has no least and no most", "Give one of them, or both.")
        elif most is not None and most < least:
            self.row.fault("most", f"the most is under the least, which is {least}", "Correct one of them.")
        return least, most


def read_rules(rows: Iterable[Row], problem: Problem) -> Rules:
    for row in rows:
        weight, level = row.get("weight", _weight), row.get("level", _level) or 1
        if (name := row.need("rule", _rule_name)) is None:
            continue
        build, columns = _RULES[name]
        for column in (each for each in _PARAMETERS if each not in columns and row.text(each)):
            row.fault(column, f"the rule '{name}' takes no '{column}'", "Leave the cell blank.")
        for rule in build(_Cells(row, problem)):
            title = row.text("title") or rule.title or name
            yield replace(rule, title=title, weight=weight, level=level, stated_in=row.place)


def _work_runs(cells: _Cells) -> Rules:
    least, most = cells.lengths()
    yield from _on_shifts(kinds.WorkRuns(shortest=least, longest=most), cells)


def _rest_runs(cells: _Cells) -> Rules:
    least, most = cells.lengths()
    yield kinds.RestRuns(shortest=least, longest=most)


def _shift_runs(cells: _Cells) -> Rules:
    least, most = cells.lengths()
    for shift in cells.shifts():
        if own := cells.duties([shift]):
            yield kinds.WorkRuns(title=f"runs of {shift}", applies_to=own, shortest=least, longest=most)


def _forbidden_sequence(cells: _Cells) -> Rules:
    first, then = cells.shifts(is_needed=True), cells.shifts("then", is_needed=True)
    days_off = cells.number("days off") or 0
    if (before := cells.duties(first)) and (after := cells.duties(then)):
        title = f"no {'/'.join(first)}, {'off, ' * days_off}{'/'.join(then)}"
        yield kinds.ForbiddenSequence(title=title, applies_to=before, successors=after, days_off=days_off)


def _whole_weekends(cells: _Cells) -> Rules:
    yield from _on_shifts(kinds.WholeWeekends(), cells)


def _weekends_in_a_row(cells: _Cells) -> Rules:
    most = cells.number("most", is_needed=True) or 0
    yield from _on_shifts(kinds.WorkingWeekends(limit=most, out_of=most + 1), cells)


def _working_weekends(cells: _Cells) -> Rules:
    most, out_of = cells.number("most", is_needed=True), cells.number("out of", is_needed=True)
    if most is not None and out_of is not None:
        if out_of <= most:
            cells.row.fault("out of", f"{most} out of {out_of} limits nothing", "Make it more than the most.")
        yield from _on_shifts(kinds.WorkingWeekends(limit=most, out_of=out_of), cells)


def _on_shifts(rule: kinds.PatternConstraint, cells: _Cells) -> Rules:
    """Shifts that are never needed have no duties, and a rule that names none would be about all."""
    if not cells.row.text("shifts"):
        yield rule
    elif own := cells.duties(cells.shifts()):
        yield replace(rule, applies_to=own)


_PARAMETERS = ("shifts", "least", "most", "then", "days off", "out of")
_RULES: dict[str, tuple[Callable[[_Cells], Rules], tuple[str, ...]]] = {
    "work runs": (_work_runs, ("shifts", "least", "most")),
    "rest runs": (_rest_runs, ("least", "most")),
    "shift runs": (_shift_runs, ("shifts", "least", "most")),
    "forbidden sequence": (_forbidden_sequence, ("shifts", "then", "days off")),
    "whole weekends": (_whole_weekends, ("shifts",)),
    "weekends in a row": (_weekends_in_a_row, ("shifts", "most")),
    "working weekends": (_working_weekends, ("shifts", "most", "out of")),
}


def _rule_name(text: str) -> str:
    for name in _RULES:
        if key(text).removesuffix("s") == key(name).removesuffix("s"):
            return name
    raise InputError(f"there is no rule {quoted(text)}", fix=suggestion(text, _RULES))


def _small_number(text: str) -> int:
    if (number := values.whole_number(text)) > MOST_WEEKS:
        raise InputError(f"{number} is too many", fix=f"Write a number up to {MOST_WEEKS}.")
    return number


def _weight(text: str) -> Fraction | None:
    return None if text.casefold() == HARD else values.fraction("0" if text.casefold() == OFF else text)


def _level(text: str) -> int:
    if not (level := values.whole_number(text)):
        raise InputError("there is no level 0", fix="Write 1 for what matters most, then 2 and so on.")
    return level
