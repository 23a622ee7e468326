"""A faculty's rules, fixed classes and unavailability to constraints."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from horarium.adapters.ids import IdMatcher
from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Row
from horarium.adapters.tables.rule import Rule
from horarium.adapters.tables.rule_reading import OFF, RowReader, read_weight
from horarium.adapters.tables.selecting import Selector
from horarium.adapters.tables.teaching.defaults import periods_if_any, teaching_defaults
from horarium.adapters.tables.teaching.plans import read_kind
from horarium.adapters.tables.teaching.resources import NONE
from horarium.adapters.tables.teaching.rule_cells import TimedRow, title_of
from horarium.adapters.tables.teaching.rulebook import RULE_NAMED, WHOM, TeachingRule
from horarium.adapters.tables.teaching.schema import FIXED, KINDS, UNAVAILABLE
from horarium.adapters.tables.teaching.selecting import ClassChoice, group_choice, lecturer_choice
from horarium.adapters.tables.teaching.terms import Weeks
from horarium.adapters.tables.when import WeeklyWhen
from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Lesson
from horarium.ontology.problem import Problem
from horarium.spelling import folded

Fields = dict[str, Any]
Ids = frozenset[str]

_UNITS = {"max_minutes": "hours", "minutes": "minutes"}


class TeachingReader(RowReader):
    _named: Mapping[str, Rule] = RULE_NAMED
    _scope, _init = TeachingRule.scope, "horarium init --courses"

    def __init__(self, problem: Problem, date_orders: Collection[str], weeks: Weeks | None = None) -> None:
        self.problem, classes = problem, ClassChoice(problem)
        weeks = weeks or Weeks(problem.terms)
        self._parsers = {
            "classes": classes.scope,
            "kind": self._of_kinds,
            "term": partial(self._held_in, weeks.of_terms),
            "weeks": partial(self._held_in, weeks.read),
            "groups": group_choice(problem).scope,
            "lecturers": lecturer_choice(problem).scope,
            "other classes": classes.select,
            "when": WeeklyWhen(problem, date_orders).periods,
            "rooms": Selector(problem).rooms,
            "campuses": self._campuses,
            "number": values.whole_number,
            "at least": values.whole_number,
        }

    def rule(self, row: Row) -> Rule | None:
        layout = row.table.layout
        return RULE_NAMED[layout.name] if layout is FIXED or layout is UNAVAILABLE else super().rule(row)

    def defaults(self, stated: Collection[Constraint]) -> Iterable[tuple[str, Constraint]]:
        """At the lowest level in use, so that they outrank nothing that was asked for."""
        return teaching_defaults(
            self.problem, max((each.level for each in stated if not each.hard), default=1)
        )

    def replaced_by(self, rule: Rule) -> Iterable[str]:
        return rule.name, *rule.replaces

    def read(self, rule: Rule, row: Row) -> tuple[list[Constraint], bool]:
        rule, row = RULE_NAMED[rule.name], TimedRow(*row)
        if folded(row.text("weight")) == OFF:
            return [], _is_for_all(row)
        fields = self._fields(rule, row)
        if fields is None or rule.kind is None:
            return [], fields is not None
        # Only a rule that may give way has a rank.
        is_soft = (rule.is_preference or row.text("level")) and not row.text("weight")
        weight = Fraction(1) if is_soft else row.get("weight", read_weight)
        fields |= {"title": title_of(rule, row), "weight": weight}
        try:
            constraints = self._build(rule, self._with_usual_when(rule, fields))
        except InputError as error:
            row.fault(
                next((each for each in ("when", *WHOM) if row.text(each)), "rule"), error.cause, error.fix
            )
            return [], False
        constraints = [replace(each, stated_in=row.place) for each in constraints]
        return self.for_own(constraints, row), _is_for_all(row)

    def _build(self, rule: TeachingRule, fields: Fields) -> list[Constraint]:
        groups, staff = fields.pop("for_groups", None), fields.pop("for_staff", None)
        if rule.is_for_everyone and groups is None and staff is None:
            groups = staff = frozenset()
        limits = [fields.pop(name, None) for name in ("kind", "in_term", "in_weeks")]
        if not rule.is_on_people and (groups or staff):
            limits += self._classes_of(groups, staff)
        for limit in (each for each in limits if each is not None):
            fields["applies_to"] = limit & (fields.get("applies_to") or limit)
            if not fields["applies_to"]:
                raise InputError(
                    "no class fits all the cells of this row", fix="Correct them, or delete the row."
                )
        if rule.kind is kinds.DailyLoad and not fields.keys() & rule.numbers.values():
            raise InputError(f"{rule.name!r} sets no limit", fix="Fill in the column number or at least.")
        variants = [fields | each for each in (_people(groups, staff) if rule.is_on_people else [{}])]
        if rule.build:
            return list(dict.fromkeys(made for each in variants for made in rule.build(self.problem, **each)))
        make: Callable[..., Constraint] | None = rule.kind
        return [make(**each) for each in variants if make]

    def _with_usual_when(self, rule: TeachingRule, fields: Fields) -> Fields:
        if not rule.usual_when or "periods" in fields:
            return fields
        periods = periods_if_any(self.problem, rule.usual_when)
        if not periods and rule.kind is not kinds.Gaps:
            cause = f"{rule.name!r} needs something in the column when, as no period is in {rule.usual_when}"
            raise InputError(cause, fix="Name the times that it is about.")
        return fields | {"periods": periods}

    def _classes_of(self, groups: Ids | None, staff: Ids | None) -> Iterable[Ids]:
        problem = self.problem
        for people, diaries in (
            (problem.attendance.undivided(groups or ()), problem.activities_of_group),
            (staff, problem.activities_of_staff),
        ):
            if people:
                yield frozenset(id_ for each in people for id_ in diaries.get(each, ()))

    def _narrowed(self, constraint: Constraint, own: Ids, row: Row) -> Constraint | None:
        """People's days are judged whole, so a department's rule on them is for the groups it teaches."""
        is_negotiable = isinstance(constraint, kinds.Unavailable) and not constraint.hard
        if not isinstance(constraint, kinds.DiaryConstraint) or is_negotiable:
            return super()._narrowed(constraint, own, row)
        if row.text("groups") or row.text("lecturers"):
            return constraint
        groups = frozenset(group for id_ in own for group in self.problem.activity[id_].groups)
        return replace(constraint, for_groups=groups) if groups else super()._narrowed(constraint, own, row)

    def _parser(self, column: str, name: str) -> Callable[[str], object]:
        if name in _UNITS:
            return partial(values.minutes, heading=_UNITS[name])
        return self._parsers[column]

    def _fields(self, rule: Rule, row: Row) -> Fields | None:
        """Gaps may have no lunch time at all, which a blank cannot say."""
        if rule.kind is kinds.Gaps and folded(row.text("when")) == NONE:
            cells = [
                "" if place == row.table.positions["when"] else cell for place, cell in enumerate(row.cells)
            ]
            fields = super()._fields(rule, TimedRow(row.table, row.number, cells))
            return fields and fields | {"periods": frozenset()}
        return super()._fields(rule, row)

    def _of_kinds(self, text: str) -> Ids:
        names = [] if folded(text) == "all" else values.items(text)
        wanted = tuple(values.each_of(names, lambda item: [KINDS.get(read_kind(item.text), Lesson)]))
        return frozenset(each.id for each in self.problem.activities if isinstance(each, wanted or Lesson))

    def _held_in(self, read: Callable[[str], frozenset[int]], text: str) -> Ids:
        weeks = read(text)
        return frozenset(
            each.id for each in self.problem.activities if not weeks or any(map(each.runs_in, weeks))
        )

    def _campuses(self, text: str) -> Ids:
        matcher = IdMatcher({room.campus for room in self.problem.rooms} - {""}, "campus")
        fix = "Correct it, or give it to a room."
        entries = [] if folded(text) == "all" else values.items(text)
        campuses = frozenset(
            values.each_of(
                entries, lambda item: [item.text if item.is_quoted else matcher.require(item.text, fix)]
            )
        )
        if len(campuses) == 1:
            raise InputError(
                "a journey is between two campuses", fix="Name both, or clear the cell for any two."
            )
        return campuses


def _people(groups: Ids | None, staff: Ids | None) -> list[Fields]:
    """The fields of each constraint that it takes. None is a blank cell, and empty is all."""
    whose = {(True, False): "students", (False, True): "staff", (True, True): "everyone"}
    wholly = whose.get((groups == frozenset(), staff == frozenset()))
    named = {name: ids for name, ids in (("for_groups", groups), ("for_staff", staff)) if ids}
    variants: list[Fields] = [{"whose": wholly}] if wholly else []
    return [*variants, named] if named or not variants else variants


def _is_for_all(row: Row) -> bool:
    """A rule for lecturers alone leaves the students' default standing."""
    is_general = all(folded(row.text(each)) in ("", "all") for each in (*WHOM, "campuses"))
    return (
        is_general and not row.text("imposed by") and (not row.text("lecturers") or bool(row.text("groups")))
    )
