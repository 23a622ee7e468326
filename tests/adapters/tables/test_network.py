"""Tables with prerequisites, and perhaps no enrolments."""

from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.adapters import read, write
from horarium.adapters.tables.defaults import defaults_used
from horarium.errors import InputError, UnsupportedError, collected_notes
from horarium.ontology import constraints as kinds
from tests.adapters.course_samples import curriculum_problem, post_enrolment_problem
from tests.adapters.samples import exam_problem, toronto_problem
from tests.adapters.tables.office import TABLES, rules_text, save_folder, workbook_of
from tests.networks import EXAMPLE, random_network
from tests.random_courses import random_courses

EXAMS = 'exam,students,prerequisites\nMA 1,90,\nPH1,70,none\nMA2,50,MA 1\nPH2,30,"MA 1, PH1"\n'
NEEDS = {"MA 1": set(), "PH1": set(), "MA2": {"MA 1"}, "PH2": {"MA 1", "PH1"}}
DEFAULT = "exams spread by their prerequisites"
ENROLLED = "exam,size,prerequisites\nMA/1,99,\nMA/2,99,{}\nFR1,99,\n010,99,\n"


def folder(tmp_path, **tables):
    return save_folder(tmp_path, **{"enrolments": None, "exams": EXAMS} | tables)


def needs(problem):
    return {each.id: each.prerequisites for each in problem.activities}


def own_rules(problem):
    rules = (each for each in problem.constraints if isinstance(each, kinds.ClosenessConstraint))
    return [replace(each, title="") for each in rules]


@pytest.mark.parametrize("name", ["exams", "courses", "modules", "prerequisites", "Sheet1"])
def test_exams_with_prerequisites_are_a_problem_under_any_name(name, tmp_path):
    problem = read(folder(tmp_path, **{"exams": None, name: EXAMS}))
    assert needs(problem) == NEEDS
    assert [each.size for each in problem.activities] == [90, 70, 50, 30]
    assert DEFAULT in defaults_used(problem)


def test_a_lone_file_and_a_workbook_with_empty_enrolments_do_too(tmp_path):
    (tmp_path / "list.csv").write_text(EXAMS)
    workbook_of(enrolments="student,exam\n", exams=EXAMS).save(tmp_path / "book.xlsx")
    for problem in read(tmp_path / "list.csv", periods=4), read(tmp_path / "book.xlsx"):
        assert (needs(problem), problem.activity["PH2"].size) == (NEEDS, 30)
        assert DEFAULT in defaults_used(problem)


@pytest.mark.parametrize("student", ["student id", "id"])
def test_an_enrolment_export_with_such_a_column_is_still_enrolments(student, tmp_path):
    (tmp_path / "list.csv").write_text(f"{student},module,prerequisites\n1,A,\n1,B,A\n")
    with collected_notes():
        assert read(tmp_path / "list.csv", periods=4).activities_of_student == {"1": ["A", "B"]}


def test_a_table_of_their_own_adds_to_the_column(tmp_path):
    exams = "exam,expected size,prerequisites\nMA 1,9,\nPH1,9,\nMA2,9,\nPH2,9,PH1\n"
    table = "Module code,Pre-requisite\nMA2,MA 1\nph2,ma 1\n"
    assert needs(read(folder(tmp_path, exams=exams, prerequisites=table))) == NEEDS


@pytest.mark.parametrize("cell", ["MA 1; PH1", "ma 1 and ph1", "PH1 & MA 1", "PH1+MA 1", "PH1, and MA 1"])
def test_a_list_is_read_as_people_write_it(cell, tmp_path):
    assert needs(read(folder(tmp_path, exams=EXAMS.replace("MA 1, PH1", cell)))) == NEEDS


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("50,MA 1", "50,MA 3", "cell C4: the problem has no exam 'MA 3'.*column called layer"),
        ("50,MA 1", "50,MA 1 or PH1", "cell C4: 'MA 1 or PH1' offers a choice"),
        ("50,MA 1", "50,MA2", "cell C4: the prerequisites form a cycle: MA2 needs itself"),
        ("90,", "90,PH2", "cells C2 and C5: .* cycle: MA 1 needs PH2, which needs MA 1"),
    ],
)
def test_a_fault_names_its_cell(old, new, words, tmp_path):
    with pytest.raises(InputError, match=words):
        read(folder(tmp_path, exams=EXAMS.replace(old, new)))


