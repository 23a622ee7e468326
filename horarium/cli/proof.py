"""What the exact method has shown, in words and as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from horarium.cli.terminal import figure
from horarium.wording import plain_number

if TYPE_CHECKING:
    from horarium.ontology.evaluation import Report
    from horarium.solvers.proof import Proof


def proof_sentence(proof: Proof, report: Report, is_roster: bool = False) -> str:
    pins = " This holds with the pins, and whatever is tied to them, in their periods and rooms."
    if is_roster:
        pins = " This holds while the pinned duties keep their staff."
    finding = _finding(proof, report, "roster" if is_roster else "timetable")
    return finding + pins * (proof.has_pins and bool(proof.bounds or proof.is_impossible))


def _finding(proof: Proof, report: Report, noun: str) -> str:
    if proof.is_impossible:
        return f"Proved: no {noun} keeps all the hard constraints."
    if proof.shows_optimal(report):
        return f"Proved optimal: no {noun} costs less."
    if not report.feasible:
        return "The exact model settled nothing in the time."
    if not proof.bounds:
        return (
            "Nothing is proved: the exact model was not built in time, so this timetable is from annealing."
        )
    level = max(proof.bounds)
    where = f" at level {level}" if len({each.level for each in report.criteria} - {None}) > 1 else ""
    if not proof.bounds[level]:
        return f"Not proved optimal: no lower bound was found{where}."
    return f"Not proved optimal: the cost{where} is at least {figure(proof.bounds[level])}."


def proof_json(proof: Proof, report: Report) -> dict[str, object]:
    return {
        "optimal": proof.shows_optimal(report),
        "impossible": proof.is_impossible,
        "bounds": [{"level": level, "bound": plain_number(bound)} for level, bound in proof.bounds.items()],
    }
