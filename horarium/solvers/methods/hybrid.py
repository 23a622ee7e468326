"""The Melbourne hybrid of Merlot, Boland, Hughes and Stuckey (2002)."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from horarium.ontology.constraints import Constraint, NoClash
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.engine.arrays import HARD, NOBODY, Integers, Search
from horarium.solvers.engine.chains import close_chain, start_chain
from horarium.solvers.engine.chance import below, tolerated_rise
from horarium.solvers.engine.compiling import compile_for, entry_point, inline, spliced
from horarium.solvers.engine.eviction import students_of
from horarium.solvers.engine.moves import ANY_RISE, consider, discard, keep_if_best, shift
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.building import built, in_order, prepare_building
from horarium.solvers.methods.construct import Construct
from horarium.solvers.methods.method import Method
from horarium.solvers.methods.run import Run
from horarium.solvers.methods.settings import setting
from horarium.solvers.schedule import ANY_LENGTH
from horarium.solvers.worker import Worker

_ANNEALING_SHARE = 0.97
_UNPLACED_PENALTY = 10_000
"""For an exam in a dummy period, and again for each of its students."""
_READMISSIONS, _CLIMBERS_A_CALL = 200, 16
_NO_UNITS = np.zeros(0, np.int64)


@dataclass(frozen=True)
class Hybrid(Method):
    """Constraint programming, annealing on Kempe chains, hill climbing, then leftovers by fewest clashes."""

    hot: float = setting(30_000.0, "the first temperature", least=0.001)
    cold: float = setting(0.5, "the last temperature", least=0.001)
    sweeps: int = setting(10, "the most passes of hill climbing over all exams")
    clashes: bool = setting(True, "whether an exam that fits nowhere is placed all the same, with clashes")

    def prepare(self, lowered: Lowered) -> None:
        prepare_building(lowered)
        compile_for(_work, lowered.new_search(np.random.SeedSequence(0)), lowered.pinned, 0.0, _NO_UNITS)

    def build(self, run: Run) -> None:
        """The smallest domain first, to its earliest period. Dummy periods spare it all backtracking."""
        recipe = Construct(order="saturation", groupings=0).recipe(run.lowered)
        run.adopt(built(run, recipe._replace(candidates=1, draws=False))[0])

    def improve(self, run: Run) -> None:
        self.anneal(run.part(_ANNEALING_SHARE))
        # The engine's best leaves out the dearest exams. Annealing has left out the fewest students.
        kept = run.worker.present if run.worker.standing[0] else run.worker.best
        run.worker.start_from(kept.period_of, kept.bookings)
        self.climb(run)

    def anneal(self, run: Run) -> None:
        for level in run.levels():
            while not level.is_over:
                temperature = self.hot * (self.cold / self.hot) ** level.used
                level.walk("kempe", temperature)
                if run.worker.search.status["unplaced"]:
                    _work(run.worker.search, run.lowered.pinned, temperature, _NO_UNITS)
                    run.spend(_READMISSIONS)

    def climb(self, run: Run) -> None:
        movable = np.flatnonzero(~run.lowered.pinned)
        for _ in range(self.sweeps):
            before = run.cost
            for first in range(0, len(movable), _CLIMBERS_A_CALL):
                if run.is_over:
                    return
                climbers = movable[first : first + _CLIMBERS_A_CALL]
                _work(run.worker.search, run.lowered.pinned, 0.0, climbers)
                run.spend(len(climbers) * len(run.problem.periods))
            if run.cost == before:
                return

    def finish(self, lowered: Lowered, best: Timetable) -> Timetable:
        """Every other hard constraint still holds."""
        leftovers = [each for each in best.unplaced if not lowered.pinned[lowered.unit_of[each]]]
        if not (leftovers and self.clashes):
            return best
        lenient = replace(best.problem, constraints=tuple(map(_counting_clashes, best.problem.constraints)))
        around = Lowered(lenient).pinning(best, leftovers)
        worker = Worker(around, np.random.SeedSequence(0))
        worker.resume(best)
        search, _ = built(Run(worker, Budget(iterations=0)), in_order(around, np.arange(len(around.pinned))))
        return replace(around.timetable(search.best_period, search.best_bookings), problem=best.problem)


def _counting_clashes(rule: Constraint) -> Constraint:
    if rule.hard and not isinstance(rule, NoClash):
        return rule
    return replace(rule, weight=Fraction(isinstance(rule, NoClash)), level=1)


@entry_point
def _work(search: Search, pinned: NDArray[np.bool_], temperature: float, climbers: Integers) -> None:
    """Climb from these units or, with none, try readmissions. Two entry points would compile twice."""
    for _ in range(0 if len(climbers) else _READMISSIONS):
        unit = _any_unplaced(search, pinned)
        if unit != NOBODY:
            _readmit(search, pinned, unit, temperature)
    for unit in climbers:
        if search.periods.period[unit] != search.timing.period_count:
            _best_chain(search, unit)


@inline
def _any_unplaced(search: Search, pinned: NDArray[np.bool_]) -> int:
    first = below(search.status, len(pinned))
    for offset in range(len(pinned)):
        unit = (first + offset) % len(pinned)
        if search.periods.period[unit] == search.timing.period_count and not pinned[unit]:
            return unit
    return NOBODY


@spliced
def _readmit(search: Search, pinned: NDArray[np.bool_], unit: int, temperature: float) -> None:
    """The Kempe chain between a dummy period and a real one: the unit comes in, and its rivals go out."""
    timing, rise = search.timing, -1 - students_of(search, unit)
    period = below(search.status, timing.period_count)
    shift(search, unit, period)
    for index in range(timing.first_link[unit], timing.first_link[unit + 1]):
        link = timing.links[index]
        if timing.tables[link.table, period, search.move.target[link.unit]] >= HARD:
            rise += 1 + students_of(search, link.unit) + HARD * pinned[link.unit]
            shift(search, link.unit, timing.period_count)
    if rise > tolerated_rise(search.status, temperature) // _UNPLACED_PENALTY:
        discard(search)
    elif consider(search, ANY_RISE, True) <= ANY_RISE:
        keep_if_best(search)


@spliced
def _best_chain(search: Search, unit: int) -> None:
    """The earliest of the best, if it is no worse."""
    best, limit = NOBODY, 0
    for period in range(search.timing.period_count):
        rise = _chain(search, unit, period, limit, False)
        if rise <= limit:
            best, limit = period, rise - 1
    if best != NOBODY:
        _chain(search, unit, best, 0, True)
        keep_if_best(search)


@spliced
def _chain(search: Search, unit: int, period: int, limit: int, making: bool) -> int:
    old = search.periods.period[unit]
    if period == old:
        return HARD
    start_chain(search, unit, old, period)
    close_chain(search, old, period, ANY_RISE, ANY_LENGTH, False)
    return consider(search, limit, making)
