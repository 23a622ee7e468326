"""Where a search stands between two laps: with the problem and the options, all that it needs to go on."""

from typing import NamedTuple

from horarium.solvers.annealer import Outcome
from horarium.solvers.relay.course import Course
from horarium.solvers.relay.legs import Replica


class State(NamedTuple):
    best: Outcome
    population: tuple[Replica, ...] = ()
    laps: int = 0
    level: int = 0
    """How many priority levels are done with."""
    course: Course | None = None
    """For the next level, once it has had its trial."""
    moves: int = 0
    moves_each: int = 0
    """By the busiest worker of each lap: what counts against a number of iterations."""
    seconds: float = 0.0
    first_feasible: float | None = None
