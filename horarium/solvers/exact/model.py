"""A whole problem for CP-SAT: all its hard constraints, and the soft ones that the caller wants minimised."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, LinearExpr

from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.exact.charges import Charges
from horarium.solvers.exact.places import Places
from horarium.solvers.exact.running import Verdict, proven_bound, run
from horarium.solvers.exact.seating import charge_pooled_seats, charge_seating
from horarium.solvers.exact.ties import charge_ties
from horarium.solvers.exact.timing import charge_timing, keep_apart
from horarium.solvers.lowering.terms import Terms
from horarium.solvers.lowering.weights import hard_terms, summed_terms


class Outcome(NamedTuple):
    verdict: Verdict
    timetable: Timetable | None
    bound: Fraction
    """No timetable costs less under the constraints that were minimised."""


class ExactModel:
    def __init__(
        self,
        problem: Problem,
        minimise: Sequence[Constraint] = (),
        has_rooms: bool = True,
        budget: Budget | None = None,
    ) -> None:
        """Costs are added up whatever their levels. Without rooms it is a relaxation: seats are pooled.

        Building it ends in OutOfTimeError if the budget runs out.
        """
        self._model, self._has_rooms, self._problem, self._budget = CpModel(), has_rooms, problem, budget
        hard = hard_terms(problem)
        forbidding = Charges(self._model, hard=True, budget=budget)
        self._places = Places(self._model, hard, has_rooms, forbidding.mind_the_time)
        self._charge(hard, forbidding)
        self._scale = 1
        if minimise:
            cost, self._scale = self._cost_of(minimise)
            self._model.minimize(cost)

    def cap(self, constraints: Sequence[Constraint], most: Fraction) -> None:
        """These soft constraints may cost only so much together."""
        cost, scale = self._cost_of(constraints)
        self._model.add(cost <= int(most * scale))

    def cut(self, cliques: Iterable[Sequence[int]]) -> None:
        """Tell it of activities, by their positions, that are known to need a period each."""
        keep_apart(cliques, self._places)

    def fix(self, timetable: Timetable) -> None:
        """What the timetable places must keep its period and rooms."""
        for variable, value in self._places.values_in(timetable):
            self._model.add(variable == value)

    def solve(
        self, seconds: float | Budget, hint: Timetable | None = None, seed: int = 0, workers: int = 1
    ) -> Outcome:
        self._model.clear_hints()  # type: ignore[no-untyped-call]
        for variable, value in self._places.values_in(hint) if hint else ():
            self._model.add_hint(variable, value)
        verdict, solver = run(self._model, seconds, seed, workers)
        timetable = self._places.timetable(solver) if verdict in ("optimal", "feasible") else None
        return Outcome(verdict, timetable, Fraction(proven_bound(verdict, solver), self._scale))

    def _cost_of(self, constraints: Sequence[Constraint]) -> tuple[LinearExpr, int]:
        soft, scale = summed_terms(self._problem, constraints)
        self._charge(soft, charges := Charges(self._model, hard=False, budget=self._budget))
        return LinearExpr.sum(charges.costs), scale

    def _charge(self, terms: Terms, charges: Charges) -> None:
        on_rooms = (charge_seating, charge_ties) if self._has_rooms else (charge_pooled_seats,)
        for charge in (charge_timing, *on_rooms):
            charge(terms, self._places, charges)
