"""`solve` on problems with sections."""

from dataclasses import replace
from datetime import time
from fractions import Fraction
from itertools import product

import pytest

import horarium
from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Course, Period, Room, Section, Student, Subpart
from horarium.ontology.evaluation import check, check_hard
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, placed_whole
from tests.random_sections import USUAL, random_sections

QUICK = {"iterations": 30_000, "workers": 1}


def with_rules(problem, *rules, without=()):
    kept = (each for each in problem.constraints if not isinstance(each, without))
    return replace(problem, constraints=(*kept, *rules))


def listed(problem, activity):
    (rule,) = (r for r in problem.constraints if isinstance(r, kinds.OnlyPeriods) and r.covers(activity.id))
    return product(sorted(rule.periods), problem.room if activity.needs_room else [None])


def least_cost(problem):
    """By trying every timetable and every enrolment. None if none is feasible."""
    requests = [(each.id, course) for each in problem.students for course in each.requests]
    costs = []
    for places in product(*(listed(problem, each) for each in problem.activities)):
        for ways in product(*(problem.catalogue.ways(course) for _, course in requests)):
            placements = tuple(
                placed_whole(
                    each, *place, (r[0] for r, way in zip(requests, ways, strict=True) if each.id in way)
                )
                for each, place in zip(problem.activities, places, strict=True)
            )
            if (report := check(Timetable(problem=problem, placements=placements))).feasible:
                costs.append(report.soft)
    return min(costs, default=None)


TINY = [
    problem
    for seed in range(40)
    if len((problem := random_sections(seed, courses=2, times=2, students=2, hard_rules=1)).activities) == 3
]


@pytest.mark.parametrize("problem", TINY[:5])
def test_a_tiny_problem_is_solved_as_well_as_it_can_be(problem):
    report = horarium.solve(problem, **QUICK).report
    assert (report.soft if report.feasible else None) == least_cost(problem)


@pytest.fixture(scope="module")
def published():
    result = horarium.solve(random_sections(1, courses=8, times=12, students=30, hard_rules=0), **QUICK)
    assert result.report.feasible
    return result.timetable


def test_the_same_seed_workers_and_iterations_give_the_same_timetable(published):
    first, second, other = (
        horarium.solve(published.problem, iterations=3000, workers=2, seed=seed).timetable
        for seed in (5, 5, 6)
    )
    assert first == second != other


def test_a_cluster_gives_the_timetable_that_threads_give(published, cluster):
    here, there = (
        horarium.solve(published.problem, iterations=3000, workers=2, cluster=address).timetable
        for address in (None, cluster.address)
    )
    assert here == there


def test_annealing_lowers_the_cost_of_the_first_timetable(published):
    assert check(published).soft < horarium.solve(published.problem, method="colour", **QUICK).report.soft


def test_of_two_classes_that_cannot_both_be_placed_one_is_left_out_and_nobody_is_put_into_it(published):
    pair = frozenset(each.id for each in published.problem.activities[:2])
    impossible = kinds.Overlap(applies_to=pair), kinds.DifferentPeriods(applies_to=pair)
    result = horarium.solve(with_rules(published.problem, *impossible), **QUICK)
    (left_out,) = result.report.unplaced
    assert left_out in pair
    assert {each.name for each in result.report.criteria if each.hard and each.violations} <= {
        "meet requests"
    }


def test_a_course_that_is_too_small_is_filled_and_the_rest_are_reported(published):
    problem = published.problem
    asking = sum("c0" in each.requests for each in problem.students)
    own = {id_ for id_, course in problem.catalogue.course_of.items() if course == "c0"}
    problem = replace(
        problem, activities=tuple(replace(a, limit=1) if a.id in own else a for a in problem.activities)
    )
    result = horarium.solve(problem, **QUICK)
    taking = sum("c0" in result.timetable.courses_taken(each.id) for each in problem.students)
    assert 0 < taking < asking
    assert result.report.hard == asking - taking


@pytest.mark.parametrize("seed", range(4))
def test_a_hard_rule_against_conflicts_is_kept_even_if_a_request_has_to_go(seed):
    problem = with_rules(random_sections(seed, times=1, hard_rules=0), kinds.StudentConflicts())
    report = horarium.solve(problem, **QUICK).report
    assert not any(each.violations for each in report.criteria if each.name == "student conflicts")


