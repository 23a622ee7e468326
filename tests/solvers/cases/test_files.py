from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from filelock import FileLock

from horarium.errors import InputError
from horarium.ontology.rdf import parse, serialise
from horarium.ontology.rdf.output import document
from horarium.ontology.vocabulary import HT, terms
from horarium.solvers.cases.case import Allowance, Trial
from horarium.solvers.cases.features import SCALES
from horarium.solvers.cases.reading import cases_in, read_cases, shipped_cases
from horarium.solvers.cases.writing import add_case
from horarium.solvers.methods import method_of
from tests.solvers.cases.made_up import case, case_on, trials
from tests.tiny_session import PROBLEM

FIRST_EDITION = Path(__file__).with_name("first-edition.ttl").read_text("utf-8")
CASE = case_on(PROBLEM, {"anneal": Fraction(1, 3), "ceiling:moves=all": (2, 10, 0)}, 0.1)


def test_a_file_of_the_first_release_is_read_with_or_without_terms_of_a_later_one():
    [found] = cases_in(FIRST_EDITION.encode(), Path("old.ttl"))
    assert list(found.features.numbers.values())[:8] == [5, 2, 4, 0.7, 0.7, 3, 0.3125, 2]
    assert found.trials == (
        Trial("ceiling:moves=all", Allowance(0.5, None, 2), 7, 1, (Fraction(25, 2),)),
        Trial("anneal", Allowance(None, 1000, 1), 0, 0, (10, 3)),
    )
    later = FIRST_EDITION + '<urn:synthetic:case> ht:notYetInvented "x" .'
    assert cases_in(later.encode(), Path("new.ttl")) == [found]


@pytest.mark.parametrize(("name", "start"), [("cases.ttl", b"@prefix"), ("cases.rdf", b"<?xml")])
def test_a_case_comes_back_exactly_in_known_terms_and_is_kept_once(tmp_path, name, start):
    path = tmp_path / name
    add_case(path, CASE)
    once = path.read_bytes()
    add_case(path, CASE)

    assert path.read_bytes() == once
    assert once.startswith(start)
    assert read_cases(path) == [CASE]
    assert {
        each.predicate.value.removeprefix(HT) for each in parse(once) if HT in each.predicate.value
    } <= terms()
    assert not {f'"{each.id}"' for each in PROBLEM.students} & {str(each.object) for each in parse(once)}


def test_an_old_case_gains_the_features_that_it_lacks(tmp_path):
    path, more = tmp_path / "cases.ttl", trials({"tabu": 4})
    add_case(path, replace(CASE, features=CASE.features._replace(numbers={"activityCount": 5})))
    add_case(path, replace(CASE, trials=more))
    assert read_cases(path) == [replace(CASE, trials=CASE.trials + more)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_turtle_keeps_its_comments_and_a_users_own_triples(tmp_path, encoding):
    path, text = tmp_path / "cases.ttl", FIRST_EDITION + "<urn:a> <urn:b> 'é' . # no line end"
    path.write_text(text, encoding)
    add_case(path, CASE)
    assert path.read_text("utf-8").startswith(text)
    assert len(read_cases(path)) == 2


def test_rdf_xml_keeps_its_syntax_and_every_triple(tmp_path):
    path = tmp_path / "named-otherwise.ttl"
    path.write_bytes(document(parse(f"{FIRST_EDITION} <urn:a> <urn:x/b> 'kept' .".encode()), "xml"))
    [before] = read_cases(path)
    add_case(path, CASE)
    assert b">kept<" in path.read_bytes()
    assert read_cases(path) == [before, CASE]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (serialise(PROBLEM, "turtle").decode(), "not a case base"),
        ("exam,student\n", "not a case base"),
        (FIRST_EDITION[:-30], "not valid Turtle"),
        (FIRST_EDITION.replace("12.5", '"12,5"'), "line 26: ht:softCost is '12,5'"),
        (FIRST_EDITION.replace("ht:seed 7", "ht:seed 7, 8"), "2 values of ht:seed"),
        (FIRST_EDITION.replace('ht:method "anneal" ;', ""), "has no ht:method"),
    ],
    ids=["problem", "table", "cut", "value", "twice", "missing"],
)
def test_anything_else_is_refused_untouched(tmp_path, text, message):
    path = tmp_path / "cases.ttl"
    path.write_text(text, "utf-8")
    with pytest.raises(InputError, match=message):
        add_case(path, CASE)
    assert path.read_text("utf-8") == text


def test_writers_at_the_same_time_lose_nothing(tmp_path):
    path, cases = tmp_path / "cases.ttl", [case(size, {"anneal": 1}) for size in range(6)]
    with ThreadPoolExecutor(6) as threads:
        list(threads.map(lambda each: add_case(path, each), cases))
    assert sorted(read_cases(path), key=lambda each: each.iri) == cases


def test_a_lock_that_is_never_freed_is_reported(tmp_path, monkeypatch):
    monkeypatch.setattr("horarium.solvers.cases.writing._SECONDS_TO_WAIT", 0)
    with FileLock(tmp_path / ".cases.ttl.lock"), pytest.raises(InputError, match="has locked"):
        add_case(tmp_path / "cases.ttl", CASE)


def test_the_shipped_cases_have_every_feature_and_only_methods_that_exist():
    assert all(each.features.numbers.keys() == SCALES.keys() for each in shipped_cases())
    assert all(map(method_of, {trial.method for each in shipped_cases() for trial in each.trials}))
