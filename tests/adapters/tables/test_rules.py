"""The rules table, and the defaults that it leaves standing."""

from fractions import Fraction
from pathlib import Path

import pytest

from horarium.adapters import read
from horarium.adapters.tables.defaults import defaults_used
from horarium.adapters.tables.rulebook import RULE_NAMED, RULES, rule_called
from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Reference
from tests.adapters.tables.office import rules_text, save_folder, stated
from tests.random_problems import ARGUMENTS

MATHS = frozenset({"MA/1", "MA/2"})
DEFAULTS = {
    "no clashes",
    "exams fit their periods",
    "rooms shared up to their seats",
    "exams split only when needed",
    "split exams in one building",
    "no back-to-back exams",
    "exams spread over the session",
}


def test_every_kind_has_a_rule_and_every_name_means_one_rule():
    assert {rule.kind for rule in RULES} >= set(ARGUMENTS)
    assert len(RULE_NAMED) == sum(1 + len(rule.synonyms) for rule in RULES)
    assert all(rule_called(name.upper()) is rule for name, rule in RULE_NAMED.items())


def test_the_docs_explain_each_rule_as_it_is_defined():
    docs = (Path(__file__).parents[3] / "docs" / "tables.md").read_text(encoding="utf-8")
    for rule in RULES:
        assert f"| `{rule.name}` | {rule.usage} | {rule.explanation} |" in docs


@pytest.mark.parametrize(
    ("row", "constraint"),
    [
        ({"rule": "Same Time", "exams": "MA/1; ma/2"}, kinds.SamePeriod(applies_to=MATHS)),
        ({"rule": "combined", "exams": "MA/1 & MA/2", "weight": "Hard"}, kinds.Combined(applies_to=MATHS)),
        (
            {"rule": "days apart", "exams": "department MA", "days": 2},
            kinds.DaysBetween(applies_to=MATHS, min_days=2),
        ),
        ({"rule": "own room", "exams": "all except FR"}, kinds.ExclusiveRoom(applies_to=MATHS)),
        ({"rule": "rooms not shared", "exams": "all"}, kinds.ExclusiveRoom()),
        ({"rule": "exams a day", "number": 2}, kinds.StudentLoad(limit=2, span=1)),
        ({"rule": "no weekends"}, kinds.AvoidPeriods(title="no weekends", periods=frozenset("6"))),
        (
            {"rule": "closed rooms", "rooms": "Main", "when": "Monday"},
            kinds.ClosedRooms(rooms=frozenset({"Hall", "Room 1"}), periods=frozenset("7")),
        ),
        (
            {"rule": "extra time", "students": "7, zoé", "number": "25%"},
            kinds.ExtraTime(students=frozenset({"007", "Zoé"}), percent=25),
        ),
        (
            {
                "rule": "close exams",
                "periods": "2+",
                "days": 0,
                "weight": "2,5",
                "level": 2,
                "imposed_by": "MA",
            },
            kinds.Proximity(
                min_gap=2,
                days_apart=0,
                weight=Fraction(5, 2),
                level=2,
                applies_to=frozenset({"MA/1", "MA/2"}),
                imposed_by=Reference("departments", "MA"),
            ),
        ),
    ],
)
def test_a_row_is_a_constraint(tmp_path, row, constraint):
    assert stated(tmp_path, row) == (constraint,)


