"""The synthetic faculty that a new workbook is filled with, and the notes that go with it."""

import datetime

from horarium.adapters.tables.rule_writing import Cells
from horarium.adapters.tables.teaching.rulebook import RULE_NAMED

# fmt: off
NOTES = (
    ("courses", "A row for each course, with its lectures, tutorials and practicals a week. Only this sheet "
     "is needed. All of a course's groups and lecturers attend, unless a kind's own column says otherwise."),
    ("courses: splitting", "In tutorial groups or practical groups, 'split' makes a class for each part of "
     "each group, and 'A, B + C' one for A and one for B with C. Their lecturers pair off in that order."),
    ("courses: length", "In periods: 2 or double, 3 or triple. '2, 1' is a double and a single."),
    ("courses: term, weeks", "Blank for all. A term's name, and odd, even or '1 to 6' to narrow it."),
    ("classes", "Only for what a course's row cannot say. Its rows take the place of that course's "
     "classes of their kind, and a blank cell is as in the course."),
    ("groups", "Students who are taught together. A group has no class while a group that it is "
     "part of has one."),
    ("rooms", "A class gets one room that seats it and has the features that it needs."),
    ("terms", "Weeks count from 1 through all the terms. Holidays are dates, or '2027-11-01 to 2027-11-05'."),
    ("periods", "A row gives its days a period every so many minutes. Use two rows to leave out a "
     "common break."),
    ("enrolments", "Optional: a row for each student and each course that they chose outside a group."),
    ("fixed", "Classes that must start at a time, or be in a room. Ids are like MA101-L1 and CS102-T1-CS1A."),
    ("unavailable", "When lecturers, groups or rooms cannot be used."),
    ("rules", "A row for each rule. The sheet 'rules explained' says which further columns each one uses."),
    ("rules: classes", "Such as 'CS101', 'CS101 lectures', 'practicals' or 'department MA'. Blank for all."),
    ("rules: groups, lecturers", "Names, 'department MA' or 'all'. With both blank, lunch and travel are for "
     "everyone, and the other rules on days for all students."),
    ("rules: when", "Such as 'Friday', 'Wed pm', 'Mon 09:00', 'Mon-Thu 12:00-14:00' or 'after 17:00'."),
    ("rules: weight", "Blank or 'hard' must hold. A number is the cost of each breach. 'off' skips the row."),
    ("rules: level", "1 matters most. When not all weighted rules can hold, the highest numbers "
     "give way first. Beside a level, a blank weight is 1."),
    ("Defaults", "No clashes, rooms that suit, lunch, time to travel, short days without gaps, and "
     "lectures spread over the week in one room, unless a rule says otherwise."),
)

_COURSES: list[Cells] = [
    {"course": "CS101", "title": "Programming", "groups": "CS1", "lecturers": "Lecturer 1", "lectures": 3,
     "practicals": 1, "practical length": "double", "practical groups": "split",
     "practical lecturers": "Tutor 1, Tutor 2", "practical features": "computers"},
    {"course": "CS102", "title": "Computer Systems", "groups": "CS1", "lecturers": "Lecturer 2, Lecturer 3",
     "term": "Semester 1", "lectures": 2, "tutorials": 1, "tutorial groups": "split",
     "tutorial lecturers": "Tutor 1"},
    {"course": "CS103", "title": "Databases", "groups": "CS1", "lecturers": "Lecturer 3",
     "term": "Semester 2", "lectures": 2, "lecture length": "2, 1"},
    {"course": "MA101", "title": "Calculus", "groups": "CS1, MA1", "lecturers": "Lecturer 4",
     "features": "projector", "lectures": 3, "tutorials": 1, "tutorial groups": "CS1A, CS1B, MA1",
     "tutorial lecturers": "Tutor 3, Tutor 3, Lecturer 4"},
    {"course": "MA102", "title": "Linear Algebra", "groups": "MA1", "lecturers": "Lecturer 5", "lectures": 3,
     "tutorials": 1, "tutorial weeks": "odd"},
    {"course": "MA103", "title": "Statistics", "groups": "MA1, BI1", "lecturers": "Lecturer 5",
     "lectures": 2},
    {"course": "BI101", "title": "Cell Biology", "groups": "BI1", "lecturers": "Lecturer 6", "lectures": 3,
     "practicals": 1, "practical length": "triple", "practical features": "wet benches"},
    {"course": "CS190", "title": "Science Writing", "size": 25, "lecturers": "Lecturer 7", "lectures": 1},
]
# fmt: on

_RULES_IN_USE = (
    *("avoid times", "travel time", "only rooms", "lunch break", "hours a day", "spread over the week"),
    *("lecture before practical", "gaps", "preferred times", "same room all week", "even load"),
)


def tables() -> dict[str, list[Cells]]:
    date = datetime.date
    return {
        "courses": [course | {"department": str(course["course"])[:2]} for course in _COURSES],
        "classes": _rows(
            ("course", "kind", "groups", "lecturers", "weeks"),
            ("BI101", "practical", "BI1A", "Lecturer 6, Tutor 4", "odd"),
            ("BI101", "practical", "BI1B", "Tutor 4", "even"),
        ),
        "groups": _rows(
            ("group", "size", "part of"),
            *(("CS1", 60, ""), ("CS1A", 30, "CS1"), ("CS1B", 30, "CS1"), ("MA1", 35, "")),
            *(("BI1", 44, ""), ("BI1A", 22, "BI1"), ("BI1B", 22, "BI1")),
        ),
        "rooms": _rows(
            ("room", "seats", "features", "campus"),
            ("Theatre", 120, "projector", "City"),
            ("Room 1", 40, "projector", "City"),
            ("Computer Lab 1", 30, "computers", "City"),
            ("Computer Lab 2", 30, "computers", "City"),
            ("Park Hall", 80, "projector", "Park"),
            ("Wet Lab", 24, "wet benches", "Park"),
        ),
        "terms": _rows(
            ("term", "first date", "last date", "holidays"),
            ("Semester 1", date(2027, 9, 20), date(2027, 12, 17), "2027-11-01 to 2027-11-05"),
            ("Semester 2", date(2028, 1, 31), date(2028, 5, 5), "2028-04-10 to 2028-04-21, 2028-05-01"),
        ),
        "periods": _rows(
            ("days", "start", "end", "every", "duration"), ("Mon-Fri", "09:00", "17:00", 60, 50)
        ),
        "enrolments": _rows(
            ("student", "course"), ("00001", "CS190"), ("00001", "MA102"), ("00002", "CS190")
        ),
        "rules": [{"rule": name, **RULE_NAMED[name].example} for name in _RULES_IN_USE],
        "fixed": [dict(RULE_NAMED["fixed class"].example)],
        "unavailable": [dict(RULE_NAMED[name].example) for name in ("unavailable", "closed rooms")],
        "departments": _rows(
            ("department", "title"), ("CS", "Computer Science"), ("MA", "Mathematics"), ("BI", "Biology")
        ),
        "settings": [{"setting": "title", "value": "A synthetic faculty"}],
    }


def _rows(header: tuple[str, ...], *rows: tuple[object, ...]) -> list[Cells]:
    return [dict(zip(header, row, strict=True)) for row in rows]
