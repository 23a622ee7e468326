"""Which timetables go on. Good ones pass to other workers, and take the places of poor ones."""

from collections.abc import Sequence
from itertools import cycle, islice

from horarium.solvers.relay.course import Course
from horarium.solvers.relay.legs import Replica

_TURNOVER = 10
"""How many times over the population is replaced in one course."""


def grown(founders: Sequence[Replica], size: int) -> tuple[Replica, ...]:
    """From those that leave out the fewest activities, which annealing cannot change."""
    fewest = min(map(_unplaced, founders))
    return tuple(islice(cycle([each for each in founders if _unplaced(each) == fewest]), size))


def selected(population: Sequence[Replica], course: Course) -> tuple[Replica, ...]:
    """After a leg: the worst few give way to copies of the best few."""
    ranked, rate = sorted(population, key=_fitness), _TURNOVER * len(population) / course.legs
    due = int(rate * (course.done + 1)) - int(rate * course.done)
    culled = min(due, len(ranked) // 2)
    return (*ranked[:culled], *ranked[: len(ranked) - culled])


def dealt(population: Sequence[Replica], workers: int) -> list[tuple[Replica, ...]]:
    return [tuple(population[hand::workers]) for hand in range(min(workers, len(population)))]


def _unplaced(replica: Replica) -> int:
    return replica.outcome.standing[0]


def _fitness(replica: Replica) -> tuple[int, float]:
    return _unplaced(replica), replica.mean_cost
