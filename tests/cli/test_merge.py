import pytest

import horarium
from tests.ontology import hand_written
from tests.ontology.exchange.colleges import NORTH, PREFIXES, SOUTH


@pytest.fixture(autouse=True)
def colleges(folder):
    files = {
        "north": NORTH,
        "south": SOUTH,
        "links": "n:s1 owl:sameAs s:s1 .",
        "wrong": "n:lab owl:sameAs ex:hall .",
        "venue": "ex:venue a ht:Problem . ex:hall a ht:Room .",
    }
    for name, body in files.items():
        (folder / f"{name}.ttl").write_text(hand_written.PREFIXES + PREFIXES + body)
    (folder / "key").write_text("a synthetic key for tests\n")


def test_problems_and_links_become_one_problem(run):
    outcome = run("merge north.ttl links.ttl south.ttl -o both.rdf")
    assert outcome.status == 0
    assert outcome.lines[0] == "north and south share 1 of the periods, 1 of the rooms and 1 of the students."
    assert "E1 is north:E1" in outcome.out
    assert len(horarium.read("both.rdf").students) == 3


def test_a_contradiction_is_status_1_and_the_problem_is_still_written(run):
    outcome = run("merge north.ttl south.ttl wrong.ttl -o both.ttl --json")
    assert (outcome.status, len(outcome.json["contradictions"])) == (1, 1)
    assert outcome.json["institutions"] == ["north", "south"]
    assert horarium.read("both.ttl").room["hall"].capacity == 3


def test_any_format_merges_and_equal_file_names_are_told_apart(run):
    assert run("merge small.exam small.exam -o both.ttl --json").json["institutions"] == ["small", "small-2"]
    problem = horarium.read("both.ttl")
    assert (len(problem.activities), len(problem.periods)) == (6, 3)


def test_anonymising_in_a_merge_links_students_first(run, folder):
    assert run("merge north.ttl south.ttl links.ttl -o both.ttl --anonymise").status == 0
    assert len(horarium.read("both.ttl").students) == 3
    assert "s1" not in (folder / "both.ttl").read_text().replace("ns1", "")


def test_files_anonymised_with_one_key_still_share_their_students(run):
    for name in ("north", "south"):
        assert run(f"convert {name}.ttl {name}.rdf --anonymise --key key --shared-ids").status == 0
    assert run("merge north.rdf south.rdf -o both.rdf --json").json["shared"]["students"] == 2


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("merge north.ttl links.ttl -o both.rdf", "only north is one"),
        ("merge north.ttl south.ttl -o south.ttl", "would replace the input"),
        ("merge north.ttl south.ttl venue.ttl -o both.rdf", "has no ht:capacity"),
        ("convert north.ttl north.rdf --key key", "Add --anonymise"),
        ("convert north.ttl north.rdf --anonymise --key absent", "absent"),
    ],
)
def test_bad_usage_is_status_2(run, words, message):
    outcome = run(words)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
