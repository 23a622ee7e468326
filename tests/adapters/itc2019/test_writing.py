import datetime
from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.adapters import load, read, write
from horarium.adapters.itc2019.distributions import TYPES
from horarium.adapters.losses import LostNamesError
from horarium.adapters.writing import convert
from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.evaluation import check
from horarium.ontology.timetable import Enrolment, Placement, Timetable
from tests.adapters.course_samples import TIM, curriculum_problem
from tests.adapters.itc2019.samples import dtd_faults, problem_with
from tests.adapters.samples import exam_problem, save, toronto_problem
from tests.public_data import needs_data

TWO = frozenset({"MATH-L1", "PHYS-L1"})


def again(problem, folder, **options):
    write(problem, folder / "again.xml", **options)
    return read(folder / "again.xml")


def with_rules(problem, *rules):
    return replace(problem, constraints=(*problem.constraints, *rules))


def with_first(problem, collection, **changes):
    first, *rest = getattr(problem, collection)
    return replace(problem, **{collection: (replace(first, **changes), *rest)})


@pytest.mark.parametrize("name", TYPES)
def test_each_type_of_distribution_is_read_back_equal(tmp_path, name):
    numbers = ["", "(2)", "(2,3)"][len(TYPES[name].parameters)]
    classes = '<class id="PHYS-L1"/><class id="MATH-L1"/><class id="HIST-L1"/>'
    added = (
        f'<distribution type="{name}{numbers}" {how}>{classes}</distribution>'
        for how in ('required="true"', 'penalty="7"', 'penalty="7"', 'penalty="0"')
    )
    problem = problem_with(tmp_path, "<distributions>", "<distributions>" + "".join(added))
    assert again(problem, tmp_path) == problem


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('time="2" room="1" distribution="5" student="3"', 'time="0" room="0" distribution="0" student="0"'),
        ('slotsPerDay="288"', 'slotsPerDay="250"'),
        (' limit="8"', ""),
        ('<course id="MATH">', '<course id="not taught"/><course id="MATH">'),
    ],
)
def test_odd_problems_are_read_back_equal(tmp_path, old, new):
    problem = problem_with(tmp_path, old, new)
    assert again(problem, tmp_path) == problem


@pytest.mark.parametrize(
    "rule",
    [
        kinds.AvoidPeriods(periods=frozenset({"Tue/Thu 09:00-10:15"}), weight=Fraction(7)),
        kinds.AvoidPeriods(applies_to=TWO, periods=frozenset({"Tue/Thu 09:00-10:15"})),
        kinds.OnlyRooms(rooms=frozenset({"Hall"}), weight=Fraction(3)),
        kinds.MeetsFirst(applies_to=TWO, successors=TWO | {"PROG-L1"}, weight=Fraction(5)),
        kinds.MeetsFirst(applies_to=frozenset({"WRIT-S1"}), successors=TWO, weight=Fraction(5)),
        kinds.DifferentDays(weight=Fraction(10)),
        kinds.StudentConflicts(weight=Fraction(1)),
    ],
    ids=lambda rule: rule.name,
)
def test_constraints_from_elsewhere_keep_their_meaning(timetable, tmp_path, rule):
    problem = with_rules(timetable.problem, rule)
    ours, theirs = (check(replace(timetable, problem=each)) for each in (problem, again(problem, tmp_path)))
    assert ours.hard == theirs.hard
    # A time that is not listed has no penalty.
    assert ours.hard or ours.soft == theirs.soft


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        (lambda p: with_rules(p, kinds.RoomCapacity()), '"room capacity"'),
        (lambda p: with_rules(p, kinds.StudentConflicts()), 'hard constraint "student conflicts"'),
        (
            lambda p: with_rules(p, kinds.SectionLimits(weight=Fraction(1))),
            'soft constraint "section limits"',
        ),
        (lambda p: with_rules(p, kinds.SameDays(weight=Fraction(1, 2))), "weights are whole"),
        (lambda p: with_rules(p, kinds.SameDays(weight=Fraction(3))), "share the weight 5"),
        (lambda p: with_rules(p, kinds.SameDays(weight=Fraction(5), level=2)), "priority levels"),
        (lambda p: with_rules(p, kinds.MinutesBetween(minutes=7)), "not whole slots"),
        (lambda p: replace(p, constraints=()), "a room has one class at a time"),
        (lambda p: with_first(p, "students", electives=frozenset({"HIST"})), "electives"),
        (lambda p: with_first(p, "activities", attendees=frozenset({"s1"})), "attend without asking"),
        (lambda p: with_first(p, "activities", produces=frozenset()), "unlike MATH-L1"),
        (lambda p: with_first(p, "activities", parent="PHYS-L1"), "parent 'PHYS-L1'"),
        (lambda p: with_first(p, "periods", start=datetime.time(8, 2)), "unlike period Mon 08:00"),
        (lambda p: with_first(p, "distances", length=7), "travel takes whole slots"),
    ],
)
def test_what_would_change_the_meaning_is_refused_by_name(problem, tmp_path, change, lost):
    with pytest.raises(UnsupportedError, match=lost):
        again(change(problem), tmp_path, drop_names=True)
    assert not (tmp_path / "again.xml").exists()


