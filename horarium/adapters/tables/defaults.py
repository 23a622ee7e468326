"""What holds where the rules table does not say otherwise."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction

from horarium.adapters.tables import spreads
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.prerequisites import has_network
from horarium.ontology.problem import Problem

_MARK = "default: "
# A split must cost more than the spacing that it could buy the students of one exam.
_SPLIT_WEIGHT, _BUILDINGS_WEIGHT, _BACK_TO_BACK_WEIGHT = Fraction(1000), Fraction(500), 16


def defaults(
    offered: Iterable[tuple[str, Constraint]], stated: Iterable[Constraint], dropped: Collection[str]
) -> list[Constraint]:
    """Without those that a stated constraint gives another weight, and those of the dropped rules."""
    taken = {each.meaning for each in stated}
    return [
        replace(constraint, title=_MARK + constraint.title)
        for rule, constraint in offered
        if rule not in dropped and constraint.meaning not in taken
    ]


def defaults_used(problem: Problem) -> list[str]:
    titles = (each.title.removeprefix(_MARK) for each in problem.constraints if each.title.startswith(_MARK))
    return list(dict.fromkeys(titles))


def exam_defaults(problem: Problem) -> Iterator[tuple[str, Constraint]]:
    """Those that can matter to this problem, each with the name of its rule."""
    yield "no clashes", kinds.NoClash(title="no clashes")
    if problem.activities_of_staff:
        yield "no staff clashes", kinds.NoStaffClash(title="no staff clashes")
    if any(period.duration is not None for period in problem.periods):
        yield "fit periods", kinds.FitsPeriod(title="exams fit their periods")
    if problem.rooms:
        yield "fit rooms", kinds.RoomCapacity(title="rooms shared up to their seats")
        yield "rooms an exam", kinds.SplitLimit(title="exams split only when needed", weight=_SPLIT_WEIGHT)
    if len({room.building for room in problem.rooms}) > 1:
        yield "one building", kinds.OneBuilding(title="split exams in one building", weight=_BUILDINGS_WEIGHT)
    if spreads.has_days(problem):
        part = {"title": "no back-to-back exams", "weight": _BACK_TO_BACK_WEIGHT, **spreads.NEXT_ON_ONE_DAY}
        yield "no back-to-back", _proximity(part)
    yield from (("spread by date", _proximity(part)) for part in spreads.by_date(problem))
    if has_network(problem.activities) and not problem.activities_of_student:
        spread = kinds.PrerequisiteSpread(title="exams spread by their prerequisites", weight=Fraction(1))
        yield "prerequisite spread", spread


def _proximity(part: spreads.Part) -> Constraint:
    make: Callable[..., Constraint] = kinds.Proximity
    return make(**{**part, "weight": Fraction(str(part["weight"]))})
