import inspect

from horarium.ontology import constraints as kinds
from horarium.web.rules.rule_wording import TEMPLATES, in_words
from tests.random_courses import random_courses
from tests.random_problems import random_problem
from tests.tiny_session import PROBLEM


def test_a_rule_is_put_in_the_problems_own_names_and_times():
    rule = kinds.OnlyPeriods(applies_to=frozenset({"ALG", "STAT"}), periods=frozenset({"mon-am", "wed"}))

    assert in_words(rule, PROBLEM) == "Hold STAT and ALG within Mon 10 May 09:00 and Wed 12 May 09:00."
    assert in_words(PROBLEM.constraints[2], PROBLEM) == "No student has two of the exams on one day."


def test_every_kind_has_words_with_no_gaps_in_them():
    problems = [make(seed) for make in (random_problem, random_courses) for seed in range(20)]
    classes = (each for each in vars(kinds).values() if inspect.isclass(each))
    # The workbench refuses rosters, so it never shows their rules.
    classes = (each for each in classes if not issubclass(each, kinds.DutyConstraint))

    assert {c for c in classes if issubclass(c, kinds.Constraint) and not inspect.isabstract(c)} <= set(
        TEMPLATES
    )
    for problem in problems:
        for rule in problem.constraints:
            assert not {"None", ""} & set(in_words(rule, problem).rstrip(".").split(" "))