@pytest.mark.parametrize(
    ("when", "periods"),
    [
        ("2027-01-15", "345"),
        ("15th Jan", "345"),
        ("Fri 15 January 2027 pm", "45"),
        ("15/01/2027", "345"),
        ("2027-01-14 14:00", "2"),
        ("before 2027-01-15", "12"),
        ("before Sat 16 Jan", "12345"),
        ("after 16 Jan", "7"),
        ("until 2027-01-14, from 2027-01-18", "127"),
        ("2027-01-15 to 2027-01-16", "3456"),
        ("Thu 14 Jan to Sat 16 Jan am", "136"),
        ("14th-15th Jan", "12345"),
        ("any am slot", "1367"),
        ("any Thursday pm slot", "2"),
        ("morning of Friday 15th Jan", "3"),
        ("Friday evening", "5"),
        ("Sat-Mon", "67"),
        ("weekdays except Friday", "127"),
        ("2:00 pm", "24"),
        ("9 am", "1367"),
        ("after 14:00", "5"),
        ("13:00-18:00", "245"),
        ("1, period 3, 5-7", "13567"),
        ("all", "1234567"),
    ],
)
def test_when(tmp_path, when, periods):
    assert stated(tmp_path, {"rule": "only periods", "when": when})[0].periods == frozenset(periods)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"rule": "own room", "exams": "MA except MA"}, "B3: 'MA except MA' matches no exam"),
        ({"rule": "own room", "exams": ","}, "B3: ',' matches no exam"),
        ({"rule": "own room", "exams": "department XX"}, "B3: the problem has no department 'XX'"),
        ({"rule": "same time"}, "B3: 'same time' needs something in the column exams"),
        ({"rule": "same time", "exams": "FR1"}, "B3: 'same time' needs at least two exams"),
        ({"rule": "same time", "exams": "MA", "when": "1"}, "D3: 'same time' does not use the column when"),
        ({"rule": "only periods", "when": "Sunday"}, "D3: 'Sunday' matches no period"),
        ({"rule": "only periods", "when": "Monday 15 Jan"}, "D3: 'Monday 15 Jan' matches no period"),
        ({"rule": "only periods", "when": "soonish"}, "D3: 'soonish' is not a time in this session"),
        ({"rule": "early", "weight": "1,000"}, "J3: the comma in 1,000 may mark thousands or decimals"),
        ({"exams": "MA"}, "A3: the rule is blank"),
    ],
)
def test_a_bad_row_is_named_by_its_cell(tmp_path, row, message):
    with pytest.raises(InputError) as caught:
        stated(tmp_path, row)
    assert f"rules.csv, cell {message}" in str(caught.value)


@pytest.mark.parametrize(
    ("preset", "costs"),
    [
        ("Toronto", [16, 8, 16, 16, 4]),
        ("ITC2007", [8, 6, 1, 1, 1]),
        ("Zagreb", [4, 4, 1, 0, 1]),
        ("Melbourne", [2, 2, 1, 0, 0]),
        # The free Sunday counts as three periods, so Saturday and Monday are four apart.
        ("Pahang", [16, 8, 16, 2, 4]),
        ("P3", [1, 0, 0, 0, 0]),
        ("P4", [3, 0, 1, 0, 0]),
    ],
)
def test_what_each_preset_charges_a_student(tmp_path, preset, costs):
    """In a row, later in the day, overnight, over a free day, and three periods on in the next day."""
    problem = read(save_folder(tmp_path, rules=rules_text({"rule": f"{preset} spread", "weight": 3})))
    spacing = [each for each in problem.constraints if isinstance(each, kinds.Proximity)]

    for (first, second), cost in zip(["12", "35", "23", "67", "14"], costs, strict=True):
        periods = problem.period[first], problem.period[second]
        assert sum(each.weight * each.amount(problem, *periods) for each in spacing) == 3 * cost


@pytest.mark.parametrize(
    ("row", "gone"),
    [
        ({"rule": "rooms an exam", "number": 3}, set()),
        ({"rule": "Zagreb spread", "exams": "MA"}, set()),
        ({"rule": "Zagreb spread", "weight": "off"}, set()),
        ({"rule": "no clashes", "weight": 500}, {"no clashes"}),
        ({"rule": "no back-to-back"}, {"no back-to-back exams"}),
        ({"rule": "spread by date", "weight": "off"}, {"exams spread over the session"}),
        ({"rule": "P4"}, {"no back-to-back exams", "exams spread over the session"}),
        ({"rule": "split distance", "weight": 1}, {"split exams in one building"}),
        ({"rule": "no defaults"}, DEFAULTS),
    ],
)
def test_defaults_hold_unless_a_row_takes_their_place(tmp_path, row, gone):
    assert set(defaults_used(read(save_folder(tmp_path, rules=rules_text(row))))) == DEFAULTS - gone


def test_the_default_spread_reaches_half_the_session_and_staff_get_a_default(tmp_path):
    exams = "exam,staff\nMA/1,t1\nMA/2,t1\nFR1,\n010,\n"
    problem = read(save_folder(tmp_path, exams=exams, periods="date\n2027-01-01\n2027-01-08\n"))
    spread = {each.days_apart: each.weight for each in problem.constraints if "spread" in each.title}

    assert spread == {0: 16, 1: 9, 2: 4, 3: 1}
    assert "no staff clashes" in defaults_used(problem)
