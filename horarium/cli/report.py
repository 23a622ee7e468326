"""Prints a timetable's costs and violations, for people and as JSON."""

import heapq
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from horarium.adapters.tables.defaults import defaults_used
from horarium.cli import given_up, sources
from horarium.cli.terminal import figure, heading, print_remainder, print_table, say
from horarium.ontology.blame import Blame, Source
from horarium.ontology.constraints import Violation
from horarium.ontology.evaluation import Criterion, Report
from horarium.ontology.nouns import activity_noun
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import count, plain_number

MOST_HARD = 50
MOST_SOFT = 10


class Finding(NamedTuple):
    """A violation with its constraint's name. A hard one has no cost."""

    constraint: str
    violation: Violation
    cost: Fraction | None = None

    def sources(self, blame: Blame) -> list[Source]:
        return blame.sources(self.constraint, self.violation, self.cost is None)


def hard_findings(report: Report) -> list[Finding]:
    criteria = (criterion for criterion in report.criteria if criterion.hard)
    return [Finding(criterion.name, each) for criterion in criteria for each in criterion.violations]


def _of_every_rule(report: Report, most: int | None) -> list[Finding]:
    """Thousands of unmet requests must not hide the one double booking."""
    broken = [each for each in report.criteria if each.hard and each.violations]
    share = most and max(1, most // max(1, len(broken)))
    return [Finding(rule.name, each) for rule in broken for each in rule.violations[:share]]


def soft_findings(timetable: Timetable, most: int | None) -> list[Finding]:
    """The costliest first. Constraints of one name can differ in weight, so each is asked for its own."""
    timetable = timetable.staffed
    found = [
        Finding(constraint.name, violation, constraint.weight * violation.amount)
        for constraint in timetable.problem.constraints
        if constraint.weight is not None
        for violation in constraint.violations(timetable)
    ]
    return heapq.nlargest(most or len(found), found, key=lambda finding: float(finding.cost or 0))


def print_costs(report: Report) -> None:
    criteria = sorted(report.criteria, key=lambda criterion: criterion.level or 0)
    levelled = given_up.is_ranked(report)
    rows = [
        [each.name, _kind(each, levelled), len(each.violations), None if each.hard else each.cost]
        for each in criteria
    ]
    if rows:
        say()
        print_table(
            ["constraint", "kind", "violations", "cost"], rows, ["total", "", "", figure(report.soft)]
        )


def print_faults(
    problem: Problem, report: Report, most: int | None = MOST_HARD, blame: Blame | None = None
) -> None:
    """What makes the timetable infeasible."""
    if report.unplaced:
        heading("Unplaced")
        activities = [problem.activity[id_] for id_ in report.unplaced[:most]]
        if problem.has_sections:
            course_of = problem.catalogue.course_of
            print_table(["class", "course"], [[each.id, course_of.get(each.id)] for each in activities])
        elif problem.has_duties:
            print_table(["duty", "title"], [[each.id, each.title] for each in activities])
        elif any(each.title for each in activities):
            rows: list[list[object]] = [[each.id, each.title, each.size] for each in activities]
            print_table([activity_noun(problem), "title", "students"], rows)
        else:
            print_table([activity_noun(problem), "students"], [[each.id, each.size] for each in activities])
        print_remainder(len(report.unplaced) - len(activities))
    if shown := _of_every_rule(report, most) if problem.assigns_people else hard_findings(report)[:most]:
        heading("Hard violations")
        rows = [[each.constraint, _students(problem, each), each.violation.sentence] for each in shown]
        _print_findings(
            problem, ["constraint"], rows, [each.sources(blame) for each in shown] if blame else []
        )
        print_remainder(report.hard - len(shown))


def print_soft_findings(
    problem: Problem, report: Report, shown: Sequence[Finding], blame: Blame | None = None
) -> None:
    if shown:
        hidden = sum(len(each.violations) for each in report.criteria if not each.hard) - len(shown)
        heading("Costliest soft violations" if hidden else "Soft violations")
        rows = [
            [each.cost, each.constraint, _students(problem, each), each.violation.sentence] for each in shown
        ]
        _print_findings(
            problem, ["cost", "constraint"], rows, [each.sources(blame) for each in shown] if blame else []
        )
        print_remainder(hidden)


def _print_findings(
    problem: Problem, columns: list[str], rows: Sequence[Sequence[object]], traced: Sequence[list[Source]]
) -> None:
    """Rows end with a count of named students and a sentence. Teaching by groups has none to count."""
    if (problem.is_teaching or problem.has_duties) and not problem.students:
        sources.print_traced([*columns, "what happens"], [[*row[:-2], row[-1]] for row in rows], traced)
    else:
        sources.print_traced([*columns, "students", "what happens"], rows, traced)


def print_verdict(problem: Problem, report: Report) -> None:
    cost = f"Cost {figure(report.soft)}"
    if (share := _cost_a_student(problem, report)) is not None:
        cost += f", or {share:.4f} a student"
    say()
    if report.feasible:
        placed = "" if problem.has_duties else "everything is placed and "
        say(f"Feasible: {placed}no hard constraint is broken. {cost}.", "bold green")
        return
    faults = [count(report.hard, "hard violation")] if report.hard else []
    if report.unplaced:
        distance = _distance(problem, report)
        ranking = "" if distance is None else f" (distance to feasibility {distance:,})"
        faults.append(f"{count(len(report.unplaced), activity_noun(problem))} unplaced{ranking}")
    say(f"Not feasible: {' and '.join(faults)}. {cost}.", "bold red")


def report_json(
    problem: Problem, report: Report, findings: Sequence[Finding], blame: Blame | None = None
) -> dict[str, object]:
    share, distance = _cost_a_student(problem, report), _distance(problem, report)
    return {
        "feasible": report.feasible,
        "hard": report.hard,
        "soft": plain_number(report.soft),
        **({} if share is None else {"soft_per_student": share}),
        "unplaced": list(report.unplaced),
        **({} if distance is None else {"distance_to_feasibility": distance}),
        "constraints": [_criterion_json(criterion) for criterion in report.criteria],
        **({"given_up": given_up.levels_json(report, blame)} if given_up.is_ranked(report) else {}),
        "defaults": defaults_used(problem),
        "violations": [_finding_json(problem, finding, blame) for finding in findings],
        **({"sources": sources.tally_json(blame, report)} if blame else {}),
    }


def _criterion_json(criterion: Criterion) -> dict[str, object]:
    return {
        "name": criterion.name,
        "hard": criterion.hard,
        "level": criterion.level,
        "cost": plain_number(criterion.cost),
        "violations": len(criterion.violations),
    }


def _finding_json(problem: Problem, finding: Finding, blame: Blame | None) -> dict[str, object]:
    return {
        "constraint": finding.constraint,
        "hard": finding.cost is None,
        "cost": plain_number(finding.cost or 0),
        "activities": list(finding.violation.activities),
        "students": _students(problem, finding),
        "sentence": finding.violation.sentence,
        **({"sources": sources.sources_json(finding.sources(blame), blame)} if blame else {}),
    }


def _students(problem: Problem, finding: Finding) -> int:
    """The people behind a violation may be staff, who are not counted."""
    violation = finding.violation
    if problem.has_sections:
        return sum(person in problem.student_position for person in violation.people)
    attendees = [problem.activity[id_].attendees for id_ in violation.activities]
    return sum(any(person in group for group in attendees) for person in violation.people)


def _distance(problem: Problem, report: Report) -> int | None:
    """The students of what is unplaced, by which partial post-enrolment timetables are ranked."""
    if not problem.is_teaching or not problem.students or problem.groups or problem.has_sections:
        return None
    return sum(problem.activity[id_].size for id_ in report.unplaced)


def _cost_a_student(problem: Problem, report: Report) -> float | None:
    """How results are quoted for problems without rooms. Students with no activity do not count."""
    students = len(problem.activities_of_student)
    return None if problem.rooms or problem.assigns_people or not students else float(report.soft / students)


def _kind(criterion: Criterion, levelled: bool) -> str:
    if criterion.hard:
        return "hard"
    return f"level {criterion.level}" if levelled else "soft"
