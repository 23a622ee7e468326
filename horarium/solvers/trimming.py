"""Leaving out the activities that still break a hard constraint which the search has pursued."""

import numpy as np

from horarium.solvers.engine import colouring
from horarium.solvers.engine.arrays import Bookings, Integers
from horarium.solvers.lowering.lowered import Lowered


def trimmed(lowered: Lowered, period_of: Integers, bookings: Bookings) -> Integers:
    """The periods, once the activity whose loss mends the most has gone from each violation."""
    search, nowhere = lowered.new_search(np.random.SeedSequence(0)), lowered.timing.period_count
    kept = period_of.copy()

    def put(unit: int, period: int) -> None:
        kept[unit] = period
        colouring.load(search, kept, bookings)

    def rank(unit: int) -> tuple[bool, int]:
        put(unit, nowhere)
        cost = int(search.status["cost"])
        put(unit, period_of[unit])
        return bool(lowered.pinned[unit]), cost

    colouring.load(search, kept, bookings)
    while True:
        timetable = lowered.timetable(kept, bookings)
        broken = [each for rule in lowered.pursued for each in rule.violations(timetable)]
        if not broken:
            return kept
        for violation in broken:
            units = [lowered.unit_of[activity] for activity in violation.activities]
            if nowhere not in kept[units]:
                put(min(units, key=rank), nowhere)
