"""Writes the tables of a synthetic university: 1,608 classes a week, 2,037 groups, 307 rooms, 639 lecturers.

    python -m examples.synthetic_university -o university

A group is a curriculum: a year of a major, with options, and minors from departments nearby. The tables are
built round a hidden timetable, so one exists. It has just the large rooms and laboratories that it needs.
"""

import argparse
import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path

from examples import university_rules as rules
from examples.planted_week import DAYS, Diary, Time, times
from horarium.adapters import table
from horarium.adapters.synthetic.catalogue import SUBJECTS, TITLES_BY_YEAR
from horarium.adapters.tables.rule_writing import Cells
from horarium.adapters.tables.teaching.resources import shares
from horarium.adapters.tables.teaching.schema import FACULTY
from horarium.adapters.tables.writing import grid
from horarium.errors import HorariumError
from horarium.output import write_into

GROUPS, ROOMS, LECTURERS = 2037, 307, 639
SEMESTERS = ("Semester 1", "Semester 2")
MODULES_A_SEMESTER, CORE_MODULES, MINOR_MODULES = 4, 2, 2
LARGEST_GROUP_BY_YEAR = (9, 6, 4)
STAFF_A_DEPARTMENT = 13
"""They give the lectures. The others are part-time tutors."""
FIXED_LECTURES = 24


@dataclass
class Meeting:
    id: str
    time: Time
    campus: str
    feature: str = "projector"
    groups: list[str] = field(default_factory=list)
    size: int = 0
    lecturers: list[str] = field(default_factory=list)
    room: str = ""


@dataclass
class Module:
    id: str
    title: str
    department: str
    lectures: list[Meeting]
    sections: list[Meeting] = field(default_factory=list)
    """Its tutorials or practicals. A group goes to one of them."""


