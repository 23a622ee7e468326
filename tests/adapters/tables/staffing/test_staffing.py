"""The tables of staff and of their absences."""

import datetime
from fractions import Fraction

import pytest

from horarium.adapters.table import read_sheet
from horarium.adapters.tables.cells import Faults, Table
from horarium.adapters.tables.entities import Register
from horarium.adapters.tables.staffing.absences import read_unavailable
from horarium.adapters.tables.staffing.people import read_staff
from horarium.adapters.tables.staffing.schema import STAFF, UNAVAILABLE
from horarium.adapters.text import Source
from horarium.errors import InputError
from horarium.ontology.entities import Department, Period

# Monday 11 to Wednesday 13 January: four hours from 09:00, from 14:00, and from 22:00 into the next day.
PERIODS = [
    Period(id=f"{day}/{hour}", date=datetime.date(2027, 1, day), start=datetime.time(hour), duration=240)
    for day in (11, 12, 13)
    for hour in (9, 14, 22)
]


def read(tmp_path, staff="staff\nA\n", away="staff,date\n"):
    faults = Faults()
    staff, away = (
        Table(layout, read_sheet(Source(tmp_path / "t.csv", text.encode()), layout.score), faults)
        for layout, text in ((STAFF, staff), (UNAVAILABLE, away))
    )
    people = read_staff(staff, Register(Department, "department", None))
    rules = read_unavailable(away, people, PERIODS)
    faults.raise_any()
    return people.entities, rules


def test_staff_are_read_under_the_headings_that_offices_use(tmp_path):
    text = "Staff ID;Name;Faculty;Qualifications;Hours per week;FTE\n7;Tutor;Arts;Chief, First aid;37,5;50%\n"
    (member,), _ = read(tmp_path, text)
    assert (member.id, member.title, member.department) == ("7", "Tutor", "Arts")
    assert (member.skills, member.weekly_minutes) == ({"chief", "first aid"}, 2250)
    assert member.share == Fraction(1, 2)


@pytest.mark.parametrize(
    ("cells", "periods"),
    [
        ("2027-01-12,,,,", "11/22 12/9 12/14 12/22"),
        ("12/01/2027 - 13/01/2027,,,10:00,11:00", "12/9 13/9"),
        ("2027-01-11,2027-01-12,,13:00-14:30,", "11/14 12/14"),
        ("11 Jan 2027; 13 Jan 2027,,,pm,", "11/9 11/14 11/22 13/9 13/14 13/22"),
        (",,Wed,01:00,09:00", "12/22"),
        ("Mon,,,am,", "11/9"),
    ],
)
def test_an_absence_closes_the_periods_that_it_overlaps(tmp_path, cells, periods):
    _, (rule,) = read(tmp_path, away=f"staff,date,until,days,start,end\na,{cells}\n")
    assert (rule.for_staff, rule.periods, rule.hard) == ({"A"}, set(periods.split()), True)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("B,2027-01-11,,", "A2.*no staff 'B'"),
        ("A,01/02/2027,,", "B2.*2 January 2027 or 1 February"),
        ("A,2027-01-12 to 2027-01-11,,", "B2.*ends before"),
        ("A,2027-01-12 14:00,,", "B2.*has a time of day"),
        ("A,2027-01-12,14:00,09:00", "D2.*ends before"),
        ("A,,,", "does not say when"),
    ],
)
def test_a_bad_absence_is_named_by_its_cell(tmp_path, row, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, away=f"staff,date,start,end\n{row}\n")
