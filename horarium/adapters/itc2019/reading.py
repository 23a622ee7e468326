"""Reads a problem file, and the solution that it may hold."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from horarium.adapters.itc2019 import shapes, solution
from horarium.adapters.itc2019.courses import Courses
from horarium.adapters.itc2019.distributions import Distribution, read_distribution
from horarium.adapters.itc2019.register import Register
from horarium.adapters.itc2019.rooms import Rooms
from horarium.adapters.itc2019.times import Times, read_grid
from horarium.adapters.text import Source
from horarium.adapters.xml_stream import Element, root_tag, stream
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Student
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable


class Weights(NamedTuple):
    time: int
    room: int
    distribution: int
    student: int


def recognises(source: Source) -> bool:
    return root_tag(source) == "problem"


def read(source: Source, periods: int | None = None) -> Problem | Timetable:
    file = _File(source)
    problem = file.problem()
    return solution.timetable_of(file.solution, problem, source) if "solution" in file.parts else problem


def read_own_solution(source: Source, problem: Problem) -> Timetable:
    """The solution in a problem file, as a timetable for another problem."""
    if solution.recognises(source):
        cause = "this is an ITC2019 solution, and the problem has no sections"
        raise source.error(cause, "Check that the solution is for this problem.")
    file = _File(source)
    if "solution" not in file.parts:
        raise source.error("this is a problem with no timetable", "Give a file that solve has written.")
    return solution.timetable_of(file.solution, problem, source)


class _File:
    def __init__(self, source: Source) -> None:
        elements = stream(source, "problem", shapes.PROBLEM)
        self._root = next(elements)
        self._grid, self._register = read_grid(self._root), Register()
        self._times = Times(self._grid)
        self._rooms, self._courses = Rooms(self._register, self._times), Courses(self._register, self._times)
        self._distributions: list[Distribution] = []
        self._students: list[Student] = []
        self.parts: dict[str, Element] = {}
        self.solution: list[Element] = []
        for element in elements:
            self._add(element)
        self._register.check()

    def problem(self) -> Problem:
        if not self._courses.sections:
            raise self._root.error("the problem has no classes", "Add its <courses>.")
        return Problem(
            title=self._root.get("name") or self._root.path.stem,
            activities=tuple(self._courses.sections.values()),
            periods=self._times.periods(),
            rooms=tuple(self._rooms.rooms),
            distances=self._rooms.distances(self._grid.slot_minutes),
            students=tuple(self._students),
            demands=tuple(self._courses.courses),
            products=tuple(self._courses.subparts),
            configurations=tuple(self._courses.configurations),
            constraints=tuple(self._constraints(self._weights())),
            week_count=self._grid.weeks,
            days_per_week=self._grid.days,
            slots_per_day=self._grid.slots,
        )

    def _add(self, element: Element) -> None:
        match element.tag:
            case "room":
                self._rooms.add(element)
            case "course":
                self._courses.add(element)
            case "distribution":
                self._distributions.append(read_distribution(element, self._register))
            case "student":
                id_, requests = self._register.define(element), map(self._register.use, element.children)
                self._students.append(Student(id=id_, requests=frozenset(requests)))
            case "class":
                self.solution.append(element)
            case part if (first := self.parts.setdefault(part, element)) is not element:
                raise element.error(f"<{part}> is already on line {first.line}", "Make one of the two.")

    def _weights(self) -> Weights:
        if "optimization" not in self.parts:
            fix = 'Add <optimization time="1" room="1" distribution="1" student="1"/>, or other weights.'
            raise self._root.error("the problem has no <optimization>", fix)
        return Weights(*map(self.parts["optimization"].number, Weights._fields))

    def _constraints(self, weights: Weights) -> Iterator[kinds.Constraint]:
        times, rooms = self._courses.time_choices, self._courses.room_choices
        for classes, choices in times.allowed():
            yield kinds.OnlyPeriods(title="listed times", applies_to=classes, periods=choices)
        for classes, choices in rooms.allowed():
            yield kinds.OnlyRooms(title="listed rooms", applies_to=classes, rooms=choices)
        yield from self._rooms.closures()
        yield kinds.ExclusiveRoom(title="one class in a room")
        yield kinds.MeetRequests(title="requests")
        yield kinds.SectionLimits(title="class limits")
        for classes, choices, cost in times.penalised(weights.time):
            yield kinds.AvoidPeriods(title="times", applies_to=classes, periods=choices, weight=cost)
        for classes, choices, cost in rooms.penalised(weights.room):
            yield kinds.AvoidRooms(title="rooms", applies_to=classes, rooms=choices, weight=cost)
        for distribution in self._distributions:
            yield from distribution.constraints(weights.distribution, self._grid.slot_minutes)
        yield kinds.StudentConflicts(title="student conflicts", weight=Fraction(weights.student))
