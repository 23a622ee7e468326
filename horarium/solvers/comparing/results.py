"""What a comparison comes to."""

from dataclasses import dataclass, field
from fractions import Fraction
from statistics import fmean, stdev

from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable

Costs = tuple[Fraction, ...]
"""One for each priority level, the most pressing first."""


@dataclass(frozen=True)
class Trial:
    """One run of one method. All its costs are by `check`."""

    method: str
    seed: int
    ran: str
    """The method, or the one that it picked."""
    costs: Costs
    unplaced: int
    hard: int
    seconds: float
    moves: int
    trace: tuple[tuple[float, Costs], ...] = field(repr=False)
    """The second and the costs of some feasible timetables on the way, and of the last. Else empty."""
    timetable: Timetable = field(repr=False)

    @property
    def feasible(self) -> bool:
        return not self.unplaced and not self.hard


@dataclass(frozen=True)
class Standing:
    """A method's runs. Costs are of the feasible ones alone, since what is left out costs nothing."""

    method: str
    runs: tuple[Trial, ...] = field(repr=False)
    refusal: str = ""
    """Why it does not take the problem."""
    failure: str = ""
    """The error that ended one of its runs."""

    @property
    def feasible(self) -> list[Trial]:
        return [each for each in self.runs if each.feasible]

    @property
    def best_run(self) -> Trial | None:
        return min(self.runs, key=lambda each: (each.hard + each.unplaced, each.costs), default=None)

    @property
    def best(self) -> Costs:
        """Like the mean, empty without a feasible run."""
        return min((each.costs for each in self.feasible), default=())

    @property
    def mean(self) -> Costs:
        return tuple(sum(costs, Fraction()) / len(costs) for costs in self._by_level())

    @property
    def spread(self) -> tuple[float, ...]:
        """The sample standard deviation, which takes two runs."""
        return tuple(stdev(map(float, costs)) for costs in self._by_level() if len(costs) > 1)

    @property
    def seconds(self) -> float:
        return fmean([each.seconds for each in self.runs] or [0])

    @property
    def moves(self) -> int:
        return round(fmean([each.moves for each in self.runs] or [0]))

    @property
    def rank(self) -> tuple[bool, float, Costs, float]:
        """The most often feasible first, then by mean cost, level by level."""
        faults = fmean([each.hard + each.unplaced for each in self.runs] or [0])
        return not self.runs, -len(self.feasible) / (len(self.runs) or 1), self.mean, faults

    def _by_level(self) -> list[Costs]:
        return list(zip(*(each.costs for each in self.feasible), strict=True))


@dataclass(frozen=True)
class Comparison:
    problem: Problem = field(repr=False)
    levels: tuple[int, ...]
    time: float | None
    iterations: int | None
    workers: int
    standings: tuple[Standing, ...]
    """The best first."""
    stopped_by: BaseException | None = None
    """What left some runs unmade: Ctrl-C, or the loss of a cluster's workers."""

    @property
    def runs(self) -> list[Trial]:
        return [run for each in self.standings for run in each.runs]
