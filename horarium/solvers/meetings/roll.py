"""The students' requests, as the kernels' arrays."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from horarium.ontology.catalogue import Way
from horarium.solvers.meetings.kernels import arrays
from horarium.solvers.meetings.kernels.arrays import FORBIDDEN, Roll
from horarium.solvers.meetings.plan import firsts, records
from horarium.solvers.meetings.terms import Terms

UNLIMITED = 1 << 30


class Enrolling(NamedTuple):
    roll: Roll
    """With nobody enrolled, and no working space yet."""
    requests: list[tuple[str, str]]
    """The student and the course of each. Students with the same requests follow each other."""
    ways: list[Way]
    demand: NDArray[np.float64]
    """For each class, how many would take it if requests were spread evenly over the ways."""


def build_roll(terms: Terms) -> Enrolling:
    problem, position = terms.problem, terms.problem.activity_position
    students = sorted(
        (each for each in problem.students if each.wanted), key=lambda each: sorted(each.wanted)
    )
    requests = [(each.id, course) for each in students for course in sorted(each.wanted)]
    courses = {id_: number for number, id_ in enumerate(dict.fromkeys(course for _, course in requests))}
    ways_of = [problem.catalogue.ways(id_) for id_ in courses]
    ways = [(), *(way for own in ways_of for way in own)]
    course_of = np.array([courses[course] for _, course in requests], np.int32)
    by_course = np.argsort(course_of, kind="stable").astype(np.int32)
    first_way, first_request = firsts(ways_of, 1), firsts(each.wanted for each in students)
    # Even a request that no rule asks to have met is worth meeting where that costs nothing.
    unmet = np.array([terms.unmet_costs[each] or 1 for each in requests], np.int64)
    student_of = np.repeat(np.arange(len(students)), np.diff(first_request))
    limits = [getattr(each, "limit", None) if terms.keeps_to_limits else None for each in problem.activities]
    # Even with one way, there is a choice of who goes without.
    has_choice = (np.diff(first_way) > 1) | np.isin(range(len(courses)), course_of[unmet < FORBIDDEN])
    roll = Roll(
        requests=records(
            arrays.REQUEST, len(requests), student=student_of, course=course_of, unmet_cost=unmet
        ),
        first_request=first_request,
        courses=records(
            arrays.COURSE,
            len(courses) + 1,
            first_way=first_way,
            first_request=np.searchsorted(course_of[by_course], range(len(courses) + 1)),
        ),
        by_course=by_course,
        first_class=firsts(ways),
        way_classes=np.array([position[id_] for way in ways for id_ in way], np.int32),
        space=np.array([UNLIMITED if each is None else min(each, UNLIMITED) for each in limits], np.int32),
        mate_slot=np.zeros((0, 0), np.int16),
        open_requests=np.flatnonzero(has_choice[course_of]).astype(np.int32),
        diary=np.zeros(len(problem.activities), np.int32),
    )
    return Enrolling(roll, requests, ways, _demand(roll))


def _demand(roll: Roll) -> NDArray[np.float64]:
    ways, requests = np.diff(roll.courses["first_way"]), np.diff(roll.courses["first_request"])
    of_way = np.repeat(requests / np.maximum(ways, 1), ways)
    of_entry = np.repeat(of_way, np.diff(roll.first_class[1:]))
    return np.bincount(roll.way_classes, of_entry, len(roll.space)).astype(np.float64)
