"""Tiny random schools, and all the ways to section them."""

import datetime
import random
from dataclasses import replace
from itertools import product

from horarium.ontology.entities import (
    Configuration,
    Course,
    Distance,
    Lesson,
    Period,
    Room,
    Section,
    Student,
    Subpart,
)
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, placed_whole

PERIODS = tuple(
    Period(id=f"p{n}", days=frozenset(days), start=datetime.time(hour), duration=minutes)
    for n, (days, hour, minutes) in enumerate(
        [({0}, 8, 50), ({0, 1}, 8, 50), ({0}, 8, 110), ({0}, 9, 50), ({1}, 9, 50), ({2}, 8, 50)]
    )
)


def tiny_school(seed):
    """A has a lecture with labs or else a seminar, B two sections, one with a further meeting, and C one."""
    lot = random.Random(seed)

    def section(id_, subpart, parent=None):
        return Section(
            id=id_, produces=frozenset(subpart), parent=parent, limit=lot.choice([1, 1, 1, 2, None])
        )

    activities = (
        *(section("l", "L"), section("p1", "P", "l"), section("p2", "P"), section("s", "S")),
        *(section("b1", "B"), section("b2", "B"), section("b2+", "", "b2"), section("c", "C")),
        Lesson(id="choir", attendees=frozenset({"0"})),
    )
    wishes = [lot.sample("ABC", size) for size in (2, 2, lot.choice([1, 3]))]
    problem = Problem(
        activities=activities,
        periods=PERIODS,
        rooms=(Room(id="near", capacity=2), Room(id="far", capacity=2)),
        distances=(Distance(rooms=frozenset({"near", "far"}), length=lot.choice([10, 11])),),
        students=tuple(
            Student(
                id=str(n),
                requests=frozenset(own[: (cut := lot.randint(0, 2))]),
                electives=frozenset(own[cut:]),
            )
            for n, own in enumerate(wishes)
        ),
        demands=tuple(Course(id=each) for each in "ABC"),
        configurations=(Configuration(id="long"), Configuration(id="short")),
        products=tuple(
            Subpart(id=id_, satisfies=frozenset(course), configuration=form)
            for id_, course, form in zip("LPSBC", "AAABC", ["long", "long", "short", None, None], strict=True)
        ),
    )
    places = (placed_whole(each, lot.choice(PERIODS).id, lot.choice(["near", "far"])) for each in activities)
    return Timetable(problem=problem, placements=tuple(places))


def enrolling(master, sections_of):
    """The master with each of these students in their sections."""

    def placement(each):
        students = [id_ for id_, own in sections_of.items() if each.activity in own]
        activity = master.problem.activity[each.activity]
        return placed_whole(activity, each.period, master.room_of.get(each.activity), students)

    return replace(master, placements=tuple(map(placement, master.placements)))


def all_enrolments(master, is_allowed):
    """Every timetable in which each student has whole courses and a schedule that is allowed by itself."""
    catalogue, students = master.problem.catalogue, master.problem.students

    def schedules(student):
        choices = product(*([(), *catalogue.ways(course)] for course in sorted(student.wanted)))
        return [own for ways in choices if is_allowed(student.id, own := sum(ways, ()))]

    for each in product(*map(schedules, students)):
        yield enrolling(master, {student.id: own for student, own in zip(students, each, strict=True)})