class University:
    def __init__(self, seed: int = 1) -> None:
        self._rng, self._seed = random.Random(seed), seed
        self._load: Counter[tuple[str, str, int, int]] = Counter()
        cohorts = list(product(SUBJECTS, range(len(TITLES_BY_YEAR))))
        self._offers = {
            (department, year, semester): self._offer(department, year, semester)
            for (department, year), semester in product(cohorts, range(len(SEMESTERS)))
        }
        self._modules = [module for offer in self._offers.values() for module in offer]
        self.meetings = [each for module in self._modules for each in (*module.lectures, *module.sections)]
        self._groups = [
            self._enrol(department, year, number)
            for (department, year), size in zip(cohorts, shares(GROUPS, len(cohorts)), strict=True)
            for number in range(1, size + 1)
        ]
        pools = zip(SUBJECTS, shares(LECTURERS, len(SUBJECTS)), strict=True)
        self._absences = [row for department, size in pools for row in self._staff(department, size)]
        self._rooms = self._build_rooms()
        self._fixed = [module.lectures[0] for module in self._rng.sample(self._modules, FIXED_LECTURES)]

    def write(self, folder: Path) -> None:
        tables: dict[str, list[Cells]] = {
            **rules.TABLES,
            "courses": list(map(_course_row, self._modules)),
            "classes": [_class_row(module, each) for module in self._modules for each in module.sections],
            "groups": self._groups,
            "rooms": self._rooms,
            "unavailable": self._absences,
            "fixed": [{"classes": each.id, "when": each.time.period} for each in self._fixed],
            "settings": [{"setting": "title", "value": f"A university (synthetic, seed {self._seed})"}],
        }
        layouts = (each for each in FACULTY.layouts if each.name in tables)
        grids = {each.name: grid(FACULTY, each, tables[each.name]) for each in layouts}
        write_into(folder, {folder / f"{name}.csv": table.encode(rows) for name, rows in grids.items()})

    def _offer(self, department: str, year: int, semester: int) -> list[Module]:
        """A semester's modules, the core ones first. Options of the last year take a quarter each."""
        modules, diary, campus = [], Diary(), rules.CAMPUS[department]
        for place in range(MODULES_A_SEMESTER):
            number, is_core = MODULES_A_SEMESTER * semester + place, place < CORE_MODULES
            code, topic = f"{department}{year + 1}0{number + 1}", SUBJECTS[department][1].split(", ")[number]
            term = SEMESTERS[semester] if is_core or year < 2 else f"Quarter {2 * semester + place - 1}"
            module = Module(code, TITLES_BY_YEAR[year].format(topic), department, [])
            for nth, length in enumerate((1, 1, 1) if is_core else (2, 1), 1):
                days = {each.time.day for each in module.lectures}
                options = [each for each in times(term, "", length) if each.day not in days]
                module.lectures.append(self._meet(f"{code}-L{nth}", options, campus, diary))
                diary.add(module.lectures[-1].time, campus)
            modules.append(module)
        for place, module in enumerate(modules):
            feature, length = rules.LABORATORY.get(department, ("", 1)) if place % 2 == 0 else ("", 1)
            for nth in range(1, (4 if place < CORE_MODULES else 2) + (year == place == 0) + 1):
                parity = ("odd", "even")[nth % 2] if length == 3 else ""
                options = list(times(module.lectures[0].time.term, parity, length))
                section = self._meet(f"{module.id}-{'P' if feature else 'T'}{nth}", options, campus, diary)
                section.feature = feature or section.feature
                module.sections.append(section)
        return modules

    def _meet(self, id_: str, options: list[Time], campus: str, diary: Diary) -> Meeting:
        """At the quietest of a few times, which packs the rooms more tightly than chance would."""

        def cells(time: Time) -> list[tuple[str, str, int, int]]:
            return [(campus, time.term, time.day, time.slot + n) for n in range(time.length)]

        few = self._rng.choices([each for each in options if diary.fits(each, campus)], k=4)
        time = min(few, key=lambda each: max(self._load[cell] for cell in cells(each)))
        self._load.update(cells(time))
        return Meeting(id_, time, campus)

    def _enrol(self, major: str, year: int, number: int) -> Cells:
        rng, departments, diary = self._rng, list(SUBJECTS), Diary()
        group, size = f"{major}{year + 1}.{number:02}", rng.randint(1, LARGEST_GROUP_BY_YEAR[year])
        near = [departments[(departments.index(major) + step) % len(departments)] for step in (-2, -1, 1, 2)]
        for semester in range(len(SEMESTERS)):
            own = self._offers[major, year, semester]
            minors = [module for each in near for module in self._offers[each, year, semester]]
            choices = (own[:CORE_MODULES], CORE_MODULES), (own[CORE_MODULES:], 1), (minors, MINOR_MODULES)
            for modules, wanted in choices:
                for module in rng.sample(modules, len(modules)):
                    if wanted and _take(module, diary, group, size):
                        wanted -= 1
        return {"group": group, "size": size}

    def _staff(self, department: str, size: int) -> Iterator[Cells]:
        """Gives every class its lecturers, and says when each is away: staff for a day, tutors for three."""
        staff = [f"{department} Lecturer {n + 1}" for n in range(STAFF_A_DEPARTMENT)]
        tutors = [f"{department} Tutor {n + 1}" for n in range(size - len(staff))]
        diaries = {name: Diary() for name in staff + tutors}
        modules = [each for each in self._modules if each.department == department]
        duties = [(each.lectures, staff) for each in modules + modules[::4]]
        duties += [([each], tutors) for module in modules for each in module.sections]
        for meetings, pool in duties:
            free = (name for name in pool if all(diaries[name].fits(m.time, m.campus) for m in meetings))
            name = min(free, key=lambda each: diaries[each].busy.bit_count())
            for meeting in meetings:
                meeting.lecturers.append(name)
                diaries[name].add(meeting.time, meeting.campus)
        for name, diary in diaries.items():
            idle = [day for day in range(len(DAYS)) if day not in diary.days]
            if away := sorted(self._rng.sample(idle, min(len(idle), 1 if name in staff else 3))):
                yield {"lecturers": name, "when": ", ".join(DAYS[day] for day in away)}

    def _build_rooms(self) -> list[Cells]:
        """A room is built when a class, the largest first, finds none free. The rest are seminar rooms."""
        rooms: list[Cells] = []
        taken: dict[tuple[str, str], dict[str, int]] = {}

        def build(campus: str, seats: int, feature: str) -> str:
            id_ = f"{campus[0]}{len(rooms) + 1:03}"
            rooms.append({"room": id_, "seats": seats, "features": feature, "campus": campus})
            return id_

        for each in sorted(self.meetings, key=lambda meeting: -meeting.size):
            alike = taken.setdefault((each.campus, each.feature), {})
            free = next((room for room, busy in alike.items() if not busy & each.time.mask), None)
            each.room = free or build(each.campus, 10 * (each.size // 10 + 1), each.feature)
            alike[each.room] = alike.get(each.room, 0) | each.time.mask
        while len(rooms) < ROOMS:
            campus, seats = self._rng.choice(list(rules.CAMPUS.values())), 4 * self._rng.randint(4, 16)
            build(campus, seats, self._rng.choice(["projector", "projector", ""]))
        return rooms


def _take(module: Module, diary: Diary, group: str, size: int) -> bool:
    """Its lectures and the emptiest section that fits, if the diary has room."""
    if not all(diary.fits(each.time, each.campus) for each in module.lectures):
        return False
    trial = Diary(diary.busy, diary.on_campus.copy())
    for lecture in module.lectures:
        trial.add(lecture.time, lecture.campus)
    sections = [each for each in module.sections if trial.fits(each.time, each.campus)]
    for meeting in (*module.lectures, min(sections, key=lambda each: each.size)) if sections else ():
        diary.add(meeting.time, meeting.campus)
        meeting.groups.append(group)
        meeting.size += size
    return bool(sections)


def _details(meeting: Meeting) -> Cells:
    people = {"groups": ", ".join(meeting.groups) or "none", "lecturers": ", ".join(meeting.lecturers)}
    return {**people, "features": meeting.feature}


def _course_row(module: Module) -> Cells:
    return _details(module.lectures[0]) | {
        "course": module.id,
        "title": module.title,
        "department": module.department,
        "term": module.lectures[0].time.term,
        "lectures": len(module.lectures),
        "lecture length": ", ".join(str(each.time.length) for each in module.lectures),
    }


def _class_row(module: Module, section: Meeting) -> Cells:
    return _details(section) | {
        "class": section.id,
        "course": module.id,
        "kind": "tutorial" if section.feature == "projector" else "practical",
        "length": section.time.length,
        "weeks": section.time.parity,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description="Write the tables of a synthetic university.")
    parser.add_argument("-o", "--output", type=Path, required=True, help="a folder")
    parser.add_argument("--seed", type=int, default=1, help="default: %(default)s")
    arguments = parser.parse_args()
    university = University(arguments.seed)
    try:
        university.write(arguments.output)
    except HorariumError as error:
        parser.error(str(error))
    print(f"Wrote a synthetic university of {len(university.meetings):,} classes to {arguments.output}.")


if __name__ == "__main__":
    main()
