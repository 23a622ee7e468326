import datetime
import random
from contextlib import suppress

import pytest

from horarium.adapters import load, read, read_timetable, write
from horarium.errors import InputError, collected_notes
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Section
from tests.adapters.itc2019.samples import PROBLEM, SOLUTION, changed, problem_with
from tests.adapters.samples import save


def of_kind(problem, kind):
    return [each for each in problem.constraints if type(each) is kind]


def test_courses_keep_their_structure_and_ids(problem):
    assert (problem.title, problem.week_count, problem.slot_minutes) == ("synthetic-sections", 6, 5)
    tutorial = Section(id="MATH-T3", produces=frozenset({"MATH-tut"}), limit=4, parent="MATH-L2")
    assert problem.activities[4] == tutorial
    assert not problem.activity["PROG-W1"].needs_room
    assert problem.catalogue.configurations_of["PROG"] == {
        "PROG-campus": ["PROG-lec", "PROG-lab"],
        "PROG-online": ["PROG-web"],
    }
    assert problem.students[-1].requests == {"PROG", "WRIT"}
    assert problem.distance[frozenset({"Hall", "B1"})] == 15


def test_periods_are_in_order_and_named_for_people(problem):
    assert list(problem.period)[:3] == ["Mon 08:00-10:00", "Mon/Wed 09:00-10:15", "Mon/Wed 10:20-11:35"]
    period = problem.period["Wed 15:00-16:50 weeks 1,3,5"]
    assert (period.days, period.weeks, period.start, period.duration) == (
        {2},
        {1, 3, 5},
        datetime.time(15),
        110,
    )
    assert problem.period["Fri 12:00-24:00 weeks 5-6"].label == "Fri 12:00-24:00 weeks 5-6"


def test_classes_with_the_same_choices_share_constraints(problem):
    [labs] = [each for each in of_kind(problem, kinds.OnlyPeriods) if "PHYS-P1" in each.applies_to]
    [friday] = [each for each in of_kind(problem, kinds.AvoidPeriods) if "PHYS-P1" in each.applies_to]

    assert labs.hard
    assert labs.applies_to == friday.applies_to == {"PHYS-P1", "PHYS-P2"}
    assert (friday.periods, friday.weight) == ({"Fri 13:00-14:50 weeks 1,3,5"}, 2 * 3)


def test_distributions_have_minutes_and_round_before_their_weight(problem):
    [gap], [block] = of_kind(problem, kinds.MinutesBetween), of_kind(problem, kinds.MaxBlock)
    [day] = of_kind(problem, kinds.WorkDay)

    assert (gap.name, gap.minutes) == ("min gap", 30)
    assert (day.max_minutes, day.weight) == (360, 5 * 2)
    assert (block.max_minutes, block.minutes, block.weight, block.penalty) == (150, 30, 5, 2)


def test_a_precedence_binds_every_later_class(problem):
    soft = [(each.applies_to, each.successors) for each in of_kind(problem, kinds.MeetsFirst) if each.weight]
    assert soft == [({"PROG-L1"}, {"PROG-P1", "PROG-P2"}), ({"PROG-P1"}, {"PROG-P2"})]


@pytest.mark.parametrize("inside", ["", '<class id="MATH-L1"/>'])
@pytest.mark.parametrize("name", ["Precedence", "SameStart"])
def test_a_distribution_of_under_two_classes_does_not_bind_the_others(problem, tmp_path, name, inside):
    added = f'<distribution type="{name}" required="true">{inside}</distribution></distributions>'
    new = set(problem_with(tmp_path, "</distributions>", added).constraints) - set(problem.constraints)
    assert [each.applies_to for each in new] == ([{"MATH-L1"}] if inside and name == "SameStart" else [])


