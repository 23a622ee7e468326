"""Cells that pick out exams, rooms or students: by id, by department or building, or all."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property

from horarium.adapters.ids import IdMatcher
from horarium.adapters.tables.values import Item, each_of, items
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.entities import Entity
from horarium.ontology.problem import Problem
from horarium.spelling import folded
from horarium.wording import plural


def select(
    text: str, matcher: IdMatcher, everything: Collection[str], other: Callable[[str], Iterable[str]]
) -> frozenset[str]:
    """What a list picks out, less what follows "except". An id goes before any `other` meaning."""

    def one(item: Item) -> Iterable[str]:
        if item.is_quoted or matcher.find(item.text) is not None:
            return [matcher.require(item.text, "Correct it.")]
        return everything if is_all(item.text, matcher.noun) else other(item.text)

    entries = items(text)
    is_plain = all(entry.is_quoted or entry.text in everything for entry in entries)
    kept, *dropped = [text] if is_plain else re.split(r"(?i)\bexcept\b", text, maxsplit=1)
    chosen = frozenset(each_of(items(kept), one) if kept.strip() else everything)
    chosen -= frozenset(each_of(items("".join(dropped)), one))
    if not chosen:
        raise matches_nothing(text, matcher.noun)
    return chosen


def is_all(text: str, noun: str) -> bool:
    return folded(text) in ("all", "any", "*", f"all {plural(noun)}", f"any {noun}", f"every {noun}")


def matches_nothing(text: str, noun: str) -> InputError:
    return InputError(f"{quoted(text)} matches no {noun}", fix="Correct it, or delete the row.")


class Choice:
    """Ids, some of which belong to named groups, as exams do to departments."""

    def __init__(self, noun: str, ids: Collection[str], **groupings: Mapping[str, list[str]]) -> None:
        self.matcher, self._ids = IdMatcher(ids, noun), ids
        self._groupings = [(IdMatcher(groups, name), groups) for name, groups in groupings.items()]

    def select(self, text: str) -> frozenset[str]:
        return select(text, self.matcher, self._ids, self._entry)

    def scope(self, text: str) -> frozenset[str]:
        """The same, but empty for "all"."""
        is_everything = is_all(text, self.matcher.noun) and self.matcher.find(text) is None
        return frozenset() if is_everything else self.select(text)

    def _members(self, text: str, prefixed: bool = True) -> list[str] | None:
        for matcher, groups in self._groupings:
            if (group := matcher.find(text)) is not None:
                return groups[group]
        for matcher, groups in self._groupings if prefixed else ():
            if named := re.fullmatch(rf"(?i){matcher.noun}[:\s]+(.+)", text):
                return groups[matcher.require(named[1], "Correct it.")]
        return None

    def _entry(self, text: str) -> list[str]:
        if (members := self._members(text)) is not None:
            if not members:
                raise matches_nothing(text, self.matcher.noun)
            return members
        words = [word for word in text.split() if word not in ("&", "+", "and")]
        is_list = any(self.matcher.find(word) is not None for word in words)
        fix = f"Correct it, or add it to the {plural(self.matcher.noun)} table."
        entries = map(Item, words if is_list else [text])
        return each_of(entries, lambda item: [self.matcher.require(item.text, fix)])


class Selector:
    """A choice is never empty, because a constraint that names no exam applies to all."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    def exams(self, text: str) -> frozenset[str]:
        return self._exams.select(text)

    def scope(self, text: str) -> frozenset[str]:
        return self._exams.scope(text)

    def rooms(self, text: str) -> frozenset[str]:
        return self._rooms.select(text)

    def students(self, text: str) -> frozenset[str]:
        return self._students.select(text)

    @cached_property
    def _exams(self) -> Choice:
        return Choice("exam", self._problem.activity, department=by_department(self._problem))

    @cached_property
    def _rooms(self) -> Choice:
        rooms = self._problem.rooms
        return Choice(
            "room",
            self._problem.room,
            building=grouped((each.building, each.id) for each in rooms),
            campus=grouped((each.campus, each.id) for each in rooms),
            feature=grouped((feature, each.id) for each in rooms for feature in each.features),
        )

    @cached_property
    def _students(self) -> Choice:
        return Choice("student", {student.id for student in self._problem.students})


def grouped(pairs: Iterable[tuple[str | None, str]]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for name, member in pairs:
        if name:
            groups[name].append(member)
    return dict(groups)


def by_department(problem: Problem) -> dict[str, list[str]]:
    """The activities of each, under its id and under its title."""
    own = grouped((each.department, each.id) for each in problem.activities)
    return by_id_and_title(problem.departments, own)


def by_id_and_title(entities: Collection[Entity], members: Mapping[str, list[str]]) -> dict[str, list[str]]:
    titled = {each.title: members.get(each.id, []) for each in entities if each.title}
    return titled | {each.id: members.get(each.id, []) for each in entities}