def test_layers_may_be_stated_and_count_from_one(tmp_path):
    assert read(folder(tmp_path, rooms=None, exams="exam,layer\nA,3\nB,\n")).layer == {"A": 3, "B": 1}
    with pytest.raises(InputError, match="cell B2: there is no layer 0"):
        read(folder(tmp_path, exams="exam,layer\nA,0\n"))


def test_what_is_missing_is_noted(tmp_path):
    with collected_notes() as notes:
        read(folder(tmp_path, exams="exam,size,prerequisites\nA,5,\nB,,\n"))
    assert "add a rule 'prerequisite spread'" in notes[0]
    assert "No seats are kept for B" in notes[1]


def test_enrolments_take_the_place_of_the_guess_and_of_a_plain_size(tmp_path):
    with collected_notes() as notes:
        problem = read(save_folder(tmp_path, exams=ENROLLED.format("MA/1")))
    assert (problem.layer["MA/2"], problem.activity["MA/1"].size, own_rules(problem)) == (2, 2, [])
    assert "'size' is not read" in notes[0]


def test_beside_enrolments_faulty_prerequisites_matter_only_to_a_rule_that_uses_them(tmp_path):
    exams = ENROLLED.format("a pass in algebra")
    with collected_notes() as notes:
        assert not any(needs(read(save_folder(tmp_path, exams=exams))).values())
        with pytest.raises(InputError, match="cell C3"):
            read(save_folder(tmp_path, exams=exams, rules="rule\nprerequisite spread\n"))
    assert "prerequisites are not read" in notes[1]


@pytest.mark.parametrize(
    ("row", "rules"),
    [
        (
            {"rule": "prerequisite spread", "same_layer": 6, "own_prerequisite": 0, "days": 3},
            [kinds.PrerequisiteSpread(same_layer=6, own_prerequisite=0, min_days=3, weight=Fraction(1))],
        ),
        (
            {"rule": "prerequisite distance", "next_layer": 5, "other_department": 0, "weight": 2},
            [kinds.PrerequisiteDistance(next_layer=5, other_department=0, weight=Fraction(2))],
        ),
        ({"rule": "prerequisite spread", "weight": "hard"}, [kinds.PrerequisiteSpread()]),
        ({"rule": "prerequisite spread", "weight": "off"}, []),
    ],
)
def test_a_row_takes_the_defaults_place_and_is_soft_unless_it_says_hard(row, rules, tmp_path):
    assert own_rules(read(folder(tmp_path, rules=rules_text(row)))) == rules


def test_without_enrolments_or_prerequisites_the_error_offers_both(tmp_path):
    with pytest.raises(InputError, match=r"no enrolments table.*column prerequisites"):
        read(folder(tmp_path, exams=TABLES["exams"]))


@pytest.mark.parametrize("name", ["tables", "tables.xlsx", "problem.ttl"])
def test_networks_read_back_equal(name, tmp_path):
    for problem in read(EXAMPLE), *map(random_network, range(4)):
        write(problem, tmp_path / name)
        assert read(tmp_path / name) == problem


@pytest.mark.parametrize(
    ("make", "name"),
    [
        (toronto_problem, "x.crs"),
        (exam_problem, "x.exam"),
        (post_enrolment_problem, "x.tim"),
        (curriculum_problem, "x.ectt"),
    ],
)
def test_other_formats_refuse_the_rule_and_the_prerequisites_by_name(make, name, tmp_path):
    problem, rule = make(tmp_path), kinds.PrerequisiteSpread(weight=Fraction(1))
    with pytest.raises(UnsupportedError, match='"prerequisite spread"'):
        write(replace(problem, constraints=(*problem.constraints, rule)), tmp_path / name)
    *others, last = problem.activities
    exams = (*others, replace(last, prerequisites=frozenset({others[0].id})))
    with pytest.raises(UnsupportedError, match="prerequisites"):
        write(replace(problem, activities=exams), tmp_path / name)


def test_a_facultys_tables_refuse_prerequisites(tmp_path):
    week = random_courses(0)
    first, *others = week.activities
    with pytest.raises(UnsupportedError, match="the prerequisites and layers"):
        write(replace(week, activities=(replace(first, layer=2), *others)), tmp_path / "tables")
