import pytest

from horarium.ontology import constraints as kinds
from horarium.ontology.evaluation import check
from tests.ontology.constraints.patterns import At, found
from tests.ontology.courses_in_sections import enrolled


def unmet(among, timetable):
    violations = kinds.MeetRequests(among=among).violations(timetable)
    return [(*each.people, each.sentence.split()[-1].rstrip(".")) for each in violations]


def test_a_request_is_met_only_by_a_whole_course():
    timetable = enrolled(x="L1", y="L1 T1")
    assert unmet("all", timetable) == [("x", "art"), ("x", "maths")]
    assert unmet("required", timetable) == [("x", "maths")]
    assert unmet("elective", timetable) == [("x", "art")]
    assert unmet("all", enrolled(x="W A A+", y="L2 T3")) == []


def test_a_section_may_be_full_and_no_more():
    def over(**sections):
        return {
            each.activities: each.amount for each in kinds.SectionLimits().violations(enrolled(**sections))
        }

    assert over(x="L1 T1", y="L1 T3") == {}
    assert over(x="L1 T1", y="L1 T1") == {("T1",): 1}
    assert over(x="L2 T2", y="L2 T2") == {("T2",): 2}


def test_a_conflict_counts_each_shared_student_once_however_often_the_two_meet():
    places = At("MW", students="xyz"), At("MWF", 55, 90, students="xy"), At("M", 0, 30, students="w")
    assert found(kinds.StudentConflicts(), *places) == {"AB": 2}


@pytest.mark.parametrize(
    ("start", "room", "conflicts"),
    [(70, "far", {}), (65, "far", {"AB": 1}), (60, "near", {}), (60, None, {})],
)
def test_students_need_time_to_travel(start, room, conflicts):
    places = At(students="x"), At("M", start, 120, room=room, students="x")
    assert found(kinds.StudentConflicts(), *places) == conflicts


@pytest.mark.parametrize("sections", ["", "W", "L1 T1", "L2 T3"])
def test_a_course_is_taken_whole_or_not_at_all(sections):
    assert check(enrolled(y=sections)).feasible


@pytest.mark.parametrize(
    ("sections", "why"),
    [
        ("L1", "no way to take course maths"),
        ("L1 T2", "no way to take"),
        ("L1 T1 T3", "no way to take"),
        ("L1 T1 W", "no way to take"),
        ("W A A+", "not asked for: it is course art"),
    ],
)
def test_any_other_enrolment_breaks_a_rule_that_no_problem_has_to_state(sections, why):
    [criterion] = check(enrolled(y=sections)).criteria
    [violation] = criterion.violations
    assert (criterion.name, criterion.hard, violation.people) == ("whole courses", True, ("y",))
    assert why in violation.sentence
