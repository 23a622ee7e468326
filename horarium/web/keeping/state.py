"""What the user of a workbench can change, and the difference between two such states as JSON."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from horarium.adapters import record_cells
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Enrolment, Placement, Timetable

Json = dict[str, Any]


@dataclass(frozen=True, eq=False)
class State:
    """Its problem holds the rules as they now stand, and no department's wishes."""

    timetable: Timetable
    pins: frozenset[str] = frozenset()

    @property
    def problem(self) -> Problem:
        return self.timetable.problem

    def with_rules(self, rules: tuple[Constraint, ...]) -> "State":
        problem = replace(self.problem, constraints=rules)
        return replace(self, timetable=replace(self.timetable, problem=problem))

    def with_placements(self, placements: tuple[Placement, ...]) -> "State":
        """What has no place is no longer pinned."""
        pins = self.pins.intersection(each.activity for each in placements)
        return State(replace(self.timetable, placements=placements), pins)


def difference(old: State, new: State) -> Json:
    before, after = old.timetable.placement_of, new.timetable.placement_of
    delta: Json = {
        "placed": [_placement_json(each) for id_, each in after.items() if not _same(each, before.get(id_))],
        "unplaced": [id_ for id_ in before if id_ not in after],
        "pins": sorted(new.pins),
    }
    if new.problem is not old.problem:
        # A rule that stays is given by its old position.
        position = {id(rule): number for number, rule in enumerate(old.problem.constraints)}
        delta["rules"] = [
            position[id(rule)] if id(rule) in position else rule_json(rule)
            for rule in new.problem.constraints
        ]
    return delta


def changed(old: State, delta: Json) -> State:
    if "rules" in delta:
        rules = old.problem.constraints
        old = old.with_rules(
            tuple(rules[each] if isinstance(each, int) else rule_of(each) for each in delta["rules"])
        )
    places = {
        **old.timetable.placement_of,
        **{each["activity"]: _placement(each) for each in delta["placed"]},
    }
    for id_ in delta["unplaced"]:
        del places[id_]
    return State(replace(old.timetable, placements=tuple(places.values())), frozenset(delta["pins"]))


def rule_json(rule: Constraint) -> Json:
    """Its kind and its fields, which have the ontology's names."""
    return {"kind": type(rule).__name__, **_adapter(type(rule)).dump_python(rule, mode="json")}


def rule_of(fields: Json) -> Constraint:
    rule: Constraint = _adapter(getattr(kinds, fields["kind"])).validate_python(fields)
    return rule


def _same(one: Placement, other: Placement | None) -> bool:
    return other is not None and (one, one.record) == (other, other.record)


def _placement_json(placement: Placement) -> Json:
    return {
        "activity": placement.activity,
        "period": placement.period,
        "bookings": _adapter(list[Booking]).dump_python(
            placement.bookings, mode="json", exclude_defaults=True
        ),
        **({"students": sorted(placement.students)} if placement.students else {}),
        "record": placement.record and record_cells.cells_of(placement.record),
    }


def _placement(fields: Json) -> Placement:
    cells, students = fields["record"], frozenset(fields.get("students", ()))
    enrolment = [Enrolment(students=students)] if students else []
    return Placement(
        activity=fields["activity"],
        period=fields["period"],
        assignments=(*_adapter(list[Booking]).validate_python(fields["bookings"]), *enrolment),
        record=cells and record_cells.record_in(lambda column: cells[column] or "", lambda _, id_: id_),
    )


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
