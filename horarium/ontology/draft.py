"""A timetable with a few placements changed, made without going through all the others."""

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import TypeVar

from horarium.ontology.entities import Period
from horarium.ontology.timetable import Occupants, Placement, Timetable

V = TypeVar("V")


class Draft(Timetable):
    """Stands in for a timetable before the evaluators. It has the placements, and nothing else of it."""

    @staticmethod
    def of(timetable: Timetable) -> "Draft":
        return Draft._with(
            problem=timetable.problem,
            placement_of=timetable.placement_of,
            period_of=timetable.period_of,
            run_of=timetable.run_of,
            room_of=timetable.room_of,
            occupants=timetable.occupants,
            ordinary_occupants=timetable.ordinary_occupants,
        )

    @staticmethod
    def _with(**known: object) -> "Draft":
        draft = object.__new__(Draft)
        vars(draft).update(known)
        return draft

    @cached_property
    def placements(self) -> tuple[Placement, ...]:
        return tuple(self.placement_of[id_] for id_ in self.problem.in_order(self.placement_of))

    def only(self, activities: Iterable[str]) -> "Draft":
        """With all the others unplaced."""
        return self.holding(self.placement_of[id_] for id_ in activities if id_ in self.placement_of)

    def holding(self, placements: Iterable[Placement]) -> "Draft":
        """With these placements and no others."""
        return Draft._with(problem=self.problem, placement_of={each.activity: each for each in placements})

    def changed(self, placements: Iterable[Placement] = (), unplace: Iterable[str] = ()) -> "Draft":
        new = self.holding(placements)
        old = self.only([*new.placement_of, *unplace])
        gone = old.placement_of.keys()
        return Draft._with(
            problem=self.problem,
            placement_of=_replaced(self.placement_of, gone, new.placement_of),
            period_of=_replaced(self.period_of, gone, new.period_of),
            run_of=_replaced(self.run_of, gone, new.run_of),
            room_of=_replaced(self.room_of, gone, new.room_of),
            occupants=self._reseated(self.occupants, old.occupants, new.occupants),
            ordinary_occupants=self._reseated(
                self.ordinary_occupants, old.ordinary_occupants, new.ordinary_occupants
            ),
        )

    def periods_of(self, placements: Iterable[Placement]) -> set[str]:
        """All that the placements take, whether or not they are its own."""
        return {period.id for each in placements for period in self.run(each)}

    def run(self, placement: Placement) -> tuple[Period, ...]:
        problem = self.problem
        start, length = problem.period[placement.period], problem.activity[placement.activity].period_count
        return (start,) if length == 1 else problem.calendar.run(start, length)

    def during(self, periods: Collection[str]) -> list[str]:
        """The activities that take any of the periods."""
        return [id_ for id_, run in self.run_of.items() for period in run if period.id in periods]

    def _reseated(self, occupants: Occupants, leaving: Occupants, coming: Occupants) -> Occupants:
        result = dict(occupants)
        for box in leaving.keys() | coming.keys():
            if seats := _replaced(result.pop(box, {}), leaving.get(box, ()), coming.get(box, {})):
                result[box] = {id_: seats[id_] for id_ in self.problem.in_order(seats)}
        return result


def _replaced(known: Mapping[str, V], gone: Collection[str], new: Mapping[str, V]) -> dict[str, V]:
    result = dict(known)
    for key in gone:
        result.pop(key, None)
    result.update(new)
    return result
