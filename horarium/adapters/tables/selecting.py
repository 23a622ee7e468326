"""Cells that pick out exams, rooms or students: by id, by department or building, or all."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property

from horarium.adapters.ids import IdMatcher, folded
from horarium.adapters.tables.values import Item, each_of, items
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.problem import Problem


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
    return folded(text) in ("all", "any", "*", f"all {noun}s", f"any {noun}", f"every {noun}")


def matches_nothing(text: str, noun: str) -> InputError:
    return InputError(f"{quoted(text)} matches no {noun}", fix="Correct it, or delete the row.")


class _Collection:
    """Ids, some of which belong to named groups, as exams do to departments."""

    def __init__(
        self, noun: str, ids: Collection[str], group_noun: str, groups: Mapping[str, list[str]]
    ) -> None:
        self.matcher, self._ids = IdMatcher(ids, noun), ids
        self._group_matcher, self._groups = IdMatcher(groups, group_noun), groups

    def select(self, text: str) -> frozenset[str]:
        return select(text, self.matcher, self._ids, self._group_or_ids)

    def _group_or_ids(self, text: str) -> list[str]:
        noun, group = self.matcher.noun, self._group_matcher.find(text)
        if group is None and (named := re.fullmatch(rf"(?i){self._group_matcher.noun}[:\s]+(.+)", text)):
            group = self._group_matcher.require(named[1], "Correct it.")
        if group is not None:
            if not self._groups[group]:
                raise matches_nothing(text, noun)
            return self._groups[group]
        words = [word for word in text.split() if word not in ("&", "+", "and")]
        is_list = any(self.matcher.find(word) is not None for word in words)
        fix = f"Correct it, or add it to the {noun}s table."
        entries = map(Item, words if is_list else [text])
        return each_of(entries, lambda item: [self.matcher.require(item.text, fix)])


class Selector:
    """A choice is never empty, because a constraint that names no exam applies to all."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    def exams(self, text: str) -> frozenset[str]:
        return self._exams.select(text)

    def scope(self, text: str) -> frozenset[str]:
        """The same, but empty for "all"."""
        is_everything = is_all(text, "exam") and self._exams.matcher.find(text) is None
        return frozenset() if is_everything else self.exams(text)

    def rooms(self, text: str) -> frozenset[str]:
        return self._rooms.select(text)

    def students(self, text: str) -> frozenset[str]:
        return self._students.select(text)

    @cached_property
    def _exams(self) -> _Collection:
        problem = self._problem
        groups: dict[str, list[str]] = {department.id: [] for department in problem.departments}
        for exam in problem.activities:
            if exam.department in groups:
                groups[exam.department].append(exam.id)
        titled = {each.title: groups[each.id] for each in problem.departments if each.title}
        return _Collection("exam", problem.activity, "department", titled | groups)

    @cached_property
    def _rooms(self) -> _Collection:
        buildings = defaultdict(list)
        for room in self._problem.rooms:
            if room.building:
                buildings[room.building].append(room.id)
        return _Collection("room", self._problem.room, "building", buildings)

    @cached_property
    def _students(self) -> _Collection:
        return _Collection("student", {student.id for student in self._problem.students}, "group", {})
