"""A whole problem for CP-SAT: all its hard constraints, and the soft ones that the caller wants minimised."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, LinearExpr

from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.exact.charges import Charges
from horarium.solvers.exact.places import Places
from horarium.solvers.exact.running import Verdict, run
from horarium.solvers.exact.seating import charge_seating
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
    def __init__(self, problem: Problem, minimise: Sequence[Constraint] = ()) -> None:
        """Costs are added up as they stand, whatever their levels."""
        self.problem, self._model = problem, CpModel()
        hard = hard_terms(problem)
        self._places = Places(self._model, hard)
        self._charge(hard, Charges(self._model, hard=True))
        self._scale = 1
        if minimise:
            soft, self._scale = summed_terms(problem, minimise)
            self._charge(soft, charges := Charges(self._model, hard=False))
            self._model.minimize(LinearExpr.sum(charges.costs))

    def cut(self, cliques: Iterable[Sequence[int]]) -> None:
        """Tell it of activities, by their positions, that are known to need a period each."""
        keep_apart(cliques, self._places)

    def fix(self, timetable: Timetable) -> None:
        """What the timetable places must keep its period and rooms."""
        for variable, value in self._places.values_in(timetable):
            self._model.add(variable == value)

    def solve(
        self, seconds: float, hint: Timetable | None = None, seed: int = 0, workers: int = 1
    ) -> Outcome:
        self._model.clear_hints()  # type: ignore[no-untyped-call]
        for variable, value in self._places.values_in(hint) if hint else ():
            self._model.add_hint(variable, value)
        verdict, solver = run(self._model, seconds, seed, workers)
        timetable = self._places.timetable(solver) if verdict in ("optimal", "feasible") else None
        bound = 0 if verdict == "infeasible" else max(0, math.ceil(solver.best_objective_bound - 1e-6))
        return Outcome(verdict, timetable, Fraction(bound, self._scale))

    def _charge(self, terms: Terms, charges: Charges) -> None:
        for charge in (charge_timing, charge_seating, charge_ties):
            charge(terms, self._places, charges)
