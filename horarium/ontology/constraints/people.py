"""Constraints on two activities that have people in common."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from horarium.ontology.constraints.pairs import Pair, PairConstraint
from horarium.ontology.entities import Period
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem


@dataclass(frozen=True, kw_only=True)
class NoClash(PairConstraint):
    """No student has two activities at once, unless they are combined or run one after another."""

    @property
    def needs_known_students(self) -> bool:
        return True

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        return _pairs_sharing(self, problem.shared_students, problem.arrangements.no_clash)

    def activities_of_people(self, problem: Problem) -> Mapping[str, list[str]]:
        return problem.activities_of_student

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        return int(problem.simultaneous(first, second))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        students = count(len(pair.people), "student")
        return f"{pair.first} and {pair.second} share {students} and clash in {first.label}."


@dataclass(frozen=True, kw_only=True)
class NoStaffClash(NoClash):
    """No member of staff has two activities at once."""

    @property
    def needs_known_students(self) -> bool:
        return False

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        return _pairs_sharing(self, problem.shared_staff, problem.arrangements.no_clash)

    def activities_of_people(self, problem: Problem) -> Mapping[str, list[str]]:
        return problem.activities_of_staff

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        return f"{pair.first} and {pair.second} both need {listing(pair.people)} in {first.label}."


@dataclass(frozen=True, kw_only=True)
class NoGroupClash(NoStaffClash):
    """No group has two activities at once, nor one at once with a group that it is part of."""

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        return _pairs_sharing(self, problem.shared_groups, problem.arrangements.no_clash)

    def activities_of_people(self, problem: Problem) -> Mapping[str, list[str]]:
        return problem.activities_of_group


@dataclass(frozen=True, kw_only=True)
class Proximity(PairConstraint):
    """No student has two activities from min_gap to max_gap periods apart, and days_apart days, if given.

    With counts_free_days, a day without periods widens a gap as much as a full day does. Activities that
    another constraint puts next to each other are let off.
    """

    min_gap: int = 1
    max_gap: int | None = None
    days_apart: int | None = None
    counts_free_days: bool = False

    @property
    def needs_known_students(self) -> bool:
        return True

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        return _pairs_sharing(self, problem.shared_students, problem.arrangements.no_spacing)

    def amount(self, problem: Problem, first: Period, second: Period) -> int:
        calendar = problem.calendar
        position = calendar.position_with_free_days if self.counts_free_days else problem.period_position
        gap = abs(position[first.id] - position[second.id])
        if gap < self.min_gap or (self.max_gap is not None and gap > self.max_gap):
            return 0
        return int(self.days_apart in (None, calendar.days_between(first, second)))

    def describe(self, problem: Problem, pair: Pair, first: Period, second: Period) -> str:
        gap = (
            count(self.days_apart, "day") if self.days_apart else count(problem.gap(first, second), "period")
        )
        day = " on one day" if self.days_apart == 0 else ""
        students = count(len(pair.people), "student")
        return f"{pair.first} and {pair.second} share {students} and are {gap} apart{day}."


def _pairs_sharing(
    constraint: PairConstraint, shared: Mapping[tuple[str, str], Pair], excused: frozenset[tuple[str, str]]
) -> Iterable[Pair]:
    if not excused and not constraint.applies_to:
        return shared.values()
    return (pair for ids, pair in shared.items() if ids not in excused and constraint.covers(*ids))
