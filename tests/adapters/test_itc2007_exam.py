from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.adapters import check_writable, read, read_timetable, write
from horarium.errors import InputError, UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.evaluation import check
from horarium.ontology.timetable import Booking, Placement, Timetable
from tests.adapters.samples import EXAM, EXAM_SOL, costs, exam_problem, save, toronto_problem
from tests.random_problems import random_problem, random_timetable

OVERLAPPING = EXAM.replace("11:01:2027, 12:00:00", "11:01:2027, 10:00:00")


@pytest.fixture
def problem(tmp_path):
    return exam_problem(tmp_path)


def without(problem, kind):
    return replace(problem, constraints=tuple(c for c in problem.constraints if type(c) is not kind))


def with_extra(problem, *extra):
    return replace(problem, constraints=(*problem.constraints, *extra))


def test_each_part_of_the_cost(problem, tmp_path):
    report = check(read_timetable(save(tmp_path, "t.sol", EXAM_SOL), problem))

    assert report.feasible
    assert costs(report) == {
        "two in a row": 3 * 7,  # Exams 0 and 1 share two students, and 1 and 2 share one.
        "two in a day": 5,  # Exams 0 and 2 share one.
        "period spread": 3,
        "mixed durations": 0,
        "front load": 6,  # Exam 1 is the second largest, as it is listed before exam 2.
        "room penalty": 300,
        "period penalty": 2 * 40,
    }


def test_after_puts_the_first_named_exam_later(problem):
    assert kinds.Precedence(applies_to=frozenset("0"), successors=frozenset("1")) in problem.constraints


def test_repeated_rules_and_coincidence_with_itself_add_nothing(problem, tmp_path):
    noisy = EXAM.replace("0, EXCLUSION, 3", "0, EXCLUSION, 3\n3, exclusion, 0\n1, EXAM_COINCIDENCE, 1")
    assert exam_problem(tmp_path, noisy) == problem


