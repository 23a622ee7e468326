from dataclasses import replace

import pytest

from horarium import adapters
from horarium.adapters.earlier_timetable import read_earlier
from horarium.errors import InputError, UnsupportedError
from horarium.ontology.blame import Blame
from horarium.ontology.changes import carried_over, vanished
from horarium.ontology.evaluation import check
from horarium.ontology.origins import SolverRun
from horarium.ontology.provenance import edited, records_of, stamped
from tests.tiny_roster import PROBLEM, ROSTER, roster, weekly

SOLVED = stamped(ROSTER, SolverRun(method="cp-sat"))


@pytest.fixture
def path(tmp_path):
    adapters.write(SOLVED, tmp_path / "roster.csv")
    return tmp_path / "roster.csv"


def typed_over(path, old, new):
    text = path.read_text("utf-8-sig")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")
    return adapters.read_timetable(path, PROBLEM)


@pytest.mark.parametrize("ending", ["csv", "xlsx", "ttl"])
@pytest.mark.parametrize(
    "timetable", [edited(roster(watch={"": ["A"]}), SOLVED), stamped(weekly(), SolverRun())]
)
def test_it_reads_back_equal_with_its_records(tmp_path, ending, timetable):
    adapters.write(timetable, path := tmp_path / f"roster.{ending}")
    back = adapters.read_timetable(path, timetable.problem)
    assert (back, records_of(back)) == (timetable, records_of(timetable))
    assert not back.other_triples


def test_a_hand_edit_is_read_and_blamed(path):
    timetable = typed_over(path, ",chief,A,", ",Chief, 7 ,")
    assert timetable.appointed("morning", "chief") == {"007"}
    rule = next(each for each in check(timetable).criteria if each.name == "qualified")
    (source,) = Blame(timetable).sources(rule.name, rule.violations[0], hard=True)
    assert str(source) == "manual edit: morning had A as chief, 007 as helper and D; E as helper"


def test_an_unknown_person_is_an_error_with_its_line(path):
    with pytest.raises(InputError, match=r"(?s)2.*Zed"):
        typed_over(path, ",chief,A,", ",chief,Zed,")


def test_a_bare_table_will_do(path):
    path.write_text("activity,period,role,staff\nmorning,am,helper,A\nmorning,am,helper,B\n")
    timetable = adapters.read_timetable(path, PROBLEM)
    assert timetable.placements == roster(morning={"helper": ["A", "B"]}).placements[:1]


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_it_is_read_after_a_person_and_a_duty_have_gone(tmp_path, ending):
    adapters.write(SOLVED, path := tmp_path / f"roster.{ending}")
    problem = replace(PROBLEM, staff=PROBLEM.staff[1:], activities=PROBLEM.activities[:2])
    old = read_earlier(path, problem)
    assert vanished(old, problem) == {"activity": ["watch"], "staff member": ["A"]}
    carried = carried_over(old, problem)
    assert carried == roster(problem, morning={"helper": ["007", "D; E"]}, afternoon={"chief": ["B"]})
    assert {each.origin.kind for each in records_of(carried).values()} == {"solver run"}


@pytest.mark.parametrize("name", ["p.exam", "p.xml", "p.ectt", "p.tim", "p.crs", "p.xlsx", "tables"])
def test_other_formats_refuse_the_duties(tmp_path, name):
    with pytest.raises(UnsupportedError, match="the duties and their posts"):
        adapters.write(PROBLEM, tmp_path / name, drop_names=True)


def test_a_solution_file_refuses_the_appointments(tmp_path):
    with pytest.raises(UnsupportedError, match="staff who are appointed"):
        adapters.check_writable(PROBLEM, tmp_path / "roster.sol")
    with pytest.raises(UnsupportedError):
        adapters.write(ROSTER, tmp_path / "roster.sol")
