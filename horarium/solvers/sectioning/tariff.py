"""What a level of objectives charges, in whole numbers."""

from collections.abc import Iterable, Sequence
from math import lcm
from typing import NamedTuple

from horarium.ontology import constraints as kinds
from horarium.solvers.sectioning.objectives import Level
from horarium.solvers.sectioning.offer import UNMET, Offer, Request, Schedule


class Tariff(NamedTuple):
    """The price of one of each fault. The same fields serve to count the faults."""

    required: float = 0
    elective: float = 0
    unmet: float = 0
    minute: float = 0
    incomplete: float = 0
    over: float = 0
    uneven: float = 0

    @property
    def is_on_requests(self) -> bool:
        return any(self._replace(over=0, uneven=0))

    def loss(self, request: Request, offer: Offer) -> float:
        """Of leaving the request unmet, apart from making the schedule incomplete."""
        kind = self.required * request.is_required + self.elective * request.is_elective
        return kind + self.unmet + self.minute * offer.minutes[request.course]

    def charge(self, faults: "Tariff") -> int:
        return round(sum(price * number for price, number in zip(self, faults, strict=True)))


_FIELD = {
    kinds.MeetRequests(among="required"): "required",
    kinds.MeetRequests(among="elective"): "elective",
    kinds.MeetRequests(): "unmet",
    kinds.FillHours(): "minute",
    kinds.CompleteSchedules(): "incomplete",
    kinds.SectionLimits(): "over",
    kinds.EvenSections(): "uneven",
}


def scale_of(level: Level) -> int:
    return lcm(*(each.weight.denominator for each in level if each.weight))


def tariff_of(level: Level) -> Tariff:
    prices = dict.fromkeys(Tariff._fields, 0)
    for each in level:
        prices[_FIELD[each.meaning]] += int((each.weight or 0) * scale_of(level))
    return Tariff(**prices)


def faults_of(offer: Offer, schedules: Sequence[Schedule]) -> Tariff:
    unmet: list[Request] = []
    minutes = incomplete = 0
    for applicant, schedule in zip(offer.applicants, schedules, strict=True):
        minutes += sum([offer.ways[way].shortfall for way in schedule if way != UNMET])
        if UNMET in schedule:
            incomplete += 1
            unmet += (each for each, way in zip(applicant.requests, schedule, strict=True) if way == UNMET)
    loads = offer.loads(schedules)
    return Tariff(
        required=sum(each.is_required for each in unmet),
        elective=sum(each.is_elective for each in unmet),
        unmet=len(unmet),
        minute=minutes + sum(offer.minutes[each.course] for each in unmet),
        incomplete=incomplete,
        over=sum(max(0, load - limit) for load, limit in zip(loads, offer.limit, strict=True)),
        uneven=unevenness(offer.subparts.values(), loads),
    )


def unevenness(subparts: Iterable[list[int]], loads: Sequence[int]) -> int:
    sizes = ([loads[each] for each in sections] for sections in subparts if sections)
    return sum(max(0, max(each) - min(each) - 1) for each in sizes)


class Standing:
    """The best schedules so far, what they cost at each level, and what any must cost."""

    def __init__(self, offer: Offer, tariffs: Sequence[Tariff]) -> None:
        self.offer, self.tariffs = offer, tariffs
        self.schedules: list[Schedule] = [(UNMET,) * len(each.requests) for each in offer.applicants]
        self.costs = self.costs_of(self.schedules)
        self.bounds = [0] * len(tariffs)
        """Each holds for schedules that are no worse at the levels before it."""

    def costs_of(self, schedules: Sequence[Schedule]) -> tuple[int, ...]:
        faults = faults_of(self.offer, schedules)
        return tuple(tariff.charge(faults) for tariff in self.tariffs)

    def consider(self, schedules: Sequence[Schedule]) -> bool:
        """Keep them unless they are worse, and tell whether they are better."""
        costs, before = self.costs_of(schedules), self.costs
        if costs <= before:
            self.schedules, self.costs = list(schedules), costs
        return costs < before

    def is_settled(self, level: int) -> bool:
        return self.costs[level] <= self.bounds[level]

    @property
    def open_levels(self) -> list[int]:
        return [level for level in range(len(self.tariffs)) if not self.is_settled(level)]
