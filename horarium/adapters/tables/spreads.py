"""Named ways to space a student's exams. Each is a list of Proximity constraints, given by their fields."""

from collections.abc import Callable, Mapping

from horarium.adapters.toronto.reading import WEIGHT_OF_GAP
from horarium.ontology.problem import Problem
from horarium.wording import count

Part = Mapping[str, object]
Parts = Callable[[Problem], list[Part]]

NEXT_ON_ONE_DAY = {"min_gap": 1, "max_gap": 1, "days_apart": 0}
_SAME_DAY_WEIGHT = 16
_MOST_DAYS = 14


def _part(title: str, weight: int, **fields: object) -> Part:
    return {"title": title, "weight": weight, **fields}


def _in_a_row(weight: int) -> Part:
    return _part("two in a row", weight, **NEXT_ON_ONE_DAY)


def _overnight(weight: int) -> Part:
    return _part("two in a row overnight", weight, min_gap=1, max_gap=1, days_apart=1)


def _same_day(weight: int) -> Part:
    return _part("two in a day", weight, days_apart=0)


def _by_gap(**fields: object) -> list[Part]:
    return [
        _part(f"{count(gap, 'period')} apart", weight, min_gap=gap, max_gap=gap, **fields)
        for gap, weight in WEIGHT_OF_GAP.items()
    ]


TORONTO = _by_gap()
PAHANG = _by_gap(counts_free_days=True)
ITC2007 = [
    _in_a_row(7),
    _part("two in a day", 5, min_gap=2, days_apart=0),
    _part("period spread", 1, max_gap=5),
]
ZAGREB = [_same_day(4), _part("two on consecutive days", 1, days_apart=1)]
MELBOURNE = [_same_day(2), _overnight(1)]
P3 = [_in_a_row(1)]
P4 = [_in_a_row(3), _overnight(1)]


def has_days(problem: Problem) -> bool:
    return any(period.date or period.days for period in problem.periods)


def by_date(problem: Problem) -> list[Part]:
    """A cost that fades to nothing over half the session, faster at first so that even gaps are cheapest."""
    title = "exams spread over the session"
    if not has_days(problem):
        return [{**part, "title": title} for part in TORONTO]
    reach = min(_MOST_DAYS, max(2, problem.calendar.day_count // 2))
    weights = (max(1, round(_SAME_DAY_WEIGHT * (1 - days / reach) ** 2)) for days in range(reach))
    return [_part(title, weight, days_apart=days) for days, weight in enumerate(weights)]
