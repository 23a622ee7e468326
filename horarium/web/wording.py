"""How the workbench names a period and gives a cost."""

from horarium.ontology.entities import Period
from horarium.wording import short_date

Cost = int | float
"""Whole where it is whole."""


def period_name(period: Period) -> str:
    if period.start and period.id.startswith(f"{period.short_days} {period.start:%H:%M}-"):
        return period.id  # A meeting pattern, whose id gives its end and its weeks too.
    if period.start and (period.date or period.days):
        return f"{day_name(period)} {period.start:%H:%M}"
    return period.title or f"Period {period.id}"


def day_name(period: Period) -> str:
    if period.date:
        return short_date(period.date)
    return period.day_name if period.days else ""
