from dataclasses import replace

import pytest

import horarium
from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Student
from tests.ontology.courses_in_sections import PROBLEM, enrolled

PERIODS = frozenset({"0"})


def under(rule, problem=PROBLEM):
    return replace(enrolled(), problem=replace(problem, constraints=(rule,)))


@pytest.mark.parametrize(
    "rule",
    [
        kinds.NoClash(),
        kinds.Proximity(),
        kinds.SeatsPerPeriod(limit=1),
        kinds.StudentsAvoidPeriods(periods=PERIODS),
        kinds.SamePeriod(unless_shared=True),
        kinds.Unavailable(periods=PERIODS),
        kinds.Gaps(whose="everyone"),
        kinds.Travel(),
    ],
)
@pytest.mark.parametrize("work", [horarium.check, horarium.section, lambda it: horarium.solve(it.problem)])
def test_a_rule_that_would_miss_enrolled_students_is_refused_by_name(rule, work):
    with pytest.raises(UnsupportedError, match=f"'{rule.name}' cannot be honoured"):
        work(under(rule))


def test_the_refusal_of_no_clash_names_its_counterpart():
    with pytest.raises(UnsupportedError, match="StudentConflicts"):
        horarium.check(under(kinds.NoClash()))


@pytest.mark.parametrize(
    "rule", [kinds.NoStaffClash(), kinds.NoGroupClash(), kinds.SamePeriod(), kinds.Gaps(whose="staff")]
)
def test_rules_on_others_are_judged(rule):
    assert horarium.check(under(rule)).feasible


def test_without_requests_all_students_are_known():
    assert horarium.check(under(kinds.NoClash(), replace(PROBLEM, students=(Student(id="x"),)))).feasible
