"""A problem to a .tim file."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path

from horarium.adapters import losses as loss
from horarium.adapters.equivalence import Meaning
from horarium.adapters.losses import Losses
from horarium.adapters.post_enrolment import rules
from horarium.adapters.post_enrolment.rules import DAYS, SLOTS_A_DAY
from horarium.adapters.teaching import barred_periods
from horarium.adapters.text import encode_lines
from horarium.ontology.constraints import Precedence
from horarium.ontology.entities import Lesson
from horarium.ontology.problem import Problem

_KEPT = {
    "activities": ["attendees", "features"],
    "periods": ["days"],
    "rooms": ["capacity", "features"],
    "students": [],
}
_NUMBERED_FEATURE = re.compile(r"feature (0|[1-9][0-9]{0,2})")


def files(problem: Problem, path: Path, losses: Losses) -> dict[Path, bytes]:
    _note_unmet_needs(problem, losses)
    if losses.meaning:
        return {}
    barred, later, features = barred_periods(problem), _successors(problem), _features(problem)
    written = Meaning(problem, rules.constraints(problem.periods, barred, later))
    lost = Meaning(problem, problem.constraints).lost_in(written)
    losses.meaning += lost.meaning
    losses.labels += [*_lost_labels(problem, features), *lost.labels]
    lines = list(_lines_of_2002(problem, features))
    if any(barred.values()) or any(later.values()):
        lines += _lines_of_2007(problem, barred, later)
    return {path: encode_lines(lines)}


def _note_unmet_needs(problem: Problem, losses: Losses) -> None:
    losses.meaning += [*loss.lost_overlaps(problem), *loss.lost_levels(problem)]
    losses.meaning += [*loss.lost_times(problem), *loss.lost_headcounts(problem)]
    if problem.activities_of_group:
        losses.meaning.append("the groups")
    for noun, entities in (
        ("class", problem.activities),
        ("room", problem.rooms),
        ("student", problem.students),
    ):
        if not entities:
            losses.lack(f"there is at least one {noun}")
    if list(map(len, problem.calendar.days)) != [SLOTS_A_DAY] * DAYS:
        losses.lack(f"the week has {DAYS} days of {SLOTS_A_DAY} periods")


def _successors(problem: Problem) -> dict[str, set[str]]:
    """The format has one cell for a pair, so of two rules that contradict each other it holds the first."""
    later: dict[str, set[str]] = {id_: set() for id_ in problem.activity}
    for rule in problem.constraints:
        if type(rule) is Precedence and rule.hard:
            for pair in rule.pairs(problem):
                if pair.first not in later[pair.second]:
                    later[pair.first].add(pair.second)
    return later


def _features(problem: Problem) -> list[str]:
    """In the order of the columns. Those that were read from this format keep their numbers."""
    names = sorted(
        {name for room in problem.rooms for name in room.features}
        | {name for activity in problem.activities for name in activity.features}
    )
    numbers = [int(match[1]) for name in names if (match := _NUMBERED_FEATURE.fullmatch(name))]
    if len(numbers) < len(names):
        return names
    return list(map(rules.feature_name, range(max(numbers, default=-1) + 1)))


def _lost_labels(problem: Problem, features: list[str]) -> Iterator[str]:
    for collection in _KEPT:
        entities = getattr(problem, collection)
        yield from loss.lost_ids(collection, entities, range(len(entities)))
    if features != list(map(rules.feature_name, range(len(features)))):
        yield "the features' names"
    yield from loss.lost_weekdays(problem)
    yield from loss.lost_labels(problem, _KEPT, Lesson)


def _marks(columns: Iterable[str], marked: Collection[str], yes: str = "1", no: str = "0") -> list[str]:
    return [yes if column in marked else no for column in columns]


def _lines_of_2002(problem: Problem, features: list[str]) -> Iterator[str]:
    yield f"{len(problem.activities)} {len(problem.rooms)} {len(features)} {len(problem.students)}"
    yield from (str(room.capacity) for room in problem.rooms)
    for student in problem.students:
        yield from _marks(problem.activity, set(problem.activities_of_student.get(student.id, ())))
    for room in problem.rooms:
        yield from _marks(features, room.features)
    for activity in problem.activities:
        yield from _marks(features, activity.features)


def _lines_of_2007(
    problem: Problem, barred: Mapping[str, set[str]], later: Mapping[str, set[str]]
) -> Iterator[str]:
    for event in problem.activity:
        yield from _marks(problem.period, barred[event], yes="0", no="1")
    for event in problem.activity:
        for other in problem.activity:
            yield "1" if other in later[event] else "-1" if event in later[other] else "0"
