"""Prints an analysis of a roster."""

from horarium.cli.reasons import diagnosis_json, print_diagnosis
from horarium.cli.report import print_verdict
from horarium.cli.summary import print_facts, problem_json
from horarium.cli.terminal import heading, print_table, say
from horarium.solvers.analysis.rosters import RosterAnalysis
from horarium.wording import plain_number


def print_roster_analysis(analysis: RosterAnalysis) -> None:
    print_facts(analysis.problem)
    heading("What each role needs")
    rows = [[n.role, n.places, round(n.minutes / 60), n.people, n.fewest] for n in analysis.demands]
    print_table(["role", "places", "hours", "people who may serve", "fewest for one post"], rows)
    print_diagnosis(analysis.diagnosis)
    if analysis.report:
        print_verdict(analysis.problem, analysis.report)
    say("No bound on the cost is worked out for a roster. `horarium solve` says what it proves.")


def roster_analysis_json(analysis: RosterAnalysis) -> dict[str, object]:
    return {
        **{key: value for key, value in problem_json(analysis.problem).items() if key != "constraints"},
        "demand": [each._asdict() for each in analysis.demands],
        "soft": plain_number(analysis.report.soft) if analysis.report else None,
        "diagnosis": diagnosis_json(analysis.diagnosis),
    }
