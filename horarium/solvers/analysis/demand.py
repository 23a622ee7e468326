"""How many students ask for each course that is taught in sections, and how many it can take."""

from collections import Counter
from collections.abc import Callable, Iterable
from math import inf
from typing import NamedTuple

from horarium.ontology.entities import Student
from horarium.ontology.problem import Problem


class CourseDemand(NamedTuple):
    course: str
    requests: int
    places: int | None
    """No more students than this fit the limits of its sections. None if nothing limits them."""

    @property
    def excess(self) -> int:
        return 0 if self.places is None else max(0, self.requests - self.places)

    @property
    def share(self) -> float:
        return 0 if self.places is None else self.requests / self.places if self.places else inf


def course_demands(
    problem: Problem, courses: Callable[[Student], Iterable[str]] = lambda student: student.wanted
) -> list[CourseDemand]:
    """Of each course that anyone asks for, the fullest first."""
    requests = Counter(course for student in problem.students for course in courses(student))
    found = (CourseDemand(id_, number, _places(problem, id_)) for id_, number in requests.items())
    return sorted(found, key=lambda each: (-each.excess, -each.share, each.course))


def _places(problem: Problem, course: str) -> int | None:
    """A configuration takes no more than its smallest subpart."""
    catalogue = problem.catalogue

    def of_subpart(subpart: str) -> float:
        limits = (catalogue.section[id_].limit for id_ in catalogue.sections_of[subpart])
        return sum(inf if limit is None else limit for limit in limits)

    places = sum(min(map(of_subpart, each)) for each in catalogue.configurations_of[course].values())
    return None if places == inf else int(places)
