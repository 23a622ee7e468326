"""A Boolean for each activity and period, and for each room beside them, under the problem's own rules."""

from typing import cast

from ortools.sat.python.cp_model import CpModel, CpSolver, LinearExpr

from benchmarks.baseline.costs import charge_days, charge_layer
from benchmarks.baseline.solution import Solution
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.exact.charges import Charges, OutOfTimeError
from horarium.solvers.exact.places import Places
from horarium.solvers.exact.seating import charge_seating
from horarium.solvers.exact.ties import charge_ties
from horarium.solvers.exact.timing import charge_timing
from horarium.solvers.lowering.terms import Terms
from horarium.solvers.lowering.weights import hard_terms, summed_terms

MOST_PLACES = 1_000_000
BUILDING_SECONDS = 60


class TooLargeError(Exception):
    """The model is past what Python builds, and CP-SAT holds, in reasonable time and memory."""


class WholeModel:
    def __init__(self, problem: Problem, building_seconds: float = BUILDING_SECONDS) -> None:
        hard, budget = hard_terms(problem), Budget(building_seconds)
        choices = int(hard.open_rooms().sum()) if problem.rooms else len(problem.activities)
        if choices * len(problem.periods) > MOST_PLACES:
            raise TooLargeError
        self.full = CpModel()
        forbidding = Charges(self.full, hard=True, budget=budget)
        try:
            self._places = Places(self.full, hard, True, forbidding.mind_the_time)
            self._forbid(hard, forbidding)
            self.hard_only = self.full.clone()
            """Its variables are the first of the full model's."""
            self._minimise(problem, Charges(self.full, hard=False, budget=budget))
        except OutOfTimeError:
            raise TooLargeError from None

    def timetable(self, solution: Solution) -> Timetable:
        """From a solution of either model."""
        return self._places.timetable(cast(CpSolver, solution))

    def _forbid(self, terms: Terms, charges: Charges) -> None:
        self._charge(terms, charges)
        places, rooms = self._places, len(terms.problem.rooms)
        # It follows from the rest, but CP-SAT would have to find that out pigeon by pigeon.
        for period in range(len(terms.problem.periods)) if terms.has_private_rooms else ():
            for week in terms.problem.attendance.by_week(terms.problem.activity):
                activities = map(terms.problem.activity_position.__getitem__, week)
                running = [start for each in activities for start in places.running(each, period)]
                self.full.add(LinearExpr.sum(running) <= rooms)

    def _minimise(self, problem: Problem, charges: Charges) -> None:
        terms, _ = summed_terms(problem, [each for each in problem.constraints if each.weight])
        for layer in terms.layers:
            charge_layer(layer, self._places, charges)
        charge_days(terms, self._places, charges)
        terms.layers, terms.tracks = [], {}
        self._charge(terms, charges)
        self.full.minimize(LinearExpr.sum(charges.costs))

    def _charge(self, terms: Terms, charges: Charges) -> None:
        for charge in charge_timing, charge_seating, charge_ties:
            charge(terms, self._places, charges)
