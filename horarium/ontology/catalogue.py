"""How courses are made of sections, and the ways in which a student can take each."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from horarium.errors import UnsupportedError
from horarium.ontology.entities import Section, Subpart
from horarium.wording import count

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem

Way = tuple[str, ...]
"""The sections that together make a course for one student."""

_MOST_WAYS = 200_000


class Catalogue:
    """A way to take a course is one section of each subpart of one configuration, each with its parent.

    A section that has a parent and no subpart is a further meeting of that parent, and goes with it.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.section = {each.id: each for each in problem.activities if isinstance(each, Section)}
        self.subpart = {each.id: each for each in problem.products if isinstance(each, Subpart)}

    @cached_property
    def sections_of(self) -> Mapping[str, list[str]]:
        """Of each subpart."""
        sections: dict[str, list[str]] = {id_: [] for id_ in self.subpart}
        for section in self.section.values():
            for subpart in section.produces & sections.keys():
                sections[subpart].append(section.id)
        return sections

    @cached_property
    def configurations_of(self) -> Mapping[str, dict[str | None, list[str]]]:
        """For each course, the subparts of each configuration. Those that name none are one."""
        courses: dict[str, dict[str | None, list[str]]] = {each.id: {} for each in self._problem.demands}
        for subpart in self.subpart.values():
            for course in subpart.satisfies:
                courses[course].setdefault(subpart.configuration, []).append(subpart.id)
        self._refuse_shared_sections()
        return courses

    @cached_property
    def course_of(self) -> Mapping[str, str]:
        """Of each section that belongs to one."""
        return {
            each: course
            for course, configurations in self.configurations_of.items()
            for subparts in configurations.values()
            for id_ in subparts
            for each in self._with_further_meetings(self.sections_of[id_])
        }

    def ways(self, course: str) -> list[Way]:
        return self._problem.remembered(("ways", course), lambda: list(self._ways(course)))

    def is_way(self, course: str, sections: Collection[str]) -> bool:
        """Whether a student who is in just these of the course's sections is taking it."""
        taken = set(sections)
        for subparts in self.configurations_of[course].values():
            chosen = [taken.intersection(self.sections_of[each]) for each in subparts]
            whole = set(self._with_further_meetings(each for own in chosen for each in own))
            if all(len(own) == 1 for own in chosen) and whole == taken:
                return self._has_parents(taken)
        return False

    def why_no_way(self, course: str) -> str:
        """For a course that has none: what is wrong with its structure."""
        subparts = [each for own in self.configurations_of[course].values() for each in own]
        if not subparts:
            return "it has no classes"
        for id_ in (each for subpart in subparts for each in self.sections_of[subpart]):
            parent = self.section[id_].parent
            if id_ in self._ancestors(id_):
                return f"the parents of class {id_} lead back to it"
            if parent is not None and self.course_of.get(parent) != course:
                return f"the parent of class {id_} is {parent}, which is not a class of that course"
        if empty := [each for each in subparts if not self.sections_of[each]]:
            return f"its subpart {empty[0]} has no classes"
        return "no choice of one class from each subpart of a configuration includes all their parents"

    def _refuse_shared_sections(self) -> None:
        """An enrolment names no course, so it must follow from the section."""
        for section in self.section.values():
            subparts = (self.subpart[each] for each in section.produces if each in self.subpart)
            courses = sorted({course for each in subparts for course in each.satisfies})
            if courses[1:]:
                raise UnsupportedError(
                    f"Course {courses[0]} shares {section.id} with another course, {courses[1]}. "
                    "Make the two one course."
                )

    def _ways(self, course: str) -> Iterator[Way]:
        for subparts in self.configurations_of[course].values():
            ways: list[Way] = [()]
            for subpart in self._parents_first(subparts):
                ways = [
                    (*way, *self._with_further_meetings([id_]))
                    for way in ways
                    for id_ in self.sections_of[subpart]
                    if self.section[id_].parent in (None, *way)
                ]
                if len(ways) > _MOST_WAYS:
                    raise UnsupportedError(
                        f"Course {course} can be taken in more than {count(_MOST_WAYS, 'way')}. "
                        "Give its sections parents, or split it."
                    )
            yield from ways

    def _parents_first(self, subparts: list[str]) -> list[str]:
        def depth(subpart: str) -> int:
            return max((len(self._ancestors(each)) for each in self.sections_of[subpart]), default=0)

        return sorted(subparts, key=depth)

    def _ancestors(self, id_: str) -> list[str]:
        line: list[str] = []
        while (parent := self.section[id_].parent) in self.section and parent not in line:
            line.append(id_ := str(parent))
        return line

    def _has_parents(self, sections: set[str]) -> bool:
        return all(self.section[each].parent in (None, *sections) for each in sections)

    def _with_further_meetings(self, sections: Iterable[str]) -> list[str]:
        return [each for id_ in sections for each in (id_, *self._further_meetings.get(id_, ()))]

    @cached_property
    def _further_meetings(self) -> Mapping[str, list[str]]:
        further = defaultdict(list)
        for section in self.section.values():
            if section.parent and self.subpart.keys().isdisjoint(section.produces):
                further[section.parent].append(section.id)
        return dict(further)
