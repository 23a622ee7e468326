"""A problem to a problem file, alone or with its solution inside."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from horarium.adapters import losses as loss
from horarium.adapters.credits import Credits
from horarium.adapters.itc2019 import reading
from horarium.adapters.itc2019.markup import Document, Node
from horarium.adapters.itc2019.rules import Rules
from horarium.adapters.itc2019.solution_writing import add_solution
from horarium.adapters.itc2019.times import grid_of, off_grid, start_attributes, start_of
from horarium.adapters.losses import Losses
from horarium.adapters.text import Source
from horarium.errors import InputError
from horarium.ontology.entities import Section
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import listing

_KEPT = {
    "activities": ["produces", "limit", "parent", "needs_room"],
    "periods": ["days", "weeks", "start", "duration"],
    "rooms": ["capacity"],
    "distances": ["rooms", "length"],
    "students": ["requests"],
    "demands": [],
    "products": ["satisfies", "configuration"],
    "configurations": [],
}


def files(problem: Problem, path: Path, losses: Losses) -> dict[Path, bytes]:
    document = Document(path)
    root = _checked_root(document, problem, losses)
    return {} if root is None else {path: document.encode(root)}


def result_files(timetable: Timetable, path: Path, losses: Losses, credits: Credits) -> dict[Path, bytes]:
    document = Document(path)
    root = _checked_root(document, timetable.problem, losses)
    if root is None:
        return {}
    add_solution(document, root, timetable, credits)
    return {path: document.encode(root)}


def _checked_root(document: Document, problem: Problem, losses: Losses) -> Node | None:
    _note_unmet_needs(problem, losses)
    rules = Rules(problem, losses)
    if losses.meaning:
        return None
    root = _Builder(document, problem, rules).problem()
    # The reader knows what else the format asks, such as a parent in the same configuration.
    try:
        back = reading.read(Source(document.path, document.encode(root)))
    except InputError as error:
        losses.meaning.append(f"what it could not read back ({error.cause})")
        return None
    assert isinstance(back, Problem)
    losses.labels += _lost_labels(problem, back)
    return root


def _note_unmet_needs(problem: Problem, losses: Losses) -> None:
    subpart = problem.catalogue.subpart
    in_subparts = {
        id_
        for key, ids in problem.catalogue.sections_of.items()
        if len(subpart[key].satisfies) == 1
        for id_ in ids
    }
    if odd := [
        each.id for each in problem.activities if each.id not in in_subparts or len(each.produces) > 1
    ]:
        losses.lack(f"a class is a section of one subpart of one course, unlike {listing(odd, most=3)}")
    if odd := off_grid(problem):
        losses.lack(f"a time is weekdays, weeks and whole slots, unlike period {listing(odd, most=3)}")
    if any(each.length % problem.slot_minutes for each in problem.distances):
        losses.lack("travel takes whole slots")
    if problem.ignores_overlaps:
        losses.lack("times that overlap clash")
    if problem.activities_of_student or problem.activities_of_group:
        losses.meaning.append("the students and groups who attend without asking")
    if any(student.electives for student in problem.students):
        losses.meaning.append("the students' electives")
    losses.meaning += [*loss.lost_levels(problem), *loss.lost_times(problem), *loss.lost_headcounts(problem)]


def _lost_labels(problem: Problem, back: Problem) -> Iterator[str]:
    for collection in "activities", "periods", "rooms", "students", "demands", "products":
        if [each.id for each in getattr(problem, collection)] != [
            each.id for each in getattr(back, collection)
        ]:
            yield f"the {collection}' ids or order"
    yield from loss.lost_labels(problem, _KEPT, Section)


class _Builder:
    def __init__(self, document: Document, problem: Problem, rules: Rules) -> None:
        self._add, self._problem, self._rules, self._grid = document.add, problem, rules, grid_of(problem)
        self._weights, self._time = rules.weights(), {}
        for period in problem.periods:
            days, start, weeks = start_attributes(start_of(problem, period), self._grid).values()
            length = (period.duration or 0) // problem.slot_minutes
            self._time[period.id] = {"days": days, "start": start, "length": length, "weeks": weeks}

    def problem(self) -> Node:
        add, (days, weeks, slots) = self._add, self._grid
        root = add(None, "problem", name=self._problem.title, nrDays=days, nrWeeks=weeks, slotsPerDay=slots)
        add(root, "optimization", **self._weights._asdict())
        self._rooms(add(root, "rooms"))
        self._courses(add(root, "courses"))
        self._distributions(add(root, "distributions"))
        self._students(add(root, "students"))
        return root

    def _rooms(self, above: Node) -> None:
        problem, travel = self._problem, defaultdict(list)
        for pair, minutes in problem.distance.items():
            earlier, later = sorted(pair, key=problem.room_position.__getitem__)
            travel[later].append((earlier, minutes // problem.slot_minutes))
        for room in problem.rooms:
            node = self._add(above, "room", id=room.id, capacity=room.capacity)
            for other, slots in sorted(travel[room.id], key=lambda each: problem.room_position[each[0]]):
                self._add(node, "travel", room=other, value=slots)
            for period in sorted(self._rules.closed[room.id], key=problem.period_position.__getitem__):
                self._add(node, "unavailable", **self._time[period])

    def _courses(self, above: Node) -> None:
        catalogue = self._problem.catalogue
        for course, configurations in catalogue.configurations_of.items():
            node = self._add(above, "course", id=course)
            for configuration, subparts in configurations.items():
                config = self._add(node, "config", id=configuration or f"of course {course}")
                for subpart in subparts:
                    part = self._add(config, "subpart", id=subpart)
                    for section in catalogue.sections_of[subpart]:
                        self._class(part, catalogue.section[section])

    def _class(self, above: Node, section: Section) -> None:
        needs_room = section.needs_room and self._problem.rooms
        room = None if needs_room else "false"
        node = self._add(above, "class", id=section.id, limit=section.limit, parent=section.parent, room=room)
        for id_, cost in self._rules.rooms.of(section.id) if needs_room else ():
            self._add(node, "room", id=id_, penalty=cost // self._weights.room)
        for id_, cost in self._rules.times.of(section.id):
            self._add(node, "time", **self._time[id_], penalty=cost // self._weights.time)

    def _distributions(self, above: Node) -> None:
        for name, numbers, classes, penalty, _ in self._rules.distributions:
            type_ = f"{name}({','.join(map(str, numbers))})" if numbers else name
            required = "true" if penalty is None else None
            node = self._add(above, "distribution", type=type_, required=required, penalty=penalty)
            for id_ in classes:
                self._add(node, "class", id=id_)

    def _students(self, above: Node) -> None:
        position = {course.id: place for place, course in enumerate(self._problem.demands)}
        for student in self._problem.students:
            node = self._add(above, "student", id=student.id)
            for course in sorted(student.requests, key=position.__getitem__):
                self._add(node, "course", id=course)
