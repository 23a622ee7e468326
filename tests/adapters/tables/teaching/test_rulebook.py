"""Each rule alone: a row of the rules table, a timetable that breaks it, and one that keeps it."""

import pytest

import horarium
from horarium.adapters.tables.rulebook import rule_called
from horarium.adapters.tables.teaching.rulebook import NO_DEFAULTS, RULE_NAMED, RULES
from horarium.ontology.timetable import Booking, Placement, Timetable
from tests.adapters.tables.teaching.faculty import EXAMPLE, with_rules
from tests.random_courses import WEEKLY_ARGUMENTS

MORE = {"classes": "class,duration\nTalk,90 min\n", "enrolments": "student,course\ns,D\n"}

# The row's cells, the breaches of the first timetable, and the two timetables. A-P1 is a double.
# fmt: off
CASES = {
    # Both the group and the lecturer go without.
    "lunch break": ({}, 2, "A-P1 Mon 12", "A-P1 Mon 13"),
    "travel time": ({"groups": "G", "number": 30}, 1,
                    "A-L1 Mon 9, A-L2 Mon 10 Barn", "A-L1 Mon 9, A-L2 Mon 11 Barn"),
    "hours a day": ({"lecturers": "X", "number": 2}, 1, "A-P1 Mon 9, C-L1 Mon 15", "A-P1 Mon 9, B-L1 Mon 15"),
    "periods a day": ({"at_least": 2}, 1, "A-L1 Mon 9", "A-P1 Mon 9"),
    "periods in a row": ({"number": 2}, 1, "A-P1 Mon 9, A-L1 Mon 11", "A-P1 Mon 9, A-L1 Mon 12"),
    "gaps": ({}, 1, "A-L1 Mon 9, A-L2 Mon 11", "A-L1 Mon 11, A-L2 Mon 13"),
    "lone periods": ({}, 2, "A-L1 Mon 9, A-L2 Mon 11", "A-L1 Mon 9, A-L2 Mon 10"),
    # G has six periods in five days, so its share is one or two.
    "even load": ({}, 1, "A-P1 Mon 9, A-L1 Mon 15", "A-P1 Mon 9, A-L1 Tue 15"),
    "unavailable": ({"lecturers": "X", "when": "Fri"}, 1, "C-L1 Fri 9", "B-L1 Fri 9, C-L1 Thu 9"),
    "only times": ({"classes": "A", "when": "before 16:00"}, 1, "A-P1 Mon 15", "A-P1 Mon 14, B-L1 Mon 16"),
    "preferred times": ({"classes": "practicals", "when": "pm"}, 1, "A-P1 Mon 11", "A-P1 Mon 12, A-L1 Mon 9"),
    "avoid times": ({"groups": "H", "when": "Wed after 14:00"}, 1, "B-L1 Wed 14", "B-L1 Wed 13, A-L1 Wed 14"),
    "students avoid times": ({"when": "16:00"}, 20, "A-L1 Tue 16", "A-L1 Tue 15"),
    "fixed class": ({"classes": "A-P1", "when": "Tue 10:00", "rooms": "Lab"}, 2,
                    "A-P1 Tue 11", "A-P1 Tue 10 Lab"),
    "spread over the week": ({}, 1, "B-L1 Mon 9, B-L2 Mon 15", "B-L1 Mon 9, B-L2 Tue 9, C-L1 Mon 15"),
    "mornings and afternoons": ({}, 1, "B-L1 Mon 9, B-L2 Tue 11", "B-L1 Mon 9, B-L2 Tue 12"),
    "back to back": ({}, 2, "B-L1 Mon 9, B-L2 Mon 11", "B-L1 Mon 9, B-L2 Mon 10"),
    "classes at once": ({"number": 1}, 1, "A-P1 Mon 9, B-L1 Mon 10", "A-P1 Mon 9, B-L1 Mon 11"),
    "students at once": ({"number": 25}, 5, "A-L1 Mon 9, B-L1 Mon 9", "A-L1 Mon 9, D-L1 Mon 9"),
    "before": ({"classes": "C", "other_classes": "B lectures"}, 1,
               "B-L1 Mon 9, C-L1 Tue 9, B-L2 Wed 9", "C-L1 Mon 9, B-L1 Tue 9, B-L2 Wed 9"),
    "lecture before practical": ({}, 1, "A-P1 Mon 9, A-L1 Tue 9", "A-L1 Mon 9, A-P1 Tue 9, A-L2 Wed 9"),
    "lecture before tutorial": ({"number": 2}, 1,
                                "A-L1 Mon 9, A-T1 Tue 9, A-L2 Wed 9", "A-L2 Mon 9, A-T1 Tue 9, A-L3 Wed 9"),
    "directly before": ({"classes": "A-P1", "other_classes": "A-T1"}, 1,
                        "A-P1 Mon 9, A-T1 Mon 12", "A-P1 Mon 9, A-T1 Mon 11"),
    "same time": ({"classes": "A-T1, C"}, 1, "A-T1 Mon 9, C-L1 Mon 10", "A-T1 Mon 9, C-L1 Mon 9"),
    "different times": ({"classes": "A-P1, D"}, 1, "A-P1 Mon 9, D-L1 Mon 10", "A-P1 Mon 9, D-L1 Mon 11"),
    "days apart": ({"classes": "B", "number": 2}, 1, "B-L1 Mon 9, B-L2 Tue 9", "B-L1 Mon 9, B-L2 Wed 9"),
    "same room all week": ({}, 1, "A-L1 Mon 9, A-L2 Tue 9 Lab", "A-L1 Mon 9, A-L2 Tue 9, A-T1 Wed 9 Lab"),
    "only rooms": ({"classes": "department PH", "rooms": "campus Park"}, 1,
                   "B-L1 Mon 9", "B-L1 Mon 9 Barn, A-L1 Mon 9"),
    "preferred rooms": ({"lecturers": "X", "rooms": "feature lab"}, 1,
                    "C-L1 Mon 9", "C-L1 Mon 9 Lab, B-L1 Mon 9"),
    "avoid rooms": ({"kind": "tutorials", "rooms": "Hall"}, 1, "A-T1 Mon 9", "A-T1 Mon 9 Lab, A-L1 Mon 10"),
    "closed rooms": ({"rooms": "Lab", "when": "Mon pm"}, 1, "A-P1 Mon 11 Lab", "A-P1 Mon 10 Lab"),
    "no group clashes": ({}, 1, "B-L1 Mon 9, C-L1 Mon 9", "B-L1 Mon 9, A-L1 Mon 9"),
    "no lecturer clashes": ({}, 1, "A-L1 Mon 9, C-L1 Mon 9", "B-L1 Mon 9, C-L1 Mon 9"),
    "no student clashes": ({}, 1, "D-L1 Mon 9, D-L2 Mon 9", "D-L1 Mon 9, A-L1 Mon 9"),
    "own room": ({}, 1, "A-P1 Mon 9, B-L1 Mon 10", "A-P1 Mon 9, B-L1 Mon 10 Lab"),
    "rooms a class": ({}, 1, "A-L1 Mon 9 Hall Lab", "A-L1 Mon 9"),
    "fit rooms": ({}, 5, "A-L1 Mon 9 Barn", "A-L1 Mon 9 Lab"),
    "room features": ({}, 1, "A-P1 Mon 9", "A-P1 Mon 9 Lab, A-L1 Tue 9"),
    "fit periods": ({}, 1, "Talk Mon 9", "A-L1 Mon 9"),
}
# fmt: on


