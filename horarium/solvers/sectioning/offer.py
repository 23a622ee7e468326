"""The master timetable and the requests in numbers. A set of sections is a bit mask."""

from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

from horarium.errors import UnsupportedError
from horarium.ontology.constraints import RoomCapacity
from horarium.ontology.constraints.meeting_pairs import Held, can_attend_both, held
from horarium.ontology.constraints.sectioning import minutes_in
from horarium.ontology.entities import Student
from horarium.ontology.timetable import Timetable
from horarium.wording import listing

UNMET = -1
"""In place of a way."""
Schedule = tuple[int, ...]
"""A way for each of a student's requests."""


class Way(NamedTuple):
    sections: tuple[int, ...]
    mask: int
    blocks: int
    """The sections that cannot be attended as well."""
    shortfall: int
    """The minutes by which it is shorter than the course's longest."""


class Request(NamedTuple):
    course: int
    is_required: bool
    is_elective: bool


class Applicant(NamedTuple):
    requests: tuple[Request, ...]
    barred: int
    """The sections that clash with what the student attends anyway."""


class Offer:
    """Sections that are unplaced, and ways that clash with themselves, are left out."""

    def __init__(self, master: Timetable, has_hard_limits: bool) -> None:
        problem, catalogue = master.problem, master.problem.catalogue
        self.master = master
        self.sections = [id_ for id_ in catalogue.section if id_ in master.period_of]
        self.number = {id_: number for number, id_ in enumerate(self.sections)}
        self._held = [held(master, id_) for id_ in self.sections]
        self._clashing: dict[Held, int] = {}
        self.clashes = [self.clashing(id_) for id_ in self.sections]
        everyone = len(problem.students)
        limits = (catalogue.section[id_].limit for id_ in self.sections)
        self.limit = [everyone if each is None else each for each in limits]
        self.seats = self._seats(everyone)
        """The most students that each section can ever take."""
        if has_hard_limits:
            self.seats = list(map(min, self.seats, self.limit))
        self.subparts = {
            id_: [self.number[each] for each in sections if each in self.number]
            for id_, sections in catalogue.sections_of.items()
        }
        self.courses = sorted(frozenset().union(*(student.wanted for student in problem.students)))
        self.ways: list[Way] = []
        self.minutes: list[int] = []
        """Of each course's longest way."""
        self.first_way = [0]
        for course in self.courses:
            self._add_ways(course)
        self.ways_of = [range(*ends) for ends in pairwise(self.first_way)]
        self._course_number = {id_: number for number, id_ in enumerate(self.courses)}
        self.applicants = [self._applicant(student) for student in problem.students]

    def clashing(self, activity: str) -> int:
        """The sections that cannot be attended with a placed activity."""
        own, problem = held(self.master, activity), self.master.problem
        if own not in self._clashing:
            others = enumerate(self._held)
            self._clashing[own] = mask_of(
                n for n, other in others if not can_attend_both(problem, own, other)
            )
        return self._clashing[own]

    def attended(self, student: Student) -> list[str]:
        """The placed activities that the problem itself gives the student."""
        own = self.master.problem.activities_of_student.get(student.id, ())
        return [id_ for id_ in own if id_ in self.master.period_of]

    def sections_in(self, schedule: Schedule) -> list[int]:
        return [section for way in schedule if way != UNMET for section in self.ways[way].sections]

    def loads(self, schedules: Iterable[Schedule]) -> list[int]:
        loads = [0] * len(self.sections)
        for schedule in schedules:
            for section in self.sections_in(schedule):
                loads[section] += 1
        return loads

    def _add_ways(self, course: str) -> None:
        catalogue = self.master.problem.catalogue
        placed = [way for way in catalogue.ways(course) if all(each in self.number for each in way)]
        lengths = [minutes_in(self.master, way) for way in placed]
        self.minutes.append(max(lengths, default=0))
        for way, minutes in zip(placed, lengths, strict=True):
            sections = tuple(self.number[each] for each in way)
            if not any(self.clashes[first] >> second & 1 for first, second in combinations(sections, 2)):
                blocks = union(self.clashes[each] for each in sections)
                self.ways.append(Way(sections, mask_of(sections), blocks, self.minutes[-1] - minutes))
        self.first_way.append(len(self.ways))

    def _applicant(self, student: Student) -> Applicant:
        requests = (
            Request(self._course_number[id_], id_ in student.requests, id_ in student.electives)
            for id_ in sorted(student.wanted)
        )
        itself = {id_: 1 << self.number[id_] for id_ in self.attended(student) if id_ in self.number}
        barred = union(self.clashing(id_) & ~itself.get(id_, 0) for id_ in self.attended(student))
        return Applicant(tuple(requests), barred)

    def _seats(self, everyone: int) -> list[int]:
        """What the rooms allow, if the problem has a rule about that."""
        master, problem = self.master, self.master.problem
        if split := [id_ for id_ in self.sections if len(master.placement_of[id_].bookings) > 1]:
            raise UnsupportedError(f"Sectioning needs one room a section, unlike {listing(split)}.")
        seats = [everyone] * len(self.sections)
        for rule in (each for each in problem.constraints if isinstance(each, RoomCapacity)):
            if rule.weight:
                raise UnsupportedError(
                    f"Sectioning cannot weigh the rule '{rule.name}'. Make it hard, or use limits as a cost."
                )
            for number, id_ in enumerate(self.sections if rule.hard else ()):
                if room := master.room_of.get(id_):
                    self._refuse_sharing(rule, id_, room)
                    seats[number] = max(0, problem.room[room].capacity - problem.activity[id_].size)
        return seats

    def _refuse_sharing(self, rule: RoomCapacity, section: str, room: str) -> None:
        when = self.master.meetings_of
        for other, its_room in self.master.room_of.items():
            if its_room == room and other != section and when[other].is_within(0, when[section]):
                raise UnsupportedError(
                    f"Sectioning cannot honour the rule '{rule.name}' while {section} and {other} share "
                    f"room {room}. Part them, or drop the rule and give each a limit."
                )


def mask_of(sections: Iterable[int]) -> int:
    return union(1 << each for each in sections)


def union(masks: Iterable[int]) -> int:
    whole = 0
    for mask in masks:
        whole |= mask
    return whole


def members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
