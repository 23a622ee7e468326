from dataclasses import replace
from itertools import combinations

import pytest

from horarium.errors import UnsupportedError
from horarium.ontology import catalogue
from tests.ontology.courses_in_sections import PROBLEM

CATALOGUE = PROBLEM.catalogue


def test_a_way_is_one_configuration_with_each_parent_though_children_are_listed_first():
    assert CATALOGUE.ways("maths") == [("L1", "T1"), ("L1", "T3"), ("L2", "T2"), ("L2", "T3"), ("W",)]


def test_a_further_meeting_goes_with_its_parent():
    assert CATALOGUE.ways("art") == [("A", "A+")]
    assert CATALOGUE.course_of["A+"] == "art"


@pytest.mark.parametrize("course", ["maths", "art", "untaught"])
def test_of_all_sets_of_sections_just_the_listed_ways_are_ways(course):
    sets = (each for size in range(9) for each in combinations(PROBLEM.activity, size))
    accepted = {frozenset(each) for each in sets if CATALOGUE.is_way(course, each)}
    assert accepted == set(map(frozenset, CATALOGUE.ways(course)))


def test_too_many_ways_are_refused_by_name(monkeypatch):
    monkeypatch.setattr(catalogue, "_MOST_WAYS", 3)
    with pytest.raises(UnsupportedError, match="Course maths can be taken in more than 3 ways"):
        replace(PROBLEM).catalogue.ways("maths")
