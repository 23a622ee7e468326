"""Who would have to leave a period, for a unit to go there."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from horarium.ontology.constraints import Violation
from horarium.ontology.costs import Rule
from horarium.ontology.draft import Draft
from horarium.ontology.ledger import barring, focus_on
from horarium.ontology.timetable import Placement
from horarium.solvers.explaining.probe import Probe
from horarium.solvers.explaining.seating import Seater
from horarium.solvers.explaining.ties import Unit

_ROOMS_TRIED = 3
_LEAVERS_TRIED = 3


class Clearing(NamedTuple):
    draft: Draft
    """With the unit in, and the leavers unplaced."""
    placements: tuple[Placement, ...]
    leavers: tuple[Unit, ...]


class Clearer:
    """`movable` gives the unit of an activity that may be asked to leave, and None for any other."""

    def __init__(
        self, unit: Unit, period: str, barred_by: Sequence[Rule], movable: Callable[[str], Unit | None]
    ) -> None:
        self._unit, self._period, self._barred_by, self._movable = unit, period, barred_by, movable
        self._tried: set[frozenset[Unit]] = set()
        self.seatings = 0

    def clearings(self, rest: Draft, most: int, leavers: tuple[Unit, ...] = ()) -> Iterator[Clearing]:
        """First those go whom the period itself rules out, and then those who have the rooms."""
        if frozenset(leavers) in self._tried:
            return
        self._tried.add(frozenset(leavers))
        roomless = [Placement(activity=each, period=self._period) for each in self._unit]
        if bars := self._bars(rest, roomless, self._barred_by):
            choices = self._choices(rest, bars)
        else:
            self.seatings += 1
            seater = Seater(Probe(rest, self._unit))
            best = seater.best(self._period)
            if not best.reading.barred_by:
                yield Clearing(rest.changed(best.placements), best.placements, leavers)
                return
            choices = self._from_rooms(rest, seater) if len(leavers) < most and rest.problem.rooms else []
        for choice in choices:
            if len(leavers) + len(choice) <= most:
                emptier = rest.changed(unplace=[each for unit in choice for each in unit])
                yield from self.clearings(emptier, most, leavers + choice)

    def _from_rooms(self, rest: Draft, seater: Seater) -> list[tuple[Unit, ...]]:
        spots = sorted(seater.boxes(self._period).values(), key=seater.promise)
        found = (
            self._choices(rest, self._bars(rest, each.placements, each.reading.barred_by)) for each in spots
        )
        return [choice for choices in islice(filter(None, found), _ROOMS_TRIED) for choice in choices]

    def _bars(self, rest: Draft, placements: Sequence[Placement], rules: Sequence[Rule]) -> list[Violation]:
        draft = rest.changed(placements)
        focus = focus_on(self._unit, draft)
        found = ((rule, list(rest.problem.constraints[int(rule)].near(draft, focus))) for rule in rules)
        return [each for rule, violations in found for each in barring(rule, focus, rest, rest, violations)]

    def _choices(self, rest: Draft, bars: Sequence[Violation]) -> list[tuple[Unit, ...]]:
        """All who must go or, if no one must, a few of whom one must. None if a bar cannot be lifted."""
        blockers = [list(dict.fromkeys(filter(None, map(self._movable, each.activities)))) for each in bars]
        if not bars or not all(blockers):
            return []
        if forced := dict.fromkeys(units[0] for units in blockers if len(units) == 1):
            return [tuple(forced)]

        def upheaval(unit: Unit) -> tuple[bool, int]:
            size = sum(rest.problem.activity[each].size for each in unit)
            return size < bars[0].amount, abs(size - bars[0].amount)

        return [(unit,) for unit in sorted(blockers[0], key=upheaval)[:_LEAVERS_TRIED]]
