"""What becomes of a term in an exact model: a hard one is forbidden, and a soft one joins the objective."""

from collections.abc import Sequence

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr, LinearExprT


class Charges:
    def __init__(self, model: CpModel, hard: bool) -> None:
        self.model, self.hard = model, hard
        self.costs: list[LinearExprT] = []

    def each(self, amount: LinearExprT, cost: int) -> None:
        """For each unit of an amount that is never negative."""
        if cost and self.hard:
            self.model.add(amount == 0)
        elif cost:
            self.costs.append(int(cost) * amount)

    def over(self, amounts: Sequence[LinearExprT], limit: int, most: int, cost: int) -> None:
        """For each unit by which amounts, of at most so much together, are over the limit."""
        if most > limit and self.hard:
            self.model.add(LinearExpr.sum(amounts) <= limit)
        elif most > limit:
            self.each(self.excess(amounts, limit, most), cost)

    def once(self, meetings: Sequence[Sequence[IntVar]], cost: int) -> None:
        """If any of these meetings has two literals true. None can have more."""
        meetings = [each for each in meetings if len(each) > 1]
        if self.hard:
            for literals in meetings:
                self.model.add_at_most_one(literals)
        elif meetings:
            happens = self.model.new_bool_var("")
            for literals in meetings:
                self.model.add(LinearExpr.sum(literals) <= 1 + happens)
            self.each(happens, cost)

    def excess(self, amounts: Sequence[LinearExprT], limit: int, most: int) -> IntVar:
        excess = self.model.new_int_var(0, max(0, most - limit), "")
        self.model.add(LinearExpr.sum(amounts) <= limit + excess)
        return excess
