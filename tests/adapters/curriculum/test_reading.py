import re

import pytest

from horarium.adapters import read, read_timetable
from horarium.errors import InputError
from horarium.ontology.evaluation import check
from tests.adapters.course_samples import CTT, CTT_SOL, ECTT, broken, curriculum_problem
from tests.adapters.samples import EXAM, costs, save

# What the sample timetable counts under each criterion, before any weight.
COUNTS = {
    "room capacity": 5,  # Bio has 45 students in rA.
    "minimum working days": 1,  # Alg has two of its three.
    "isolated lectures": 3,  # Y1's first on day 0, and Y2's only ones on days 0 and 2.
    "windows": 1,  # Y1 on day 0.
    "room stability": 2,  # Alg and Bio.
    "daily load": 4,  # Y1 has three on day 0, and Y2 has one, three and one.
    "travel": 1,  # Y2 from Bio to Chem.
    "room suitability": 1,  # Alg in rB.
    "double lectures": 2,  # Both of Alg's on day 0. Chem's are together.
}
WEIGHTS = {
    "UD1": (1, 5, 1, 0, 0, 0, 0, 0, 0),
    "UD2": (1, 5, 2, 0, 1, 0, 0, 0, 0),
    "UD3": (1, 0, 0, 4, 0, 2, 0, 3, 0),
    "UD4": (1, 1, 0, 1, 0, 1, 0, 0, 1),
    "UD5": (1, 5, 1, 2, 0, 2, 2, 0, 0),
}


def report_of(folder, problem, text=CTT_SOL):
    return check(read_timetable(save(folder, "t.sol", text), problem))


@pytest.mark.parametrize("formulation", WEIGHTS)
def test_each_part_of_the_cost(formulation, tmp_path):
    report = report_of(tmp_path, curriculum_problem(tmp_path, formulation=formulation))

    weights = dict(zip(COUNTS, WEIGHTS[formulation], strict=True))
    assert {name: costs(report).get(name, 0) for name in COUNTS} == {
        name: weights[name] * amount for name, amount in COUNTS.items()
    }
    assert broken(report) == ({"room suitability": 1} if formulation == "UD4" else {})


@pytest.mark.parametrize("text", [CTT, ECTT], ids=["ctt", "ectt"])
def test_the_default_is_the_competitions_formulation(text, tmp_path):
    problem = curriculum_problem(tmp_path, text)

    assert problem == curriculum_problem(tmp_path, text, "ud2")
    assert report_of(tmp_path, problem).soft == 5 + 5 + 6 + 2


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("Draw rC 2 0", "Draw rB 0 3", "curriculum conflicts"),
        ("Chem rC 1 2", "Chem rC 0 0", "teacher conflicts"),
        ("Draw rC 2 0", "Draw rA 0 0", "room occupation"),
        ("Bio rB 1 1", "Bio rB 2 1", "availability"),
    ],
)
def test_each_hard_rule(old, new, rule, tmp_path):
    assert broken(report_of(tmp_path, curriculum_problem(tmp_path), CTT_SOL.replace(old, new))) == {rule: 1}


def test_a_course_may_have_no_lectures_and_a_curriculum_no_courses(tmp_path):
    text = CTT.replace("Draw t3 1 1", "Draw t3 0 0").replace("Y1 2 Alg Bio", "Y1 0")

    problem = curriculum_problem(tmp_path, text)

    assert (len(problem.activities), len(problem.demands), len(problem.groups)) == (7, 4, 2)


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", " \r\n").encode("utf-16"),
        lambda text: text.replace(" ", "\t").replace("\n\n", "\n"),
        lambda text: text.replace(" ", ";").replace("\n", ";;\n"),
        lambda text: re.sub(r"\S+", r'"\g<0>"', text).replace(" ", ","),
        lambda text: re.sub(r"\w+:|END", lambda word: word[0].lower(), text),
        lambda text: text.replace("Bio 2 1", "BIO 02 1"),
        lambda text: " ".join(text.split()),
        lambda text: "\n".join(text.split()),
        lambda text: text.removesuffix("END.\n"),
    ],
    ids=["UTF-16", "tabs", "semicolons", "quoted", "lower case", "ids", "one line", "one column", "no END"],
)
def test_a_file_is_the_same_however_it_was_saved(resave, tmp_path):
    problem = read(save(tmp_path, "resaved.txt", resave(ECTT)))

    assert problem == curriculum_problem(tmp_path)
    assert problem.title == "Synthetic"


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("Name:", "Dear colleague,\nName:", 1, "comes before the header"),
        ("Courses: 4", "Courses: 5", 2, "Courses is 5, but the section COURSES has 4 lines"),
        ("Days: 3", "Days: 0", 4, "Days is 0"),
        ("Days: 3", "Days: three", 4, "Days is 'three'"),
        ("Days: 3", "Days: 3000", 4, "more than 1,000 periods"),
        ("Days: 3", "Days: 3\nDays: 4", 5, "already on line 4"),
        ("Days: 3\n", "", 10, "header ends without Days"),
        ("Lectures: 2 2", "Lectures: 3 2", 7, "exceed the most"),
        ("RoomConstraints", "Constraints", 9, "does not belong here"),
        ("Bio t2 2 2 45 0", "Bio t2 2 2 45", 13, "has 5 values"),
        ("Bio t2 2 2 45 0", "Bio t2 2 2 -45 0", 13, "students is '-45'"),
        ("Bio t2 2 2 45 0", "Bio t2 2 2 45 2", 13, "double lectures is 2"),
        ("Bio t2 2 2", "Bio t2 2000000000 2", 13, "more than any week holds"),
        ("Bio t2", "Alg t2", 13, "'Alg' is already listed on line 12"),
        ("rC 20 2", "rA 20 2", 20, "'rA' is already listed on line 18"),
        ("Y1 2", "Y1 3", 23, "announces 3 courses, but lists 2"),
        ("Chem Draw", "Chem Drawn", 24, "no course 'Drawn'. Did you mean 'Draw'"),
        ("Bio 2 1", "Bio 3 1", 28, "no day 3"),
        ("Bio 2 1", "Bio 2 4", 28, "no period 4"),
        ("Chem rA", "Chem rZ", 32, "no room 'rZ'"),
        ("A\n\nEND.\n", "", 32, "stops without END"),
        ("ROOM_CONSTRAINTS:\nAlg rB\nChem rA\n", "", 31, "ends without ROOM_CONSTRAINTS"),
        ("END.", "END.\nAlg rC", 35, "comes after END"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(old, new, line, cause, tmp_path):
    with pytest.raises(InputError, match=cause) as caught:
        curriculum_problem(tmp_path, ECTT.replace(old, new))
    assert (caught.value.path.name, caught.value.line) == ("synthetic.ectt", line)


@pytest.mark.parametrize(
    ("text", "formulation", "cause"),
    [
        (ECTT, "UD6", "no formulation 'UD6'.*UD4 and UD5"),
        (CTT, "UD3", r"only an \.ectt file.*UD1 and UD2"),
        (EXAM, "UD2", "takes no formulation"),
    ],
    ids=["unknown", "ctt", "exam"],
)
def test_a_formulation_that_cannot_apply_is_refused(text, formulation, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        read(save(tmp_path, "problem.txt", text), formulation=formulation)
