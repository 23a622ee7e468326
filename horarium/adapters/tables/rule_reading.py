"""The rules table to constraints."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from horarium.adapters.ids import IdMatcher, department_called, department_of_file
from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Row
from horarium.adapters.tables.defaults import defaults, exam_defaults
from horarium.adapters.tables.rule import GAP, Rule
from horarium.adapters.tables.rulebook import RULE_NAMED, rule_called
from horarium.adapters.tables.schema import CLOSENESS
from horarium.adapters.tables.selecting import Selector
from horarium.adapters.tables.when import When
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.constraints import ActivityConstraint, Constraint
from horarium.ontology.entities import Reference
from horarium.ontology.problem import Problem
from horarium.spelling import did_you_mean, folded
from horarium.wording import listing

HARD, OFF = "hard", "off"
# The word for each collection whose entities can impose a rule.
IMPOSERS = {
    "department": "departments",
    "staff": "staff",
    "student": "students",
    "room": "rooms",
    "demand": "demands",
    "exam": "activities",
    "period": "periods",
    "product": "products",
    "group": "groups",
    "term": "terms",
}


def read_rules(rows: Iterable[Row], reader: "RowReader") -> tuple[Constraint, ...]:
    """The defaults that still hold, then the table's own rules."""
    active: list[Constraint] = []
    dropped: set[str] = set()
    for row in rows:
        if rule := reader.rule(row):
            constraints, is_for_all = reader.read(rule, row)
            if folded(row.text("weight")) == OFF:
                if is_for_all and not row.text("number") and not any(map(department_of, constraints)):
                    dropped.add(rule.name)
            elif any(map(_is_wish, constraints)):
                active += reader.for_own(constraints, row)
            else:
                active += constraints
                dropped.update(reader.replaced_by(rule) if is_for_all else ())
    # What one department wishes takes no default away from the others.
    shared = [each for each in active if not _is_wish(each)]
    return (*defaults(reader.defaults(active), shared, dropped), *active)


def read_wishes(rows: Iterable[Row], reader: "RowReader", file: Path | None = None) -> list[Constraint]:
    """Rules that each have a department, in a cell or in the name of its file. A blank weight is 1."""
    wishes: list[Constraint] = []
    for row in rows:
        if (rule := reader.rule(row)) and folded(row.text("weight")) != OFF:
            if rule.kind is None:
                row.fault("rule", f"{rule.name!r} is not a wish", "Put it in the rules table.")
            stated = [_as_wish(each, row, reader.problem, file) for each in reader.read(rule, row)[0]]
            wishes += reader.for_own(stated, row)
    return wishes


def department_of(constraint: Constraint) -> str | None:
    imposer = constraint.imposed_by
    return imposer.id if imposer and imposer.collection == "departments" else None


def _is_wish(constraint: Constraint) -> bool:
    return not constraint.hard and department_of(constraint) is not None


def _as_wish(constraint: Constraint, row: Row, problem: Problem, file: Path | None) -> Constraint:
    weight = Fraction(1) if constraint.hard and not row.text("weight") else constraint.weight
    return replace(constraint, weight=weight, imposed_by=_wisher(constraint, row, problem, file))


def _wisher(wish: Constraint, row: Row, problem: Problem, file: Path | None) -> Reference | None:
    if file and not row.text("imposed by"):
        return Reference("departments", department_of_file(file, problem))
    is_bad_cell = row.text("imposed by") and not wish.imposed_by
    if department_of(wish) is None and not is_bad_cell:
        row.fault("imposed by", "the wish has no department", "Name one in the column department.")
    return wish.imposed_by


