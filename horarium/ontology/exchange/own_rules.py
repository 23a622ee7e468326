"""An institution's rules, restated so that they mean in the merged problem what they meant in its own."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Period
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.exchange.renaming import reference_slots
from horarium.ontology.problem import Problem
from horarium.wording import count, listing


def own_rules(name: str, part: Problem, whole: Problem, findings: Findings) -> list[kinds.Constraint]:
    """`part` is the institution's problem with the merged ids. `whole` needs no constraints yet."""
    # The part on the merged calendar: whatever a rule judges differently there, the calendar has changed.
    moved = replace(part, periods=whole.periods, ignores_overlaps=whole.ignores_overlaps)
    same_calendar = (moved.periods, moved.ignores_overlaps) == (part.periods, part.ignores_overlaps)
    rules: list[kinds.Constraint] = []
    restated, changed, idle = [], [], []
    for rule in part.constraints:
        if isinstance(rule, kinds.ActivityConstraint) and not part.activities:
            idle.append(rule)
        elif same_calendar or _judgements(rule, part, part) == _judgements(rule, moved, part):
            rules.append(_limited(rule, part, whole))
        elif isinstance(rule, kinds.PeriodConstraint):
            restated.append(rule)
            rules += _as_periods_to_avoid(rule, part)
        else:
            changed.append(rule)
            rules.append(_limited(rule, part, whole))
    for found, news in (
        (restated, "Restated as periods to avoid, at the same costs, because the calendar is longer"),
        (changed, "Changed, because periods and days are now counted in the merged calendar"),
        (idle, "Left out, because that problem has no activities to apply to"),
    ):
        if found:
            names = listing(dict.fromkeys(f"'{rule.name}'" for rule in found), len(found))
            findings.changes.append(f"{news}: {name}'s {names}.")
    return rules + list(_confinement(name, part, whole, findings))


def _limited(rule: kinds.Constraint, part: Problem, whole: Problem) -> kinds.Constraint:
    """An optional list that is left empty stands for all, and all were the institution's own."""
    limits: dict[str, Any] = {}
    for slot in reference_slots(rule):
        if slot.many and slot.collection and not getattr(rule, slot.field):
            own = getattr(part, slot.collection)
            if len(own) < len(getattr(whole, slot.collection)):
                limits[slot.field] = frozenset(each.id for each in own)
    return replace(rule, **limits)


def _judgements(rule: kinds.Constraint, problem: Problem, part: Problem) -> list[Any]:
    """All that the rule makes of the part's periods, when they are among the problem's."""
    periods = part.periods
    if isinstance(rule, kinds.PeriodConstraint):
        return [rule.amount(problem, *each) for each in product(rule.scope(problem), periods)]
    if isinstance(rule, kinds.PairConstraint):
        return [rule.amount(problem, *each) for each in product(periods, periods)]
    if isinstance(rule, kinds.ExtraTime):
        sittings = problem.arrangements.sittings
        served = [id_ for id_ in sittings if any(map(rule.serves, sittings[id_]))]
        return [rule.overruns(problem, *each) for each in product(served, periods)]
    if isinstance(rule, kinds.StudentLoad):
        windows = [set(problem.calendar.windows(period, rule.span)) for period in periods]
        common = [len(one & other) for one, other in product(windows, windows)]
        return list(map(bool, common)) if rule.hard else common
    return []


def _as_periods_to_avoid(rule: kinds.PeriodConstraint, part: Problem) -> Iterator[kinds.AvoidPeriods]:
    activities: dict[tuple[int, frozenset[str]], list[str]] = defaultdict(list)
    for activity in rule.scope(part):
        periods: dict[int, list[Period]] = defaultdict(list)
        for period in part.periods:
            if amount := rule.amount(part, activity, period):
                periods[1 if rule.hard else amount].append(period)
        for amount, alike in periods.items():
            activities[amount, frozenset(each.id for each in alike)].append(activity.id)
    for (amount, period_ids), activity_ids in activities.items():
        yield kinds.AvoidPeriods(
            title=rule.name,
            weight=None if rule.weight is None else rule.weight * amount,
            level=rule.level,
            imposed_by=rule.imposed_by,
            applies_to=frozenset(activity_ids),
            periods=period_ids,
        )


def _confinement(name: str, part: Problem, whole: Problem, findings: Findings) -> Iterator[kinds.Constraint]:
    own = frozenset(part.activity)
    if own and not part.periods and whole.periods:
        findings.changes.append(f"{name} has no periods, so its activities may take any.")
    if own and 0 < len(part.periods) < len(whole.periods):
        rule = kinds.OnlyPeriods(title=f"{name}'s periods", applies_to=own, periods=frozenset(part.period))
        findings.changes.append(f"Added: {name} keeps to its {count(len(part.periods), 'period')}.")
        yield rule
    if own and 0 < len(part.rooms) < len(whole.rooms):
        findings.changes.append(f"Added: {name} keeps to its {count(len(part.rooms), 'room')}.")
        yield kinds.OnlyRooms(title=f"{name}'s rooms", applies_to=own, rooms=frozenset(part.room))
