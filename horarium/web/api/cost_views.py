"""Costs and their differences, as the API gives them."""

from typing import Self

from pydantic import BaseModel, Field

from horarium.ontology.costs import Heading, Price
from horarium.web.api.views import Cost
from horarium.web.keeping.totals import Total, Totals
from horarium.wording import plain_number


class TotalsView(BaseModel):
    hard: int
    soft: Cost
    unplaced: int

    @classmethod
    def of(cls, totals: Totals) -> Self:
        return cls(hard=totals.hard, soft=plain_number(totals.soft), unplaced=totals.unplaced)


class CriterionChange(BaseModel):
    name: str
    level: int | None = Field(description="None for a hard rule")
    before: Cost | None = Field(description="Its cost or, if hard, its violations. None if not in force.")
    after: Cost | None
    change: Cost
    violations: int = Field(description="After")


class CostChange(BaseModel):
    before: TotalsView
    after: TotalsView
    criteria: list[CriterionChange] = Field(description="The hard ones, then each level, dearest first")

    @classmethod
    def of(cls, old: Totals, new: Totals) -> Self:
        criteria = [_criterion(each, old, new) for each in {**new.criteria, **old.criteria}]
        criteria.sort(key=lambda each: (each.level or 0, -(each.after or 0)))
        return cls(before=TotalsView.of(old), after=TotalsView.of(new), criteria=criteria)


class Part(BaseModel):
    name: str
    level: int
    cost: Cost


class PriceView(BaseModel):
    soft: Cost
    parts: list[Part] = Field(description="By level, and then the largest first")

    @classmethod
    def of(cls, price: Price) -> Self:
        costs = sorted(price.by_criterion.items(), key=lambda item: (item[0].level, -abs(item[1])))
        parts = [Part(name=name, level=level or 1, cost=plain_number(cost)) for (name, level), cost in costs]
        return cls(soft=plain_number(price.soft), parts=parts)


def _criterion(heading: Heading, old: Totals, new: Totals) -> CriterionChange:
    first, second = (each.criteria.get(heading, Total()) for each in (old, new))
    before, after = (each.cost if heading.level else each.violations for each in (first, second))
    return CriterionChange(
        name=heading.name,
        level=heading.level,
        before=plain_number(before) if heading in old.criteria else None,
        after=plain_number(after) if heading in new.criteria else None,
        change=plain_number(after - before),
        violations=second.violations,
    )
