"""Facts under the prefix view:, which follow from a timetable and would be hard to work out in SPARQL."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from pyoxigraph import BlankNode, NamedNode, Triple

from horarium.ontology import lessons
from horarium.ontology.constraints import ClosenessConstraint
from horarium.ontology.entities import Activity, Demand, Period
from horarium.ontology.prerequisites import has_network
from horarium.ontology.problem import Problem
from horarium.ontology.rdf.literals import to_literal
from horarium.ontology.roster_views import roster_facts
from horarium.ontology.section_views import section_facts
from horarium.ontology.timetable import Timetable
from horarium.ontology.vocabulary import ht

VIEW = "https://w3id.org/horarium/view#"
_PLAIN = (str, int, datetime.time)

Facts = dict[str, object]
"""By name: a value, a list of values, or nothing."""


def view_triples(
    subject: Problem | Timetable, stated: Sequence[Triple], with_days: bool, with_pairs: bool = False
) -> Iterator[Triple]:
    """About the nodes that the subject's own triples give it. Days and pairs are many, and so optional."""
    view = _View(subject if isinstance(subject, Timetable) else Timetable(problem=subject), stated)
    optional = view.days() if with_days else (), view.close_pairs() if with_pairs else ()
    for node, facts in chain(view.facts(), *optional):
        for name, values in facts.items():
            for value in values if isinstance(values, list) else [values]:
                if value is not None and value != "":
                    term: Any = to_literal(value) if isinstance(value, _PLAIN) else value
                    yield Triple(node, NamedNode(VIEW + name), term)


