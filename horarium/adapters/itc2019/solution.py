"""Reads a solution: the days, start, weeks, room and students of each class."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from itertools import islice

from horarium.adapters.itc2019 import shapes
from horarium.adapters.itc2019.register import Register
from horarium.adapters.itc2019.times import Start, grid_of, read_start, start_of
from horarium.adapters.text import Source, quoted
from horarium.adapters.xml_stream import Element, root_tag, stream
from horarium.ontology.constraints import OnlyPeriods
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import imported
from horarium.ontology.timetable import Timetable, placed_whole


def recognises(source: Source) -> bool:
    return root_tag(source) == "solution"


def read(source: Source, problem: Problem) -> Timetable:
    return timetable_of(islice(stream(source, "solution", shapes.SOLUTION), 1, None), problem, source)


def timetable_of(classes: Iterable[Element], problem: Problem, source: Source) -> Timetable:
    grid = grid_of(problem)
    finder, register, students = PeriodFinder(problem), Register(), {each.id for each in problem.students}
    placements = []
    for element in classes:
        id_ = _known(element, "id", "class", problem.activity)
        register.define(element)
        period = finder.find(id_, read_start(element, grid))
        if period is None:
            cause = f"neither class {quoted(id_)} nor any other has a time with these days, start and weeks"
            raise element.error(cause, "Use one of the times that the problem lists for the class.")
        room = _known(element, "room", "room", problem.room) if element.get("room") else None
        enrolled = _enrolled(element, students)
        placements.append(placed_whole(problem.activity[id_], period, room, enrolled))
    return imported(Timetable(problem=problem, placements=tuple(placements)), source.path.name)


class PeriodFinder:
    """A solution gives no lengths, so a class gets the first period with that start that it may have."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._starting: dict[Start, list[str]] = defaultdict(list)
        for period in problem.periods:
            self._starting[start_of(problem, period)].append(period.id)
        self._lists: dict[str, list[frozenset[str]]] = defaultdict(list)
        for rule in problem.constraints:
            if isinstance(rule, OnlyPeriods) and rule.hard:
                for activity in rule.scope(problem):
                    self._lists[activity.id].append(rule.periods)

    def find(self, class_: str, start: Start) -> str | None:
        """If it may have none, another class's, best of a length of its own, for `check` to report."""
        period, lists = self._problem.period, self._lists[class_]
        candidates = self._starting.get(start, [])
        for id_ in candidates:
            if all(id_ in each for each in lists):
                return id_
        lengths = {period[id_].duration for each in lists for id_ in each}
        return min(candidates, key=lambda id_: period[id_].duration not in lengths, default=None)


def _enrolled(class_: Element, students: Container[str]) -> Iterator[str]:
    register = Register()
    for element in class_.children:
        register.define(element)
        yield _known(element, "id", "student", students)


def _known(element: Element, attribute: str, noun: str, ids: Container[str]) -> str:
    if (id_ := element.text(attribute)) not in ids:
        fix = "Check that the solution is for this problem."
        raise element.error(f"the problem has no {noun} {quoted(id_)}", fix)
    return id_