def test_labels_are_dropped_only_on_request(problem, tmp_path):
    titled = with_first(problem, "rooms", title="Great Hall")
    with pytest.raises(LostNamesError, match=r"rooms' details \(title\)"):
        again(titled, tmp_path)
    assert again(titled, tmp_path, drop_names=True) == problem


def test_a_problem_of_another_family_is_refused(tmp_path):
    for problem in exam_problem(tmp_path), curriculum_problem(tmp_path):
        with pytest.raises(UnsupportedError, match="a class is a section of one subpart"):
            again(problem, tmp_path, drop_names=True)


@needs_data
def test_a_problem_with_its_solution_is_valid_against_the_dtd(timetable, tmp_path):
    convert(timetable, tmp_path / "both.xml")
    assert dtd_faults(tmp_path / "both.xml") == []
    assert load(tmp_path / "both.xml") == timetable


@pytest.mark.parametrize("name", ["a.crs", "a.exam", "a.ctt", "a.ectt", "a.tim", "a.xlsx", "folder"])
def test_other_formats_refuse_unless_grid_and_requests(problem, tmp_path, name):
    with pytest.raises(UnsupportedError, match=r"the sections \(MATH-L1.*the students' requests"):
        write(problem, tmp_path / name, drop_names=True)


OTHERS = [
    (toronto_problem, "a.crs"),
    (exam_problem, "a.exam"),
    (exam_problem, "folder"),
    (curriculum_problem, "a.ectt"),
    (curriculum_problem, "folder"),
    (lambda folder: read(save(folder, "given.tim", TIM)), "a.tim"),
]


@pytest.mark.parametrize(("make", "name"), OTHERS)
def test_other_formats_name_the_weeks_and_constraints_that_they_would_lose(tmp_path, make, name):
    problem = make(tmp_path)
    with pytest.raises(LostNamesError, match="the number of weeks"):
        write(replace(problem, week_count=12), tmp_path / name)
    for rule in kinds.SameStart(), kinds.MaxDays(limit=2), kinds.StudentConflicts():
        with pytest.raises(UnsupportedError, match=rule.name):
            write(with_rules(problem, rule), tmp_path / name, drop_names=True)


@pytest.mark.parametrize("make", dict(OTHERS))
def test_other_timetable_formats_refuse_enrolments(tmp_path, make):
    problem = make(tmp_path)
    enrolment = Enrolment(students=frozenset({"1"}))
    placed = Placement(
        activity=problem.activities[0].id, period=problem.periods[0].id, assignments=(enrolment,)
    )
    with pytest.raises(UnsupportedError, match="students who are enrolled"):
        write(Timetable(problem=problem, placements=(placed,)), tmp_path / "a.sol")
