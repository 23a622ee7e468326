from collections import Counter
from dataclasses import replace

import pytest

from horarium.ontology import constraints as kinds
from horarium.ontology.evaluation import check
from horarium.ontology.exchange.merging import merge
from horarium.ontology.exchange.renaming import with_new_references
from horarium.ontology.rdf import from_triples, parse, serialise
from horarium.ontology.timetable import Timetable
from tests.ontology.exchange.colleges import NORTH, SOUTH, broken, college, merged
from tests.random_problems import random_problem, random_timetable

NO_CLASH = "[] a ht:NoClash ; ht:hard true ."
CAPACITY = "[] a ht:RoomCapacity ; ht:hard true ."
ONE_STUDENT = "n:s1 owl:sameAs s:s1 ."


def ids(entities):
    return [each.id for each in entities]


def test_equal_ids_stay_apart_and_only_they_are_prefixed():
    merger = merged()
    assert ids(merger.problem.activities) == ["ALG", "north:E1", "south:E1", "LAW"]
    assert merger.problem.activity["LAW"].attendees == {"south:s1"}
    assert ids(merger.problem.periods) == ["mon", "tue", "wed"]
    assert ids(merger.problem.rooms) == ["hall", "lab", "gym"]
    assert (merger.shared, merger.contradictions) == ({"periods": 1, "rooms": 1}, ())
    assert any("E1 is south:E1" in sentence for sentence in merger.renamed)
    assert any("first is mon" in sentence for sentence in merger.renamed)


def test_a_prefixed_id_avoids_one_in_use():
    problem = merged(north='n:odd a ht:Exam ; ht:id "south:E1" .').problem
    assert problem.activity["south:E1~2"].duration == 90


@pytest.mark.parametrize(
    "files",
    [
        {"north": ONE_STUDENT},
        {"south": ONE_STUDENT},
        {"links": ONE_STUDENT},
        {
            "north": "n:s1 owl:sameAs ex:a .",
            "south": "ex:b owl:sameAs s:s1 .",
            "links": "ex:b owl:sameAs ex:a .",
        },
    ],
)
def test_same_as_is_honoured_wherever_it_stands(files):
    problem = merged(**files).problem
    assert problem.activities_of_student["s1"] == ["ALG", "north:E1", "south:E1", "LAW"]
    assert ids(problem.students) == ["s1", "north:s2", "south:s2"]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (
            {"links": "n:lab owl:sameAs s:s1 ."},
            "room lab and south's student s1 are linked by owl:sameAs, but",
        ),
        ({"north": ONE_STUDENT, "south": "s:s1 owl:differentFrom n:s1 ."}, "declared different"),
        ({"links": ONE_STUDENT + "[] a owl:AllDifferent ; owl:members (s:s1 ex:x n:s1) ."}, "kept apart"),
        ({"links": "n:lab owl:sameAs ex:hall ."}, "It gets 3."),
        ({"north": CAPACITY, "south": "[] a ht:RoomCapacity ; ht:weight 2 ."}, "It is hard in all rooms."),
        ({"south": CAPACITY}, "no rule for north and hard for south"),
        (
            {"south": 's:late a ht:Period ; ht:date "2027-01-06" ; ht:start "10:00" .'},
            "overlap without being",
        ),
        ({"south": "s:someday a ht:Period ."}, "Nothing says when south's periods someday are"),
        ({"links": "n:E1 owl:sameAs s:E1 ."}, "duration 60 as north's activity E1 and 90 as south's"),
        (
            {
                "north": "n:lab owl:sameAs s:gym . [] a ht:Distance ; ht:room n:lab, ex:hall ; ht:length 1 .",
                "south": "[] a ht:Distance ; ht:room s:gym, ex:hall ; ht:length 5 .",
            },
            "1 apart for north and 5 for south",
        ),
    ],
)
def test_a_contradiction_is_listed_and_the_result_still_reads_back(files, words):
    merger = merged(**files)
    (sentence,) = merger.contradictions
    assert words in sentence
    assert len(merger.problem.students) == 4
    assert from_triples(parse(serialise(merger.problem, "xml"))) == merger.problem


def test_a_capacity_in_foreign_terms_follows_the_one_chosen():
    south = "ex:places owl:equivalentProperty ht:capacity . s:aula a ht:Room ; ex:places 50 ; ex:floor 2 ."
    problem = merged(south=south, links="s:aula owl:sameAs n:lab .").problem
    back = from_triples(parse(serialise(problem, "turtle")))
    assert back.room["lab"].capacity == 9
    said = {
        each.predicate.value: each.object.value for each in back.other_triples if "/lab" in str(each.subject)
    }
    assert said["http://college.example/floor"] == "2"


