"""A synthetic exam session of any size. The same sizes and seed give the same session.

Students come in cohorts, one for each department and year. All of a cohort sit its core exams and choose
among its options, and some take an elective next door. So clashes cluster, as they do in real enrolments.
"""

import datetime
import math
import random
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from horarium.adapters.synthetic.catalogue import HIRED_BUILDING, ROOMS, SUBJECTS, TITLES_BY_YEAR
from horarium.errors import HorariumError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Demand, Department, Exam, Period, Product, Reference, Room, Student
from horarium.ontology.problem import Problem

YEARS = len(TITLES_BY_YEAR)
EXAMS_A_COHORT = 8
CORE_EXAMS = 3
OPEN_EXAMS = 2
ELECTIVE_CHANCE = 0.4
USUAL_LOAD = 5.5
SEATS_FILLED = 0.65
FIRST_MONDAY = datetime.date(2027, 5, 10)
WEEKS = 3
SITTINGS = (("am", datetime.time(9, 30), 180), ("pm", datetime.time(14, 30), 120))


@dataclass(frozen=True)
class Cohort:
    """One year of one department's programme. Its modules map codes to titles, the core ones first."""

    department: Department
    modules: dict[str, str]


def session(exams: int = 288, students: int = 6000, enrolments: int | None = None, seed: int = 1) -> Problem:
    enrolments = round(USUAL_LOAD * students) if enrolments is None else enrolments
    if exams < EXAMS_A_COHORT or students < 1:
        raise HorariumError(f"a session needs at least {EXAMS_A_COHORT} exams and one student")
    rng = random.Random(seed)
    cohorts = _cohorts(exams)
    most = min(len(cohort.modules) for cohort in cohorts)
    if not students <= enrolments <= most * students:
        raise HorariumError(f"{students:,} students can have {students:,} to {most * students:,} enrolments")
    people = tuple(Student(id=f"S{number:06}") for number in range(1, students + 1))
    attendees = _enrol(rng, cohorts, people, _loads(rng, students, enrolments, most))
    activities = tuple(_exam(rng, each, code, attendees[code]) for each in cohorts for code in each.modules)
    periods = _periods()
    rooms = _rooms(activities, len(periods))
    return Problem(
        title=f"Summer exams 2027 (synthetic, seed {seed})",
        activities=activities,
        periods=periods,
        rooms=rooms,
        students=people,
        departments=tuple(dict.fromkeys(cohort.department for cohort in cohorts)),
        demands=tuple(
            Demand(id=exam.id, title=f"Examine {exam.title}", department=exam.department)
            for exam in activities
        ),
        products=tuple(
            Product(id=exam.id, title=f"Marks in {exam.title}", satisfies=frozenset({exam.id}))
            for exam in activities
        ),
        constraints=(*_hard_rules(cohorts[0]), *_soft_rules(activities, periods, rooms)),
    )


def _cohorts(exams: int) -> list[Cohort]:
    """A session too large for the catalogue's subjects repeats them on further campuses."""
    cohorts = []
    for index, size in enumerate(_shares(exams, math.ceil(exams / EXAMS_A_COHORT))):
        number, year = divmod(index, YEARS)
        campus, subject = divmod(number, len(SUBJECTS))
        code, (name, topics) = list(SUBJECTS.items())[subject]
        suffix, place = (f"-{campus + 1}", f", campus {campus + 1}") if campus else ("", "")
        modules = {
            f"{code}{year + 1}0{position}{suffix}": TITLES_BY_YEAR[year].format(topic)
            for position, topic in enumerate(topics.split(", ")[:size], start=1)
        }
        cohorts.append(Cohort(Department(id=code + suffix, title=name + place), modules))
    return cohorts


def _shares(total: int, parts: int) -> list[int]:
    share, larger = divmod(total, parts)
    return [share + (part < larger) for part in range(parts)]


