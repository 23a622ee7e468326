"""Good schedules, quickly. Students bid for seats in full sections, and whoever is put out bids in turn.

A section's price rises with each bid, so chains of bids find their way to the free seats, and where there are
none the request that is worth least gives way. No schedule ever has a clash, and no section too many.
"""

import random
from collections import deque
from collections.abc import Iterable, Sequence
from statistics import fmean

import numpy as np

from horarium.solvers.sectioning.chooser import Chooser
from horarium.solvers.sectioning.offer import UNMET, Offer, Schedule
from horarium.solvers.sectioning.tariff import Tariff

_NODES = 20_000
_LEVEL_RATIO = 0.2
# These are shares of what the least valued request is worth. The leaning is towards small sections.
_BID, _HIGH_BID, _LEANING = 0.02, 0.3, 0.002
_RISE, _FALL = 0.03, 0.7
"""Of a price: at each bid, and what is left of it from one round to the next."""
_IDLE_WORTH = 0.05


class Auction:
    def __init__(self, offer: Offer, tariffs: Sequence[Tariff], lot: random.Random) -> None:
        self._offer, self._lot = offer, lot
        self._tariff = _blended(offer, tariffs)
        self._chooser = Chooser(offer, self._tariff)
        losses = [self._tariff.loss(each, offer) for requests, _ in offer.applicants for each in requests]
        self._unit = min(losses, default=1)
        self._bids = [0.0] * len(offer.sections)
        self._price = np.zeros(len(offer.sections))
        self.tries = 0
        self.resume([(UNMET,) * len(each.requests) for each in offer.applicants])

    @property
    def contested(self) -> list[int]:
        """The sections that students have fought over."""
        return [section for section, bid in enumerate(self._bids) if bid > _HIGH_BID * self._unit]

    def resume(self, schedules: Sequence[Schedule]) -> None:
        self.schedules = list(schedules)
        self._seated: list[list[int]] = [[] for _ in self._offer.sections]
        for student, schedule in enumerate(schedules):
            for section in self._offer.sections_in(schedule):
                self._seated[section].append(student)
        self._waiting: deque[int] = deque()
        self._may_bid = False

    def call(self, students: Iterable[int], may_bid: bool) -> None:
        """Start a round. Without bids, students move only into free seats, and from large to small."""
        order = list(students)
        self._lot.shuffle(order)
        self._waiting, self._may_bid = deque(order), may_bid
        if may_bid:
            self._bids = [each * _FALL for each in self._bids]
        self._reprice(range(len(self._bids)))

    def serve(self, most: int) -> bool:
        """So many of those who wait. Whether any are left."""
        for _ in range(most):
            if self._waiting:
                self._reschedule(self._waiting.popleft())
        return bool(self._waiting)

    def _reschedule(self, student: int) -> None:
        self.tries += 1
        held, offer = self.schedules[student], self._offer
        self._leave(student, offer.sections_in(held))
        self.schedules[student] = chosen = self._chooser.choose(student, held, self._price, _NODES).schedule
        sections = offer.sections_in(chosen)
        for section in sections:
            if self._is_contested(section):
                self._bids[section] += _BID * self._unit + _RISE * self._bids[section]
                self._put_out(self._lot.choice(self._seated[section]), section)
            self._seated[section].append(student)
        self._reprice(sections)

    def _put_out(self, student: int, section: int) -> None:
        ways, held = self._offer.ways, self.schedules[student]
        lost = next(way for way in held if way != UNMET and section in ways[way].sections)
        self.schedules[student] = tuple(UNMET if way == lost else way for way in held)
        self._leave(student, ways[lost].sections)
        self._waiting.append(student)

    def _leave(self, student: int, sections: Sequence[int]) -> None:
        for section in sections:
            self._seated[section].remove(student)
        self._reprice(sections)

    def _is_contested(self, section: int) -> bool:
        """Whether one more student would put someone out. Passing a limit may be cheaper than bidding."""
        size, offer = len(self._seated[section]), self._offer
        is_cheaper = (
            self._may_bid and size >= offer.limit[section] and self._bids[section] < self._tariff.over
        )
        return bool(size) and (size >= offer.seats[section] or is_cheaper)

    def _reprice(self, sections: Iterable[int]) -> None:
        limit, seats, over = self._offer.limit, self._offer.seats, self._tariff.over
        for section in sections:
            size = len(self._seated[section])
            price = _LEANING * self._unit * size / (size + 30)
            if size >= seats[section]:
                bid = self._bids[section] + _BID * self._unit
                price += bid if self._may_bid and size else np.inf
            elif size >= limit[section]:
                price += (
                    min(over, self._bids[section] + _BID * self._unit) if self._may_bid and size else over
                )
            self._price[section] = price


def _blended(offer: Offer, tariffs: Sequence[Tariff]) -> Tariff:
    """All levels in one, each worth a fraction of the one before. Every request is worth a little."""
    usual_minutes = fmean([each for each in offer.minutes if each] or [1])
    blend, worth = np.zeros(len(Tariff._fields)), 1.0
    for tariff in (each for each in tariffs if any(each._replace(uneven=0))):
        blend += np.array(tariff) * worth / max(tariff._replace(minute=tariff.minute * usual_minutes))
        worth *= _LEVEL_RATIO
    whole = Tariff(*blend.tolist())
    return whole._replace(unmet=whole.unmet + _IDLE_WORTH * worth / _LEVEL_RATIO)
