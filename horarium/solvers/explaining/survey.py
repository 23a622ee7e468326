"""What one activity would cost in every period, and in every room of every period."""

from collections import Counter
from collections.abc import Collection, Mapping
from fractions import Fraction
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from horarium.ontology.constraints import PairConstraint
from horarium.ontology.costs import Heading, Price, Rule, heading, whole_weights
from horarium.ontology.ledger import Ledger, unstated
from horarium.ontology.ties import pinned_by_rules
from horarium.ontology.timetable import Placement
from horarium.solvers.explaining.probe import Probe, Reading
from horarium.solvers.explaining.seating import Seater, Spot
from horarium.solvers.explaining.ties import unit_of


class Option(NamedTuple):
    """A move that leaves all other activities alone. `Ledger.change` gives the violations behind it."""

    period: str
    placements: tuple[Placement, ...]
    """Of the activity and of those tied to it."""
    price: Price
    barred_by: tuple[Heading, ...]


class Rises(NamedTuple):
    """The soft cost of a period's options, or None for each that is barred."""

    best: int | Fraction | None
    rooms: dict[str, int | Fraction | None]
    """Empty if no choice of rooms would open the period."""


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
        self._verdict = cache(self._work_out_verdict)
        self._whole = cache(lambda amounts: sum(Price.of(self.problem, amounts).parts.values()))

    @cached_property
    def periods(self) -> dict[str, Option]:
        """Each period, its own included, with the best rooms there."""
        return {each.id: self.period(each.id) for each in self.problem.periods}

    @cached_property
    def barred(self) -> dict[str, tuple[Heading, ...]]:
        """The periods that no choice of rooms would open, with the rules. Quicker than seating it there."""
        readings = ((each.id, self._in_period(each.id)) for each in self.problem.periods)
        return {period: self._headings(reading) for period, reading in readings if reading.barred_by}

    def period(self, period: str) -> Option:
        return self._option(period, self._best(period))

    @cached_property
    def boxes(self) -> dict[tuple[str, str], Option]:
        """Each room of each period that is not barred whatever the rooms. `box` gives the others too."""
        periods = (each.id for each in self.problem.periods if self._goes_by_room(each.id))
        return {(period, room): self.box(period, room) for period in periods for room in self._spots(period)}

    def box(self, period: str, room: str) -> Option:
        """What does not fit the room goes on into others, where it may."""
        return self._option(period, self._spots(period)[room])

    def rises(self, period: str) -> Rises:
        """The totals of `period` and `box`, without the placements and parts that would take far longer."""
        if period in self.barred:
            return Rises(None, {})
        denominator = whole_weights(self.problem)[0]
        in_period = self._whole(self._saved + self._in_period(period).amounts)

        def rise(reading: Reading) -> int | Fraction | None:
            if reading.barred_by:
                return None
            whole = in_period + self._whole(reading.amounts)
            return Fraction(whole, denominator) if whole % denominator else whole // denominator

        spots = self._spots(period) if self.problem.rooms else {}
        return Rises(rise(self._best(period).reading), {id_: rise(at.reading) for id_, at in spots.items()})

    def _goes_by_room(self, period: str) -> bool:
        return bool(self.problem.rooms) and period not in self.barred

    def _best(self, period: str) -> Spot:
        if self._goes_by_room(period):
            return min(self._spots(period).values(), key=self._rank)
        spot, own = self._seater.best(period, thorough=False), self._own_spot
        return min(own, spot, key=self._rank) if own and own.placements[0].period == period else spot

    def _rank(self, spot: Spot) -> tuple[tuple[int, int], bool]:
        """Of equals, the one that changes nothing."""
        return self._seater.promise(spot), spot is not self._own_spot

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
        return self._seater.spot(own)

    def _option(self, period: str, spot: Spot) -> Option:
        return Option(period, spot.placements, *self._verdict(period, spot.reading))

    def _work_out_verdict(self, period: str, in_rooms: Reading) -> tuple[Price, tuple[Heading, ...]]:
        reading = self._in_period(period).plus(in_rooms)
        return Price.of(self.problem, self._saved + reading.amounts), self._headings(reading)

    def _headings(self, reading: Reading) -> tuple[Heading, ...]:
        return tuple(dict.fromkeys(heading(self.problem, each) for each in reading.barred_by))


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
