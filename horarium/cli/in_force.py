"""Leaves a course problem's rules of weight 0 out of reports. They hold what its formulation does not use."""

from dataclasses import replace

from horarium.ontology.evaluation import Report
from horarium.ontology.problem import Problem


def problem_in_force(problem: Problem) -> Problem:
    kept = tuple(each for each in problem.constraints if each.weight != 0)
    if len(kept) == len(problem.constraints) or not problem.is_teaching:
        return problem
    return replace(problem, constraints=kept)


def report_in_force(problem: Problem, report: Report) -> Report:
    kept = {(each.name, each.level) for each in problem_in_force(problem).constraints if not each.hard}
    criteria = (each for each in report.criteria if each.hard or (each.name, each.level) in kept)
    return replace(report, criteria=tuple(criteria))
