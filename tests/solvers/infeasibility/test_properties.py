"""Every claim of a diagnosis, against brute force with the reference evaluators."""

import pytest

from horarium.solvers.infeasibility.diagnosis import diagnose
from horarium.solvers.infeasibility.quick import quick_reasons
from horarium.solvers.infeasibility.trials import hard_rules, part
from tests.solvers.infeasibility.tiny import can_place, tiny_problem

AMPLE = 600


def test_every_quick_reason_is_a_proof_by_its_own_activities_and_rules(seeds=range(200)):
    reasons = [(seed, tiny_problem(seed)) for seed in seeds]
    reasons = [(seed, problem, each) for seed, problem in reasons for each in quick_reasons(problem)]
    assert len(reasons) > len(seeds) / 3
    for seed, problem, reason in reasons:
        assert all(rule.hard for rule in reason.rules)
        assert not can_place(problem, reason.activities, reason.rules), (seed, reason.sentence)


@pytest.mark.parametrize("seed", [*range(30), 200, 236])
def test_the_verdict_is_right_each_conflict_is_minimal_and_each_remedy_works(seed):
    problem = tiny_problem(seed)
    diagnosis = diagnose(problem, AMPLE)
    assert diagnosis.verdict == ("possible" if can_place(problem) else "impossible")
    for finding in diagnosis.findings[:3]:
        activities, rules = set(finding.conflict.activities), finding.conflict.rules
        assert finding.conflict.minimal
        assert not can_place(part(problem, activities, rules))
        for id_ in activities:
            assert can_place(part(problem, activities - problem.arrangements.bundle.get(id_, {id_}), rules))
        for rule in rules:
            assert can_place(part(problem, activities, [each for each in rules if each is not rule]))
        for remedy in finding.remedies:
            changed = remedy.problem
            if remedy.verified_on == "activities":
                changed = part(changed, finding.reason.activities, hard_rules(changed))
            assert remedy.verified_on == "conflict" or can_place(changed), remedy.sentence
