"""Cells that pick out classes, groups and lecturers."""

import re
from collections.abc import Iterable, Mapping

from horarium.adapters.tables.selecting import Choice, by_department, by_id_and_title, grouped
from horarium.adapters.tables.teaching.plans import kind_called
from horarium.adapters.tables.teaching.schema import KINDS
from horarium.ontology.entities import Activity
from horarium.ontology.problem import Problem


class ClassChoice(Choice):
    """By id, course, series or department, with or without a kind: "CS101 lectures", "practicals"."""

    def __init__(self, problem: Problem) -> None:
        series = grouped((id_, each.id) for each in problem.activities for id_ in each.produces)
        courses = by_id_and_title(problem.demands, classes_of_courses(problem))
        super().__init__(
            "class", problem.activity, course=courses, series=series, department=by_department(problem)
        )
        self._problem = problem

    def _entry(self, text: str) -> list[str]:
        """A course may have no classes, so only a cell that matches nothing at all is an error."""
        if (members := self._members(text, prefixed=False)) is not None:
            return members
        owner, kind = _owner_and_kind(" ".join(text.split()))
        if kind is None:
            return [] if self._members(text) == [] else super()._entry(text)
        ids = self._entry(owner) if owner else self._problem.activity
        return [id_ for id_ in ids if isinstance(self._problem.activity[id_], KINDS[kind])]


def classes_of_courses(problem: Problem) -> dict[str, list[str]]:
    courses = {product.id: product.satisfies for product in problem.products}
    return grouped((id_, each.id) for each in problem.activities for id_ in _courses(each, courses))


def group_choice(problem: Problem) -> Choice:
    own = grouped((each.department, id_) for each in problem.activities for id_ in each.groups)
    return Choice("group", problem.group, department=by_id_and_title(problem.departments, own))


def lecturer_choice(problem: Problem) -> Choice:
    own = grouped((each.department, id_) for each in problem.activities for id_ in each.staff)
    names = grouped((each.title, each.id) for each in problem.staff)
    ids = {each.id for each in problem.staff}
    return Choice("lecturer", ids, name=names, department=by_id_and_title(problem.departments, own))


def _courses(activity: Activity, courses: Mapping[str, frozenset[str]]) -> Iterable[str]:
    return sorted({course for product in activity.produces for course in courses.get(product, ())})


def _owner_and_kind(text: str) -> tuple[str, str | None]:
    """From "CS101 lectures", "lectures of CS101" or "all lectures"."""
    if (leading := re.fullmatch(r"(?i)(?:all )?(\w+)(?: (?:of|in) (.+))?", text)) and kind_called(leading[1]):
        return leading[2] or "", kind_called(leading[1])
    owner, _, word = text.rpartition(" ")
    return owner.strip(), kind_called(word)
