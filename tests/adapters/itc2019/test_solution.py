from dataclasses import replace

import pytest
from lxml import etree

from horarium.adapters import check_writable, read, read_timetable, write
from horarium.errors import InputError, UnsupportedError, collected_notes
from horarium.ontology.evaluation import check
from horarium.ontology.origins import SolverRun
from horarium.ontology.provenance import stamped
from horarium.ontology.timetable import Booking, Timetable, placed_whole
from tests.adapters.itc2019.samples import SOLUTION, changed, dtd_faults, problem_with
from tests.adapters.samples import exam_problem, save
from tests.public_data import needs_data


def broken(timetable):
    return {each.name for each in check(timetable).criteria if each.hard and each.violations}


def test_the_example_has_a_feasible_solution(timetable):
    assert check(timetable).feasible
    assert timetable.placement_of["PHYS-P2"] == placed_whole(
        timetable.problem.activity["PHYS-P2"], "Wed 15:00-16:50 weeks 2,4,6", "Lab", ["s4", "s5", "s6"]
    )


def test_a_missing_class_is_unplaced(problem, tmp_path):
    text = "\n".join(line for line in SOLUTION.splitlines() if "PROG-W1" not in line)
    assert read_timetable(save(tmp_path, "a.sol", text), problem).unplaced == ["PROG-W1"]


def test_the_time_or_room_of_another_class_is_left_for_check_to_report(problem, tmp_path):
    text = SOLUTION.replace('"0100000" start="216"', '"0000100" start="108"').replace('"B1"', '"A2"')
    assert broken(read_timetable(save(tmp_path, "a.xml", text), problem)) == {"listed times", "listed rooms"}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("PHYS-P1", "PHYS-P9", "no class 'PHYS-P9'"),
        ("PHYS-P2", "PHYS-P1", "already on line 9"),
        ('"Lab"', '"Lob"', "no room 'Lob'"),
        ('"s12"', '"s13"', "no student 's13'"),
        ('"s12"', '"s9"', "student 's9' is already"),
        ('start="216"', 'start="217"', "neither class 'PROG-W1' nor any other has a time"),
        (' start="216"', "", "has no start"),
        ('weeks="101010"', 'weeks="10101"', "5 digits"),
    ],
)
def test_a_fault_is_named_with_its_line(problem, tmp_path, old, new, cause):
    text, line = changed(SOLUTION, old, new)
    with pytest.raises(InputError, match=f"line {line}: .*{cause}"):
        read_timetable(save(tmp_path, "bad.xml", text), problem)


def test_a_solution_needs_its_own_problem(tmp_path):
    path = save(tmp_path, "a.xml", SOLUTION)
    with pytest.raises(InputError, match="holds no problem"):
        read(path)
    with pytest.raises(InputError, match="the problem has no sections"):
        read_timetable(path, exam_problem(tmp_path))
    with pytest.raises(UnsupportedError, match="is for courses in sections"):
        check_writable(exam_problem(tmp_path), path)


@pytest.mark.parametrize("name", ["a.xml", "a.sol"])
def test_a_solution_is_read_back_equal_and_claims_nothing(timetable, tmp_path, name):
    write(timetable, tmp_path / name)

    assert read_timetable(tmp_path / name, timetable.problem) == timetable
    root = etree.parse(tmp_path / name).getroot()
    assert root.tag == "solution"
    assert [root.get(each) for each in ("author", "institution", "country", "technique")] == [""] * 4


def test_a_solution_says_who_made_it_and_how(timetable, tmp_path):
    searched = stamped(timetable, SolverRun(method="anneal", seconds=180, workers=2))
    write(searched, tmp_path / "a.xml", author='Zoë "Z" <&>', institution="U", country="NZ")

    assert dict(etree.parse(tmp_path / "a.xml").getroot().attrib) == {
        "name": "synthetic-sections",
        "runtime": "180",
        "cores": "2",
        "technique": "Horarium anneal",
        "author": 'Zoë "Z" <&>',
        "institution": "U",
        "country": "NZ",
    }
    with pytest.raises(UnsupportedError, match="control character"):
        write(searched, tmp_path / "a.xml", author="\a")


@needs_data
def test_a_solution_is_valid_against_the_dtd(timetable, tmp_path):
    write(timetable, tmp_path / "a.xml")
    assert dtd_faults(tmp_path / "a.xml") == []
    assert dtd_faults(save(tmp_path, "bare.xml", SOLUTION))


def test_a_class_in_two_rooms_is_refused(timetable, tmp_path):
    split = replace(
        timetable.placements[0], assignments=(Booking(room="A1", seats=3), Booking(room="A2", seats=3))
    )
    with pytest.raises(UnsupportedError, match="seating of MATH-L1"):
        write(replace(timetable, placements=(split,)), tmp_path / "a.xml")


def test_of_two_lengths_at_one_start_the_shorter_is_read_and_writing_the_longer_says_so(tmp_path):
    problem = problem_with(tmp_path, '"0001000" start="216" length="18"', '"0100000" start="216" length="24"')
    longer = placed_whole(problem.activity["PROG-W1"], "Tue 18:00-20:00", None)

    with collected_notes() as notes:
        write(Timetable(problem=problem, placements=(longer,)), tmp_path / "a.xml")

    assert "class PROG-W1 will be read back with another length" in notes[0]
    assert read_timetable(tmp_path / "a.xml", problem).placements[0].period == "Tue 18:00-19:30"
