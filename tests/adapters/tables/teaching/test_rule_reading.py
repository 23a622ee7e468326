"""Whom and when a faculty's rules are about, and the defaults that they leave standing."""

from dataclasses import replace

import pytest

from horarium.adapters.departments import read_together
from horarium.adapters.tables.defaults import defaults_used
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Reference
from tests.adapters.tables.teaching.faculty import TABLES, ids, of, refusal, save, stated, with_rules

LUNCH, HOURS, GAPS = "a lunch break", "students have at most 6 hours a day", "no gaps in a group's day"
DEFAULTS = {
    *("no group clashes", "no lecturer clashes", "one class in a room", "one room for a class"),
    *("classes fit their rooms", "rooms have the features needed", "a free period to change campus"),
    *(LUNCH, HOURS, GAPS, "classes spread over the week", "the same room all week"),
}
BY_TERM = {
    "courses": "course,lecturers,term,lectures\nA,X,Autumn,1\nB,X,Spring,1\nC,X,,1\n",
    "terms": "term,weeks\nAutumn,1 to 10\nSpring,11 to 20\n",
}


@pytest.mark.parametrize(
    ("cells", "classes"),
    [
        ({"classes": "b, C"}, "B-L1, B-L2, C-L1"),
        ({"classes": "A except lectures"}, "A-T1, A-P1"),
        ({"classes": "labs of A"}, "A-P1"),
        ({"classes": "A\u00a0tutorials"}, "A-T1"),
        ({"classes": "department MA tutorials"}, "A-T1"),
        ({"classes": "A-L"}, "A-L1, A-L2, A-L3"),
        ({"groups": "H", "lecturers": "X"}, "C-L1"),
        ({"lecturers": "X", "kind": "tutorial, practical"}, "A-T1, A-P1"),
    ],
)
def test_cells_pick_out_classes(tmp_path, cells, classes):
    [rule] = stated(tmp_path, {"rule": "avoid times", "when": "Mon", **cells})
    assert rule.applies_to == ids(classes)


@pytest.mark.parametrize(
    ("cells", "periods"),
    [
        ({"when": "monday 9:00"}, "Mon 09:00"),
        ({"when": "Tue 12:30-14:00"}, "Tue 12:00, Tue 13:00"),
        ({"when": "Thu-Fri after 16:00"}, "Thu 16:00, Fri 16:00"),
        ({"when": "Wed before 10:00, Fri 2pm"}, "Wed 09:00, Fri 14:00"),
        ({"when": "Mon am except 10:00"}, "Mon 09:00, Mon 11:00"),
        ({"day": "Mon, Wed", "start": "9:00 AM", "end": "10:00:00"}, "Mon 09:00, Wed 09:00"),
    ],
)
def test_cells_pick_out_periods(tmp_path, cells, periods):
    assert stated(tmp_path, {"rule": "avoid times", **cells})[0].periods == ids(periods)


@pytest.mark.parametrize(
    ("row", "people"),
    [
        ({"rule": "gaps"}, [("students", set(), set())]),
        ({"rule": "travel time"}, [("everyone", set(), set())]),
        ({"rule": "lunch break", "lecturers": "all"}, [("staff", set(), set())]),
        ({"rule": "gaps", "lecturers": "department PH"}, [("students", set(), {"X", "Y"})]),
        ({"rule": "gaps", "imposed_by": "PH", "weight": 1}, [("students", {"H"}, set())]),
        (
            {"rule": "gaps", "groups": "G", "lecturers": "all"},
            [("staff", set(), set()), ("students", {"G"}, set())],
        ),
    ],
)
def test_cells_pick_out_people(tmp_path, row, people):
    assert [(each.whose, each.for_groups, each.for_staff) for each in stated(tmp_path, row)] == people


@pytest.mark.parametrize(
    ("row", "weight"),
    [
        ({"rule": "gaps"}, None),
        ({"rule": "gaps", "weight": "2.5E+00"}, 2.5),
        ({"rule": "gaps", "level": 2}, 1),
        ({"rule": "gaps", "level": 2, "weight": "hard"}, None),
        ({"rule": "preferred times", "when": "am"}, 1),
    ],
)
def test_a_blank_weight_is_hard_unless_the_rule_is_ranked_or_a_preference(tmp_path, row, weight):
    assert stated(tmp_path, row)[0].weight == weight


def test_the_fixed_and_unavailable_tables_are_rules(tmp_path):
    fixed = "class,day,start,room\nA-P1,Tue,10:00,Lab\n"
    away = "course,lecturer,room,day,from,to\n,X,,Mon,16:00,\n,,Barn,Fri,,10:00\nC,,,Wed,09:00,10:00\n"

    assert [replace(each, title="") for each in stated(tmp_path, fixed=fixed, unavailability=away)] == [
        kinds.OnlyPeriods(applies_to=ids("A-P1"), periods=ids("Tue 10:00, Tue 11:00")),
        kinds.OnlyRooms(applies_to=ids("A-P1"), rooms=ids("Lab")),
        kinds.Unavailable(for_staff=ids("X"), periods=ids("Mon 16:00")),
        kinds.ClosedRooms(rooms=ids("Barn"), periods=ids("Fri 09:00")),
        kinds.AvoidPeriods(applies_to=ids("C-L1"), periods=ids("Wed 09:00")),
    ]


