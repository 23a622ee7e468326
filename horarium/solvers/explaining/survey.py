"""What one activity would cost in every period, and in every room of every period."""

from collections import Counter
from collections.abc import Collection, Mapping
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from horarium.ontology.constraints import PairConstraint
from horarium.ontology.ledger import Heading, Ledger, Price, Rule, heading, unstated
from horarium.ontology.timetable import Placement
from horarium.solvers.explaining.probe import Probe
from horarium.solvers.explaining.seating import Seater, Spot
from horarium.solvers.explaining.ties import pinned_by_rules, unit_of


class Option(NamedTuple):
    """A move that leaves all other activities alone. `Ledger.change` gives the violations behind it."""

    period: str
    placements: tuple[Placement, ...]
    """Of the activity and of those tied to it."""
    price: Price
    barred_by: tuple[Heading, ...]


class Survey:
    """Those tied to the activity come with it, unless they are among the pinned."""

    def __init__(self, ledger: Ledger, activity: str, pinned: Collection[str] = ()) -> None:
        self.ledger, self.problem = ledger, ledger.problem
        self.unit = unit_of(ledger.timetable, activity, pinned)
        lifting = ledger.change(unplace=self.unit)
        present: Counter[Rule] = Counter()
        for sign, breaches in (1, lifting.mended), (-1, lifting.made):
            for each in breaches:
                present[each.rule] += sign * each.violation.amount
        self.present = Price.of(self.problem, present.items())
        """What the timetable costs more than it would without them."""
        self._saved = tuple((rule, -amount) for rule, amount in present.items())
        self._probe = Probe(lifting.draft, self.unit, (ledger.draft, present))
        self._seater = Seater(self._probe)
        self._in_period = cache(self._probe.in_period)
        self._spots = cache(self._spots_in)

    @cached_property
    def periods(self) -> dict[str, Option]:
        """Each period, its own included, with the best rooms there."""
        return {each.id: self._option(each.id, self._best(each.id)) for each in self.problem.periods}

    @cached_property
    def boxes(self) -> dict[tuple[str, str], Option]:
        """Each period and room. What does not fit the room goes on into others, where it may."""
        return {
            (period.id, room): self._option(period.id, spot)
            for period in (self.problem.periods if self.problem.rooms else ())
            for room, spot in self._spots(period.id).items()
        }

    def _best(self, period: str) -> Spot:
        spots = list(self._spots(period).values()) if self.problem.rooms else [self._seater.best(period)]
        own = self._own_spot
        return min(
            [own, *spots] if own and own.placements[0].period == period else spots, key=self._seater.promise
        )

    def _spots_in(self, period: str) -> Mapping[str, Spot]:
        spots, own = self._seater.boxes(period), self._own_spot
        if own and own.placements[0].period == period:
            room = own.placements[0].bookings[0].room
            spots[room] = min(own, spots[room], key=self._seater.promise)
        return spots

    @cached_property
    def _own_spot(self) -> Spot | None:
        """Where they are, if they are together and properly seated."""
        placement_of = self.ledger.draft.placement_of
        own = tuple(placement_of[each] for each in self.unit if each in placement_of)
        if len(own) < len(self.unit) or len({each.period for each in own}) > 1 or unstated(self.problem, own):
            return None
        return Spot(own, self._probe.in_rooms(own))

    def _option(self, period: str, spot: Spot) -> Option:
        reading = self._in_period(period)
        price = Price.of(self.problem, self._saved + reading.amounts + spot.reading.amounts)
        rules = reading.barred_by + spot.reading.barred_by
        barred_by = tuple(dict.fromkeys([heading(self.problem, each) for each in rules])) if rules else ()
        return Option(period, spot.placements, price, barred_by)


def prepare(ledger: Ledger) -> None:
    """Build the problem's indexes now, so that no survey has to wait for them."""
    problem = ledger.problem
    lengths = {each.period_count for each in problem.activities}
    for constraint in problem.constraints:
        if isinstance(constraint, PairConstraint) and constraint.weight != 0:
            for first, second in product(lengths, repeat=2):
                problem.amounts(constraint, (first, second))
    pinned_by_rules(problem)
    if problem.activities:
        Survey(ledger, problem.activities[0].id)
