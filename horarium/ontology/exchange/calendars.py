"""One calendar out of several."""

import datetime
from collections.abc import Mapping, Sequence
from itertools import combinations

from horarium.ontology.entities import Period
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.problem import Problem
from horarium.wording import listing


def merged_periods(parts: Mapping[str, Problem], findings: Findings) -> tuple[Period, ...]:
    """In time order where the periods say when they are, and otherwise in each institution's order."""
    periods = _woven([part.periods for part in parts.values()])
    if all(period.date for period in periods):
        periods.sort(key=lambda period: (period.date, period.start or datetime.time.min))
    elif all(period.days and not period.date for period in periods):
        periods.sort(key=lambda period: (min(period.days), period.start or datetime.time.min))
    shared = set.intersection(*({each.id for each in part.periods} for part in parts.values()))
    for name, part in parts.items():
        if vague := [each.id for each in part.periods if each.id not in shared and not _has_time(each)]:
            findings.contradictions.append(
                f"Nothing says when {name}'s periods {listing(vague, 4)} are, so they are taken to coincide "
                "with no others. Give them dates and starts, or link them with owl:sameAs."
            )
    return tuple(periods)


def may_ignore_overlaps(parts: Mapping[str, Problem], periods: Sequence[Period], findings: Findings) -> bool:
    """Only if every overlap is one that an institution ignored. Those between institutions are reported."""
    ignored = any(part.ignores_overlaps for part in parts.values())
    for one, other in combinations(periods, 2):
        if not (one.is_running_at_start_of(other) or other.is_running_at_start_of(one)):
            continue
        owners = [part for part in parts.values() if one.id in part.period and other.id in part.period]
        ignored = ignored and bool(owners) and all(part.ignores_overlaps for part in owners)
        if not owners:
            findings.contradictions.append(
                f"{_label(one, parts)} and {_label(other, parts)} overlap without being equal. Both are "
                "kept, and count as simultaneous. The solver refuses rules on sharing rooms while periods "
                "overlap: give the two one time, or link them with owl:sameAs."
            )
    return ignored


def _woven(orders: Sequence[Sequence[Period]]) -> list[Period]:
    woven: list[Period] = []
    for order in orders:
        waiting: list[Period] = []
        for period in order:
            if period in woven:
                place = woven.index(period)
                woven[place:place], waiting = waiting, []
            else:
                waiting.append(period)
        woven += waiting
    return woven


def _has_time(period: Period) -> bool:
    return period.start is not None and bool(period.date or period.days)


def _label(period: Period, parts: Mapping[str, Problem]) -> str:
    owner = next(name for name, part in parts.items() if period.id in part.period)
    return f"{owner}'s {period.label}"