def test_someone_who_is_away_for_a_term_may_teach_then_in_another(tmp_path):
    [rule] = stated(tmp_path, **BY_TERM, unavailable="lecturer,when,semester\nX,Fri,Autumn\n")
    assert rule.applies_to == ids("A-L1, C-L1")


def test_a_practical_waits_only_for_its_own_groups_lecture(tmp_path):
    courses = 'course,groups,lectures,lecture groups,practicals,practical groups\nA,"G, H",1,split,1,split\n'
    rules = stated(tmp_path, {"rule": "lecture before practical"}, courses=courses)
    assert [(*each.applies_to, *each.successors) for each in rules] == [
        ("A-L1-G", "A-P1-G"),
        ("A-L1-H", "A-P1-H"),
    ]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"rule": "lunch brake"}, "A3: there is no rule 'lunch brake'. Did you mean 'lunch break'?"),
        ({"rule": "gaps", "groups": "K"}, "D3: the problem has no group 'K'"),
        ({"rule": "gaps", "rooms": "Lab"}, "'gaps' does not use the column rooms"),
        ({"rule": "hours a day"}, "'hours a day' needs something in the column number"),
        ({"rule": "periods a day"}, "A3: 'periods a day' sets no limit"),
        ({"rule": "avoid times", "when": "Sunday"}, "G3: 'Sunday' matches no period"),
        ({"rule": "avoid times", "day": "Sunday"}, "H3: 'Sunday' matches no period"),
        ({"rule": "avoid times", "when": "#N/A"}, "G3: the cell holds the error #N/A"),
        (
            {"rule": "avoid times", "when": "am", "classes": "B", "lecturers": "X"},
            "no class fits all the cells",
        ),
        ({"rule": "travel time", "campuses": "City"}, "a journey is between two campuses"),
        ({"rule": "unavailable", "when": "Mon"}, "nobody is named"),
        ({"rule": "unavailable", "when": "Mon", "rooms": "Lab", "weeks": "odd"}, "in every week"),
        (
            {"rule": "fixed class", "classes": "B", "when": "Mon 09:00"},
            "B-L1 and B-L2 cannot all be in 1 period",
        ),
        ({"rule": "fixed class", "classes": "A-P1", "when": "Mon 16:00"}, "A-P1 needs 2 periods in a row"),
        ({"rule": "lecture before practical", "classes": "B"}, "B3: none of these classes is a practical"),
    ],
)
def test_a_bad_row_is_named_by_its_cell(tmp_path, row, message):
    text = refusal(stated, tmp_path, row)
    assert "rules.csv, cell " in text
    assert message in text


@pytest.mark.parametrize(
    ("row", "gone"),
    [
        ({"rule": "hours a day", "number": 8}, {HOURS}),
        ({"rule": "hours a day", "number": 4, "lecturers": "all"}, set()),
        ({"rule": "gaps", "groups": "G", "weight": 9}, set()),
        ({"rule": "gaps", "weight": 9, "imposed_by": "MA"}, set()),
        ({"rule": "lunch break", "weight": "off"}, {LUNCH}),
        ({"rule": "no defaults"}, DEFAULTS),
    ],
)
def test_defaults_hold_unless_a_row_takes_their_place(tmp_path, row, gone):
    assert set(defaults_used(with_rules(tmp_path, row))) == DEFAULTS - gone


def test_defaults_outrank_nothing_that_was_asked_for(tmp_path):
    problem = with_rules(tmp_path, {"rule": "even load", "weight": 1, "level": 3})
    assert {each.level for each in problem.constraints if not each.hard} == {3}


def test_a_week_with_a_common_break_needs_no_lunch_rule(tmp_path):
    periods = "days,start,end,every\nMon-Fri,09:00,13:00,60\nMon-Fri,14:00,17:00,60\n"
    assert LUNCH not in defaults_used(of(tmp_path, **TABLES, periods=periods))


def test_a_departments_own_file_holds_wishes_for_its_classes(tmp_path):
    folder = save(tmp_path, TABLES)
    (tmp_path / "ph.csv").write_text("rule,when\navoid times,Fri 16:00\n")
    wish = read_together([folder, tmp_path / "ph.csv"])[0].constraints[-1]

    assert (wish.applies_to, wish.weight) == (ids("B-L1, B-L2, C-L1"), 1)
    assert wish.imposed_by == Reference("departments", "PH")