def test_a_request_goes_unmet_where_that_is_cheaper_than_its_conflict(published):
    problem = published.problem
    first, second = (frozenset(problem.catalogue.ways(course)[0]) for course in ("c0", "c1"))
    only_those = tuple(
        replace(each, limit=None if each.id in first | second else 0) for each in problem.activities
    )
    clash = kinds.Overlap(applies_to=frozenset([min(first), min(second)]))
    student = Student(id="s", requests=frozenset(["c0", "c1"]))
    problem = replace(problem, activities=only_those, students=(student,))

    def taken(weight):
        rules = clash, kinds.MeetRequests(weight=Fraction(weight))
        found = horarium.solve(
            with_rules(problem, *rules, without=(kinds.MeetRequests, kinds.OnlyPeriods)), **QUICK
        )
        return len(found.timetable.courses_taken("s"))

    assert (taken(1), taken(100)) == (1, 2)


def closing_the_place_of(timetable):
    victim = next(id_ for id_ in timetable.room_of if id_ in timetable.enrolled)
    rule = kinds.AvoidPeriods(
        applies_to=frozenset([victim]), periods=frozenset([timetable.period_of[victim].id])
    )
    return victim, with_rules(timetable.problem, rule)


def test_a_repair_moves_only_the_class_that_has_to_move(published):
    victim, problem = closing_the_place_of(published)
    result = horarium.solve(problem, start=published, **QUICK)
    assert result.report.feasible
    assert [each.activity for each in result.repair.changes if each.displaces] == [victim]
    assert result.repair.fewest == 1


def test_a_repair_of_a_sound_timetable_changes_nothing(published):
    assert horarium.solve(published.problem, start=published, **QUICK).timetable == published


def test_a_late_student_is_enrolled_and_no_class_moves(published):
    late = Student(id="late", requests=frozenset(["c0", "c1"]))
    problem = replace(published.problem, students=(*published.problem.students, late))
    result = horarium.solve(problem, start=published, **QUICK)
    assert result.report.feasible
    assert result.repair.moved == 0
    assert result.timetable.courses_taken("late") == {"c0", "c1"}


def test_a_lower_limit_moves_students_and_forces_no_class(published):
    problem = published.problem
    full = max((id_ for id_ in published.enrolled if problem.activity[id_].limit), key=published.size_of)
    smaller = (
        replace(a, limit=published.size_of(full) - 1) if a.id == full else a for a in problem.activities
    )
    result = horarium.solve(replace(problem, activities=tuple(smaller)), start=published, **QUICK)
    assert (result.report.feasible, result.repair.moved, result.repair.fewest) == (True, 0, 0)


def test_pins_stay_while_the_rest_is_improved(published):
    poor = horarium.solve(published.problem, method="colour", **QUICK).timetable
    pins = [each.activity for each in poor.placements[:4]]
    better = horarium.solve(poor.problem, start=poor, improve=True, pins=pins, **QUICK).timetable
    assert check(better).soft < check(poor).soft
    assert all(
        (better.period_of[i], better.room_of.get(i)) == (poor.period_of[i], poor.room_of.get(i)) for i in pins
    )


def test_a_pin_that_cannot_stay_is_left_out_with_its_reason(published):
    victim, problem = closing_the_place_of(published)
    result = horarium.solve(problem, start=published, pins=[victim], **QUICK)
    assert result.report.unplaced == (victim,)
    assert "should avoid" in result.repair.lost_pins[victim][0]


def test_a_checkpoint_keeps_the_enrolments(published, tmp_path):
    first = horarium.solve(published.problem, checkpoint=tmp_path / "c", **QUICK)
    with pytest.warns(horarium.HorariumWarning, match="has finished"):
        again = horarium.solve(published.problem, checkpoint=tmp_path / "c", **QUICK)
    assert again.resumed
    assert again.timetable == first.timetable
    assert check_hard(again.timetable).feasible


def test_fixed_attendees_are_kept_apart(published):
    problem = published.problem
    guest = Student(id="guest")
    attended = tuple(replace(each, attendees=frozenset(["guest"])) for each in problem.activities[:4])
    problem = replace(
        problem, activities=(*attended, *problem.activities[4:]), students=(*problem.students, guest)
    )
    problem = replace(problem, students=tuple(Student(id=each.id) for each in problem.students))
    assert horarium.solve(with_rules(problem, kinds.NoClash()), **QUICK).report.feasible


