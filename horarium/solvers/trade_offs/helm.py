"""The weights of the criteria, changed one at a time to bring their costs to where they should be."""

import math
from collections.abc import Sequence

from horarium.solvers.trade_offs.scales import HEAVIEST, LIGHTEST

_WIDEST_TURN, _FINEST_TURN = math.log(1.6), math.log(1.04)
_GROWTH = 1.3
_ON_COURSE = 0.002


class Helm:
    """A turn grows while it goes one way, and halves when it overshoots.

    Only an error's sign counts, because one cost halves when its weight doubles and another barely moves.
    """

    def __init__(self, count: int, is_relative: bool) -> None:
        self.is_relative = is_relative
        """With nothing else to trade against, only the criteria's proportions can be steered."""
        self._next = 0
        self.resume([1.0] * count)

    def resume(self, factors: Sequence[float]) -> None:
        """From these multiples of the criteria's own weights, with wide turns again."""
        self.factors, self._turns = list(factors), [0.0] * len(factors)

    def correct(self, errors: Sequence[float]) -> None:
        """Change the weight of the next criterion that is off course. An error is the log of a ratio."""
        count, shared = len(errors), sum(errors) / len(errors) if self.is_relative else 0
        for index in (each % count for each in range(self._next, self._next + count)):
            error, last = errors[index] - shared, self._turns[index]
            size = abs(last) * (_GROWTH if error * last > 0 else 0.5) or _WIDEST_TURN
            turn = math.copysign(min(_WIDEST_TURN, max(_FINEST_TURN, size)), error)
            factor = min(HEAVIEST, max(LIGHTEST, self.factors[index] * math.exp(turn)))
            if abs(error) > _ON_COURSE and factor != self.factors[index]:
                self.factors[index], self._turns[index], self._next = factor, turn, index + 1
                return
