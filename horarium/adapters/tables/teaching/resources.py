"""The tables of groups, lecturers and rooms, and the cells that name them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.entities import Register, listed
from horarium.adapters.tables.finding import Tables
from horarium.adapters.tables.selecting import grouped
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.entities import Department, Group, Room, StaffMember
from horarium.spelling import did_you_mean, folded
from horarium.wording import listing

NONE = "none"
"""Stands for nothing, in a cell where a blank would mean something."""
_UNSTATED = -1
# A lecturer called TBA would keep apart all the classes that still have none.
_NOBODY = (NONE, "-", "?", "n/a", "tba", "tbc", "tbd", "vacant", "staff")
_INITIALS = re.compile(r"(?:[^\W\d]\.[ -]?)+|[^\W\d]")


class Resources:
    def __init__(self, tables: Tables) -> None:
        self.departments = Register(Department, "department", tables.get("departments"))
        self.lecturers = Register(StaffMember, "lecturer", tables.get("lecturers"))
        self.group_ids = Register(Group, "group", tables.get("groups"))
        self._groups = _read_groups(tables.get("groups"), self.group_ids)
        self.parts = _parts(self._groups.values())
        self._spelling: dict[str, str] = {}
        self.rooms = tuple(listed(Room, "room", tables.get("rooms"), self._room_details).values())
        self._on_offer = {folded(feature) for room in self.rooms for feature in room.features}

    @property
    def groups(self) -> tuple[Group, ...]:
        return tuple(self._groups.get(each.id, each) for each in self.group_ids.entities)

    def headcount(self, groups: Iterable[str]) -> int:
        return sum(self._groups[each].headcount for each in groups if each in self._groups)

    def group_teams(self, text: str) -> list[frozenset[str]]:
        return _teams(self.group_ids, text, r"\s*\+\s*")

    def lecturer_teams(self, text: str) -> list[frozenset[str]]:
        for name, item in pairwise(values.items(text) if not self.lecturers.lists(text) else ()):
            is_bare = not item.is_quoted and not self.lecturers.lists(item.text)
            if is_bare and _INITIALS.fullmatch(item.text) and not _INITIALS.fullmatch(name.text):
                whole = f"{name.text}, {item.text}"
                fix = "Put double quotes round a name that has a comma, or leave the comma out."
                raise InputError(f"{quoted(whole)} may be one lecturer or two", fix=fix)
        return _teams(self.lecturers, text, r"\s*\+\s*|\s+(?:&|/|and)\s+")

    def features_needed(self, text: str) -> frozenset[str]:
        """One that no room has is most likely misspelt, unless it is in quotes."""

        def one(item: values.Item) -> list[str]:
            if self.rooms and not item.is_quoted and folded(item.text) not in self._on_offer:
                fix = f"{did_you_mean(item.text, self._on_offer)}Correct it, or give it to a room."
                raise InputError(f"no room has the feature {quoted(item.text)}", fix=fix)
            return [self._spelt(item.text)]

        return frozenset(() if folded(text) == NONE else values.each_of(values.items(text), one))

    def _spelt(self, name: str) -> str:
        """As it first was, since Park and park are one campus."""
        return self._spelling.setdefault(folded(name), name)

    def _room_details(self, row: Row) -> dict[str, object]:
        features = (item.text for item in values.items(row.text("features")))
        campus = row.text("campus")
        return {
            "capacity": row.need("seats", values.whole_number) or 0,
            "features": frozenset(self._spelt(each) for each in features if folded(each) != NONE),
            "building": row.text("building"),
            "campus": self._spelling.setdefault(f"campus\n{folded(campus).rstrip('.')}", campus),
            "department": row.get("department", self.departments.id),
        }


def _teams(register: Register[Any], text: str, joiner: str) -> list[frozenset[str]]:
    """The entries of a list, each of which may join several ids: "A + B, C"."""

    def one(item: values.Item) -> list[frozenset[str]]:
        if item.is_quoted or register.lists(item.text):
            return [frozenset({register.id(item.text)})]
        names = (each for each in re.split(joiner, item.text) if each and folded(each) not in _NOBODY)
        return [frozenset(values.each_of(map(values.Item, names), lambda name: [register.id(name.text)]))]

    return values.each_of([values.Item(text)] if register.lists(text) else values.items(text), one)


def everyone(entries: Iterable[frozenset[str]]) -> frozenset[str]:
    return frozenset().union(*entries)


def _parts(groups: Iterable[Group]) -> dict[str, list[str]]:
    return grouped((whole, group.id) for group in groups for whole in group.part_of)


def _read_groups(table: Table | None, ids: Register[Group]) -> dict[str, Group]:
    def details(row: Row) -> dict[str, object]:
        size = row.get("size", values.whole_number)
        headcount = (0 if row.text("size") else _UNSTATED) if size is None else size
        return {"headcount": headcount, "part_of": row.get("part of", ids.ids) or frozenset()}

    groups = listed(Group, "group", table, details)
    sizes = _sizes(groups)
    for row in table or ():
        if (id_ := row.text("group")) and id_ in _wholes(id_, groups):
            row.fault(
                "part of", f"group {id_} is part of itself", "Name the larger group that it belongs to."
            )
        elif id_ and sizes and id_ not in sizes:
            row.fault("size", "the size is blank, unlike others", "Fill it in, or write 0.")
    larger = [
        f"{id_} ({sizes[id_]}) is part of {whole} ({sizes[whole]})"
        for id_, group in groups.items()
        for whole in sorted(group.part_of)
        if 0 < sizes.get(whole, 0) < sizes.get(id_, 0)
    ]
    if table and larger:
        table.remark(f"a part is larger than its whole: {listing(larger)}. Check the sizes.")
    return {id_: replace(group, headcount=sizes.get(id_, 0)) for id_, group in groups.items()}


def _wholes(id_: str, groups: Mapping[str, Group]) -> set[str]:
    found: set[str] = set()
    while new := everyone(groups[each].part_of for each in {id_, *found}) - found:
        found |= new
    return found


def _sizes(groups: Mapping[str, Group]) -> dict[str, int]:
    """A blank is the sum of the group's parts, or an even share of what its whole has left."""
    sizes = {id_: group.headcount for id_, group in groups.items() if group.headcount != _UNSTATED}
    parts, known = _parts(groups.values()), 0
    while known < (known := len(sizes)):
        for whole, members in parts.items():
            blank = [each for each in members if each not in sizes]
            stated = sum(sizes.get(each, 0) for each in members)
            if not blank:
                sizes.setdefault(whole, stated)
            elif whole in sizes:
                sizes |= zip(blank, shares(max(0, sizes[whole] - stated), len(blank)), strict=True)
    return sizes


def shares(total: int, parts: int) -> list[int]:
    share, larger = divmod(total, parts)
    return [share + (part < larger) for part in range(parts)]
