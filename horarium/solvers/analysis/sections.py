"""What counting tells of courses in sections. Their conflicts depend on enrolments yet to be made."""

from dataclasses import dataclass, field, replace

from horarium.ontology.evaluation import Report, check
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.analysis.demand import CourseDemand, course_demands
from horarium.solvers.infeasibility.diagnosis import diagnose
from horarium.solvers.infeasibility.findings import Diagnosis


@dataclass(frozen=True)
class SectionAnalysis:
    problem: Problem = field(repr=False)
    demands: tuple[CourseDemand, ...]
    diagnosis: Diagnosis
    report: Report | None = None
    """On the timetable that was given."""


def analyse_sections(problem: Problem, timetable: Timetable | None) -> SectionAnalysis:
    diagnosis, report = diagnose(problem, 0), check(timetable) if timetable else None
    if report and report.feasible:
        diagnosis = replace(diagnosis, verdict="possible")
    return SectionAnalysis(problem, tuple(course_demands(problem)), diagnosis, report)
