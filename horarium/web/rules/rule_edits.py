"""New and altered rules, read as the tables would read them and held to the ontology's shapes."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from horarium.adapters.table import Sheet
from horarium.adapters.tables import dates, rulebook, schema
from horarium.adapters.tables.cells import Faults, Row, Table
from horarium.adapters.tables.rule import Rule
from horarium.adapters.tables.rule_reading import OFF, RowReader, read_weight
from horarium.adapters.tables.teaching import rulebook as teaching_rulebook
from horarium.adapters.tables.teaching import schema as teaching_schema
from horarium.adapters.tables.teaching.reading import suits_faculty
from horarium.adapters.tables.teaching.rule_reading import TeachingReader
from horarium.adapters.text import quoted
from horarium.agents.wishes import wisher
from horarium.errors import InputError
from horarium.ontology import entities
from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import to_triples
from horarium.ontology.rdf.mapping import Slot, slots
from horarium.spelling import did_you_mean, folded
from horarium.wording import listing

ADDED = "added in the workbench"
_LABELS = ("weight", "level", "title")
_MOST_DIGITS, _LARGEST_NUMBER = 18, 999_999
"""What the rules table can read back, of a weight and of any other number."""
_STAND_INS: dict[str, Any] = {
    "activities": entities.Activity(id="x"),
    "periods": entities.Period(id="x"),
    "rooms": entities.Room(id="x", capacity=1),
    "students": entities.Student(id="x"),
    "groups": entities.Group(id="x"),
    "staff": entities.StaffMember(id="x"),
}


def rule_book(problem: Problem) -> Mapping[str, Sequence[Rule]]:
    """The rules that can be added, under headings."""
    book: dict[str, Sequence[Rule]] = {
        "Times": rulebook.WHEN_RULES,
        "Between exams": rulebook.BETWEEN_EXAMS,
        "People": rulebook.FOR_PEOPLE,
        "Rooms": rulebook.ROOM_RULES,
    }
    if suits_faculty(problem):
        book = {
            "People's days": teaching_rulebook.DAY_RULES,
            "Times": teaching_rulebook.TIME_RULES,
            "Order": teaching_rulebook.ORDER_RULES,
            "Basics": teaching_rulebook.BASIC_RULES,
            "Rooms": teaching_rulebook.ROOM_RULES,
        }
    return {name: rules for name, rules in book.items() if problem.rooms or name != "Rooms"}


def parameters(rule: Constraint) -> dict[str, Slot]:
    """The numbers of its own kind, by their fields."""
    numbers = (each for each in slots(type(rule)).values() if each.type is int and not each.many)
    return {each.field: each for each in numbers if each.field != "level"}


def read_row(cells: Mapping[str, str], problem: Problem) -> list[Constraint]:
    """A row of the rules table, without the column `imposed by`, which could make a wish of it."""
    rules = {each.name: each for section in rule_book(problem).values() for each in section}
    name = cells.get("rule", "")
    if (rule := rulebook.rule_called(name, rules)) is None:
        raise InputError(f"There is no rule {quoted(name)} for this problem", fix=did_you_mean(name, rules))
    header = ["rule", *rule.columns, *_LABELS]
    if unknown := [quoted(column) for column, text in cells.items() if text and column not in header]:
        fix = f"It takes {listing(header[1:], 20)}."
        raise InputError(f"The rule '{rule.name}' has no column {listing(unknown)}", fix=fix)
    if folded(cells.get("weight", "")) == OFF:
        raise InputError("A new rule cannot be off", fix="To switch one off, change it in the list.")
    is_teaching, faults = suits_faculty(problem), _ColumnFaults(header)
    layout, reader = (teaching_schema.RULES, TeachingReader) if is_teaching else (schema.RULES, RowReader)
    table = Table(layout, Sheet(Path("rules"), "", [(1, header)]), faults)
    row = Row(table, 2, [cells.get(column, "") for column in header])
    made, _ = reader(problem, dates.ORDERS).read(rule, row)
    faults.raise_any()
    if not made:
        raise InputError(f"The rule '{rule.name}' would ask nothing of this problem")
    return [replace(each, title=_title(each.title), stated_in=ADDED) for each in made]


def altered(
    rule: Constraint,
    weight: str | None,
    times: str | None,
    level: int | None,
    numbers: Mapping[str, int | None],
    title: str | None,
) -> Constraint:
    """What is None stays as it is. A department's rule that turns soft becomes everyone's, and no wish."""
    own = parameters(rule)
    for name, number in numbers.items():
        if name not in own:
            fix = f"It has {listing(own) or 'none'}."
            raise InputError(f"The rule '{rule.name}' has no number {quoted(name)}", fix=fix)
        if number is None and own[name].default is not None:
            raise InputError(f"The {name.replace('_', ' ')} cannot be blank", fix="Give a whole number.")
    new = rule.weight if weight is None else _weight(weight)
    if times is not None and new is not None:
        new *= _factor(times)
        if max(new.numerator, new.denominator) >= 10**_MOST_DIGITS:
            cause = f"The weight of '{rule.name}' would have more than {_MOST_DIGITS} digits"
            raise InputError(cause, fix="Give the weight itself.")
    changes: dict[str, Any] = {"weight": new, "level": 1 if new is None else level or rule.level, **numbers}
    result = replace(rule, title=rule.title if title is None else _title(title), **changes)
    return replace(result, imposed_by=None) if wisher(result) else result


def require_valid(rules: Collection[Constraint]) -> None:
    """The shapes take seconds over a whole problem, so they see the rules with stand-ins for their ids."""
    from horarium.ontology.validation import validate  # pySHACL is slow to load.

    for rule in rules:
        for name in ("level", *parameters(rule)):
            if (getattr(rule, name) or 0) > _LARGEST_NUMBER:
                raise InputError(f"The {name.replace('_', ' ')} can be at most {_LARGEST_NUMBER:,}")
    parts: dict[str, Any] = {name: (each,) for name, each in _STAND_INS.items()}
    sample = Problem(constraints=tuple(dict.fromkeys(map(_with_stand_ins, rules))), **parts)
    if sentences := validate(to_triples(sample)):
        raise InputError(" ".join(dict.fromkeys(map(_without_terms, sentences))))


def _with_stand_ins(rule: Constraint) -> Constraint:
    sets = (each.field for each in slots(type(rule)).values() if each.kind == "reference" and each.many)
    ids: dict[str, Any] = {name: frozenset({"x"}) for name in sets if getattr(rule, name)}
    return replace(rule, iri=None, imposed_by=None, title="", **ids)


def _without_terms(sentence: str) -> str:
    """The shapes name a rule by its class and its node, and a field by its term."""
    sentence = re.sub(r"\b[A-Z][A-Za-z]+ (?:\S*\d\S*)(?= (?:is|has|needs) )", "the rule", sentence)
    sentence = re.sub(r"ht:(\w+)", lambda term: re.sub("([A-Z])", r" \1", term[1]).lower(), sentence)
    return sentence[0].upper() + sentence[1:].replace(" an m", " a m")


def _title(text: str) -> str:
    if not (title := " ".join(text.split())).isprintable():
        raise InputError("The title has a control character", fix="Take it out.")
    return title


def _weight(text: str) -> Fraction | None:
    if text.strip().startswith("-"):
        raise InputError("A weight cannot be negative", fix="Give 0 or more, or switch the rule off.")
    return Fraction() if folded(text) == OFF else read_weight(text.strip())


def _factor(text: str) -> Fraction:
    try:
        factor = read_weight(text.strip())
    except InputError:
        factor = None
    if factor is None:
        raise InputError(f"Weights cannot be multiplied by {quoted(text)}", fix="Write a number such as 2.5.")
    return factor


class _ColumnFaults(Faults):
    """A form has named fields, not cells."""

    def __init__(self, header: Sequence[str]) -> None:
        self._header = header
        self._sentences: dict[str, None] = {}

    def add_cell(self, sheet: Sheet, number: int, position: int, error: InputError) -> None:
        fix = error.fix.replace(", or delete the row", "")
        self._sentences[f"{self._header[position].capitalize()}: {error.cause}. {fix}".strip()] = None

    def raise_any(self) -> None:
        if self._sentences:
            raise InputError("\n".join(self._sentences))
