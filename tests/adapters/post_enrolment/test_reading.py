import pytest

from horarium.adapters import read, read_timetable
from horarium.errors import InputError
from horarium.ontology.evaluation import check
from tests.adapters.course_samples import TIM, TIM_2002, TIM_SLN, broken, post_enrolment_problem
from tests.adapters.samples import costs, save, toronto_problem


def report_of(folder, text, problem=TIM):
    return check(read_timetable(save(folder, "t.sln", text), post_enrolment_problem(folder, problem)))


@pytest.mark.parametrize("problem", [TIM, TIM_2002], ids=["2007", "2002"])
def test_each_part_of_the_cost(problem, tmp_path):
    report = report_of(tmp_path, TIM_SLN, problem)

    assert report.feasible
    assert costs(report) == {
        "last slot of the day": 1,  # Event 3 has one student.
        "more than two in a row": 2,  # Student 0 has four.
        "single class in a day": 2,  # Student 1, on each of two days.
    }


def test_a_run_does_not_cross_into_the_next_day(tmp_path):
    assert costs(report_of(tmp_path, "7 0\n8 0\n9 1\n10 0\n11 1\n"))["more than two in a row"] == 0


@pytest.mark.parametrize(
    ("old", "new", "rules"),
    [
        ("7 1", "6 1", ["student clashes"]),
        ("9 1", "7 1", ["room occupation", "room capacity"]),
        ("9 1", "9 0", ["room features"]),
        ("5 0", "5 1", ["room capacity", "room features"]),
        ("6 0", "0 0", ["availability"]),
        ("9 1", "4 1", ["precedence"]),
    ],
)
def test_each_hard_rule(old, new, rules, tmp_path):
    assert broken(report_of(tmp_path, TIM_SLN.replace(old, new))) == dict.fromkeys(rules, 1)


def test_an_unplaced_event_breaks_no_rule(tmp_path):
    report = report_of(tmp_path, TIM_SLN.replace("5 0", "-1 -1"))

    assert (report.unplaced, report.hard) == (("0",), 0)


@pytest.mark.parametrize(
    "resaved",
    [
        "\r\n".join(TIM.split()).encode("utf-16"),
        " ".join(TIM.split()),
        TIM.replace(" ", ";").replace("\n", ";;\n\n"),
        TIM.replace("-1", "0"),
    ],
    ids=["one column", "one line", "semicolons", "no mirror"],
)
def test_a_file_is_the_same_however_it_was_saved(resaved, tmp_path):
    assert read(save(tmp_path, "resaved.txt", resaved)) == post_enrolment_problem(tmp_path)


def test_a_toronto_file_with_just_as_many_numbers_is_not_taken_for_one(tmp_path):
    # One event, one room, two features and one student would take ten values.
    problem = toronto_problem(tmp_path, crs="1 1\n2 1\n3 0\n4 0\n5 0\n", stu="1 2\n")

    assert len(problem.activities) == 5
    assert read((tmp_path / "synthetic.crs").rename(tmp_path / "synthetic.txt"), periods=7) == problem


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        (TIM, "5 2\n", 1, "ends before its numbers"),
        ("5 2 2 3", "5 two 2 3", 1, "number of rooms is 'two'"),
        ("5 2 2 3", "5 0 2 3", 1, "no rooms"),
        ("-1 0 0 0 0\n", "", 22, "has 280 values, but 5 events, .* take 285, or 35"),
        ("-1 0 0 0 0\n", "-1 0 0 0 0\n0\n0\n", 24, "has 287 values"),
        ("3\n2\n", "3\n2.5\n", 2, "seats is '2.5'"),
        ("1 0 0 0 1\n", "1 0 0 0 2\n", 5, "'2' stands in the students' events"),
        ("0 1\n1 0\n0 0\n", "0 1\n1 0\n-1 0\n", 10, "'-1' stands in the events' features"),
        ("-1 0 0 0 0", "1 0 0 0 0", 23, "event 4 is to come before event 0, and also after it"),
        ("-1 0 0 0 0", "-1 0 0 0 1", 23, "event 4 is to come before itself"),
    ],
    ids=["head", "word", "none", "short", "long", "seats", "mark", "sign", "circle", "itself"],
)
def test_a_bad_file_is_refused_with_its_line(old, new, line, cause, tmp_path):
    with pytest.raises(InputError, match=cause) as caught:
        post_enrolment_problem(tmp_path, TIM.replace(old, new))
    assert (caught.value.path.name, caught.value.line) == ("synthetic.tim", line)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("5 0\n6 0\n", 2, "2 lines for the problem's 5 classes.*unplaced class is written -1 -1"),
        (TIM_SLN.replace("6 0", "45 0"), 2, "no period 45"),
        (TIM_SLN.replace("7 1", "7 -1"), 3, "room is '-1'"),
    ],
    ids=["short", "slot", "half placed"],
)
def test_a_bad_timetable_is_refused_with_its_line(text, line, cause, tmp_path):
    with pytest.raises(InputError, match=cause) as caught:
        report_of(tmp_path, text)
    assert caught.value.line == line
