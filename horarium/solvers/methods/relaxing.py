"""A search that may break the hard rules between two exams, for methods that pass through clashes."""

from typing import NamedTuple

import numpy as np

from horarium.errors import UnsupportedError
from horarium.solvers.engine.arrays import HARD, HARD_BITS, Timing
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.construct import weighted_degree

_BITS_FOR_A_LEVEL = 3
"""A soft cost that outgrows its bits passes for a clash. That misleads a search, but spoils no result."""


class Relaxed(NamedTuple):
    """Each student with a clash adds 1 to the bits of a cost from clash_bit up, above all soft costs."""

    timing: Timing
    clash_bit: int


def relaxed(lowered: Lowered, method: str) -> Relaxed:
    timing, top = lowered.timing, lowered.levels[-1]
    most_clashes = int(weighted_degree(lowered).max(initial=0))
    clash_bit = HARD_BITS - 2 - most_clashes.bit_length()
    for rule in lowered.pursued:
        raise UnsupportedError(f"The method '{method}' cannot honour '{rule.name}' as a hard constraint.")
    if top.heaviest.bit_length() + _BITS_FOR_A_LEVEL > clash_bit:
        heaviest = max(top.constraints, key=lambda each: each.weight or 0)
        raise UnsupportedError(
            f"The method '{method}' cannot weigh clashes above '{heaviest.name}' and the levels below it. "
            "Use fewer priority levels, or weights with fewer digits."
        )
    tables = np.where(timing.tables >= HARD, 1 << clash_bit, timing.tables)
    no_rivals = timing._replace(first_rival=np.zeros_like(timing.first_rival), rivals=timing.rivals[:0])
    return Relaxed(no_rivals._replace(tables=tables), clash_bit)
