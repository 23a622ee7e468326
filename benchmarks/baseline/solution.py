"""A solution that outlasts the moment at which CP-SAT reported it."""

from ortools.sat.python.cp_model import FlatIntExpr, IntVar, LinearExpr, LinearExprT
from ortools.sat.python.cp_model_helper import CpSolverResponse


class Solution:
    """It answers as the solver did then. Making a list of its values at once would hold up the search."""

    def __init__(self, response: CpSolverResponse) -> None:
        # The values are a view of the response, and do not keep it alive.
        self._response, self._values = response, response.solution

    def values(self) -> list[int]:
        return list(self._values)

    def boolean_value(self, variable: IntVar) -> bool:
        return bool(self._values[variable.index])

    def value(self, amount: LinearExprT) -> int:
        if not isinstance(amount, LinearExpr):
            return int(amount)
        flat = FlatIntExpr(amount)
        parts = zip(flat.vars, flat.coeffs, strict=True)
        return int(flat.offset + sum(self._values[each.index] * factor for each, factor in parts))