def judged(problem, text):
    """A class is in the Hall unless it says otherwise."""
    placements = []
    for id_, day, hour, *rooms in map(str.split, text.split(", ")):
        seats = problem.activity[id_].size // (len(rooms) or 1)
        bookings = tuple(Booking(room=room, seats=seats) for room in rooms or ["Hall"])
        placements.append(Placement(activity=id_, period=f"{day} {int(hour):02}:00", assignments=bookings))
    [criterion] = horarium.check(Timetable(problem=problem, placements=tuple(placements))).criteria
    return criterion


@pytest.mark.parametrize("name", [rule.name for rule in RULES if rule is not NO_DEFAULTS])
def test_a_rule_is_hard_or_weighted_and_ranked(name, tmp_path):
    cells, breaches, broken, kept = CASES[name]
    hard, soft = (
        with_rules(tmp_path, {"rule": "no defaults"}, {"rule": name, **cells, **strength}, **MORE)
        for strength in ({"weight": "hard"}, {"weight": 3, "level": 2})
    )

    assert judged(hard, broken).hard
    assert judged(hard, broken).violations
    assert (judged(soft, broken).cost, judged(soft, broken).level) == (3 * breaches, 2)
    assert not judged(hard, kept).violations
    assert not judged(soft, kept).cost


def test_every_weekly_kind_has_a_rule_and_every_name_means_one_rule():
    assert {rule.kind for rule in RULES} >= set(WEEKLY_ARGUMENTS)
    assert len(RULE_NAMED) == sum(1 + len(rule.synonyms) for rule in RULES)
    assert all(rule_called(name.upper(), RULE_NAMED) is rule for name, rule in RULE_NAMED.items())


def test_the_docs_explain_each_rule_as_it_is_defined():
    docs = (EXAMPLE.parents[1] / "docs" / "courses.md").read_text(encoding="utf-8")
    for rule in RULES:
        assert f"| `{rule.name}` | {rule.own_usage} | {rule.explanation} |" in docs
