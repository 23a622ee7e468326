"""Choosing one student's schedule at given prices."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from horarium.solvers.sectioning.branching import Bits, Floats, Menu, Scratch, Wishes, cheapest
from horarium.solvers.sectioning.offer import Offer, Schedule
from horarium.solvers.sectioning.tariff import Tariff

_MOST_OPTIONS = 256


class Choice(NamedTuple):
    schedule: Schedule
    cost: float
    is_cheapest: bool


class Chooser:
    def __init__(self, offer: Offer, tariff: Tariff) -> None:
        self._words = len(offer.sections) // 64 + 1
        self._minute, self._gap = float(tariff.minute), float(tariff.incomplete)
        self._menu = self._menu_of(offer)
        self._wishes = [
            Wishes(
                np.array([each.course for each in requests], np.int64),
                np.array([tariff.loss(each, offer) for each in requests], np.float64),
                self._bits(barred),
            )
            for requests, barred in offer.applicants
        ]
        depths = max((len(each.requests) for each in offer.applicants), default=0) + 1
        self._scratch = Scratch(
            options=np.zeros((depths, _MOST_OPTIONS + 1), np.int64),
            prices=np.zeros((depths, _MOST_OPTIONS + 1)),
            option_count=np.zeros(depths, np.int64),
            cheapest_twin=np.zeros(len(offer.ways), np.int64),
            way_price=np.zeros(len(offer.ways)),
            trial=np.zeros(depths, np.int64),
            blocked=np.zeros((depths, self._words), np.uint64),
            request=np.zeros(depths, np.int64),
            next_rank=np.zeros(depths, np.int64),
            spent=np.zeros(depths),
            has_gap=np.zeros(depths, np.int64),
        )

    def choose(self, student: int, held: Schedule, price: Floats, nodes: int) -> Choice:
        """The schedule that is held, unless a search of so many nodes finds a cheaper one."""
        best, wishes = np.array(held, np.int64), self._wishes[student]
        cost, proved = cheapest(
            self._menu, wishes, self._scratch, price, self._minute, self._gap, nodes, best
        )
        return Choice(tuple(best.tolist()), cost, proved)

    def _menu_of(self, offer: Offer) -> Menu:
        ways, firsts = offer.ways, dict[tuple[int, int], int]()
        twins = [
            firsts.setdefault((own.start, ways[way].blocks), way) for own in offer.ways_of for way in own
        ]
        return Menu(
            first_way=np.array(offer.first_way, np.int64),
            first_section=np.array([0, *accumulate(len(way.sections) for way in ways)], np.int64),
            sections=np.array([each for way in ways for each in way.sections], np.int64),
            blocks=np.array([self._bits(way.blocks) for way in ways], np.uint64).reshape(-1, self._words),
            twin=np.array(twins, np.int64),
            shortfall=np.array([way.shortfall for way in ways], np.float64),
        )

    def _bits(self, mask: int) -> Bits:
        return np.frombuffer(mask.to_bytes(8 * self._words, "little"), "<u8").astype(np.uint64)