WEB_TIMES = PROBLEM[PROBLEM.index('room="false">') : PROBLEM.index("</class>", PROBLEM.index('room="false"'))]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("</rooms>", "</room>", "not well-formed"),
        ('id="A2"', "id=A2", "not well-formed"),
        ('id="A2"', 'id="&nowhere;"', "not well-formed"),
        ("<problem ", '<!DOCTYPE problem [<!ENTITY a "b">]><problem ', "entities are never expanded"),
        ("<problem ", "<!DOCTYPE problem [<problem ", "a declaration or a comment is broken"),
        ("<travel ", "<trip ", "<trip> does not belong in <room>"),
        ("<students>", "<students/><students>", "<students> is already on line"),
        ('nrWeeks="6"', 'nrWeeks="0"', "nrWeeks of <problem> is '0'"),
        ('slotsPerDay="288"', 'slotsPerDay="2000"', "shorter than a minute"),
        (' student="3"', "", "<optimization> has no student"),
        ('<room id="A2" capacity', '<room id="A1" capacity', "room 'A1' is already on line 9"),
        ('capacity="6"', 'capacity="-6"', "capacity of <room> is '-6'"),
        ('limit="8"', 'limit="eight"', "limit of <class> is 'eight'"),
        ('room="Hall"', 'room="Hell"', "no room 'Hell'"),
        ('room="Hall"', 'room="B1"', "travel to itself"),
        (
            '<travel room="B1" value="2"/>',
            '<travel room="B1" value="2"/><travel room="B1" value="4"/>',
            "2 slots",
        ),
        ('<room id="Lab" penalty', '<room id="Lob" penalty', "no room 'Lob'"),
        ('<class id="MATH-L2" limit', '<class id="MATH-L1" limit', "class 'MATH-L1' is already"),
        ('<subpart id="PHYS-lab">', '<subpart id="empty"/><subpart id="PHYS-lab">', "has no <class>"),
        ('days="1010000"', 'days="10100"', "5 digits, and the problem has 7 days"),
        ('weeks="101010"', 'weeks="1010101"', "7 digits, and the problem has 6 weeks"),
        ('weeks="101010"', 'weeks="000000"', "name no week"),
        ('days="1010000"', 'days="1020000"', "not just 0s and 1s"),
        ('start="108"', 'start="288"', "after the end of the day"),
        ('length="15"', 'length="0"', "length of <time> is '0'"),
        ('parent="MATH-L1"', 'parent="none"', "'none' is no class of config 'MATH-1'"),
        ('parent="PROG-L1"', 'parent="PROG-W1"', "'PROG-W1' is no class of config 'PROG-campus'"),
        ('parent="MATH-L1"', 'parent="MATH-T2"', "come back to a subpart"),
        ('"MATH-L1" limit="8"', '"MATH-L1" limit="8" parent="MATH-T1"', "come back to a subpart"),
        (WEB_TIMES, 'room="false">', "'PROG-W1' has no <time>"),
        (' room="false"', "", "'PROG-W1' has no <room>"),
        ('room="false"', 'room="no"', "room of <class> is 'no'"),
        ('"MATH-L1" limit="8"', '"MATH-L1" room="false"', "lists rooms"),
        ('type="SameRoom"', 'type="SameRom"', "'SameRom'. Did you mean SameRoom"),
        ('type="SameRoom"', 'type="Lunch"', "The types are SameStart"),
        ('type="SameRoom"', 'type="SameRoom(2)"', "Write just SameRoom"),
        ("MaxBlock(30,6)", "MaxBlock(30)", r"Write MaxBlock\(slots,slots\)"),
        ("MinGap(6)", "MinGap(-6)", "parameters of"),
        ("MinGap(6)", "MinGap(6", "parameters of"),
        (' required="true"', "", "neither required nor has a penalty"),
        ('<class id="WRIT-I1"/>', '<class id="WRIT-I9"/>', "no class 'WRIT-I9'"),
        ('<class id="WRIT-I1"/>', '<class id="WRIT-S1"/>', "twice in one distribution"),
        ('<student id="s2">', '<student id="s1">', "student 's1' is already"),
        ('<course id="PHYS"/>', '<course id="ART"/>', "no course 'ART'"),
    ],
    ids=lambda text: text[:30],
)
def test_a_fault_is_named_with_its_line_and_a_fix(tmp_path, old, new, cause):
    text, line = changed(PROBLEM, old, new)
    with pytest.raises(InputError, match=cause) as caught:
        read(save(tmp_path, "bad.xml", text))
    assert caught.value.line == line
    assert caught.value.fix


def test_lines_are_exact_in_a_long_file(tmp_path):
    text, line = changed(PROBLEM.replace("<rooms>", "<rooms>" + "\n" * 70_000), 'limit="8"', 'limit="x"')
    with pytest.raises(InputError, match=f"line {line}:"):
        read(save(tmp_path, "long.xml", text))


def test_a_file_that_was_cut_short_is_refused(tmp_path):
    with pytest.raises(InputError, match="ends too early"):
        read(save(tmp_path, "cut.xml", PROBLEM.partition("<students>")[0]))


def test_other_xml_is_named(tmp_path):
    with pytest.raises(InputError, match="holds <html>, and not <problem>"):
        read(save(tmp_path, "page.xml", "<html></html>"))


def test_a_misspelt_attribute_gets_a_note(tmp_path):
    with collected_notes() as notes:
        problem_with(tmp_path, "parent=", "parrent=")
    assert "takes no parrent" in notes[0]


def test_a_doctype_is_not_followed(problem, tmp_path):
    dtd = save(tmp_path, "spoiler.dtd", '<!ATTLIST class parent CDATA "none">')
    assert (
        problem_with(tmp_path, "<problem ", f'<!DOCTYPE problem SYSTEM "{dtd.as_uri()}"><problem ') == problem
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "iso-8859-2"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r", ""])
def test_it_is_read_under_any_name_however_it_was_saved(tmp_path, encoding, line_end):
    text = PROBLEM.replace("Hall", "Síň").replace("UTF-8", encoding.removesuffix("-sig"))
    assert "Síň" in read(save(tmp_path, "a.txt", text.replace("\n", line_end).encode(encoding))).room


def test_rdf_may_share_the_ending(problem, tmp_path):
    write(problem, tmp_path / "a.rdf")
    assert read((tmp_path / "a.rdf").rename(tmp_path / "a.xml")) == problem


def test_a_problem_may_hold_its_solution(timetable, tmp_path):
    path = save(tmp_path, "both.xml", PROBLEM.replace("</problem>", f"{SOLUTION}</problem>"))
    assert load(path) == read_timetable(path) == read_timetable(path, timetable.problem) == timetable


def test_damaged_files_raise_only_input_errors(problem, tmp_path):
    rng, scraps = random.Random(0), [b"", b"\n", b'"', b"<", b"&", b"-", b"\xff", b"\0", b"9" * 50]
    for clean in [PROBLEM.encode(), SOLUTION.encode()] * 60:
        cut = rng.randrange(len(clean))
        path = save(tmp_path, "a.xml", clean[:cut] + rng.choice(scraps) + clean[cut + rng.randint(0, 5) :])
        with suppress(InputError), collected_notes():
            read_timetable(path, problem)