def test_overlaps_are_ignored_only_where_there_are_some(problem, tmp_path):
    assert not problem.ignores_overlaps
    assert exam_problem(tmp_path, OVERLAPPING).ignores_overlaps


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("[Exams:4]", "[Exams:5]", 1, "announces 5 exams, but the section has 4"),
        ("[Rooms:2]", "[Rooms:1]", 12, "announces 1 room, but the section has 2"),
        ("[Rooms:2]", "[Rooms]", 12, r"Write \[Rooms:2\]"),
        ("[Rooms:2]", "[Halls:2]", 12, "not a section's heading"),
        ("[Rooms:2]\n4, 0\n3, 300", "[Rooms:0]", 12, "no rooms"),
        ("[RoomHard", "[PeriodHard", 19, "already began on line 15"),
        ("[Exams:4]", "June\n[Exams:4]", 1, "in no section"),
        ("90, 2, 7", "90, 2, x", 3, "a student's number is 'x'"),
        ("12:01:2027, 09", "01/12/2027, 09", 10, "not a date"),
        ("15:00:00", "25:00:00", 9, "not a time"),
        ("4, 0", "-4, 0", 13, "seats is '-4'"),
        ("1, AFTER, 0", "1, BEFORE, 0", 16, "unknown rule 'BEFORE'"),
        ("1, AFTER, 0", "1, AFTER, 4", 16, "no exam 4"),
        ("1, AFTER, 0", "1, AFTER, 1", 16, "ties exam 1 to itself"),
        ("0, EXCLUSION, 3", "3, EXCLUSION, 03", 17, "ties exam 3 to itself"),
        ("ROOM_EXCLUSIVE", "ROOM_SHARED", 20, "unknown rule"),
        ("TWOINADAY, 5", "TWOINAROW, 5", 23, "already given other values"),
        ("TWOINADAY, 5\n", "", 25, "end without TWOINADAY"),
    ],
)
def test_a_bad_problem_is_refused_with_its_line(tmp_path, old, new, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        exam_problem(tmp_path, EXAM.replace(old, new))
    assert caught.value.line == line
    assert caught.value.fix


def test_a_file_cut_at_any_point_is_refused(tmp_path):
    for length in range(len(EXAM.rstrip())):
        with pytest.raises(InputError) as caught:
            exam_problem(tmp_path, EXAM[:length])
        assert caught.value.line


@pytest.mark.parametrize("text", [EXAM, OVERLAPPING, EXAM.replace("SPREAD, 1", "SPREAD, 0")])
def test_a_file_is_written_as_it_was_read(tmp_path, text):
    write(exam_problem(tmp_path, text), tmp_path / "out.exam")
    assert (tmp_path / "out.exam").read_text() == text


def test_constraints_are_recognised_whatever_their_titles_and_order(problem, tmp_path):
    untitled = tuple(replace(constraint, title="") for constraint in reversed(problem.constraints))

    write(replace(problem, constraints=untitled), tmp_path / "out.exam")

    assert set(read(tmp_path / "out.exam").constraints) == set(problem.constraints)


def test_groups_become_pairs_and_penalties_add_up(problem, tmp_path):
    apart = kinds.DifferentPeriods(applies_to=frozenset("012"))
    dearer = kinds.AvoidRooms(rooms=frozenset("01"), weight=Fraction(2))

    write(with_extra(problem, apart, dearer), tmp_path / "out.exam")

    lines = set((tmp_path / "out.exam").read_text().splitlines())
    assert lines >= {"0, EXCLUSION, 1", "0, EXCLUSION, 2", "1, EXCLUSION, 2", "4, 2", "3, 302"}


@pytest.mark.parametrize(
    "extra",
    [
        kinds.AvoidPeriods(periods=frozenset("0")),
        kinds.AvoidPeriods(periods=frozenset("0"), applies_to=frozenset("1"), weight=Fraction(1)),
        kinds.AvoidRooms(rooms=frozenset("0"), weight=Fraction(1, 2)),
        kinds.DifferentPeriods(applies_to=frozenset("01"), weight=Fraction(1)),
        kinds.SamePeriod(applies_to=frozenset("01")),
        kinds.Proximity(max_gap=3, weight=Fraction(2)),
        kinds.Proximity(days_apart=0),
        kinds.FrontLoad(largest=1, last_periods=1, weight=Fraction(1)),
        kinds.NoStaffClash(),
    ],
)
def test_a_constraint_is_never_dropped(problem, tmp_path, extra):
    with pytest.raises(UnsupportedError, match='"ours"'):
        write(with_extra(problem, replace(extra, title="ours")), tmp_path / "out.exam", drop_names=True)
    assert not (tmp_path / "out.exam").exists()


@pytest.mark.parametrize("kind", [kinds.NoClash, kinds.FitsPeriod, kinds.RoomCapacity, kinds.SplitLimit])
def test_a_constraint_is_never_added(problem, tmp_path, kind):
    with pytest.raises(UnsupportedError, match="always applies"):
        write(without(problem, kind), tmp_path / "out.exam", drop_names=True)


def test_overlaps_that_count_are_refused(tmp_path):
    problem = replace(exam_problem(tmp_path, OVERLAPPING), ignores_overlaps=False)
    with pytest.raises(UnsupportedError, match="overlap of periods"):
        write(problem, tmp_path / "out.exam")


def test_a_toronto_problem_is_refused(tmp_path):
    with pytest.raises(UnsupportedError, match=r"at least one room.*has a length"):
        write(toronto_problem(tmp_path), tmp_path / "out.exam", drop_names=True)


def test_names_are_dropped_only_on_request(problem, tmp_path):
    named = replace(problem, rooms=tuple(replace(room, building="North") for room in problem.rooms))
    with pytest.raises(UnsupportedError, match=r"building.*--drop-names"):
        write(named, tmp_path / "out.exam")

    write(named, tmp_path / "out.exam", drop_names=True)

    assert read(tmp_path / "out.exam") == problem


@pytest.mark.parametrize("seed", range(25))
def test_whatever_is_written_judges_timetables_as_the_original_does(seed, tmp_path):
    drawn = random_problem(seed)
    built_in = kinds.NoClash(), kinds.FitsPeriod(), kinds.RoomCapacity(), kinds.SplitLimit()
    problem = replace(drawn, constraints=built_in)
    write(problem, tmp_path / "out.exam", drop_names=True)
    for constraint in drawn.constraints:
        with suppress(UnsupportedError):
            write(with_extra(problem, constraint), tmp_path / "out.exam", drop_names=True)
            problem = with_extra(problem, constraint)
    unsplit = [each for each in random_timetable(problem, seed).placements if len(each.bookings) == 1]
    timetable = Timetable(problem=problem, placements=tuple(unsplit))
    write(timetable, tmp_path / "out.sol")

    before, after = check(timetable), check(read_timetable(tmp_path / "out.sol", read(tmp_path / "out.exam")))

    assert (after.soft, bool(after.hard)) == (before.soft, bool(before.hard))


def test_a_partial_timetable_survives(problem, tmp_path):
    text = EXAM_SOL.replace("0, 0", "-1, -1")
    timetable = read_timetable(save(tmp_path, "t.sln", text), problem)

    write(timetable, tmp_path / "again.sol")

    assert timetable.unplaced == ["0"]
    assert (tmp_path / "again.sol").read_text() == text


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("0, 0\n1, 1\n", 2, "2 lines for the problem's 4 exams"),
        (EXAM_SOL + "0, 0\n0, 0\n", 5, "6 lines"),
        ("0, 0\n5, 1\n", 2, "no period 5"),
        ("0, 2\n", 1, "no room 2"),
        ("0, 0\n1,", 2, "has 1 value"),
    ],
)
def test_a_bad_timetable_is_refused_with_its_line(problem, tmp_path, text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_timetable(save(tmp_path, "t.sol", text), problem)
    assert caught.value.line == line


def test_split_exams_are_refused_before_and_after_solving(problem, tmp_path):
    free = without(problem, kinds.SplitLimit)
    bookings = Booking(room="0", seats=2), Booking(room="1", seats=1)
    split = Timetable(problem=free, placements=(Placement(activity="0", period="0", assignments=bookings),))

    check_writable(problem, tmp_path / "t.sol")
    with pytest.raises(UnsupportedError, match="lets exams be split"):
        check_writable(free, tmp_path / "t.sol")
    with pytest.raises(UnsupportedError, match="seating of 0"):
        write(split, tmp_path / "t.sol")
