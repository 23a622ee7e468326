"""Prints how sectioning came out, for people and as JSON."""

from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from horarium.cli import searching
from horarium.cli.report import hard_findings, print_costs, print_faults, print_verdict, report_json
from horarium.cli.summary import print_headline
from horarium.cli.terminal import figure, heading, print_table, say
from horarium.ontology.constraints import Constraint, MeetRequests
from horarium.ontology.evaluation import Report
from horarium.reports.sectioning import schedule_rows, unmet_rows
from horarium.solvers.sectioning.section import Sectioning
from horarium.wording import count, listing, plain_number

_MOST_UNMET_BESIDE_A_FILE = 20


def as_json(result: Sectioning, outputs: list[Path], arguments: Namespace) -> dict[str, object]:
    timetable, findings = result.timetable, hard_findings(result.report)
    schedules = {
        each.id: timetable.sections_by_course.get(each.id, {}) for each in timetable.problem.students
    }
    return {
        **report_json(timetable.problem, result.report, findings),
        "requests": _asked(result),
        "met": _asked(result) - len(result.unmet),
        "incomplete": len({each.student for each in result.unmet}),
        "optimal": result.optimal,
        "objectives": [
            {
                "name": each.name,
                "level": number,
                "cost": plain_number(each.cost),
                "bound": plain_number(each.bound),
            }
            for number, each in enumerate(result.levels, 1)
        ],
        "replaced": list(map(_stated, result.replaced)),
        "unmet": [each._asdict() for each in result.unmet],
        **({} if _saves_schedules(arguments) else {"schedules": schedules}),
        "outputs": list(map(str, outputs)),
        "seed": arguments.seed,
        "iterations": result.iterations,
        "seconds": round(result.seconds, 3),
        "interrupted": result.interrupted,
    }


def print_result(result: Sectioning, outputs: list[Path], arguments: Namespace) -> None:
    problem = result.timetable.problem
    if not _saves_schedules(arguments):
        _print_used_columns(schedule_rows(result.timetable))
        say()
    print_headline(problem)
    _print_unmet(result, arguments.unmet)
    print_costs(result.report)
    print_faults(problem, _without_requests(result))
    _print_levels(result)
    if result.replaced:
        names = listing(dict.fromkeys(map(_stated, result.replaced)))
        say(f"In the result, these objectives and a ban on clashes replace the problem's own {names}.")
    print_verdict(problem, result.report)
    say(_met(result))
    taken = searching.time_taken("Searched", result.seconds, result.interrupted)
    say(f"{taken}: {count(result.iterations, 'iteration')}, seed {arguments.seed}.")
    if outputs:
        say(f"Wrote {listing(map(str, outputs))}.")
    if not _saves_schedules(arguments):
        say("The schedules are printed above and not saved. Add -o result.rdf or --schedules schedules.csv.")


def _print_unmet(result: Sectioning, file: Path | None) -> None:
    if result.unmet:
        shown = result.unmet[: _MOST_UNMET_BESIDE_A_FILE if file else None]
        heading("Unmet requests")
        _print_used_columns(unmet_rows(result.timetable, shown))
        if hidden := len(result.unmet) - len(shown):
            say(f"... and {hidden:,} more in {file}.", "dim")


def _print_levels(result: Sectioning) -> None:
    say()
    rows = [
        [number, each.name, each.cost, each.bound, "yes" if each.cost <= each.bound else "no"]
        for number, each in enumerate(result.levels, 1)
    ]
    print_table(["level", "objective", "cost", "at least", "proved best"], rows)
    say()
    if unproved := next((each for each in result.levels if each.cost > each.bound), None):
        gap = f"{figure(unproved.bound)} and {figure(unproved.cost)}"
        say(f"Not proved optimal: the least cost of '{unproved.name}' lies between {gap}.")
    else:
        say("Proved optimal.")


def _without_requests(result: Sectioning) -> Report:
    """The unmet ones have been listed already, and with their reasons."""
    listed = {each.name for each in result.timetable.problem.constraints if isinstance(each, MeetRequests)}
    return Report(
        tuple(each for each in result.report.criteria if each.name not in listed), result.report.unplaced
    )


def _print_used_columns(rows: list[Sequence[object]]) -> None:
    header, *body = rows
    used = [place for place in range(len(header)) if not body or any(row[place] for row in body)]
    print_table([str(header[place]) for place in used], [[row[place] for place in used] for row in body])


def _met(result: Sectioning) -> str:
    asked, reasons = _asked(result), Counter(each.reason for each in result.unmet)
    if not reasons:
        return f"Every request is met ({asked:,})."
    students = count(len({each.student for each in result.unmet}), "student")
    why = ", ".join(f"{number:,} {reason}" for reason, number in reasons.most_common())
    return f"{asked - len(result.unmet):,} of {count(asked, 'request')} met. Unmet, for {students}: {why}."


def _asked(result: Sectioning) -> int:
    return sum(len(student.wanted) for student in result.timetable.problem.students)


def _stated(rule: Constraint) -> str:
    return f"'{rule.name}' ({'hard' if rule.weight is None else f'weight {figure(rule.weight)}'})"


def _saves_schedules(arguments: Namespace) -> bool:
    return bool(arguments.outputs or arguments.schedules)