def test_exams_keep_to_their_own_and_the_shared_periods_and_rooms():
    problem = merged().problem
    assert broken(problem, ("ALG", "mon", "hall"), ("LAW", "mon", "hall")) == set()
    assert broken(problem, ("ALG", "tue", "lab"), ("LAW", "tue", "lab")) == {
        "north's periods",
        "south's rooms",
    }


@pytest.mark.parametrize("south", [NO_CLASH, "[] a ht:NoClash ; ht:weight 5 ."])
def test_a_shared_student_cannot_clash_and_a_soft_clash_stays_soft(south):
    problem = merged(NO_CLASH, south, ONE_STUDENT).problem
    across = broken(problem, ("ALG", "mon", "lab"), ("LAW", "mon", "gym"))
    assert across == {"no student clash between institutions"}
    assert bool(broken(problem, ("south:E1", "mon", "gym"), ("LAW", "mon", "gym"))) == (south == NO_CLASH)


@pytest.mark.parametrize(
    ("rule", "name"),
    [
        ("RoomCapacity", "room capacity"),
        ("ExclusiveRoom", "exclusive room"),
        ("NoMixedDurations", "no mixed durations"),
    ],
)
def test_one_institution_s_rule_protects_a_shared_room(rule, name):
    problem = merged(north=f"[] a ht:{rule} ; ht:hard true .").problem
    assert broken(problem, ("north:E1", "mon", "hall"), ("south:E1", "mon", "hall")) == {name}


def test_a_rule_on_all_activities_does_not_bind_the_other_institution():
    problem = merged(north="[] a ht:ExclusiveRoom ; ht:hard true .").problem
    assert broken(problem, ("LAW", "mon", "hall"), ("south:E1", "mon", "hall")) == set()


def test_a_gap_in_periods_is_listed_as_changed_only_where_it_changes():
    """South's Tuesday comes between North's two periods. Nothing comes between South's."""
    rule = '[] a ht:Proximity ; ht:title "in a row" ; ht:maxGap 1 ; ht:weight 1 .'
    (sentence,) = (each for each in merged(rule, rule).changes if each.startswith("Changed"))
    assert sentence.endswith("north's 'in a row'.")


def test_an_institution_without_rooms_takes_none_of_the_other_s():
    problem = merge({"north": college(NORTH), "south": replace(college(SOUTH), rooms=())}).problem
    assert broken(problem, ("LAW", "tue", "south:anywhere")) == set()
    assert broken(problem, ("LAW", "tue", "hall")) == {"south's rooms"}


def test_a_problem_merged_with_itself_is_itself():
    problem = college(NORTH, NO_CLASH, "[] a ht:Proximity ; ht:weight 1 .", CAPACITY)
    merger = merge({"a": problem, "b": problem})
    assert (merger.problem, merger.contradictions, merger.changes) == (problem, (), ())


@pytest.mark.parametrize("seed", range(12))
def test_a_timetable_costs_the_same_in_the_merged_problem_but_for_rules_listed_as_changed(seed):
    """Over all kinds of rule, each named apart. Periods of one length are shared where they coincide."""
    problems = {name: _named_apart(random_problem(2 * seed + n), name) for n, name in enumerate("ab")}
    merger = merge(problems)
    listed = " ".join(each for each in merger.changes if each.startswith("Changed"))
    for name, problem in problems.items():
        before = random_timetable(problem, seed)
        placements = [_renamed(each, merger.new_ids[name]) for each in before.placements]
        old, new = _costs(before), _costs(Timetable(problem=merger.problem, placements=tuple(placements)))
        for rule in problem.constraints:
            if not isinstance(rule, kinds.RoomCapacity) and f"'{rule.name}'" not in listed:
                assert old[rule.name] == new[rule.name], rule
        assert new[f"{name}'s periods"] == new[f"{name}'s rooms"] == 0
    assert from_triples(parse(serialise(merger.problem, "turtle"))) == merger.problem


def _named_apart(problem, name):
    rules = (replace(rule, title=f"{name} {n}") for n, rule in enumerate(problem.constraints))
    periods = (replace(period, duration=120) for period in problem.periods)
    return replace(problem, constraints=tuple(rules), periods=tuple(periods))


def _renamed(placement, new_ids):
    bookings = tuple(with_new_references(each, new_ids) for each in placement.assignments)
    return replace(with_new_references(placement, new_ids), assignments=bookings)


def _costs(timetable):
    criteria = check(timetable).criteria
    return Counter({each.name: bool(each.violations) if each.hard else each.cost for each in criteria})
