"""What the exact method has shown, in words and as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from horarium.cli.terminal import figure
from horarium.wording import plain_number

if TYPE_CHECKING:
    from horarium.ontology.evaluation import Report
    from horarium.solvers.proof import Proof


def proof_sentence(proof: Proof, report: Report) -> str:
    pins = " with these pins" * proof.has_pins
    if proof.is_impossible:
        return f"Proved: no timetable{pins} keeps all the hard constraints."
    if proof.shows_optimal(report):
        return f"Proved optimal: no timetable{pins} costs less."
    if not proof.bounds:
        return (
            "Nothing is proved: the exact model is too large for the time. This is from annealing."
        )
    level = max(proof.bounds)
    where = f" at level {level}" if len({each.level for each in report.criteria} - {None}) > 1 else ""
    return f"Not proved optimal: the cost{where}{pins} is at least {figure(proof.bounds[level])}."


def proof_json(proof: Proof, report: Report) -> dict[str, object]:
    return {
        "optimal": proof.shows_optimal(report),
        "impossible": proof.is_impossible,
        "bounds": [{"level": level, "bound": plain_number(bound)} for level, bound in proof.bounds.items()],
    }
