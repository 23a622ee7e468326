"""Constraints to rows of the rules table."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from fractions import Fraction

from horarium.adapters.losses import Losses
from horarium.adapters.tables.rule import GAP, Rule
from horarium.adapters.tables.rule_reading import HARD, IMPOSERS
from horarium.adapters.tables.rulebook import NO_DEFAULTS
from horarium.adapters.tables.values import list_text
from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.wording import plain_number

Cells = dict[str, object]
OwnCells = Callable[[Rule, Constraint, Problem], Cells]


def rule_rows(
    problem: Problem, losses: Losses, rules: Collection[Rule], own_cells: OwnCells
) -> Iterator[Cells]:
    """Every constraint is spelt out, so no default may be added when the table is read."""
    yield {"rule": NO_DEFAULTS.name}
    for constraint in problem.constraints:
        if rule := next((rule for rule in rules if _states(rule, constraint)), None):
            yield _labels(rule, constraint) | own_cells(rule, constraint, problem)
        else:
            losses.lose([constraint])


def _states(rule: Rule, constraint: Constraint) -> bool:
    is_general = rule.kind is type(constraint) and not rule.parts
    return is_general and all(getattr(constraint, name) == value for name, value in rule.fixed.items())


def exam_cells(rule: Rule, constraint: Constraint, problem: Problem) -> Cells:
    cells = {column: cell(column, name, constraint, problem) for column, name in rule.columns.items()}
    if "exams" in cells:
        cells["exams"] = cells["exams"] or "all"
    return cells


def _labels(rule: Rule, constraint: Constraint) -> Cells:
    cells: Cells = {}
    if imposer := constraint.imposed_by:
        noun = next(noun for noun, collection in IMPOSERS.items() if collection == imposer.collection)
        cells["imposed by"] = f"{noun} {imposer.id}"
    return cells | {
        "rule": rule.name,
        "weight": _weight(constraint.weight),
        "level": constraint.level if constraint.level > 1 else None,
        "title": constraint.title,
    }


def cell(column: str, name: str, constraint: Constraint, problem: Problem) -> object:
    stated = vars(constraint)
    if name == GAP:
        low, high = stated["min_gap"], stated["max_gap"]
        # A spreadsheet would take 1-3 for a date.
        return f"{low}+" if high is None else low if low == high else f"{low} to {high}"
    if not isinstance(stated[name], frozenset):
        return stated[name]
    orders = {"when": problem.period_position, "rooms": problem.room_position, "students": {}}
    return list_text(in_order(stated[name], orders.get(column, problem.activity_position)))


def in_order(ids: Iterable[str], position: Mapping[str, int]) -> list[str]:
    return sorted(ids, key=lambda id_: (position.get(id_, 0), id_))


def _weight(weight: Fraction | None) -> object:
    if weight is None:
        return HARD
    is_short_decimal = (1000 * weight).denominator == 1 and weight < 10**8
    return plain_number(weight) if is_short_decimal else str(weight)