@pytest.mark.parametrize(
    "rule",
    [
        kinds.Proximity(weight=Fraction(1), title="ours"),
        kinds.RoomCapacity(title="ours"),
        kinds.SectionLimits(weight=Fraction(1), title="ours"),
        kinds.ExclusiveRoom(weight=Fraction(1), title="ours"),
        kinds.SameDays(weight=Fraction(1), level=2, title="ours"),
        kinds.SameDays(weight=Fraction(10**12), title="ours"),
        kinds.MaxDayLoad(max_minutes=1, penalty=10**12, weight=Fraction(1), title="ours"),
    ],
)
def test_a_rule_that_cannot_be_honoured_is_refused_by_name(published, rule):
    with pytest.raises(UnsupportedError, match="'ours'"):
        horarium.solve(with_rules(published.problem, rule), **QUICK)


@pytest.mark.parametrize("options", [{"method": "tabu"}, {"target": {"same days": 1}}])
def test_what_needs_a_grid_says_so(published, options):
    with pytest.raises(UnsupportedError, match="sections"):
        horarium.solve(published.problem, **QUICK, **options)


def test_a_class_with_no_time_at_all_is_left_out(published):
    problem = published.problem
    lost = Section(id="lost")
    rule = kinds.AvoidPeriods(applies_to=frozenset(["lost"]), periods=frozenset(problem.period))
    result = horarium.solve(
        with_rules(replace(problem, activities=(*problem.activities, lost)), rule), **QUICK
    )
    assert result.report.unplaced == ("lost",)


def one_course_each(sections, students, *rules, hours=(9,), rooms=("r",)):
    """Each section is a whole course of its own id, and meets for an hour on Monday."""
    return Problem(
        activities=tuple(replace(each, produces=frozenset([each.id])) for each in sections),
        periods=tuple(Period(id=str(h), days=frozenset([0]), start=time(h), duration=60) for h in hours),
        rooms=tuple(Room(id=each, capacity=9) for each in rooms),
        students=tuple(students),
        demands=tuple(Course(id=each.id) for each in sections),
        products=tuple(Subpart(id=each.id, satisfies=frozenset([each.id])) for each in sections),
        constraints=rules,
    )


def test_a_required_request_takes_the_last_seat_from_an_elective():
    students = Student(id="keen", electives=frozenset("a")), Student(id="must", requests=frozenset("a"))
    rules = kinds.SectionLimits(), kinds.MeetRequests(among="required")
    problem = one_course_each([Section(id="a", limit=1)], students, *rules)
    wrong = Timetable(problem=problem, placements=(placed_whole(problem.activities[0], "9", "r", ["keen"]),))
    for start in None, wrong:
        assert horarium.solve(problem, start=start, **QUICK).timetable.enrolled == {"a": {"must"}}


@pytest.mark.parametrize(("wanted", "other"), ["ab", "ba"])
def test_the_class_that_nobody_needs_is_the_one_left_out(wanted, other):
    student = Student(id="s", requests=frozenset(wanted))
    problem = one_course_each([Section(id="a"), Section(id="b")], [student], *USUAL)
    report = horarium.solve(problem, **QUICK).report
    assert (report.unplaced, report.hard) == ((other,), 0)


def test_a_class_that_fills_a_forbidden_gap_can_still_change_its_room():
    sections, hours = [Section(id=each) for each in "abc"], (9, 10, 11)
    fixed = (
        kinds.OnlyPeriods(applies_to=frozenset(id_), periods=frozenset([str(hour)]))
        for id_, hour in zip("abc", hours, strict=True)
    )
    costly = kinds.AvoidRooms(rooms=frozenset("x"), weight=Fraction(5))
    problem = one_course_each(
        sections, [], *fixed, costly, kinds.MaxBreaks(limit=0, minutes=0), hours=hours, rooms="xy"
    )
    poor = (placed_whole(each, str(hour), "x") for each, hour in zip(problem.activities, hours, strict=True))
    start = Timetable(problem=problem, placements=tuple(poor))
    assert horarium.solve(problem, start=start, improve=True, **QUICK).report.soft == 0


def test_a_period_that_lasts_for_years_is_refused():
    problem = one_course_each([Section(id="a")], [])
    endless = replace(problem, periods=(replace(problem.periods[0], duration=3_000_000_000),))
    with pytest.raises(UnsupportedError, match="lasts for weeks"):
        horarium.solve(endless, **QUICK)
