"""The constraints that a file's data and a formulation's weights make."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, TypeVar

from horarium.adapters.curriculum.formulations import Weights
from horarium.adapters.teaching import sharing
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint

K = TypeVar("K", bound=Hashable)


@dataclass(kw_only=True)
class CourseData:
    """All that a file says of a course. Lectures, periods and rooms are given by their ids."""

    id: str
    teacher: str
    lectures: Sequence[str]
    min_days: int
    students: int
    double: bool = False
    stated_in: str = field(default="", compare=False)
    curricula: set[str] = field(default_factory=set)
    unavailable: set[str] = field(default_factory=set)
    unsuitable: set[str] = field(default_factory=set)


class DailyLimits(NamedTuple):
    least: int
    most: int


def period_id(day: int, slot: int) -> str:
    return f"d{day}p{slot}"


def lecture_ids(course: str, lectures: int) -> list[str]:
    return [f"{course}-{number}" for number in range(1, lectures + 1)]


def constraints(
    courses: Sequence[CourseData], limits: DailyLimits | None, weights: Weights
) -> tuple[Constraint, ...]:
    return (
        kinds.NoGroupClash(title="curriculum conflicts"),
        kinds.NoStaffClash(title="teacher conflicts"),
        kinds.ExclusiveRoom(title="room occupation"),
        kinds.SplitLimit(title="one room a lecture", max_rooms=1),
        *(
            kinds.AvoidPeriods(title="availability", applies_to=lectures, periods=periods)
            for periods, lectures in _sharing(courses, lambda each: frozenset(each.unavailable)).items()
        ),
        *(each for each in _plain_criteria(weights) if each.weight),
        *_criteria_with_data(courses, limits, weights),
    )


def _plain_criteria(weights: Weights) -> Iterator[Constraint]:
    yield kinds.RoomCapacity(title="room capacity", weight=Fraction(1))
    yield kinds.Isolated(title="isolated lectures", weight=Fraction(weights.isolated))
    yield kinds.Gaps(title="windows", weight=Fraction(weights.windows))
    yield kinds.RoomStability(title="room stability", weight=Fraction(weights.stability))
    yield kinds.Travel(title="travel", weight=Fraction(weights.travel))


def _criteria_with_data(
    courses: Sequence[CourseData], limits: DailyLimits | None, weights: Weights
) -> Iterator[Constraint]:
    """These stay at weight 0 where the formulation has no use for them, so the file can be written again."""
    for days, lectures in _sharing(courses, lambda each: each.min_days).items():
        yield kinds.SpreadOverDays(
            title="minimum working days",
            weight=Fraction(weights.min_days),
            applies_to=lectures,
            min_days=days,
        )
    if limits:
        weight = Fraction(weights.daily_load)
        yield kinds.DailyLoad(
            title="daily load", weight=weight, min_periods=limits.least, max_periods=limits.most
        )
    suitability = None if weights.suitability is None else Fraction(weights.suitability)
    for rooms, lectures in _sharing(courses, lambda each: frozenset(each.unsuitable)).items():
        yield kinds.AvoidRooms(title="room suitability", weight=suitability, applies_to=lectures, rooms=rooms)
    for lectures in _sharing(courses, lambda each: each.double).values():
        yield kinds.BackToBack(title="double lectures", weight=Fraction(weights.double), applies_to=lectures)


def _sharing(courses: Sequence[CourseData], value: Callable[[CourseData], K]) -> dict[K, frozenset[str]]:
    return sharing((lecture, value(course)) for course in courses for lecture in course.lectures)
