"""All that there is to say about where one activity is, and where else it could be."""

from collections.abc import Collection
from dataclasses import dataclass

from horarium.errors import InputError
from horarium.ontology.costs import Breach, Price
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.ledger import Change, Ledger
from horarium.ontology.ties import pinned_by_rules
from horarium.ontology.timetable import Timetable
from horarium.solvers.explaining.chains import MOST_MOVES, Chain, chains, rank
from horarium.solvers.explaining.survey import Survey
from horarium.solvers.explaining.ties import Unit
from horarium.solvers.infeasibility.quick import quick_reasons
from horarium.solvers.infeasibility.reason import Reason


@dataclass(frozen=True)
class Explanation:
    ledger: Ledger
    unit: Unit
    is_pinned: bool
    present: Price
    """What the timetable costs more than it would without the unit."""
    breaches: list[Breach]
    """The violations that the unit is in."""
    periods: dict[str, Change]
    """For each period that was asked about, the move there alone, with the best rooms, and what bars it."""
    moves: list[Chain]
    """Those of these moves that are open and that change something. These lists have the best first."""
    chains: list[Chain]
    suggestions: list[Chain]
    """For each period that can be had, the best way there, be it one move or a chain."""
    reasons: list[Reason]
    """If it is unplaced and no place was found, the quick proofs of infeasibility that it has a part in."""


def explain(
    timetable: Timetable | Ledger,
    activity: str,
    *,
    periods: Collection[str] | None = None,
    pinned: Collection[str] = (),
    most_moves: int = MOST_MOVES,
) -> Explanation:
    """What each period, or each of these, would cost the activity, what bars it and what would free it."""
    refuse_unless_grid(timetable.problem, "Explaining a placement")
    ledger = timetable if isinstance(timetable, Ledger) else Ledger(timetable)
    problem = ledger.problem
    for noun, ids, known in (
        ("activity", [activity, *pinned], problem.activity),
        ("period", periods, problem.period),
    ):
        if unknown := [each for each in ids or () if each not in known]:
            raise InputError(f"the problem has no {noun} {unknown[0]!r}")
    survey = Survey(ledger, activity, pinned)
    options = {id_: each for id_, each in survey.periods.items() if periods is None or id_ in periods}
    changes = {id_: ledger.change(each.placements) for id_, each in options.items()}
    found = chains(survey, options, pinned=pinned, most_moves=most_moves)
    was = ledger.draft.placement_of
    direct = [
        Chain(id_, (change.placements,), change)
        for id_, change in changes.items()
        if not change.bars and activity not in pinned
        if any(each != was.get(each.activity) for each in change.placements)
    ]
    best: dict[str, Chain] = {}
    for chain in sorted(direct + found, key=lambda chain: rank(chain, ledger)):
        best.setdefault(chain.period, chain)
    reasons = () if best or activity in was else quick_reasons(problem)
    return Explanation(
        ledger=ledger,
        unit=survey.unit,
        is_pinned=activity in pinned or activity in pinned_by_rules(problem),
        present=survey.present,
        breaches=ledger.involving(survey.unit),
        periods=changes,
        moves=sorted(direct, key=lambda chain: rank(chain, ledger)),
        chains=found,
        suggestions=list(best.values()),
        reasons=[each for each in reasons if not set(survey.unit).isdisjoint(each.activities)],
    )
