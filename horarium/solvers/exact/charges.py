"""What becomes of a term in an exact model: a hard one is forbidden, and a soft one joins the objective."""

from collections.abc import Sequence

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr, LinearExprT

from horarium.solvers.budget import Budget


class OutOfTimeError(Exception):
    """The model was not built within its budget."""


class Charges:
    def __init__(self, model: CpModel, hard: bool, budget: Budget | None) -> None:
        self.model, self.hard, self._budget = model, hard, budget
        self.costs: list[LinearExprT] = []

    def mind_the_time(self) -> None:
        """Some terms are far larger than the number of variables suggests."""
        if self._budget and not self._budget.left:
            raise OutOfTimeError

    def each(self, amount: LinearExprT, cost: int) -> None:
        """For each unit of an amount that is never negative."""
        if not cost:
            return
        self.mind_the_time()
        if self.hard:
            self.model.add(amount == 0)
        else:
            self.costs.append(int(cost) * amount)

    def over(self, amounts: Sequence[LinearExprT], limit: int, most: int, cost: int) -> None:
        """For each unit by which amounts, of at most so much together, are over the limit."""
        self.mind_the_time()
        if most > limit and self.hard:
            self.model.add(LinearExpr.sum(amounts) <= limit)
        elif most > limit:
            self.each(self.excess(amounts, limit, most), cost)

    def once(self, meetings: Sequence[Sequence[IntVar]], cost: int) -> None:
        """If any of these meetings has two literals true. None can have more."""
        self.mind_the_time()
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