def _loads(rng: random.Random, students: int, enrolments: int, most: int) -> list[int]:
    """How many exams each student sits: uneven, but adding up exactly."""
    loads = _shares(enrolments, students)
    for _ in range(students // 4):
        giver, taker = rng.randrange(students), rng.randrange(students)
        if loads[giver] > 1 and loads[taker] < most:
            loads[giver] -= 1
            loads[taker] += 1
    return loads


def _enrol(
    rng: random.Random, cohorts: list[Cohort], students: tuple[Student, ...], loads: list[int]
) -> dict[str, set[str]]:
    intake = [rng.uniform(1, 3) for _ in range(0, len(cohorts), YEARS)]
    sizes = [intake[index // YEARS] * 0.9 ** (index % YEARS) for index in range(len(cohorts))]
    appeal = {code: rng.uniform(1, 6) for cohort in cohorts for code in cohort.modules}
    homes = rng.choices(range(len(cohorts)), sizes, k=len(students))
    attendees = defaultdict(set)
    for student, home, load in zip(students, homes, loads, strict=True):
        next_door = cohorts[(home + YEARS) % len(cohorts)]
        for code in _choices(rng, cohorts[home], next_door, appeal)[:load]:
            attendees[code].add(student.id)
    return attendees


def _choices(rng: random.Random, home: Cohort, next_door: Cohort, appeal: dict[str, float]) -> list[str]:
    """The modules in the order that one student would take them."""
    own = list(home.modules)
    options = sorted(own[CORE_EXAMS:], key=lambda code: rng.expovariate(appeal[code]))
    if next_door is not home and rng.random() < ELECTIVE_CHANCE:
        options.insert(0, rng.choice(list(next_door.modules)[-OPEN_EXAMS:]))
    return own[:CORE_EXAMS] + options


def _exam(rng: random.Random, cohort: Cohort, code: str, attendees: set[str]) -> Exam:
    return Exam(
        id=code,
        title=cohort.modules[code],
        duration=rng.choices((90, 120, 180), (3, 6, 1))[0],
        department=cohort.department.id,
        attendees=frozenset(attendees),
        produces=frozenset({code}),
    )


def _periods() -> tuple[Period, ...]:
    days = [
        FIRST_MONDAY + datetime.timedelta(days=day, weeks=week) for week in range(WEEKS) for day in range(5)
    ]
    return tuple(
        Period(id=f"may{date.day}-{name}", date=date, start=start, duration=minutes)
        for date in days
        for name, start, minutes in SITTINGS
    )


def _rooms(exams: tuple[Exam, ...], periods: int) -> tuple[Room, ...]:
    """Enough sites to seat everyone with some slack, and rooms large enough that no exam need be split."""
    scale = max(1, math.ceil(max(exam.size for exam in exams) / ROOMS[0][-1] * 4) / 4)
    seats_a_site = scale * sum(seats for *_, seats in ROOMS)
    sites = math.ceil(sum(exam.size for exam in exams) / periods / SEATS_FILLED / seats_a_site)
    return tuple(
        Room(
            id=f"{id_}-{site}" if site > 1 else id_,
            title=f"{title} {site}" if site > 1 else title,
            building=f"{building} {site}" if site > 1 else building,
            capacity=round(scale * seats),
        )
        for site in range(1, sites + 1)
        for id_, title, building, seats in ROOMS
    )


def _hard_rules(cohort: Cohort) -> list[kinds.Constraint]:
    first, second, third, *_ = (frozenset({code}) for code in cohort.modules)
    department = Reference("departments", cohort.department.id)
    return [
        kinds.NoClash(title="no student in two exams at once"),
        kinds.RoomCapacity(title="a seat for every student"),
        kinds.FitsPeriod(title="exams fit their periods"),
        kinds.SplitLimit(title="one room an exam"),
        kinds.Precedence(title="papers in order", applies_to=first, successors=second, imposed_by=department),
        kinds.ExclusiveRoom(title="open-book exam sits alone", applies_to=third, imposed_by=department),
    ]


def _soft_rules(
    exams: tuple[Exam, ...], periods: tuple[Period, ...], rooms: tuple[Room, ...]
) -> list[kinds.Constraint]:
    friday_afternoons = frozenset(period.id for period in periods[9::10])
    hired = frozenset(room.id for room in rooms if room.building.startswith(HIRED_BUILDING))
    return [
        kinds.Proximity(title="two exams in a day", days_apart=0, weight=Fraction(10)),
        kinds.Proximity(title="exams close together", max_gap=3, weight=Fraction(1)),
        kinds.FrontLoad(
            title="large exams late", largest=len(exams) // 10, last_periods=6, weight=Fraction(50)
        ),
        kinds.AvoidPeriods(title="Friday afternoons", periods=friday_afternoons, weight=Fraction(20)),
        kinds.AvoidRooms(title="hired hall", rooms=hired, weight=Fraction(30)),
        kinds.NoMixedDurations(title="mixed lengths in a room", weight=Fraction(10)),
    ]