class RowReader:
    """Reads the rules of an exam session."""

    _named: Mapping[str, Rule] = RULE_NAMED
    _scope, _init = Rule.scope, "horarium init"

    def __init__(self, problem: Problem, date_orders: Collection[str]) -> None:
        self.problem, select = problem, Selector(problem)
        self._parsers: dict[str, Callable[[str], object]] = {
            "exams": select.scope,
            "other exams": select.exams,
            "when": When(problem, date_orders).periods,
            "rooms": select.rooms,
            "students": select.students,
            "number": lambda text: values.whole_number(text.removesuffix("%").strip()),
            "days": values.whole_number,
            "periods": values.whole_number,
            **dict.fromkeys(CLOSENESS, values.whole_number),
        }

    def rule(self, row: Row) -> Rule | None:
        return row.need("rule", self._rule)

    def defaults(self, stated: Collection[Constraint]) -> Iterable[tuple[str, Constraint]]:
        return exam_defaults(self.problem)

    def replaced_by(self, rule: Rule) -> Iterable[str]:
        return rule.replaces

    def for_own(self, constraints: list[Constraint], row: Row) -> list[Constraint]:
        """Where the row names no activities, they are its department's."""
        department = department_of(constraints[0]) if constraints else None
        if row.text(self._scope) or department is None:
            return constraints
        own = frozenset(each.id for each in self.problem.activities if each.department == department)
        kept = [narrowed for each in constraints if (narrowed := self._narrowed(each, own, row))]
        if not kept:
            cause = f"department {department} has no {self._scope}"
            row.fault("imposed by", cause, "Correct it, or delete the row.")
        return kept

    def read(self, rule: Rule, row: Row) -> tuple[list[Constraint], bool]:
        """The row's constraints, and whether they are for all exams."""
        fields = self._fields(rule, row)
        if fields is None or rule.kind is None:
            return [], fields is not None
        if rule.usual_when and "periods" not in fields:
            if not self.problem.periods:
                return [], False
            fields["periods"] = self._parsers["when"](rule.usual_when)
        make: Callable[..., Constraint] = rule.kind
        parts = rule.parts(self.problem) if rule.parts else [{"weight": 1} if rule.is_preference else {}]
        constraints = [make(**{**part, **fields, **_labels(rule, row, part)}) for part in parts]
        return constraints, not fields.get("applies_to")

    def _fields(self, rule: Rule, row: Row) -> dict[str, Any] | None:
        """None if a cell is bad. Every cell is looked at all the same."""
        fields: dict[str, Any] = {
            name: row.get(column, self._parser(column, name))
            for column, name in rule.columns.items()
            if row.text(column)
        }
        is_sound = self._check_columns(rule, row) and None not in fields.values()
        if 0 < len(fields.get("applies_to") or ()) < rule.least_exams:
            row.fault(
                rule.scope, f"{rule.name!r} needs at least two {rule.scope}", "List them all in this cell."
            )
        fields |= fields.pop(GAP, None) or {}
        fields |= {"level": row.get("level", _level) or 1, "imposed_by": row.get("imposed by", self._imposer)}
        row.get("weight", read_weight)
        return fields | dict(rule.fixed) if is_sound else None

    def _narrowed(self, constraint: Constraint, own: frozenset[str], row: Row) -> Constraint | None:
        if not isinstance(constraint, ActivityConstraint):
            return constraint
        own &= constraint.applies_to or own
        return replace(constraint, applies_to=own) if own else None

    def _parser(self, column: str, name: str) -> Callable[[str], object]:
        return _gap if name == GAP else self._parsers[column]

    def _rule(self, text: str) -> Rule:
        if rule := rule_called(text, self._named):
            return rule
        fix = f"{did_you_mean(text, self._named)}The workbook that `{self._init}` writes lists the rules."
        raise InputError(f"there is no rule {quoted(text)}", fix=fix)

    def _check_columns(self, rule: Rule, row: Row) -> bool:
        usage = f"It takes {rule.usage}." if rule.columns else "It takes none of the other columns."
        for column in self._parsers:
            is_all = column == rule.scope and folded(row.text(column)) == "all"
            if row.text(column) and column not in rule.columns and not is_all:
                row.fault(
                    column, f"{rule.name!r} does not use the column {column}", f"Clear the cell. {usage}"
                )
        missing = [column for column in rule.required if not row.text(column)]
        for column in missing:
            row.fault(column, f"{rule.name!r} needs something in the column {column}", usage)
        return not missing

    def _imposer(self, text: str) -> Reference:
        noun, _, id_ = text.partition(" ")
        noun, id_ = (noun.casefold(), id_) if noun.casefold() in IMPOSERS and id_ else ("department", text)
        if noun == "department" and (department := department_called(id_, self.problem)):
            return Reference("departments", department)
        known = {entity.id for entity in getattr(self.problem, IMPOSERS[noun])}
        fix = f"Write a department, or an id after one of the words {listing(IMPOSERS)}."
        return Reference(IMPOSERS[noun], IdMatcher(known, noun).require(id_, fix))


def _labels(rule: Rule, row: Row, part: Any) -> dict[str, object]:
    """The title and weight. A part with a weight of its own is hard only if the row says so."""
    weight = row.get("weight", read_weight)
    if "weight" in part and folded(row.text("weight")) != HARD:
        weight = part["weight"] * (Fraction(1) if weight is None else weight)
    return {
        "title": row.text("title") or part.get("title", rule.name if rule.parts else ""),
        "weight": weight,
        "stated_in": row.place,
    }


def read_weight(text: str) -> Fraction | None:
    return None if folded(text) in (HARD, OFF) else values.fraction(text)


def _level(text: str) -> int:
    if (level := values.whole_number(text)) < 1:
        raise InputError("there is no level 0", fix="Levels count from 1, which matters most.")
    return level


def _gap(text: str) -> dict[str, int | None]:
    match = re.fullmatch(r"(\d{1,6}) ?(?:(\+)|(?:-|\u2013|to) ?(\d{1,6}))?", folded(text))
    if not match or (match[3] and int(match[3]) < int(match[1])):
        raise InputError(f"{quoted(text)} is not a gap in periods", fix="Write it like 2, 1 to 3 or 2+.")
    return {"min_gap": int(match[1]), "max_gap": None if match[2] else int(match[3] or match[1])}
