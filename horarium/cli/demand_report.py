"""Prints an analysis of courses in sections."""

from horarium.cli.reasons import diagnosis_json, print_diagnosis
from horarium.cli.report import print_verdict
from horarium.cli.summary import print_facts, problem_json
from horarium.cli.terminal import heading, print_table, say
from horarium.solvers.analysis.sections import SectionAnalysis
from horarium.wording import count, plain_number

_FEWEST_SHOWN = 10


def print_demand(analysis: SectionAnalysis) -> None:
    print_facts(analysis.problem)
    limited = [each for each in analysis.demands if each.places is not None]
    over = sum(each.excess > 0 for each in limited)
    if shown := limited[: max(_FEWEST_SHOWN, over)]:
        heading("Requests against places, the fullest courses first")
        rows = [[each.course, each.requests, each.places, each.excess or None] for each in shown]
        print_table(["course", "requests", "places", "too many"], rows)
        full = sum(each.requests == each.places for each in limited)
        say(f"Of {count(len(analysis.demands), 'course')} asked for, {over:,} over and {full:,} just full.")
    if analysis.diagnosis.verdict == "impossible":
        print_diagnosis(analysis.diagnosis)
    elif analysis.report:
        print_verdict(analysis.problem, analysis.report)
    else:
        say()
        say("The quick checks found nothing against the hard rules. `horarium solve` looks for a timetable.")
    say("No bound on the cost is worked out for courses in sections.")


def demand_json(analysis: SectionAnalysis) -> dict[str, object]:
    return {
        **{key: value for key, value in problem_json(analysis.problem).items() if key != "constraints"},
        "demand": [each._asdict() | {"excess": each.excess} for each in analysis.demands],
        "soft": plain_number(analysis.report.soft) if analysis.report else None,
        "diagnosis": diagnosis_json(analysis.diagnosis),
    }
