import pytest

import horarium
from tests.cycles import DZN
from tests.public_data import DATA, needs_data


def read(tmp_path, text, name="ward.dzn"):
    (tmp_path / name).write_text(text)
    return horarium.read(tmp_path / name)


def test_it_is_recognised_by_content(tmp_path):
    problem = read(tmp_path, DZN, "ward.txt")
    rules = {each.name: each for each in problem.constraints}

    assert (problem.rotates, len(problem.staff), len(problem.activities)) == (True, 4, 12)
    assert [problem.activity[each].posts[0].headcount for each in ("Fri D", "Sat D", "Fri N")] == [2, 1, 1]
    assert (rules["runs of N"].shortest, rules["runs of N"].longest) == (2, 4)
    assert "Mon N" in rules["no N, D"].applies_to
    assert "Mon D" in rules["no N, D"].successors


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[6, 4]", "[6]", "line 9: maxDaysShift has 1 value, and should have 2"),
        ("1, 0, 0", "1, x, 0", "line 11: a value of requirements is 'x'"),
        ("[| 2, 1 |]", "[| 3, 1 |]", "line 13: there is no shift 3"),
        ("numberShifts = 2;", "numberShifts = 2", "line 5: numberShifts has not ended"),
        ("minDaysOff = 1;", "", "ends without minDaysOff"),
        ("minDaysOff = 1;", "minDaysOff = 5;", "line 5: minDaysOff is 5, but maxDaysOff is 4"),
        ('"N"', '"D"', "line 7: the shifts cannot be told apart"),
    ],
)
def test_a_fault_names_its_line(tmp_path, old, new, message):
    with pytest.raises(horarium.InputError, match=message):
        read(tmp_path, DZN.replace(old, new))


@needs_data
@pytest.mark.parametrize("number", range(1, 16))
def test_a_public_instance_round_trips(tmp_path, number):
    problem = horarium.read(DATA / "rotating-workforce" / f"i{number}.dzn")

    horarium.write(problem, tmp_path / "cycle.rdf")

    assert horarium.read(tmp_path / "cycle.rdf") == problem
