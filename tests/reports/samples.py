"""A synthetic session around the night when Britain's clocks go forward, and ways to read what is published.

             Fri 26 March 2027, 09:00      Mon 29 March 2027, 09:00
    HALL     BIG (6) and PAIR (2)
    ANNEX    BIG (2)                       ONE (1)
    QUIET    BIG (1, with extra time)      SOLO (1, with extra time)

Student 0 has 25% extra time, and sits BIG and SOLO. Student 11 has no exams.
"""

import csv
import datetime
import zipfile
from dataclasses import replace

import icalendar
import lxml.html
import openpyxl

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Department, Exam, Period, Room, Student
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable

FRIDAY, MONDAY, NINE = datetime.date(2027, 3, 26), datetime.date(2027, 3, 29), datetime.time(9)
IDS = [f"zq{number:02}x" for number in range(12)]


def exam(id_, students, title=""):
    return Exam(id=id_, title=title, department="SCI", duration=120, attendees=frozenset(students))


def placed(activity, period, extended=0, **seats):
    bookings = [Booking(room=room, seats=taken) for room, taken in seats.items()]
    bookings += [Booking(room="QUIET", seats=extended, extra_time=25)] if extended else []
    return Placement(activity=activity, period=period, assignments=tuple(bookings))


EXTRA_TIME = kinds.ExtraTime(title=f"support plan of {IDS[0]}", students=frozenset(IDS[:1]), percent=25)
PROBLEM = Problem(
    title="Spring (synthetic)",
    activities=(
        exam("BIG", IDS[:9], "Biology"),
        exam("PAIR", IDS[9:11]),
        exam("SOLO", IDS[:1]),
        exam("ONE", IDS[1:2]),
    ),
    periods=(
        Period(id="fri", date=FRIDAY, start=NINE, duration=180),
        Period(id="mon", date=MONDAY, start=NINE, duration=180),
    ),
    rooms=(Room(id="HALL", capacity=8), Room(id="ANNEX", capacity=2), Room(id="QUIET", capacity=2)),
    students=tuple(Student(id=id_, title=f"Candidate {id_[2:]}") for id_ in IDS),
    departments=(Department(id="SCI"),),
    constraints=(kinds.NoClash(), kinds.RoomCapacity(), EXTRA_TIME),
)
TIMETABLE = Timetable(
    problem=PROBLEM,
    placements=(
        placed("BIG", "fri", extended=1, HALL=6, ANNEX=2),
        placed("PAIR", "fri", HALL=2),
        placed("SOLO", "mon", extended=1),
        placed("ONE", "mon", ANNEX=1),
    ),
)


def changed(*placements, **fields):
    """The timetable with these placements in place of their exams' own, and these fields in its problem."""
    merged = TIMETABLE.placement_of | {each.activity: each for each in placements}
    return Timetable(problem=replace(PROBLEM, **fields), placements=tuple(merged.values()))


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def calendar(part, kind, id_):
    index = {(row["kind"], row["id"]): row["file"] for row in rows(part / "calendars/index.csv")}
    return icalendar.Calendar.from_ical((part / index[kind, id_]).read_bytes())


def events(part, kind, id_):
    return calendar(part, kind, id_).walk("VEVENT")


def page(path):
    return lxml.html.fromstring(path.read_text("utf-8"))


def book(part):
    return openpyxl.load_workbook(part / "timetable.xlsx")


def all_text(folder):
    """Every name and every content, with workbooks unpacked and calendars' long lines joined."""
    texts = []
    for path in filter(lambda each: each.is_file(), folder.rglob("*")):
        texts.append(str(path.relative_to(folder)))
        if path.suffix == ".xlsx":
            with zipfile.ZipFile(path) as archive:
                texts += [archive.read(name).decode() for name in archive.namelist()]
        else:
            texts.append(path.read_bytes().decode().replace("\r\n ", ""))
    return "\n".join(texts)
