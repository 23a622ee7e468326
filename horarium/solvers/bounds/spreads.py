"""A bound on some rules about the gaps between students' activities, taken together."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from horarium.ontology.constraints import Constraint
from horarium.solvers.analysis.conflicts import Conflicts
from horarium.solvers.bounds.packing import CliquePacking
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.terms import Layer
from horarium.solvers.lowering.weights import summed_terms


class SpreadBound:
    method = "cliques"
    reached: Fraction | None = None

    def __init__(self, conflicts: Conflicts, rules: Sequence[Constraint]) -> None:
        self.rules, self._conflicts = rules, conflicts
        self.lower, self.is_done = Fraction(), False

    def improve(self, budget: Budget) -> None:
        packings, scale = self._packings
        for turn, packing in enumerate(packings, start=1):
            packing.improve(budget.slice(0, turn / len(packings)))
        self.lower = Fraction(sum(each.bound for each in packings), scale)
        self.is_done = all(each.is_done for each in packings)

    @cached_property
    def _packings(self) -> tuple[list[CliquePacking], int]:
        """Rules on the same pairs add up their tables, which bounds them better than one by one."""
        conflicts = self._conflicts
        terms, scale = summed_terms(conflicts.problem, self.rules)
        layers: dict[bytes, Layer] = {}
        for pairs, table in terms.layers:
            earlier = layers.get(pairs.tobytes())
            layers[pairs.tobytes()] = Layer(pairs, table + earlier.table if earlier else table)
        largest = len(conflicts.largest_clique)
        packings = [CliquePacking(layer, conflicts.general, largest) for layer in layers.values()]
        position, enrolments = conflicts.problem.activity_position, conflicts.problem.activities_of_student
        diaries = Counter(tuple(map(position.__getitem__, each)) for each in enrolments.values())
        for packing in packings:
            packing.count_diaries(diaries)
        return packings, scale
