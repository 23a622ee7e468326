"""Meeting the requests that still fit, though no objective may ask for them."""

from collections import defaultdict

from horarium.solvers.sectioning.offer import UNMET, Request, Way, union
from horarium.solvers.sectioning.tariff import Standing, Tariff, unevenness


def fill(standing: Standing) -> None:
    """Afterwards every request that is unmet has a reason."""
    filler = _Filler(standing)
    while sum(map(filler.adds_to, range(len(standing.schedules)))):
        pass
    standing.consider(filler.schedules)


class _Filler:
    def __init__(self, standing: Standing) -> None:
        self._offer, self._tariffs, self.schedules = (
            standing.offer,
            standing.tariffs,
            list(standing.schedules),
        )
        self._sizes = self._offer.loads(self.schedules)
        self._room = list(map(min, self._offer.limit, self._offer.seats))
        self._subparts_of = defaultdict(list)
        for sections in self._offer.subparts.values():
            for section in sections:
                self._subparts_of[section].append(sections)

    def adds_to(self, student: int) -> bool:
        offer, held = self._offer, self.schedules[student]
        if UNMET not in held:
            return False
        requests, barred = offer.applicants[student]
        blocked = barred | union(offer.ways[way].blocks for way in held if way != UNMET)
        for place, request in enumerate(requests):
            for number in offer.ways_of[request.course] if held[place] == UNMET else ():
                way = offer.ways[number]
                has_seats = all(self._sizes[each] < self._room[each] for each in way.sections)
                if has_seats and not way.mask & blocked and self._takes(request, way, held.count(UNMET) == 1):
                    self.schedules[student] = (*held[:place], number, *held[place + 1 :])
                    return True
        return False

    def _takes(self, request: Request, way: Way, completes: bool) -> bool:
        """Unless it makes sections less even, and that matters more."""
        subparts = [each for section in way.sections for each in self._subparts_of[section]]
        before = unevenness(subparts, self._sizes)
        self._resize(way, 1)
        gains = Tariff(
            required=request.is_required,
            elective=request.is_elective,
            unmet=1,
            minute=self._offer.minutes[request.course] - way.shortfall,
            incomplete=completes,
            uneven=before - unevenness(subparts, self._sizes),
        )
        if next(filter(None, (tariff.charge(gains) for tariff in self._tariffs)), 0) >= 0:
            return True
        self._resize(way, -1)
        return False

    def _resize(self, way: Way, change: int) -> None:
        for section in way.sections:
            self._sizes[section] += change
