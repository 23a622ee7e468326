"""An institution's rules, restated so that they mean in the merged problem what they meant in its own."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, product
from typing import Any

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Activity, Period
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.exchange.renaming import reference_slots
from horarium.ontology.problem import Problem
from horarium.wording import count, listing

# Left empty, these do not stand for a list of all: whose says who is meant, and Gaps excuses no period.
_NOT_ALL = (
    (kinds.DiaryConstraint, "for_groups"),
    (kinds.DiaryConstraint, "for_staff"),
    (kinds.Gaps, "periods"),
)


def own_rules(name: str, part: Problem, whole: Problem, findings: Findings) -> list[kinds.Constraint]:
    """`part` is the institution's problem with the merged ids. `whole` needs no constraints yet."""
    # The part on the merged calendar: whatever a rule judges differently there, the calendar has changed.
    moved = replace(part, periods=whole.periods, ignores_overlaps=whole.ignores_overlaps)
    same_calendar = (moved.periods, moved.ignores_overlaps) == (part.periods, part.ignores_overlaps)
    rules: list[kinds.Constraint] = []
    restated, changed, idle = [], [], []
    for rule in (_on_own_days(each, part, moved) for each in part.constraints):
        if isinstance(rule, kinds.ActivityConstraint) and not _subjects(rule, part):
            idle.append(rule)
        elif same_calendar or _judgements(rule, part, part) == _judgements(rule, moved, part):
            rules.append(_limited(rule, part, whole))
        elif isinstance(rule, kinds.PeriodConstraint) and all(
            each.period_count == 1 for each in rule.scope(part)
        ):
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
    _report_broken_runs(name, part, moved, findings)
    _report_shared_people(name, part, whole, findings)
    return rules + list(_confinement(name, part, whole, findings))


def _subjects(rule: kinds.ActivityConstraint, part: Problem) -> list[Activity]:
    """Naming activities that produce nothing would make a series of them."""
    on_series = isinstance(rule, kinds.SeriesConstraint) and not rule.applies_to
    return [each for each in part.activities if each.produces or not on_series]


def _on_own_days(rule: kinds.Constraint, part: Problem, moved: Problem) -> kinds.Constraint:
    days = len(part.calendar.days)
    if isinstance(rule, kinds.SpreadOverDays) and 0 < days < len(moved.calendar.days):
        return replace(rule, min_days=days) if rule.min_days is None else rule
    return rule


def _limited(rule: kinds.Constraint, part: Problem, whole: Problem) -> kinds.Constraint:
    """An optional list that is left empty stands for all, and all were the institution's own."""
    limits: dict[str, Any] = {}
    for slot in reference_slots(rule):
        is_list = slot.many and not slot.required and not getattr(rule, slot.field)
        means_all = not any(isinstance(rule, kind) and slot.field == field for kind, field in _NOT_ALL)
        if is_list and means_all and slot.collection:
            own = getattr(part, slot.collection)
            if len(own) < len(getattr(whole, slot.collection)):
                if isinstance(rule, kinds.ActivityConstraint) and slot.field == "applies_to":
                    own = _subjects(rule, part)
                limits[slot.field] = frozenset(each.id for each in own)
    return replace(rule, **limits)


def _judgements(rule: kinds.Constraint, problem: Problem, part: Problem) -> list[Any]:
    """All that the rule makes of the part's periods, when they are among the problem's."""
    periods = part.periods
    if isinstance(rule, kinds.PeriodConstraint):
        return [
            rule.amount(problem, activity, start)
            for activity, start in product(rule.scope(problem), periods)
            if len(part.calendar.run(start, activity.period_count)) == activity.period_count
        ]
    if isinstance(rule, kinds.Travel):
        return [rule.is_rushed(problem, *each) for each in product(periods, periods)]
    if isinstance(rule, kinds.WeekConstraint | kinds.BackToBack):
        places = [problem.calendar.place[period.id] for period in periods]
        steps = [
            after.slot - before.slot if after.day == before.day else 0 for before, after in pairwise(places)
        ]
        if isinstance(rule, kinds.DailyLoad | kinds.DailyHours):
            return list(map(bool, steps))
        return [*steps, len(problem.calendar.days)] if isinstance(rule, kinds.EvenLoad) else steps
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


def _report_broken_runs(name: str, part: Problem, moved: Problem, findings: Findings) -> None:
    for length in sorted({each.period_count for each in part.activities} - {1}):
        runs = (run for start in part.periods if len(run := part.calendar.run(start, length)) == length)
        if lost := [run[0].id for run in runs if moved.calendar.run(run[0], length) != run]:
            findings.contradictions.append(
                f"{name}'s classes of {length} periods can no longer start in {listing(lost, 4)}, because "
                "another institution's periods come in between. Give the institutions the same times."
            )


def _report_shared_people(name: str, part: Problem, whole: Problem, findings: Findings) -> None:
    """Rules on people's weeks keep to the institution's own classes, and some people now have others."""
    rules = [each for each in part.constraints if isinstance(each, kinds.DiaryConstraint)]
    names = [
        f"'{rule.name}'"
        for rule in rules
        if not rule.applies_to
        and any(0 < len(part.activity.keys() & diary) < len(diary) for diary in rule.diaries(whole))
    ]
    if names:
        findings.changes.append(
            f"Not counting the classes that shared people have elsewhere: {name}'s "
            f"{listing(dict.fromkeys(names), len(names))}."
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
