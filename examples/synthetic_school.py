"""Write a synthetic high school as tables: a master timetable, and requests that fill every student's week.

The week has eight periods a day. Most courses meet daily, the laboratory sciences take a second period on two
days, and minor courses take Mon/Wed/Fri or Tue/Thu. Students are first seated by lot and the limits are then
drawn round them, so all requests can be met, unless some students change their minds afterwards.
"""

import argparse
import random
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from horarium.adapters import table
from horarium.output import write_into

PERIODS, GRADES, CLASS_SIZE = 8, (9, 10, 11, 12), 26
DAILY, THREE_DAYS, TWO_DAYS = "Mon-Fri", "Mon/Wed/Fri", "Tue/Thu"
_HALVES = {DAILY: 0b11, THREE_DAYS: 0b01, TWO_DAYS: 0b10}
_TRACKS = {"": 6, "H": 3, "S": 1}
_LANGUAGES = {"SPA": 5, "FRE": 3, "GER": 1, "LAT": 1}
_ELECTIVES, _MINORS = 48, 12
_DRAWS_BEFORE_A_NEW_SECTION = 30


@dataclass
class Section:
    course: str
    meetings: list[tuple[str, int]]
    size: int = 0

    @property
    def mask(self) -> int:
        return sum(_HALVES[days] << 2 * period for days, period in self.meetings)

    @property
    def times(self) -> str:
        return "; ".join(f"{days} {8 + period:02}:00-{8 + period:02}:50" for days, period in self.meetings)


def _is_elective(course: str) -> bool:
    return course.startswith(("ELE", "MIN"))


def _draw(grade: int, lot: random.Random) -> list[str]:
    """Courses that add up to a full week. Few students choose the electives with high numbers."""

    def pick(weights: dict[str, int]) -> str:
        return lot.choices(list(weights), list(weights.values()))[0]

    def popular(prefix: str, number: int) -> str:
        return f"{prefix}{lot.choices(range(1, number + 1), [1 / (n + 3) for n in range(number)])[0]:02}"

    courses = [f"{subject}{grade}{pick(_TRACKS)}" for subject in ("ENG", "MAT", "HIS")]
    courses += [f"{pick(_LANGUAGES)}{max(1, grade - 8 - (lot.random() < 0.25))}", popular("MIN", _MINORS)]
    courses += [f"LAB{grade}"] if lot.random() < 0.3 else [f"SCI{grade}", f"PE{grade}"]
    electives: set[str] = set()
    while len(electives) < 2:
        electives.add(popular("ELE", _ELECTIVES))
    return courses + sorted(electives)


def _new_section(course: str, period: int) -> Section:
    if course.startswith("LAB"):
        return Section(course, [(DAILY, period), (TWO_DAYS, period ^ 1)])
    return Section(
        course, [({"MIN": THREE_DAYS, "PE": TWO_DAYS}.get(course.rstrip("0123456789"), DAILY), period)]
    )


def _master(demand: Counter[str], lot: random.Random) -> dict[str, list[Section]]:
    """Each course is dealt round the periods from one chosen by lot, with no regard to who takes what."""
    sections = {}
    for course, students in sorted(demand.items()):
        order = lot.sample(range(PERIODS), PERIODS)
        number = max(1, round(students / CLASS_SIZE))
        sections[course] = [_new_section(course, order[each % PERIODS]) for each in range(number)]
    return sections


def _seat(choices: list[list[Section]], busy: int = 0) -> list[Section] | None:
    if not choices:
        return []
    first_at: dict[int, Section] = {}
    for section in choices[0]:
        first_at.setdefault(section.mask, section)
    for section in first_at.values():
        if not section.mask & busy and (rest := _seat(choices[1:], busy | section.mask)) is not None:
            return [section, *rest]
    return None


def school(students: int, seed: int, spare: int, changes: float) -> dict[str, list[list[object]]]:
    """The rows of each table. Each section has up to so many spare seats."""
    lot = random.Random(seed)
    grades = [GRADES[number % len(GRADES)] for number in range(students)]
    wishes = [_draw(grade, lot) for grade in grades]
    master = defaultdict(list, _master(Counter(each for own in wishes for each in own), lot))
    for number, grade in enumerate(grades):
        draws = 0
        while (seats := _seat(_choices(master, wishes[number], lot))) is None:
            wishes[number], draws = _draw(grade, lot), draws + 1
            if draws % _DRAWS_BEFORE_A_NEW_SECTION == 0:
                course = min(wishes[number], key=lambda each: len(master[each]))
                master[course].append(_new_section(course, lot.randrange(PERIODS)))
        for section in seats:
            section.size += 1
    electives = [course for course, own in master.items() if own and course.startswith("ELE")]
    for own in lot.sample(wishes, round(changes * students)):
        own[-1] = lot.choice([each for each in electives if each not in own] or own[-1:])
    sections: list[list[object]] = [
        [course, number, each.times, each.size + lot.randint(0, spare)]
        for course, own in master.items()
        for number, each in enumerate(own, 1)
    ]
    requests: list[list[object]] = [
        [f"S{number:04}", course, "elective" if _is_elective(course) else "required"]
        for number, own in enumerate(wishes, 1)
        for course in own
    ]
    return {
        "sections": [["course", "section", "meetings", "limit"], *sections],
        "requests": [["student", "course", "kind"], *requests],
        "settings": [["setting", "value"], ["title", f"A synthetic school of {students:,} students"]],
    }


def _choices(master: dict[str, list[Section]], courses: list[str], lot: random.Random) -> list[list[Section]]:
    """The rarest course first, and the emptiest section of each."""
    own = (sorted(master[course], key=lambda each: each.size + 3 * lot.random()) for course in courses)
    return sorted(own, key=len)


def write_school(
    folder: Path, students: int = 2000, seed: int = 1, spare: int = 2, changes: float = 0
) -> None:
    tables = school(students, seed, spare, changes)
    write_into(folder, {folder / f"{name}.csv": table.encode(rows) for name, rows in tables.items()})


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m examples.synthetic_school", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--students", type=int, default=2000, help="(default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="(default: %(default)s)")
    parser.add_argument("--spare", type=int, default=2, help="the most spare seats of a section (default: 2)")
    parser.add_argument(
        "--changes", type=float, default=0, help="the share of students who change an elective afterwards"
    )
    write_school(**vars(parser.parse_args()))


if __name__ == "__main__":
    main()
