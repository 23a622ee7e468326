"""Horarium's own methods."""

from dataclasses import dataclass

from horarium.solvers.methods.method import Method
from horarium.solvers.methods.run import Run


@dataclass(frozen=True)
class Colour(Method):
    """DSATUR and tabu search, stopping as soon as all is placed."""

    is_race = True


@dataclass(frozen=True)
class Anneal(Method):
    """Colouring, then annealing of a population of timetables. The default."""

    def improve(self, run: Run) -> None:
        """For a lone worker. `solve` shares a population among its workers instead."""
        run.anneal()
