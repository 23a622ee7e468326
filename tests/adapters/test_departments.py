from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import openpyxl
import pytest

import horarium
from horarium.adapters.departments import read_together
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Department, Reference
from tests.tiny_session import PROBLEM

MATH, PHYS = (Reference("departments", id_) for id_ in ("MATH", "PHYS"))
PREFIXES = "@prefix ht: <https://w3id.org/horarium#> .\n@prefix : <https://example.org/own/> .\n"
NOT_WEDNESDAY = kinds.AvoidPeriods(
    applies_to=frozenset({"STAT", "ALG"}), periods=frozenset({"wed"}), weight=Fraction(1), imposed_by=MATH
)
IN_THE_HALL = kinds.OnlyRooms(
    applies_to=frozenset({"OPT"}), rooms=frozenset({"HALL"}), weight=Fraction(3), imposed_by=PHYS
)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    titled = Department(id="MATH", title="Pure Maths"), Department(id="PHYS")
    horarium.write(replace(PROBLEM, departments=titled), "tiny.ttl")
    horarium.write(PROBLEM, "tables")
    return tmp_path


def wishes(*paths):
    return read_together(paths)[0].constraints[len(PROBLEM.constraints) :]


@pytest.mark.parametrize("name", ["math.csv", "Pure_Maths.csv", "math-wishes.csv"])
def test_a_file_names_the_department_and_blanks_mean_its_own_exams_and_weight_one(folder, name):
    (folder / name).write_text("rule,exams,when,weight\navoid periods,,Wednesday,\n")
    assert wishes("tiny.ttl", name) == (NOT_WEDNESDAY,)


def test_a_workbook_holds_wishes_on_any_sheet(folder):
    book = openpyxl.Workbook()
    book.active.append(["Wish", "Department", "When"])
    book.active.append(["avoid periods", "math", "wed"])
    book.save("any.xlsx")
    assert wishes("tiny.ttl", "any.xlsx") == (NOT_WEDNESDAY,)


def test_a_wishes_table_stands_beside_the_rules_and_needs_departments(folder):
    table = folder / "tables" / "wishes.csv"
    table.write_text("department,rule,when\nMATH,avoid periods,wed\n")
    assert wishes("tables") == (NOT_WEDNESDAY,)
    table.write_text("department,rule,when\n,avoid periods,wed\n")
    with pytest.raises(horarium.InputError, match="A2: the wish has no department"):
        wishes("tables")


def test_a_wish_among_the_rules_is_for_its_own_exams_and_leaves_the_defaults(folder):
    (folder / "tables" / "rules.csv").write_text("rule,department,weight\nno back-to-back,MATH,2\n")
    *defaults, wish = horarium.read("tables").constraints
    assert (wish.applies_to, wish.imposed_by) == ({"STAT", "ALG"}, MATH)
    assert "default: no back-to-back exams" in [each.title for each in defaults]


def test_a_room_has_an_owner_that_benchmark_formats_would_lose(folder):
    (folder / "tables" / "rooms.csv").write_text("room,capacity,owner\nHALL,5,\nB1,2,phys\n")
    assert [room.department for room in horarium.read("tables").rooms] == [None, "PHYS"]
    hard = kinds.NoClash(), kinds.RoomCapacity(), kinds.FitsPeriod(), kinds.SplitLimit()
    with pytest.raises(horarium.UnsupportedError, match=r"rooms' details \(department\)"):
        horarium.write(replace(horarium.read("tables"), constraints=hard), "out.exam")


@pytest.mark.parametrize("exam", ['"OPT"', ":OPT", '[ ht:id "OPT" ]', "iri"])
def test_rdf_wishes_refer_by_iri_or_id(folder, exam):
    exam = f"<{horarium.read('tiny.ttl').activity['OPT'].iri}>" if exam == "iri" else exam
    wish = f"[] a ht:OnlyRooms ; ht:appliesTo {exam} ; ht:room :HALL ; ht:weight 3 .\n:HALL a ht:Room ."
    (folder / "phys.ttl").write_text(PREFIXES + wish)
    assert wishes("tiny.ttl", "phys.ttl") == (IN_THE_HALL,)


def test_the_order_of_the_files_decides_nothing(folder):
    (folder / "math.csv").write_text("rule,when\navoid periods,wed\n")
    (folder / "phys.csv").write_text("rule,exams,rooms,weight\nonly rooms,OPT,HALL,3\n")
    for files in permutations(["phys.csv", "math.csv", "./math.csv"]):
        assert wishes("tiny.ttl", *files) == (NOT_WEDNESDAY, IN_THE_HALL)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("art.csv", "rule,when\navoid periods,wed\n", "art.csv: a wish names no department.*MATH and PHYS"),
        ("math.csv", "student,exam\nann,ALG\n", "math.csv: this holds no wishes"),
        (
            "math.ttl",
            PREFIXES + "# :ALGG\n[] a ht:MidSession ;\n ht:appliesTo :ALGG .",
            "line 5: .*mean 'ALG'",
        ),
    ],
)
def test_bad_wishes_are_explained(folder, name, text, message):
    (folder / name).write_text(text)
    with pytest.raises(horarium.InputError, match=message):
        wishes("tiny.ttl", name)


@pytest.mark.parametrize(
    "bad", [":r a ht:NoClash ; ht:hard true ; ht:appliesTo :X2 .", ":r a ht:NoClsh .", ":X ht:atendee :s ."]
)
def test_an_unknown_name_in_rdf_has_its_line(folder, bad):
    (folder / "bad.ttl").write_text(f"{PREFIXES}:X a ht:Exam .\n:X22 a ht:Exam .\n{bad}\n")
    with pytest.raises(horarium.InputError, match=r"bad\.ttl, line 5: "):
        horarium.read("bad.ttl")


def test_whole_problems_share_their_ids_and_their_common_rules(folder):
    for id_, wish in ("MATH", NOT_WEDNESDAY), ("PHYS", IN_THE_HALL):
        own = tuple(each for each in PROBLEM.activities if each.department == id_)
        part = replace(PROBLEM, title=id_, activities=own, constraints=(*PROBLEM.constraints, wish))
        horarium.write(part, f"{id_}.ttl")
    problem, contradictions = read_together(["PHYS.ttl", "MATH.ttl"])
    assert (problem, contradictions) == read_together(["MATH.ttl", "PHYS.ttl"])
    assert not contradictions
    assert (problem.students, problem.rooms) == (PROBLEM.students, PROBLEM.rooms)
    assert problem.periods == PROBLEM.periods
    assert problem.activities_of_student["ann"] == ["STAT", "ALG", "MECH", "OPT"]
    # "Two in a day" is still for all exams, so it counts between the departments too.
    assert {NOT_WEDNESDAY, IN_THE_HALL, PROBLEM.constraints[2]} <= set(problem.constraints)
    horarium.write(problem, "joined.ttl")
    assert horarium.read("joined.ttl") == problem


def test_a_department_without_rooms_or_a_name_gets_the_others_rooms_and_its_files_name(folder):
    exam = ":LAB a ht:Exam ; ht:attendee :ann .\n:ann a ht:Student ."
    (folder / "chem.ttl").write_text(PREFIXES + exam)
    problem, _ = read_together(["tables", "chem.ttl"])
    assert problem.activity["LAB"].department == "chem"
    assert problem.rooms == PROBLEM.rooms
    assert "LAB" in problem.activities_of_student["ann"]