class _View:
    def __init__(self, timetable: Timetable, stated: Sequence[Triple]) -> None:
        self._timetable, self._problem, self._stated = timetable, timetable.problem, stated
        self._weeks = lessons.Weeks(self._problem.terms, self._problem.week_count)
        self._weeks_of = {
            each.id: lessons.weeks_of(each, timetable.period_of.get(each.id))
            for each in self._problem.activities
        }
        self._week_count = self._problem.week_count or len(self._weeks.mondays)
        self._last_week = self._week_count or max(chain(*self._weeks_of.values()), default=1)
        self._ids: dict[Any, Any] = {each.subject: each.object for each in self._with("id")}
        self._activities, self._periods, self._groups = map(
            self._nodes, ("hasActivity", "hasPeriod", "hasGroup")
        )

    def facts(self) -> Iterator[tuple[Any, Facts]]:
        problem, courses = self._problem, lessons.courses_of(self._problem)
        for node in {each.subject for each in self._with("hasPeriod")}:
            yield node, {"lastWeek": self._week_count or None}
        days = {name: BlankNode() for name in _day_order(problem)}
        for name, order in _day_order(problem).items():
            yield days[name], {"name": name, "order": order}
        for period in problem.periods:
            # Meeting patterns overlap, so none is the third of its day.
            is_pattern = problem.has_sections and period.start
            number = None if is_pattern else problem.calendar.place[period.id].slot + 1
            yield self._periods[period.id], {"onDay": [days[name] for name in _day_names(period)]}
            yield self._periods[period.id], {"day": _day_names(period), "number": number}
        for group, parts in problem.attendance.smallest_parts.items():
            yield self._groups[group], {"includes": [self._groups[part] for part in parts]}
        for activity in problem.activities if has_network(problem.activities) else ():
            needed = lessons.joined(sorted(activity.prerequisites))
            yield (
                self._activities[activity.id],
                {"layer": problem.layer[activity.id], "prerequisites": needed},
            )
        for activity in problem.activities:
            yield self._activities[activity.id], self._what(activity, courses[activity.id])
            if activity.id in self._timetable.placement_of:
                yield self._activities[activity.id], self._when_and_where(activity)
        if problem.has_sections:
            yield from section_facts(self._timetable, self._nodes)
        if problem.has_duties:
            yield from roster_facts(self._timetable, self._nodes)

    def days(self) -> Iterator[tuple[Any, Facts]]:
        problem = self._problem
        order = _day_order(problem)
        diaries = {
            "hasStudent": self._timetable.diaries,
            "hasGroup": problem.activities_of_group,
            "hasStaff": self._timetable.staffed.problem.activities_of_staff,
        }
        for collection, diary in diaries.items():
            for id_, person in self._nodes(collection).items():
                for name, classes, weeks in self._days_of(diary.get(id_, ())):
                    yield person, {"hasDay": (day := BlankNode())}
                    held = {"count": len(classes), "classes": lessons.joined(classes), "weeks": weeks}
                    yield day, {"name": name, "order": order[name], **held}

    def close_pairs(self) -> Iterator[tuple[Any, Facts]]:
        problem, period_of = self._problem, self._timetable.period_of
        for rule in (each for each in problem.constraints if isinstance(each, ClosenessConstraint)):
            for pair in rule.pairs(problem):
                weight, reason = rule.closeness(problem, pair)
                yield self._activities[pair.first], {"hasClosePair": (node := BlankNode())}
                yield node, {"other": self._activities[pair.second], "rule": rule.name}
                yield node, {"closeness": weight, "reason": reason}
                if pair.first in period_of and pair.second in period_of:
                    periods = period_of[pair.first], period_of[pair.second]
                    days = problem.calendar.days_between(*periods)
                    yield node, {"periodsApart": problem.gap(*periods), "daysApart": days}

    def _days_of(self, activities: Iterable[str]) -> Iterator[tuple[str, Sequence[str], str]]:
        """A day comes once for each selection of its classes that some weeks have, with those weeks."""
        period_of, position = self._timetable.period_of, self._problem.period_position
        on_day = defaultdict(list)
        held_ids = sorted(period_of.keys() & activities, key=lambda id_: (position[period_of[id_].id], id_))
        for id_ in sorted(held_ids, key=lambda id_: period_of[id_].start or datetime.time.min):
            for name in _day_names(period_of[id_]):
                on_day[name].append(id_)
        for name, classes in on_day.items():
            if not any(self._weeks_of[id_] for id_ in classes):
                yield name, classes, ""
                continue
            weeks_with = defaultdict(set)
            for week in range(1, self._last_week + 1):
                weeks_with[tuple(id_ for id_ in classes if week in (self._weeks_of[id_] or [week]))].add(week)
            for held, weeks in weeks_with.items():
                if held:
                    yield name, held, self._weeks.in_words(frozenset(weeks))

    def _what(self, activity: Activity, courses: list[Demand]) -> Facts:
        return {
            "course": lessons.joined(course.id for course in courses),
            "title": lessons.title_of(activity, courses),
            "kind": lessons.kind_of(activity),
            "groups": lessons.joined(sorted(activity.groups)),
            "lecturers": lessons.joined(sorted(activity.staff)),
            "isFor": [self._groups[each] for each in self._problem.attendance.undivided(activity.groups)],
            "week": list(self._weeks_of[activity.id]),
            "weeks": self._weeks.in_words(self._weeks_of[activity.id]),
        }

    def _when_and_where(self, activity: Activity) -> Facts:
        timetable = self._timetable
        run, start = timetable.run_of[activity.id], timetable.start_of(activity.id)
        rooms = {booking.room for booking in timetable.placement_of[activity.id].bookings}
        return {
            "startsIn": self._periods[run[0].id],
            "takes": [self._periods[period.id] for period in run],
            "start": start,
            "end": lessons.end_of(start, lessons.minutes_of(activity, run)),
            "rooms": lessons.joined(sorted(rooms)),
        }

    def _nodes(self, collection: str) -> dict[str, Any]:
        parts = (each.object for each in self._with(collection))
        return {self._ids[node].value: node for node in parts if node in self._ids}

    def _with(self, term: str) -> list[Triple]:
        predicate = ht(term)
        return [each for each in self._stated if each.predicate == predicate]


def _day_order(problem: Problem) -> dict[str, int]:
    """Counted from 1. A pattern of Monday and Wednesday must not put Wednesday before Tuesday."""
    periods = problem.periods
    if problem.has_sections and lessons.is_weekly(problem):
        days = sorted({day for period in periods for day in period.days})
        periods = tuple(Period(id="", days=frozenset([day])) for day in days)
    names = (name for period in periods for name in _day_names(period))
    return {name: number for number, name in enumerate(dict.fromkeys(names), start=1)}


def _day_names(period: Period) -> list[str]:
    return period.day_name.split("/") if period.date or period.days else []
