from dataclasses import replace
from pathlib import Path

import pytest

import horarium
from horarium.errors import InputError
from horarium.solvers.pricing.naming import find
from tests.tiny_session import PROBLEM


@pytest.fixture(scope="module")
def faculty():
    return horarium.read(Path(__file__).parents[3] / "examples" / "faculty")


@pytest.mark.parametrize("name", ["rules.csv, row 2", "rules row 2", "rules.csv:2", "faculty/Rules.csv:2"])
def test_a_rule_by_its_row_title_or_number(faculty, name):
    item = find(faculty, name)
    assert item.title == "Wednesday afternoon is for sport"
    assert item == find(faculty, "wednesday afternoon  is for sport") == find(faculty, item.key)
    assert item == find(faculty, item.key.replace(":", " "))


def test_a_row_is_all_the_constraints_that_it_became(faculty):
    rules = find(faculty, "rules.csv:9").constraints(faculty)
    assert len(rules) > 1
    assert rules == [each for each in faculty.constraints if each.name == "theory before the laboratory"]


def test_a_course_is_all_its_classes(faculty):
    classes = {each for each in faculty.activity if each.startswith("CS101-")}
    assert find(faculty, "CS101").activities == find(faculty, "programming").activities == classes
    assert find(faculty, "cs101-l1").activities == {"CS101-L1"}


def test_a_department_or_lecturer_stands_for_their_own_rules(faculty):
    assert {each.imposed_by.id for each in find(faculty, "CS").constraints(faculty)} == {"CS"}
    assert [each.name for each in find(faculty, "Lecturer 7").constraints(faculty)] == ["research day"]


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("Algebrra", "Did you mean 'Algebra'"),
        ("two in day", "Did you mean 'two in a day'"),
        ("rule:5", "numbered from 1 to 4"),
        ("rules.csv:3", "does not keep rows"),
        ("", "Name an activity"),
    ],
)
def test_an_unknown_name_gets_advice(name, advice):
    with pytest.raises(InputError, match=advice):
        find(PROBLEM, name)


def test_a_title_that_two_exams_share_is_refused():
    twins = replace(
        PROBLEM, activities=tuple(replace(each, title="Paper") for each in PROBLEM.activities[:2])
    )
    with pytest.raises(InputError, match="could be any of STAT and ALG"):
        find(twins, "paper")
