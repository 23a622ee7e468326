"""Block timetables: subjects that nobody takes together share their periods."""

from horarium.solvers.blocks.solving import Blocks, solve_in_blocks

__all__ = ["Blocks", "solve_in_blocks"]
