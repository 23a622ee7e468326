from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.errors import InputError
from horarium.ontology.constraints import PrerequisiteSpread
from horarium.ontology.entities import Exam, Period
from horarium.ontology.exchange.anonymising import anonymise
from horarium.ontology.exchange.merging import merge
from horarium.ontology.prerequisites import layers
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import from_triples, to_triples
from horarium.ontology.restriction import restricted
from horarium.ontology.sparql import query
from horarium.ontology.timetable import Placement, Timetable
from horarium.ontology.validation import validate
from tests.networks import closeness, random_network

SEEDS = pytest.mark.parametrize("seed", range(4))


def network(**needs):
    """Each letter is an exam."""
    return Problem(
        activities=tuple(Exam(id=id_, prerequisites=frozenset(own)) for id_, own in needs.items()),
        periods=tuple(Period(id=id_) for id_ in "123"),
        constraints=(PrerequisiteSpread(weight=Fraction(1)),),
    )


def test_the_longest_chain_decides_a_layer_and_a_stated_one_carries_on():
    exams = network(D="AC", C="B", B="A", A="").activities
    assert layers(exams) == {"A": 1, "B": 2, "C": 3, "D": 4}
    stated = [replace(each, layer=5) if each.id == "B" else each for each in exams]
    assert layers(stated) == {"A": 1, "B": 5, "C": 6, "D": 7}


def test_a_chain_may_be_longer_than_pythons_stack():
    chain = [Exam(id=str(n), prerequisites=frozenset({str(n - 1)} if n else ())) for n in range(3000)]
    assert layers(chain[::-1])["2999"] == 3000


@pytest.mark.parametrize(
    ("needs", "words"),
    [
        ({"A": "A"}, "A needs itself"),
        ({"A": "B", "B": "C", "C": "A", "D": "A"}, "A needs B, which needs C, which needs A"),
    ],
)
def test_a_cycle_in_rdf_is_refused_by_its_members(needs, words):
    triples = list(to_triples(network(**needs)))
    with pytest.raises(InputError, match=words):
        from_triples(triples)
    assert words in validate(triples)[0]


@SEEDS
def test_a_network_conforms_and_survives_rdf_and_anonymising(seed):
    problem = random_network(seed)
    assert validate(to_triples(problem)) == []
    assert from_triples(to_triples(problem)) == problem
    assert closeness(anonymise(problem)) == closeness(problem) != {}


@SEEDS
def test_a_part_keeps_the_closeness_of_the_whole(seed):
    whole = random_network(seed)
    part = restricted(whole, list(whole.activity)[::2])
    among = {key: weight for key, weight in closeness(whole).items() if part.activity.keys() >= set(key[1:])}
    assert closeness(part) == among
    assert from_triples(to_triples(part)) == part


def test_a_merge_keeps_each_institutions_network_to_itself():
    merged = merge({"x": network(A="", B="A"), "y": network(B="", A="B")}).problem
    assert merged.layer == {"x:A": 1, "x:B": 2, "y:B": 1, "y:A": 2}
    assert {key[1:] for key in closeness(merged)} == {("x:A", "x:B"), ("y:B", "y:A")}


def test_a_merge_that_closes_a_cycle_is_refused():
    def shared(problem):
        exams = (replace(each, iri=f"https://college.example/{each.id}") for each in problem.activities)
        return replace(problem, activities=tuple(exams))

    with pytest.raises(InputError, match="form a cycle"):
        merge({"x": shared(network(A="", B="A")), "y": shared(network(B="", A="B"))})


def test_the_saved_queries_show_the_layers_and_the_weights():
    problem, rule = network(A="", B="", C="A"), "prerequisite spread"
    placements = Placement(activity="A", period="1"), Placement(activity="B", period="3")

    assert query(problem, saved="prerequisite-layers").rows == [
        (1, "A", None, None),
        (1, "B", None, None),
        (2, "C", None, "A"),
    ]
    assert query(Timetable(problem=problem, placements=placements), saved="prerequisite-weights").rows == [
        ("A", "B", 10, "same layer", 2, 2, rule),
        ("B", "C", 3, "next layer", None, None, rule),
        ("A", "C", 1, "own prerequisite", None, None, rule),
    ]
